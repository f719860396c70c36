// The settings of an lcd-screen and of its fields.
import * as v from 'valibot';
import { InputError, NestedError } from '../base/errors';
import { named, phrase } from '../base/phrase';
import { MAX_FIELDS, overLimit } from '../base/limits';
import { setting } from '../base/setting';
import {
  badValue,
  flag,
  isList,
  isRecord,
  oneOf,
  parseSettings,
  type Parsed,
  type Raw,
  type ValueParser,
} from '../base/values';
import { Geometry } from '../hd44780/geometry';
import { WHEN_SHOWN, type WhenShown } from '../screen/commands';
import type { Condition } from '../text/rules';
import { condition } from './condition';
import { checkOwnSettings, checkWhole, printSpec, specWithout } from './print-settings';
import { pageName } from './reader';
import { topicFilter } from './topic-index';

const LARGEST_PANEL = new Geometry(40, 4);

/** A mistake in one field of a screen. `field` counts from 0, and the message from 1, as people do. */
export class FieldError extends NestedError {
  constructor(
    readonly field: number,
    reason: InputError,
  ) {
    super(['fields', field], `field ${field + 1}`, reason);
  }
}

/** Runs `work`, and makes any `InputError` of it name the field. */
export function inField<T>(index: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new FieldError(index, error) : error;
  }
}

const fieldList: ValueParser<readonly unknown[]> = {
  allowed: 'a list of fields',
  schema: v.custom<readonly unknown[]>(isList),
};

export const SCREEN_SPEC = {
  page: pageName,
  fields: setting(fieldList, { control: 'custom' }),
  remember: setting(flag, { default: true }),
  showWhen: condition,
  whenShown: setting(oneOf(WHEN_SHOWN), { default: 'turn' }),
};

/** The settings of one field: a topic, and those of an lcd-print that make sense for a part of a page. */
export const screenFieldSpec = (geometry: Geometry) => ({
  topic: topicFilter,
  ...specWithout(printSpec(geometry), ['page', 'hold', 'priority', 'light', 'mode', 'dialect', 'atStart']),
  keepValues: setting(flag, { default: true, section: 'missing' }),
});

export type ScreenFieldSettings = Parsed<ReturnType<typeof screenFieldSpec>>;

export interface ScreenSettings {
  page?: string;
  fields: ScreenFieldSettings[];
  remember: boolean;
  showWhen?: Condition;
  whenShown?: WhenShown;
}

/** Throws `InputError` for a bad setting of this one field. */
export function parseScreenField(raw: unknown, geometry: Geometry): ScreenFieldSettings {
  if (!isRecord(raw))
    throw badValue('the field', raw, 'an object of settings, such as {"topic": "shed", "row": 2}');
  const spec = screenFieldSpec(geometry);
  const settings = parseSettings(spec, raw);
  checkOwnSettings(settings, geometry);
  checkWhole(settings, geometry, spec);
  return settings;
}

function parseScreenWith(
  node: Raw,
  parseField: (raw: unknown, index: number) => ScreenFieldSettings,
): ScreenSettings {
  const {
    fields = [],
    remember = SCREEN_SPEC.remember.default,
    ...others
  } = parseSettings(SCREEN_SPEC, node);
  if (fields.length > MAX_FIELDS)
    throw overLimit(phrase`${named('fields')} has ${fields.length} fields`, MAX_FIELDS);
  return {
    ...others,
    remember,
    fields: Array.from(fields, (field, index) => inField(index, () => parseField(field, index))),
  };
}

/** Throws `FieldError` for a mistake in a field, and `InputError` for any other. */
export const parseScreen = (node: Raw, geometry: Geometry): ScreenSettings =>
  parseScreenWith(node, (raw) => parseScreenField(raw, geometry));

/** The same, but a field that would be right on a larger display is no mistake. `offGlass` has the indexes of those. */
export function parseScreenToFit(node: Raw, geometry: Geometry): ScreenSettings & { offGlass: number[] } {
  const offGlass: number[] = [];
  const settings = parseScreenWith(node, (raw, index) => {
    try {
      return parseScreenField(raw, geometry);
    } catch (error) {
      try {
        const field = parseScreenField(isRecord(raw) ? { ...raw, offscreen: false } : raw, LARGEST_PANEL);
        offGlass.push(index);
        return field;
      } catch {
        throw error;
      }
    }
  });
  return { ...settings, offGlass };
}
