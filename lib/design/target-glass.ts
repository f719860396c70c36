// The display that a field is suggested for: its words, and how many cells things take on it.
import { Cache } from '../base/cache';
import type { Raw } from '../base/values';
import { measureFor, type Measure } from '../charset/measure';
import { neededSize } from '../preview/needed-size';
import type { GlassSize } from '../screen/area';
import { parseDisplay, type DisplaySettings } from '../settings/display';
import { wordIn, type Word } from './words';

/** More than this fits on no glass. */
const LONGEST_TEXT = 100;

function kept(cache: Cache<string, number>, key: string, work: () => number): number {
  const width = cache.get(key) ?? work();
  cache.set(key, width);
  return width;
}

/** Measuring draws the template on a screen, and most values of a home take the same few templates. */
const widths = new Cache<string, number>(1000);

export class TargetGlass {
  readonly cols: number;
  readonly rows: number;
  private readonly settings: DisplaySettings;
  private readonly measured = new Cache<string, number>(1000);

  /** `display` has the settings of an lcd-display. Throws `InputError` for a bad one. */
  constructor({ size, rom, language }: Raw, ownSize?: GlassSize) {
    this.settings = parseDisplay({ size, rom, language });
    ({ cols: this.cols, rows: this.rows } = ownSize ?? this.settings.geometry);
  }

  word(word: Word): string {
    return wordIn(word, this.settings.language);
  }

  readonly measure: Measure = (text) => kept(this.measured, text, () => measureFor(this.settings.rom)(text));

  /** The cells that a template needs to show any of these payloads. */
  widthOf(template: string, payloads: readonly unknown[]): number {
    const { rom, language } = this.settings;
    const messages = payloads.map((payload) => ({
      payload: typeof payload === 'string' ? payload.slice(0, LONGEST_TEXT) : payload,
    }));
    const key = JSON.stringify([rom, language, template, messages]);
    return kept(widths, key, () => neededSize({ template }, messages, { rom, language })?.width ?? Infinity);
  }
}
