import { lazy } from '../../base/lazy';
import { asWritten, isSameValue, Written } from '../value';
import {
  ANY_KIND,
  isOn,
  optional,
  valueParameter,
  type Argument,
  type Filter,
  type FilterScope,
} from './filter';

const entities = lazy(() => require('../html-entities') as typeof import('../html-entities'));

/** Text from an argument is final. A number is still rounded by `decimals` and by later filters. */
const asResult = (argument: Argument): unknown =>
  typeof argument === 'string' ? asWritten(argument) : argument;

const onText =
  (change: (text: string, scope: FilterScope) => string): Filter['apply'] =>
  (value, _args, scope) => {
    const written = scope.write(value);
    return written && new Written(change(written.text, scope), written.isNumber);
  };

export const WORD_FILTERS: readonly Filter[] = [
  {
    name: 'onoff',
    group: 'words',
    job: 'write',
    takes: ['number', 'text'],
    gives: 'text',
    example: 'onoff("Open", "Shut")',
    sample: 'OFF',
    parameters: [optional(valueParameter('word for on')), optional(valueParameter('word for off'))],
    apply(value, [on = 'On', off = 'Off']) {
      const state = isOn(value);
      return state === undefined ? value : asResult(state ? on : off);
    },
  },
  {
    name: 'map',
    group: 'words',
    job: 'write',
    takes: ['number', 'text'],
    gives: 'text',
    example: 'map("heat_cool", "Auto", "heat", "Heat", "?")',
    sample: 'heat_cool',
    parameters: [valueParameter('value'), valueParameter('replacement')],
    repeats: true,
    apply(value, args) {
      for (let place = 0; place + 1 < args.length; place += 2)
        if (isSameValue(value, args[place])) return asResult(args[place + 1]);
      return args.length % 2 === 1 ? asResult(args.at(-1)) : value;
    },
  },
  {
    name: 'default',
    group: 'words',
    job: 'standIn',
    takes: ANY_KIND,
    gives: 'same',
    keepsOrder: true,
    example: 'default("none")',
    sample: null,
    parameters: [{ ...valueParameter('stand-in'), mayBeMissing: true }],
    replacesMissing: true,
    apply: (value) => value,
  },
  {
    name: 'upper',
    group: 'words',
    job: 'case',
    takes: ['text'],
    gives: 'text',
    example: 'upper',
    sample: 'Kitchen',
    parameters: [],
    apply: onText((text, { locale }) =>
      locale.isEnglish ? text.toUpperCase() : text.toLocaleUpperCase(locale.language),
    ),
  },
  {
    name: 'lower',
    group: 'words',
    job: 'case',
    takes: ['text'],
    gives: 'text',
    example: 'lower',
    sample: 'Kitchen',
    parameters: [],
    apply: onText((text, { locale }) =>
      locale.isEnglish ? text.toLowerCase() : text.toLocaleLowerCase(locale.language),
    ),
  },
  {
    name: 'unescape',
    group: 'words',
    job: 'unescape',
    takes: ['text'],
    gives: 'text',
    example: 'unescape',
    sample: '27&deg;C &amp; dry',
    parameters: [],
    apply: onText((text) => (text.includes('&') ? entities().decodeEntities(text) : text)),
  },
];
