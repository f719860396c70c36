// The display that a field is suggested for: its words, and how many cells things take on it.
import type { Raw } from '../base/values';
import { measureFor, type Measure } from '../charset/measure';
import { neededSize } from '../preview/needed-size';
import type { GlassSize } from '../screen/area';
import { parseDisplay } from '../settings/display';
import { wordIn, type Word } from './words';

export class Glass {
  readonly cols: number;
  readonly rows: number;
  readonly measure: Measure;
  readonly language: string | undefined;

  /** `display` has the settings of an lcd-display. Throws `InputError` for a bad one. */
  constructor(
    private readonly display: Raw,
    ownSize?: GlassSize,
  ) {
    const { size, rom, language } = display;
    const settings = parseDisplay({ size, rom, language });
    ({ cols: this.cols, rows: this.rows } = ownSize ?? settings.geometry);
    this.measure = measureFor(settings.rom);
    this.language = settings.language;
  }

  word(word: Word): string {
    return wordIn(word, this.language);
  }

  /** The cells that a template needs to show any of these payloads. */
  widthOf(template: string, payloads: readonly unknown[]): number {
    const messages = payloads.map((payload) => ({ payload }));
    return neededSize({ template }, messages, this.display)?.width ?? this.cols;
  }
}
