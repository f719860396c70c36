import { InputError } from '../base/errors';
import { FULL_BRIGHTNESS, isBlack, WHITE, type Rgb } from '../base/light';
import { MAX_TEXT_BYTES, tooMuchText } from '../base/limits';
import { badValue, between, flag, integer, isList, isRecord, oneOf, read, type Raw } from '../base/values';
import { BLANK, RANK, type Cell } from '../charset/cell';
import { rom } from '../charset/roms';
import type { Geometry } from '../hd44780/geometry';
import type { Bitmap } from '../hd44780/glass';
import type { CoverCursor, FrameCover, ScreenCommand } from './commands';
import type { RenderedFrame } from './renderer';

/**
 * What a display shows, for another display to show too. It has characters and drawings but no ROM codes, so the
 * two panels may have different ROMs. Rows and columns count from 1.
 */
export interface FrameJson {
  format: 1;
  cols: number;
  rows: number;
  /** A text for each row, with one Unicode code point for each cell. */
  lines: string[];
  /** The cells that show dots instead of their character: icons, widgets and a flow's own glyphs. */
  drawings: { dots: number[]; cells: [row: number, col: number][] }[];
  cursor: CoverCursor | null;
  /** `color` is `#rrggbb`, and `brightness` goes from 0 to 100. */
  light: { on: boolean; color: string; brightness: number };
}

const FORMAT = 1;
/** Stands in `lines` for a cell whose text isn't one code point. */
const PLACEHOLDER = '▯';
/** The rows of a cell in the 5x10 font. */
const MAX_DOT_ROWS = 11;
/** Such cells fill a cell of any height, so each display draws its own. */
const BAR_STEPS = /^[▏▍▌▊█]$/;

const isOneCodePoint = (text: string): boolean => /^[^]$/u.test(text);

/** A cell as a character that any display can look up, with its dots where the character doesn't say enough. */
function portable({ char, shape }: Cell, rendered: RenderedFrame): FrameCover['cells'][number][number] {
  const { geometry, rom: romName } = rendered;
  const text = isOneCodePoint(char) ? char : PLACEHOLDER;
  if (typeof shape !== 'number') {
    const isPlain = shape.rank === RANK.letter || (shape.rank !== RANK.named && BAR_STEPS.test(char));
    return isPlain && text === char ? { char } : { char: text, dots: shape.rows.slice(0, geometry.dotRows) };
  }
  // A glyph with a `code` may stand for another character than the ROM has there.
  const reading = rom(romName).codeOf(char) === shape ? char : (rom(romName).charOf(shape) ?? text);
  if (isOneCodePoint(reading)) return { char: reading };
  const { romDots } = require('../charset/rom-dots') as typeof import('../charset/rom-dots');
  return { char: PLACEHOLDER, dots: romDots(romName, shape) };
}

/** The payload of `lcd-watch`'s `frame` event. A display that is switched off gives blank rows. */
export function frameToJson(rendered: RenderedFrame): FrameJson {
  const { frame, view, cells, geometry } = rendered;
  const { cols, rows } = geometry;
  const lines = new Array<string>(rows).fill('');
  const drawings = new Map<string, FrameJson['drawings'][number]>();
  let cursor: FrameJson['cursor'] = null;
  for (const [index, place] of geometry.placesOnGlass(frame.shift)) {
    const [row, col] = [Math.floor(place / cols) + 1, (place % cols) + 1];
    const { char, dots } = portable((frame.on ? cells[index] : undefined) ?? BLANK, rendered);
    lines[row - 1] = `${lines[row - 1] ?? ''}${char}`;
    if (dots) {
      const drawing = drawings.get(dots.join()) ?? { dots: [...dots], cells: [] };
      drawing.cells.push([row, col]);
      drawings.set(dots.join(), drawing);
    }
    const { style } = view.cursor;
    if (frame.on && index === frame.cursor.index && style !== 'off') cursor = { row, col, style };
  }
  const color = `#${Buffer.from(frame.light ?? WHITE).toString('hex')}`;
  const light = { on: frame.light !== undefined, color, brightness: frame.brightness };
  return { format: FORMAT, cols, rows, lines, drawings: [...drawings.values()], cursor, light };
}

const A_FRAME = 'a frame from lcd-watch, as an object or as JSON text';

function recordIn(payload: unknown): Raw {
  let value = payload;
  if (typeof payload === 'string' || Buffer.isBuffer(payload)) {
    if (payload.length > MAX_TEXT_BYTES) throw tooMuchText('the frame');
    try {
      value = JSON.parse(payload.toString());
    } catch {
      throw badValue('value', payload, A_FRAME);
    }
  }
  if (!isRecord(value) || value.format === undefined) throw badValue('value', payload, A_FRAME);
  if (value.format !== FORMAT)
    throw badValue('frame.format', value.format, `${FORMAT}; install the same version on both machines`);
  return value;
}

function record(name: string, value: unknown): Raw {
  if (!isRecord(value)) throw badValue(name, value, 'an object');
  return value;
}

function list(name: string, value: unknown, min: number, max: number): readonly unknown[] {
  if (isList(value) && value.length >= min && value.length <= max) return Array.from(value);
  throw badValue(name, value, `a list of ${min === max ? max : `${min} to ${max}`} entries`);
}

function readCells(frame: Raw, { cols, rows }: Geometry): FrameCover['cells'] {
  const cells = list('frame.lines', frame.lines, rows, rows).map((line, row) => {
    // No code point is longer than two units, so longer text is refused without being split.
    const chars = typeof line === 'string' && line.length <= 2 * cols ? Array.from(line) : [];
    if (chars.length !== cols) throw badValue(`frame.lines[${row}]`, line, `text of ${cols} characters`);
    return chars.map((char): { char: string; dots?: Bitmap } => ({
      char: /\p{Cc}/u.test(char) ? ' ' : char,
    }));
  });
  let room = cols * rows;
  list('frame.drawings', frame.drawings ?? [], 0, room).forEach((entry, place) => {
    const name = `frame.drawings[${place}]`;
    const drawing = record(name, entry);
    const dots = list(`${name}.dots`, drawing.dots, 0, MAX_DOT_ROWS).map((bits, y) =>
      read(`${name}.dots[${y}]`, integer(0, 0b11111), bits),
    );
    for (const position of list(`${name}.cells`, drawing.cells, 0, room)) {
      const [row, col] = list(`a cell of ${name}`, position, 2, 2);
      const line = cells[read(`a row of ${name}`, integer(1, rows), row) - 1];
      const cell = line?.[read(`a column of ${name}`, integer(1, cols), col) - 1];
      if (cell) cell.dots = dots;
      room--;
    }
  });
  return cells;
}

function readCursor(value: unknown, { cols, rows }: Geometry): CoverCursor | undefined {
  if (value === undefined || value === null) return undefined;
  const { row, col, style } = record('frame.cursor', value);
  return {
    row: read('frame.cursor.row', integer(1, rows), row),
    col: read('frame.cursor.col', integer(1, cols), col),
    style: read('frame.cursor.style', oneOf(['off', 'underline', 'blink', 'both']), style),
  };
}

function readLight(value: unknown, hasColours: boolean): Pick<FrameCover, 'light' | 'brightness'> {
  const { on = true, color = '#ffffff', brightness = FULL_BRIGHTNESS } = record('frame.light', value ?? {});
  if (typeof color !== 'string' || !/^#[0-9a-f]{6}$/i.test(color))
    throw badValue('frame.light.color', color, 'a colour such as #ff8000');
  const [red = 0, green = 0, blue = 0] = Buffer.from(color.slice(1), 'hex');
  const colour: Rgb = [red, green, blue];
  const level = read('frame.light.brightness', between(0, FULL_BRIGHTNESS), brightness);
  if (!read('frame.light.on', flag, on) || isBlack(colour)) return { light: undefined, brightness: 0 };
  return { light: hasColours ? colour : WHITE, brightness: level };
}

/**
 * Checks a frame from outside, and gives the command that shows it. Throws `InputError`.
 * With `seconds` above 0, the frame goes after that long. On a panel without colours, any colour means on.
 */
export function frameCommand(
  payload: unknown,
  geometry: Geometry,
  { seconds = 0, hasColours = false }: { seconds?: number; hasColours?: boolean } = {},
): ScreenCommand {
  const frame = recordIn(payload);
  const size = `${read('frame.cols', integer(1, 40), frame.cols)}x${read('frame.rows', integer(1, 4), frame.rows)}`;
  const ownSize = `${geometry.cols}x${geometry.rows}`;
  if (size !== ownSize)
    throw new InputError(
      `the frame is ${size}, but this display is ${ownSize}; give both the same size`,
      'value',
    );
  const cover: FrameCover = {
    cells: readCells(frame, geometry),
    cursor: readCursor(frame.cursor, geometry),
    ...readLight(frame.light, hasColours),
    ms: seconds > 0 ? seconds * 1000 : undefined,
  };
  return { kind: 'frameCover', cover };
}
