// The filters that compare a value with its own past readings.
import { numbersIn, placeAt, recentChanges, TODAYS_EXTREMES } from '../history';
import { sumOf } from '../numbers';
import { dayOf } from '../time';
import { Written } from '../value';
import { numberParameter, onNumber, optional, type Argument, type Filter } from './filter';

const HOUR_SECONDS = 3600;
const LONGEST_SPAN_SECONDS = 31 * 24 * HOUR_SECONDS;

const extreme = (name: string, choose: (...numbers: number[]) => number): Filter => ({
  name,
  group: 'numbers',
  job: 'extreme',
  takes: ['number'],
  gives: 'number',
  example: name,
  sample: 21.5,
  parameters: [],
  selfUpdating: true,
  keeper: () => TODAYS_EXTREMES,
  apply: onNumber((value, _args, scope) => {
    const history = scope.history();
    if (!history) return undefined;
    const now = scope.wallNow();
    const { start, end } = dayOf(now, scope.locale);
    scope.changesIn(end - now);
    return choose(value, ...numbersIn(history.filter(([at]) => at >= start && at < end)));
  }),
});

const spanMsOf = ([, seconds = HOUR_SECONDS]: readonly Argument[]): number => Number(seconds) * 1000;

export const HISTORY_FILTERS: readonly Filter[] = [
  extreme('lowest', Math.min),
  extreme('highest', Math.max),
  {
    name: 'trend',
    group: 'numbers',
    job: 'write',
    takes: ['number'],
    gives: 'text',
    example: 'trend(0.5)',
    sample: 21.5,
    parameters: [
      numberParameter('smallest change', 'a number from 0 up', (change) => change >= 0),
      {
        ...optional(
          numberParameter(
            'time',
            'a number of seconds, from 1 to a month',
            (seconds) => seconds >= 1 && seconds <= LONGEST_SPAN_SECONDS,
          ),
        ),
        isFixed: true,
      },
    ],
    selfUpdating: true,
    keeper: (args) => recentChanges(spanMsOf(args)),
    apply: onNumber((value, args, scope) => {
      const history = scope.history();
      if (!history) return undefined;
      const then = scope.wallNow() - spanMsOf(args);
      const place = placeAt(history, then);
      scope.changesIn((history[place + 1]?.[0] ?? Infinity) - then);
      const change = sumOf([value, -(history[place]?.[1] ?? value)]);
      const isSteady = change === 0 || Math.abs(change) < Number(args[0]);
      return new Written(isSteady ? '→' : change > 0 ? '↑' : '↓');
    }),
  },
];
