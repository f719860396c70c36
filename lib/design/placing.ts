// Finds a place on the glass for a value, with as much of its label as there is room for.
import type { Raw } from '../base/values';
import type { Format, Look } from './format';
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
    for (let cells = glass.cols - format.width - 1; cells >= least;) {
      const label = labels(cells);
      if (!label) break;
      cells = glass.measure(label) - 1;
      yield { format, label: `${label} `, width: cells + 2 + format.width, height: 1 };
    }
  }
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
    firstFit(withLabel(), starts, 1) ??
    firstFit(withLabel(), starts, 0) ??
    firstFit(withoutLabelInRow(wanted, glass), starts, 1) ??
    firstFit(withoutLabelInRow(wanted, glass), starts, 0)
  );
}
