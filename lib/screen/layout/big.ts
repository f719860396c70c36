import { BLANK, RANK, widgetCell, type Cell, type Line } from '../../charset/cell';
import { overflowMarks } from '../../text/cut';
import { shortened } from '../../text/numbers';
import { cellsOfAscii, charsOf, type Losses } from './fit';

const ON = 0b11111;
const DOT = 0b01110;

/** Characters that are several rows tall. */
export interface BigFont {
  height: number;
  /** For each character, its rows of pieces. */
  shapes: Readonly<Record<string, readonly string[]>>;
  /** The cell for each piece but the full block, which depends on the ROM. */
  pieces: Readonly<Record<string, Cell>>;
}

// Digits need three slots, and leave the others to text. A ROM without a full block needs a fourth.
const BIG_PIECES: Readonly<Record<string, Cell>> = {
  ' ': BLANK,
  '▀': widgetCell('▀', [ON, ON, 0, 0, 0, 0, 0, 0], RANK.stroke),
  '▄': widgetCell('▄', [0, 0, 0, 0, 0, 0, ON, ON], RANK.stroke),
  '=': widgetCell('═', [ON, ON, 0, 0, 0, 0, ON, ON], RANK.stroke),
  '•': widgetCell('•', [0, 0, 0, DOT, DOT, DOT, 0, 0]),
  '.': widgetCell('.', [0, 0, 0, 0, 0, DOT, DOT, DOT]),
  '°': widgetCell('°', [DOT, 0b01010, DOT, 0, 0, 0, 0, 0]),
};

const BIG_SHAPES: BigFont['shapes'] = {
  '0': ['█▀█', '█▄█'],
  '1': ['▀█ ', '▄█▄'],
  '2': ['==█', '█▄▄'],
  '3': ['==█', '▄▄█'],
  '4': ['█▄█', '  █'],
  '5': ['█==', '▄▄█'],
  '6': ['█==', '█▄█'],
  '7': ['▀▀█', '  █'],
  '8': ['█=█', '█▄█'],
  '9': ['█=█', '▄▄█'],
  '-': ['▄▄', '  '],
  ':': ['•', '•'],
  '.': [' ', '.'],
  ',': [' ', '.'],
  '°': ['°', ' '],
};

export const BIG: BigFont = { height: 2, shapes: BIG_SHAPES, pieces: BIG_PIECES };

/** Its digits need only two slots. */
export const HUGE: BigFont = {
  height: 4,
  shapes: {
    '0': ['█▀█', '█ █', '█ █', '█▄█'],
    '1': ['▄█ ', ' █ ', ' █ ', '▄█▄'],
    '2': ['▀▀█', '▄▄█', '█  ', '█▄▄'],
    '3': ['▀▀█', '▄▄█', '  █', '▄▄█'],
    '4': ['█ █', '█▄█', '  █', '  █'],
    '5': ['█▀▀', '█▄▄', '  █', '▄▄█'],
    '6': ['█▀▀', '█▄▄', '█ █', '█▄█'],
    '7': ['▀▀█', '  █', '  █', '  █'],
    '8': ['█▀█', '█▄█', '█ █', '█▄█'],
    '9': ['█▀█', '█▄█', '  █', '▄▄█'],
    '-': ['  ', '▄▄', '  ', '  '],
    ':': [' ', '•', '•', ' '],
    '.': [' ', ' ', ' ', '.'],
    ',': [' ', ' ', ' ', '.'],
    '°': ['°', ' ', ' ', ' '],
  },
  pieces: {
    ...BIG_PIECES,
    '▀': widgetCell('▀', [ON, ON, ON, ON, 0, 0, 0, 0], RANK.stroke),
    '▄': widgetCell('▄', [0, 0, 0, 0, ON, ON, ON, ON], RANK.stroke),
  },
};

const isWide = (cell: Cell | undefined): boolean => /^[\d-]$/.test(cell?.char ?? '');

/** Characters that have no big form, such as a unit, stand small on the bottom row. */
function enlarge(line: Line, { height, shapes, pieces }: BigFont, full: Cell, gaps: boolean): Line[] {
  return Array.from({ length: height }, (_, row) => {
    const cells: Cell[] = [];
    line.forEach((cell, place) => {
      if (gaps && isWide(cell) && isWide(line[place - 1])) cells.push(BLANK);
      const shape = shapes[cell.char]?.[row];
      if (shape) for (const piece of shape) cells.push(pieces[piece] ?? full);
      else cells.push(row === height - 1 ? cell : BLANK);
    });
    return cells;
  });
}

/** The line, and then the same with ever fewer decimals in its first number. */
function* shorterForms(line: Line): Generator<Line> {
  yield line;
  const { index = 0, 0: number = '' } = /-?\d+(?:[.,]\d+)+/.exec(charsOf(line)) ?? {};
  for (let text = shortened(number, number.length); text; text = shortened(number, text.length - 1)) {
    yield [...line.slice(0, index), ...cellsOfAscii(text), ...line.slice(index + number.length)];
  }
}

/** Text with more cells than this fits no panel in big characters, even without its decimals. */
export const LONGEST_BIG_TEXT = 64;

/** Rows of big characters. To fit they lose decimals, then the gaps between digits, and then show as `###`. */
export function big(line: Line, font: BigFont, width: number, full: Cell, losses?: Losses): Line[] {
  for (const gaps of line.length > LONGEST_BIG_TEXT ? [] : [true, false]) {
    for (const form of shorterForms(line)) {
      const rows = enlarge(form, font, full, gaps);
      if (rows.some((row) => row.length > width)) continue;
      if (form !== line) losses?.add('decimals');
      return rows;
    }
  }
  losses?.add('number');
  return new Array<Line>(font.height).fill(cellsOfAscii(overflowMarks(width)));
}
