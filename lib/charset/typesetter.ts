import { Cache } from '../base/cache';
import { lazy } from '../base/lazy';
import { detached } from '../text/clean';
import { GLYPH_NAME, GRAPHEME, withoutPresentation } from '../text/graphemes';
import {
  asciiCell,
  BLANK,
  glyphOf,
  isDigit,
  RANK,
  spellingUnit,
  type Cell,
  type Line,
  type Script,
} from './cell';
import { ICON_ID, type Charset } from './charset';
import type { GlyphTable } from './glyph-table';
import type { Spelling } from './spelling';

// Patterns of Unicode's classes take milliseconds to make, and plain text needs none.
const nextGrapheme = lazy(() => new RegExp(GRAPHEME, 'uy'));
const nextName = lazy(() => new RegExp(`:(${GLYPH_NAME}):`, 'uy'));
const CYRILLIC_OR_GREEK = /[\p{Script=Cyrillic}\p{Script=Greek}]/u;
/** On their own these are units or symbols, as in 5 kΩ, and stay as they are whatever happens to Greek words. */
const GREEK_SYMBOLS = /^[μΩπΔ]$/;
/** A stretch of text may run this many characters past its cells, so as to end between two words. */
const LONGEST_WORD = 64;
const PINNED_SLOTS = 8;
const REMEMBERED_LINES = 64;
const REMEMBERED_LENGTH = 80;

export const hasCyrillicOrGreek = (text: string): boolean => CYRILLIC_OR_GREEK.test(text);

/** Text in NFC. Runs of marks are shortened first, because normalising sorts them in quadratic time. */
export const composed = (text: string): string =>
  /[^ -~]/.test(text) ? text.replace(/(\p{M}{4})\p{M}+/gu, '$1').normalize() : text;

/** Greek drops its accents in a word of capitals. */
const capitalOf = ({ char, script }: Cell): string =>
  script === 'Greek'
    ? char.toUpperCase().normalize('NFD').replace('\u0301', '').normalize()
    : char.toUpperCase();

function graphemeAt(text: string, at: number): string {
  // Two ASCII characters are never one grapheme, which spares most text the pattern.
  if (text.charCodeAt(at) < 0x80 && !(text.charCodeAt(at + 1) >= 0x80)) return text.charAt(at);
  nextGrapheme().lastIndex = at;
  return nextGrapheme().exec(text)?.[0] ?? text.charAt(at);
}

/** Turns text into cells, with a flow's own glyphs before the ROM's and the built-in ones. */
export class Typesetter {
  /** Most prints repeat most of their lines. */
  private readonly remembered = new Cache<string, { cells: Line; literal: boolean; version: number }>(
    REMEMBERED_LINES,
  );
  /** One cell for each letter of a Cyrillic or Greek word, so that long text doesn't make one for each use. */
  private readonly wordLetters = {
    asWritten: new WeakMap<Cell, Cell>(),
    inCapitals: new WeakMap<Cell, Cell>(),
  };

  constructor(
    readonly charset: Charset,
    private readonly glyphs: GlyphTable,
  ) {}

  /** Cells that were set under another version may show an outdated glyph. */
  get version(): number {
    return this.glyphs.version;
  }

  /** While this stays the same, a text takes the same number of cells. */
  get widthsVersion(): number {
    return this.glyphs.widthsVersion;
  }

  /** `literal` leaves `:name:` as typed. */
  set(line: string, literal: boolean): Line {
    const { remembered, version } = this;
    const last = remembered.get(line);
    if (last?.literal === literal && last.version === version) return last.cells;
    const { cells } = this.setStretch(composed(line), literal, 0, Infinity);
    if (line.length <= REMEMBERED_LENGTH) remembered.set(detached(line), { cells, literal, version });
    return cells;
  }

  /** The cells that a line takes. */
  width(line: string, literal: boolean): number {
    return this.set(line, literal).length;
  }

  /** Sets composed text from the offset `start` on, until there are at least `count` cells. `end` is where it stopped. */
  setStretch(text: string, literal: boolean, start: number, count: number): { cells: Line; end: number } {
    const cells: Cell[] = [];
    const word: string[] = [];
    let at = start;
    for (let extra = 0; at < text.length;) {
      if (cells.length + word.length >= count) {
        // How a letter or a raised digit is transliterated depends on what stands before it.
        const continues = word.length > 0 || isDigit(cells.at(-1));
        if (!continues || extra++ >= LONGEST_WORD) break;
      }
      const named = !literal && text[at] === ':' ? this.namedAt(text, at) : undefined;
      const token = named?.token ?? graphemeAt(text, at);
      at += token.length;
      if (token > '\xff' && hasCyrillicOrGreek(token.charAt(0))) {
        word.push(token);
        continue;
      }
      if (word.length > 0) this.addWord(cells, word.splice(0));
      if (named) cells.push(named.cell);
      else this.addGrapheme(cells, token.length > 1 ? withoutPresentation(token) : token);
    }
    if (word.length > 0) this.addWord(cells, word);
    return { cells, end: at };
  }

  /** A line with the scripts and letters that `spelling` names in capitals or in plain letters. */
  transliterate(line: Line, spelling: Spelling): Line {
    if (spelling.isAsWritten) return line;
    const cells: Cell[] = [];
    for (const cell of line) {
      const unit = spellingUnit(cell);
      const form = unit === undefined ? undefined : spelling.formOf(unit);
      if (form === 'plain') this.addTransliterated(cells, cell.char, cell.inCapitals);
      else if (form === 'capitals') cells.push(this.capital(cell));
      else cells.push(cell);
    }
    return cells;
  }

  /** A cell that was set earlier, with its glyph as it is drawn now. */
  current(cell: Cell): Cell {
    const glyph = glyphOf(cell);
    if (glyph?.rank !== RANK.named) return cell;
    const isIcon = glyph.id.startsWith(ICON_ID);
    return isIcon
      ? (this.glyphs.named(glyph.id.slice(ICON_ID.length)) ?? cell)
      : (this.glyphs.withId(glyph.id) ?? BLANK);
  }

  /** A single Cyrillic or Greek letter, marked so that its spelling changes along with the rest of its script. */
  inItsScript(cell: Cell): Cell {
    return hasCyrillicOrGreek(cell.char) && !GREEK_SYMBOLS.test(cell.char)
      ? this.wordLetter(cell, false)
      : cell;
  }

  private namedAt(text: string, at: number): { token: string; cell: Cell } | undefined {
    nextName().lastIndex = at;
    const [token, typed] = nextName().exec(text) ?? [];
    if (!token || !typed) return undefined;
    const name = typed.toLowerCase();
    const cell = this.glyphs.named(name) ?? this.charset.icon(name);
    return cell && { token, cell };
  }

  private native(grapheme: string): Line | undefined {
    const code = grapheme.charCodeAt(0);
    const own = code < PINNED_SLOTS ? this.glyphs.pinned.get(code) : this.glyphs.standingFor(grapheme);
    if (own) return [own];
    const cells = this.charset.native(grapheme);
    // An emoji follows its icon when a flow has drawn that icon anew.
    return cells?.[0] && glyphOf(cells[0]) ? cells.map((cell) => this.current(cell)) : cells;
  }

  private addGrapheme(cells: Cell[], grapheme: string): void {
    if (grapheme === '') return;
    const native = this.native(grapheme);
    if (native) cells.push(...native);
    else this.addTransliterated(cells, grapheme);
  }

  private addWord(cells: Cell[], letters: readonly string[]): void {
    const word = letters.join('');
    if (GREEK_SYMBOLS.test(word)) return this.addGrapheme(cells, word);
    const start = word.slice(0, 2);
    const inCapitals = start.length > 1 && start === start.toUpperCase();
    const native = letters.map((letter) => this.native(letter));
    if (native.every((each) => each !== undefined))
      for (const cell of native.flat()) cells.push(this.wordLetter(cell, inCapitals));
    else for (const letter of letters) this.addTransliterated(cells, letter, inCapitals);
  }

  private wordLetter(cell: Cell, inCapitals: boolean): Cell {
    const known = inCapitals ? this.wordLetters.inCapitals : this.wordLetters.asWritten;
    let letter = known.get(cell);
    if (!letter) {
      const script: Script = /\p{Script=Greek}/u.test(cell.char) ? 'Greek' : 'Cyrillic';
      known.set(cell, (letter = { ...cell, script, inCapitals }));
    }
    return letter;
  }

  private capital(cell: Cell): Cell {
    const [capital] = this.native(capitalOf(cell)) ?? [];
    return capital ? this.wordLetter(capital, true) : cell;
  }

  private addTransliterated(cells: Cell[], char: string, inCapitals = false): void {
    let plain = this.charset.transliterated(char);
    if (inCapitals) plain = plain.map((cell) => asciiCell(cell.char.toUpperCase()));
    // 10³ must not become 103, nor 1½ become 11/2.
    if (isDigit(plain[0]) && isDigit(cells.at(-1)) && /\p{No}/u.test(char))
      cells.push(/[⁰¹²³⁴-⁹]/.test(char) ? asciiCell('^') : BLANK);
    cells.push(...plain);
  }
}
