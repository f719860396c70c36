import { cutToWidth, type Measure } from '../charset/measure';
import type { Ruler } from '../text/filters/filter';

/** Text like this takes one cell for each character, whatever the ROM and the glyphs. */
const PLAIN_TEXT = /^(?:[ -9;-~]|:(?![a-z]))*$/i;

/** Measures text, and notes whether any of it could have another width with other glyphs. */
export class NotingRuler implements Ruler {
  dependsOnGlyphs = false;

  constructor(private readonly measureSpecial: Measure) {}

  measure(text: string): number {
    if (PLAIN_TEXT.test(text)) return text.length;
    this.dependsOnGlyphs = true;
    return this.measureSpecial(text);
  }

  cut(text: string, cells: number): string {
    return PLAIN_TEXT.test(text) ? text.slice(0, cells) : cutToWidth(text, cells, this.measureSpecial);
  }
}
