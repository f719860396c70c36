import { Cache } from '../base/cache';
import { lazy } from '../base/lazy';
import { graphemesOf } from '../text/graphemes';
import { asciiCell, BLANK, NO_BREAK, RANK, UNKNOWN, widgetCell, type Cell, type Line } from './cell';
import type { Icon } from './icons';
import { rom, type Rom } from './roms';
import type { RomName } from '../hd44780/rom-name';

const font = lazy(() => require('./font') as typeof import('./font'));
const icons = lazy(() => require('./icons') as typeof import('./icons'));
const transliteration = lazy(() => require('./transliterate') as typeof import('./transliterate'));

/** Typographic spaces, quotes and dashes, each with the plain cell that shows for it. */
const PLAIN_FORMS: readonly [RegExp, Cell][] = [
  [/^[\xa0\u2007\u2009\u202f]$/, NO_BREAK],
  [/^[\t\p{Zs}]$/u, BLANK],
  [/^[‘’‚‛′ʼʻ]$/, asciiCell("'")],
  [/^[“”„‟″]$/, asciiCell('"')],
  [/^[‐‑‒–—―−﹣]$/, asciiCell('-')],
];
const INVISIBLE = /^[\p{Cc}\p{Default_Ignorable_Code_Point}\p{M}\p{Emoji_Modifier}]/u;
const HIRAGANA = /^[ぁ-ゖ]/;
const HIRAGANA_TO_KATAKANA = 0x60;
const VOICING_MARKS: Readonly<Record<string, string>> = { '\u3099': '゛', '\u309a': '゜' };
/** Signs that people type for the degree sign. */
const RINGS = /^[˚∘]$/;
/** For the ASCII characters that some ROM lacks. */
const ASCII_STAND_INS: Readonly<Record<string, string>> = {
  '\\': '/',
  '~': '-',
  '{': '(',
  '}': ')',
  '|': '!',
};
/** A cell of a bar with one to five columns of dots lit. */
const BAR_STEPS = '▏▍▌▊█';
/** Unicode divides a cell in eighths. These are the ones left over, each with the nearest step. */
const OTHER_EIGHTHS: Readonly<Record<string, string>> = { '▎': '▏', '▋': '▌', '▉': '▊' };
const REMEMBERED_CHARS = 4096;
const REMEMBERED_LENGTH = 12;

/** An icon's glyph id is this and its name. */
export const ICON_ID = 'icon ';

const iconCell = ({ name, rows, char }: Icon): Cell => ({
  char,
  shape: { id: ICON_ID + name, rows, rank: RANK.named },
});

/** Finds the cells for a character on one ROM: its own code, a drawing, or a transliteration. */
export class Charset {
  private readonly rom: Rom;
  private readonly known = new Cache<string, Line | undefined>(REMEMBERED_CHARS);
  private readonly knownPlain = new Cache<string, Line>(REMEMBERED_CHARS);

  /** The cells of a bar, with none to all five columns of dots lit. */
  readonly barSteps: Line;
  /** The cell with every dot lit. */
  readonly fullBlock: Cell;

  constructor(
    readonly name: RomName,
    dotRows = 8,
  ) {
    this.rom = rom(name);
    const columns = (count: number) => new Array<number>(dotRows).fill((0b11111 << (5 - count)) & 0b11111);
    this.fullBlock = this.fromRom('█') ?? widgetCell('█', columns(5), RANK.stroke);
    const parts = Array.from(BAR_STEPS.slice(0, -1), (char, place) => widgetCell(char, columns(place + 1)));
    this.barSteps = [BLANK, ...parts, this.fullBlock];
  }

  /** The cells that show a grapheme as it is, or `undefined` if it can only be transliterated. */
  native(grapheme: string): Line | undefined {
    let cells = this.known.get(grapheme);
    if (cells ?? this.known.has(grapheme)) return cells;
    cells = this.find(grapheme);
    if (grapheme.length <= REMEMBERED_LENGTH) this.known.set(grapheme, cells);
    return cells;
  }

  /** A character in plain letters, which need no slot. */
  transliterated(char: string): Line {
    let cells = this.knownPlain.get(char);
    if (cells) return cells;
    cells = Array.from(transliteration().transliterate(char), (letter) =>
      this.rom.codeOf(letter) === undefined ? asciiCell(ASCII_STAND_INS[letter] ?? '?') : asciiCell(letter),
    );
    if (char.length <= REMEMBERED_LENGTH) this.knownPlain.set(char, cells);
    return cells;
  }

  icon(name: string): Cell | undefined {
    const icon = icons().iconNamed(name);
    return icon && iconCell(icon);
  }

  fromRom(char: string): Cell | undefined {
    const code = this.rom.codeOf(char);
    return code === undefined ? undefined : { char, shape: code };
  }

  private find(grapheme: string): Line | undefined {
    const folded = PLAIN_FORMS.find(([kind]) => kind.test(grapheme))?.[1];
    if (folded) return [folded];
    if (INVISIBLE.test(grapheme)) return [];
    if (RINGS.test(grapheme)) return this.native('°');
    const barStep = BAR_STEPS.indexOf(OTHER_EIGHTHS[grapheme] ?? grapheme) + 1;
    const own = barStep > 0 ? this.barSteps[barStep] : this.fromRom(grapheme);
    if (own) return [own];

    const [base = ''] = grapheme;
    const icon = base > '\xff' ? icons().iconOfEmoji(base) : undefined;
    if (icon) return [iconCell(icon)];
    const rows = font().drawChar(grapheme, this.name);
    if (rows) return [{ char: grapheme, shape: { id: rows.join(), rows, rank: RANK.letter } }];
    return this.kana(grapheme) ?? this.simplified(grapheme, base);
  }

  /** A00 has katakana only, and a voicing mark takes a cell of its own. */
  private kana(grapheme: string): Line | undefined {
    const katakana = grapheme.replace(HIRAGANA, (char) =>
      String.fromCharCode(char.charCodeAt(0) + HIRAGANA_TO_KATAKANA),
    );
    const cells = Array.from(katakana.normalize('NFD'), (char, place) =>
      this.fromRom(place === 0 ? char : (VOICING_MARKS[char] ?? '')),
    );
    return cells.every((cell) => cell !== undefined) ? cells : undefined;
  }

  /** ℃ is ° and C, a flag is its country's letters, and a letter with a mark too many is still that letter. */
  private simplified(grapheme: string, base: string): Line | undefined {
    if (/^\p{Regional_Indicator}/u.test(base)) return this.transliterated(grapheme);
    if (base !== grapheme) return this.native(base);
    if (/\p{Extended_Pictographic}|\p{Cs}|\ufffd/u.test(base)) return [UNKNOWN];
    const plain = grapheme.normalize('NFKC');
    // A raised digit or a fraction would run into the number before it. Transliteration keeps them apart.
    if (plain === grapheme || /\p{No}/u.test(base)) return undefined;
    // An accent on its own, such as ˜, comes apart into a space and a mark, and would show as a blank.
    if (plain.startsWith(' ')) return undefined;
    const parts = graphemesOf(plain).map((part) => this.native(part));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
}
