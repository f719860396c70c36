// Every filter of a template. The runtime, the form's Format picker and the manual's test all read this table.
import { closest } from 'fastest-levenshtein';
import { isList } from '../../base/values';
import type { Filter, Sample } from './filter';
import { HISTORY_FILTERS } from './history';
import { ICON_FILTERS } from './icons';
import { LAYOUT_FILTERS } from './layout';
import { LIST_FILTERS } from './lists';
import { NUMBER_FILTERS } from './numbers';
import { TIME_FILTERS } from './times';
import { WORD_FILTERS } from './words';

/** In the order in which they are listed, with each group together. */
export const FILTERS: readonly Filter[] = [
  ...NUMBER_FILTERS,
  ...HISTORY_FILTERS,
  ...TIME_FILTERS,
  ...WORD_FILTERS,
  ...ICON_FILTERS,
  ...LAYOUT_FILTERS,
  ...LIST_FILTERS,
];

const BY_NAME = new Map(FILTERS.map((filter) => [filter.name, filter]));

/** What Home Assistant and other template languages call the filters that are spelt differently here. */
// prettier-ignore
const OTHER_NAMES = new Map(Object.entries({
  int: 'round', float: 'round', fixed: 'round', tofixed: 'round', decimals: 'round', times: 'multiply',
  divided_by: 'divide', plus: 'add', minus: 'subtract', filesizeformat: 'bytes', zfill: 'zeros',
  date: 'time', strftime: 'time', timestamp_custom: 'time', relative_time: 'ago', iif: 'onoff', replace: 'map',
  uppercase: 'upper', upcase: 'upper', lowercase: 'lower', downcase: 'lower', truncate: 'left', pad: 'left',
  ljust: 'left', rjust: 'right', length: 'count', size: 'count', total: 'sum', avg: 'average', mean: 'average',
  select: 'where', selectattr: 'where', filter: 'where', pluck: 'pick', limit: 'first', peak: 'highest',
}));

export const filterNamed = (name: string): Filter | undefined => BY_NAME.get(name.toLowerCase());

/** The name of the filter that someone most likely meant. */
export function nearestFilter(typed: string): string {
  const nearest = closest(typed.slice(0, 40).toLowerCase(), [...BY_NAME.keys(), ...OTHER_NAMES.keys()]);
  return OTHER_NAMES.get(nearest) ?? nearest;
}

function atTime(sample: Sample, wallNow: number): Sample {
  if (typeof sample !== 'object' || sample === null) return sample;
  if (isList(sample)) return sample.map((entry) => atTime(entry, wallNow));
  return typeof sample.secondsFromNow === 'number' ? wallNow + sample.secondsFromNow * 1000 : sample;
}

/** A payload that shows what a filter's example does. `wallNow` is the date and time, as `Date.now()` gives it. */
export const sampleOf = ({ sample }: Filter, wallNow: number): Sample => atTime(sample, wallNow);
