// Finds a place on the glass for a value, with as much of its label as there is room for.
import type { Raw } from '../base/values';
import type { Format, Look } from './format';
import type { Labeller } from './label';
import type { TargetGlass } from './target-glass';
import { isFree, startsIn, type Cell, type Room } from './new-field';

/** The best label of at most so many cells. It is empty if none is needed, and missing if none fits. */
export type Labels = (cells: number) => string | undefined;

export interface Wanted {
  /** The field's topic. */
  topic: string;
  /** The value's name in the template. */
  name: string;
  look: Pick<Look, 'formats' | 'squeezed'>;
  labels: Labels;
  /** Gives only labels that leave no doubt. They are worth a narrower format, or a second row. */
  clear?: Pick<Labeller, 'uncutWithin' | 'clearWithin' | 'clearIf'>;
  /** For beside another field on the same topic, which already names the device. */
  labelsBeside?: Labels;
}

export interface Site {
  glass: TargetGlass;
  room: Room;
  /** The cell that the value was dropped on. */
  at?: Cell;
}

/** One way to show a value. */
interface Arrangement {
  format: Format;
  label: string;
  width: number;
  height: number;
}

const SHORTEST_LABEL = 3;
/** A wide row has other values to hold as well. */
const LONGEST_LABEL = 18;
/** Rather than cut its label below this, a value takes a narrower format. */
const SHORT_LABEL = 4;

const bare = (format: Format): Arrangement => ({
  format,
  label: '',
  width: format.width,
  height: format.height ?? 1,
});

function* labelled(formats: readonly Format[], labels: Labels, glass: TargetGlass): Generator<Arrangement> {
  for (const format of formats) {
    const least = format === formats.at(-1) ? SHORTEST_LABEL : SHORT_LABEL;
    if (labels(0) === '') yield bare(format);
    for (let cells = Math.min(glass.cols - format.width - 1, LONGEST_LABEL); cells >= least;) {
      const label = labels(cells);
      if (!label) break;
      cells = glass.measure(label) - 1;
      yield { format, label: `${label} `, width: cells + 2 + format.width, height: 1 };
    }
  }
}

/** A narrower format is better than a cut word. */
function* withClearLabels({ look: { formats }, clear }: Wanted, glass: TargetGlass): Generator<Arrangement> {
  for (const labels of clear ? [clear.uncutWithin, clear.clearWithin] : [])
    yield* labelled(formats, labels, glass);
}

/** The label starts on the row above, and its last words stand before the value if they fit there. */
function* inTwoRows({ look, clear }: Wanted, { cols, measure }: TargetGlass): Generator<Arrangement> {
  const format = look.formats.find(({ width }) => width <= cols);
  if (!format) return;
  const rowsOf = (label: string): [above: string, before: string] => {
    const words = label.split(/ (?!\d+\b)/);
    const count = words.findLastIndex((_, last) => measure(words.slice(0, last + 1).join(' ')) <= cols) + 1;
    return [words.slice(0, count).join(' '), [...words.slice(count), ''].join(' ')];
  };
  const wraps = (label: string): boolean => {
    const [above, before] = rowsOf(label);
    return above !== '' && measure(before) + format.width <= cols;
  };
  const label = clear?.clearIf(wraps) ?? clear?.clearWithin(cols);
  if (!label) return;
  const [above, before] = rowsOf(label);
  yield {
    format,
    label: `${above}\n${before}`,
    width: Math.max(measure(above), measure(before) + format.width),
    height: 2,
  };
}

function* withoutLabelInRow(
  { look: { formats, squeezed }, labels }: Wanted,
  glass: TargetGlass,
): Generator<Arrangement> {
  // A value that leaves no room for a label even on an empty row has it on the row above.
  const fitting = formats.filter(({ width }) => width <= glass.cols);
  const [format] = fitting.every(({ width }) => width + SHORTEST_LABEL >= glass.cols) ? fitting : [];
  const above = format && labels(glass.cols);
  if (above)
    yield { format, label: `${above}\n`, width: Math.max(glass.measure(above), format.width), height: 2 };
  if (fitting.length === 0) yield* labelled(squeezed.slice(0, 1), labels, glass);
  yield* [...formats, ...squeezed].map(bare);
}

function fieldOf(
  { topic, name }: Wanted,
  { format, label, width, height }: Arrangement,
  { top, left }: Cell,
): Raw {
  return {
    topic,
    row: String(top + 1),
    col: String(left + 1),
    width: String(width),
    // Without a height, a text with line ends would run over the rows below.
    height: String(height),
    template: label + format.shown(name),
    ...format.settings,
  };
}

/** The field, at the cell where it was dropped or else in a free place. It is `undefined` where there is no room. */
export function placed(wanted: Wanted, { glass, room, at }: Site): Raw | undefined {
  const { labels, labelsBeside } = wanted;
  const withClearLabel = () => withClearLabels(wanted, glass);
  const firstFit = (
    arrangements: Iterable<Arrangement>,
    cells: readonly Cell[],
    gap: number,
  ): Raw | undefined => {
    for (const arrangement of cells.length > 0 ? arrangements : []) {
      const cell = cells.find((each) =>
        isFree(room, { ...each, width: arrangement.width, height: arrangement.height }, gap),
      );
      if (cell) return fieldOf(wanted, arrangement, cell);
    }
    return undefined;
  };
  const siblings = labelsBeside ? room.taken.filter(({ topic }) => topic === wanted.topic) : [];
  const beside = () => labelled(wanted.look.formats, labelsBeside ?? labels, glass);

  if (at) {
    const format = [...wanted.look.formats, ...wanted.look.squeezed].find(({ width }) => width <= room.cols);
    return (
      firstFit(beside(), siblings.some(({ top }) => top === at.top) ? [at] : [], 0) ??
      firstFit(withClearLabel(), [at], 0) ??
      firstFit(labelled(wanted.look.formats, labels, glass), [at], 0) ??
      (format && fieldOf(wanted, bare(format), { ...at, left: Math.min(at.left, room.cols - format.width) }))
    );
  }
  const after = (gap: number) => siblings.map(({ top, left, width }) => ({ top, left: left + width + gap }));
  const under = siblings.map(({ top, left, height }) => ({ top: top + height, left }));
  const starts = startsIn(room);
  const withLabel = () => labelled(wanted.look.formats, labels, glass);
  return (
    firstFit(beside(), after(1), 1) ??
    firstFit(beside(), wanted.look.formats[0]?.hasIcon && labelsBeside?.(0) === '' ? after(0) : [], 0) ??
    firstFit(beside(), under, 1) ??
    firstFit(withClearLabel(), starts, 1) ??
    firstFit(inTwoRows(wanted, glass), starts, 1) ??
    firstFit(withLabel(), starts, 1) ??
    firstFit(withLabel(), starts, 0) ??
    firstFit(withoutLabelInRow(wanted, glass), starts, 1) ??
    firstFit(withoutLabelInRow(wanted, glass), starts, 0)
  );
}
