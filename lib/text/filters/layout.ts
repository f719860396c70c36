import { isOneLine, linesOf } from '../clean';
import { inPlaceOf, numberAcross } from '../cut';
import { Written } from '../value';
import {
  ANY_KIND,
  numberParameter,
  onNumber,
  optional,
  wholeParameter,
  type Filter,
  type FilterScope,
  type Ruler,
} from './filter';

/** Scrolling text may be wider than any panel. */
const MAX_CELLS = 200;
const CELLS = wholeParameter('width', 1, MAX_CELLS);
/** Only this much of a text is looked at, which is plenty for the widest column. */
const LONGEST_TEXT = 2048;
/** A cell that is filled by one to five of its columns of dots. */
const BAR_STEPS = '▏▍▌▊█';

/** Cuts text to a width. A number at the cut loses decimals or becomes marks, so it never reads as another. */
function cutKeepingNumbers(text: string, cells: number, ruler: Ruler, scope?: FilterScope): string {
  const kept = ruler.cut(text, cells);
  const number = numberAcross(text, kept.length);
  if (!number) return kept;
  const rest = inPlaceOf(number, kept.length - number.start);
  if (rest.loss === 'number') scope?.overflow();
  return kept.slice(0, number.start) + rest.text;
}

/** `share` is the part of the spare cells that goes before the text. */
function padded(given: string, cells: number, share: number, ruler: Ruler, scope?: FilterScope): string {
  const start = given.slice(0, LONGEST_TEXT);
  const line = isOneLine(start) ? start : linesOf(start).filter(Boolean).join(' ');
  const text = ruler.measure(line) > cells ? cutKeepingNumbers(line, cells, ruler, scope) : line;
  const spare = Math.max(cells - ruler.measure(text), 0);
  const before = Math.floor(spare * share);
  return ' '.repeat(before) + text + ' '.repeat(spare - before);
}

const alignment = (name: string, share: number, sample: string | number): Filter => ({
  name,
  group: 'layout',
  job: 'width',
  takes: ANY_KIND,
  gives: 'text',
  example: `${name}(6)`,
  sample,
  parameters: [CELLS],
  pad: (text, [cells], ruler) => padded(text, Number(cells), share, ruler),
  apply(value, [cells], scope) {
    const written = scope.write(value);
    return (
      written && new Written(padded(written.text, Number(cells), share, scope.ruler, scope), written.isNumber)
    );
  },
});

function barOf(fraction: number, cells: number): string {
  const steps = Math.round(Math.min(Math.max(fraction, 0), 1) * cells * BAR_STEPS.length);
  const full = BAR_STEPS.slice(-1).repeat(Math.floor(steps / BAR_STEPS.length));
  return (full + BAR_STEPS.charAt((steps % BAR_STEPS.length) - 1)).padEnd(cells);
}

export const LAYOUT_FILTERS: readonly Filter[] = [
  alignment('left', 0, 'Alexanderplatz'),
  alignment('right', 1, 21.5),
  alignment('center', 0.5, 'On'),
  {
    name: 'bar',
    group: 'layout',
    job: 'write',
    takes: ['number'],
    gives: 'text',
    keepsOrder: true,
    example: 'bar(6)',
    sample: 60,
    parameters: [
      CELLS,
      { ...optional(numberParameter('min')), mayBeMissing: true },
      { ...optional(numberParameter('max')), mayBeMissing: true },
    ],
    pad: (text, [cells], ruler) => padded(text, Number(cells), 0, ruler),
    apply: onNumber((value, args) => {
      // A limit that is left out has its default. One that names a missing value leaves the bar empty.
      const [cells = 0, min = 0, max = 100] = args.map(Number);
      return new Written(barOf(max > min ? (value - min) / (max - min) : 0, cells));
    }),
  },
  {
    name: 'blink',
    group: 'layout',
    job: 'blink',
    takes: ANY_KIND,
    gives: 'same',
    keepsOrder: true,
    example: 'blink',
    sample: 'ALARM',
    parameters: [],
    selfUpdating: true,
    apply(value, _args, scope) {
      scope.blink();
      return value;
    },
  },
];
