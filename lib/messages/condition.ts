// Reads the setting `showWhen` of a screen or a menu item.
import * as v from 'valibot';
import { within } from '../base/errors';
import { named } from '../base/phrase';
import { setting } from '../base/setting';
import { isRecord, parseSettings, text, type Raw, type ValueParser } from '../base/values';
import { parseName } from '../text/name';
import type { Condition } from '../text/rules';
import { checkComparison, COMPARISON_SPEC } from './rule-settings';
import { topicFilter } from './topic-index';

export const CONDITION_SPEC = {
  topic: topicFilter,
  property: setting(
    { ...text, schema: v.pipe(text.schema, v.trim()), verbatim: false },
    { default: 'payload' },
  ),
  ...COMPARISON_SPEC,
};

/** Gives `undefined` for one that was left blank. Throws `InputError` for a bad setting of the condition. */
export function parseCondition(raw: Raw): Condition | undefined {
  const given = parseSettings(CONDITION_SPEC, raw);
  const { topic = '', property = CONDITION_SPEC.property.default, t = 'eq' } = given;
  // A form saves its first test even where nothing else is filled in.
  if (topic === '' && property === CONDITION_SPEC.property.default && t === 'eq' && given.v === undefined)
    return undefined;
  const parsed = { ...given, topic, property, t };
  parseName(property);
  checkComparison(parsed);
  return parsed;
}

const parseShowWhen = (raw: Raw) => within(['showWhen'], named('showWhen'), () => parseCondition(raw));

export const condition: ValueParser<Condition | undefined> = {
  allowed: 'a condition such as {"topic": "printer", "t": "eq", "v": "printing"}',
  schema: v.pipe(v.custom<Raw>(isRecord), v.transform(parseShowWhen)),
  control: 'condition',
  entries: CONDITION_SPEC,
};
