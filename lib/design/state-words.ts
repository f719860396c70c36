// What the states of a value mean.
import type { Description } from './description';
import type { Word } from './words';

type States = NonNullable<Description['states']>;

/** The meanings of on and off, by Home Assistant's classes of binary sensor. */
const BINARY_KINDS = new Map<string, [Word, Word]>([
  ['battery', ['low', 'ok']],
  ['battery_charging', ['charging', 'off']],
  ['carbon_monoxide', ['alarm', 'ok']],
  ['cold', ['cold', 'ok']],
  ['connectivity', ['online', 'offline']],
  ['door', ['open', 'shut']],
  ['garage_door', ['open', 'shut']],
  ['gas', ['alarm', 'ok']],
  ['heat', ['hot', 'ok']],
  ['lock', ['unlocked', 'locked']],
  ['moisture', ['wet', 'dry']],
  ['motion', ['motion', 'clear']],
  ['moving', ['moving', 'stopped']],
  ['occupancy', ['occupied', 'clear']],
  ['opening', ['open', 'shut']],
  ['plug', ['plugged', 'unplugged']],
  ['presence', ['home', 'away']],
  ['problem', ['problem', 'ok']],
  ['running', ['running', 'stopped']],
  ['safety', ['alarm', 'ok']],
  ['smoke', ['alarm', 'ok']],
  ['sound', ['detected', 'clear']],
  ['tamper', ['alarm', 'ok']],
  ['update', ['update', 'ok']],
  ['vibration', ['detected', 'clear']],
  ['window', ['open', 'shut']],
]);

/** The classes that a value's name tells, where its source has none. */
const KIND_NAMES: [RegExp, string][] = [
  [/(\bcontact|\b(door|window|gate) open)$/, 'opening'],
  [/^(occupancy|motion)$/, 'motion'],
  [/^presence$/, 'occupancy'],
  [/^((water )?leak|flood|rain)$/, 'moisture'],
  [/^(smoke|gas|carbon monoxide|alarm|sos|tamper)$/, 'safety'],
  [/^(battery low|low battery)$/, 'battery'],
  [/^vibration$/, 'vibration'],
];

/** The values that say by themselves what they mean. */
const MEANINGS: [RegExp, Word][] = [
  [/^on$/i, 'on'],
  [/^off$/i, 'off'],
  [/^open(ed)?$/i, 'open'],
  [/^closed?$/i, 'shut'],
  [/^opening$/i, 'opening'],
  [/^closing$/i, 'closing'],
  [/^stop(ped)?$/i, 'stopped'],
  [/^lock(ed)?$/i, 'locked'],
  [/^unlock(ed)?$/i, 'unlocked'],
  [/^jammed$/i, 'problem'],
  [/^online$/i, 'online'],
  [/^offline$/i, 'offline'],
  [/^home$/i, 'home'],
  [/^not_home$/i, 'away'],
];
/** The values that only say yes or no, and leave the meaning to their class. */
const BIT = /^(on|off|true|false|yes|no|[01])$/i;

export function binaryKindOf(name: string): string | undefined {
  const words = name.toLowerCase().replaceAll('_', ' ');
  return KIND_NAMES.find(([pattern]) => pattern.test(words))?.[1];
}

/** Those of these values that have a word in every language. Others show as they come. */
export const namedStates = (values: readonly string[]): States =>
  values.flatMap((value) =>
    MEANINGS.filter(([pattern]) => pattern.test(value)).map(([, word]) => [value, word] as const),
  );

/**
 * The two states of a value that is `on` or `off`. Values such as LOCK and UNLOCK keep their own meaning,
 * unless the source is `sure` that they stand for the class's.
 */
export function binaryStates(kind: string | undefined, on: string, off: string, sure = false): States {
  const ofKind = BINARY_KINDS.get(kind ?? '');
  const named = namedStates([on, off]);
  const speakForThemselves = !sure && !BIT.test(on);
  if (speakForThemselves || (!ofKind && named.length === 2)) return named;
  const [onWord, offWord] = ofKind ?? ['on', 'off'];
  return [
    [on, onWord],
    [off, offWord],
  ];
}
