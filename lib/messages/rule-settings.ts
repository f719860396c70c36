// Reads the setting `rules` of a print.
import * as v from 'valibot';
import { within } from '../base/errors';
import { overLimit } from '../base/limits';
import { named, phrase } from '../base/phrase';
import { setting, settingIs } from '../base/setting';
import {
  badValue,
  flag,
  fromWord,
  isList,
  isRecord,
  oneOf,
  parseSettings,
  read,
  text,
  type ValueParser,
} from '../base/values';
import { RULE_TESTS, type Comparison, type Rule } from '../text/rules';
import { numberOf } from '../text/value';
import { parseColour } from './colour';

const MAX_RULES = 256;
const LONGEST_VALUE = 1024;
const NUMERIC_TESTS: readonly string[] = ['lt', 'lte', 'gt', 'gte', 'btwn'];

const ruleValue: ValueParser<string> = {
  allowed: `a number, or text of at most ${LONGEST_VALUE} characters`,
  schema: v.pipe(
    v.union([v.string(), v.number(), v.boolean()]),
    v.transform(String),
    v.maxLength(LONGEST_VALUE),
  ),
};

const ruleLight = fromWord('blink, a colour name or #rrggbb', (word) =>
  word === 'blink' ? word : parseColour(word),
);

/** The settings that a rule and a condition share. */
export const COMPARISON_SPEC = {
  t: setting(oneOf(RULE_TESTS, { '==': 'eq', '!=': 'neq', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' }), {
    initial: 'eq',
  }),
  v: setting(ruleValue, { beside: true, shownWhen: settingIs('t', '', 'eq', 'neq', ...NUMERIC_TESTS) }),
  v2: setting(ruleValue, { beside: true, shownWhen: settingIs('t', 'btwn') }),
};

/** The settings of one rule. */
export const RULE_SPEC = {
  ...COMPARISON_SPEC,
  show: text,
  blink: setting(flag, { beside: true }),
  light: ruleLight,
};

/** Throws `InputError` where a test of size has no number to compare with. */
export function checkComparison(given: Comparison): void {
  const limits =
    given.t === 'btwn' ? (['v', 'v2'] as const) : NUMERIC_TESTS.includes(given.t) ? (['v'] as const) : [];
  for (const name of limits)
    if (!Number.isFinite(numberOf(given[name]))) throw badValue(name, given[name], 'a number');
}

/** Throws `InputError` with the name of the rule's own setting that is at fault. */
function parseRule(raw: unknown): Rule {
  if (!isRecord(raw))
    throw badValue('the rule', raw, 'an object such as {"t": "gt", "v": 30, "blink": true}');
  const rule = { ...parseSettings(RULE_SPEC, raw), t: read('t', RULE_SPEC.t, raw.t) };
  checkComparison(rule);
  return rule;
}

function parseRules(entries: readonly unknown[]): Rule[] | undefined {
  if (entries.length > MAX_RULES)
    throw overLimit(phrase`${named('rules')} has ${entries.length} rules`, MAX_RULES);
  const rules = Array.from(entries, (entry, index) =>
    within(['rules', index], phrase`${named('rules')} has a mistake in rule ${index + 1}`, () =>
      parseRule(entry),
    ),
  );
  // A form saves an empty list, which is blank like any other setting: a message may then bring rules.
  return rules.length > 0 ? rules : undefined;
}

export const ruleList: ValueParser<Rule[] | undefined> = {
  allowed: 'a list of rules such as [{"t": "gt", "v": 30, "blink": true}]',
  schema: v.pipe(v.custom<readonly unknown[]>(isList), v.transform(parseRules)),
  control: 'list',
  entries: RULE_SPEC,
};
