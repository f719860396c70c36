// A value's own states under their words, so that a rule or a condition can be picked and needn't be typed.
import { isOn } from '../text/filters/filter';
import { isLabel, parseName } from '../text/name';
import { typedCalls, unquoted, valueTags } from '../text/scan';
import { wordOf } from '../text/value';
import { LONGEST_NAME } from './value-path';

export interface State {
  /** As the device sends it, which is what a rule compares. */
  value: string;
  /** As the glass shows it. */
  word: string;
}

/** How devices spell on and off. */
const SPELLINGS = [
  ['on', 'off'],
  ['true', 'false'],
  ['1', '0'],
  ['open', 'closed'],
  ['yes', 'no'],
  ['home', 'not_home'],
  ['home', 'away'],
  ['detected', 'clear'],
] as const;

/** A rule passes over names, units and the clock. A name too long to be read is no value either. */
const isTested = (name: string): boolean =>
  name !== 'now' && name.length <= LONGEST_NAME && !isLabel(parseName(name));

function spellingOf(sample: unknown): readonly [string, string] {
  const word = wordOf(sample) ?? '';
  const own = SPELLINGS.find((pair) => pair.some((each) => each === word));
  return own ?? (isOn(sample) === undefined ? SPELLINGS[0] : SPELLINGS[2]);
}

/**
 * The states that the `onoff` or `map` of a template's first value names. `onoff` takes many spellings, and a rule
 * only one, so `sample` is a value that has come. Without one, they are taken to be `on` and `off`.
 */
export function statesIn(template: string, sample?: unknown): State[] {
  const first = valueTags(template).find(({ name }) => isTested(name.trim()));
  // A rule tests the value before its filters, so only the first filter sees what the rule sees.
  const [call] = typedCalls(first?.filters ?? '');
  const args = call?.args.map(unquoted) ?? [];
  if (call?.name === 'onoff') {
    const [[on, off], [onWord = 'On', offWord = 'Off']] = [spellingOf(sample), args];
    return [
      { value: on, word: onWord },
      { value: off, word: offWord },
    ];
  }
  if (call?.name !== 'map') return [];
  return args.flatMap((value, place) => {
    const word = args[place + 1];
    return place % 2 === 0 && word !== undefined ? { value, word } : [];
  });
}
