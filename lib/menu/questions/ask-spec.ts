// The settings of an lcd-ask. Those of a choice, a number, a time and a text are the menu item's own.
import { section, setting, settingIs } from '../../base/setting';
import { anything, flag, oneOf, seconds, text, type Raw, type Spec } from '../../base/values';
import { PRINT_STYLE } from '../../messages/print-settings';
import { CHOICE_SETTINGS } from '../kinds/choice';
import { NUMBER_SETTINGS } from '../kinds/number';
import { isUnmasked, TEXT_SETTINGS } from '../kinds/text';

export const QUESTIONS = ['confirm', 'acknowledge', 'choice', 'number', 'time', 'text'] as const;

const asksFor = (...questions: (typeof QUESTIONS)[number][]) => settingIs('question', ...questions);
const asksForValue = asksFor('choice', 'number', 'time', 'text');

/** These settings, for the questions that `applies` picks. */
const onlyFor = <S extends Spec>(applies: (values: Raw) => boolean, spec: S): S =>
  Object.fromEntries(
    Object.entries(spec).map(([name, kind]) => [
      name,
      { ...kind, appliesWhen: applies, shownWhen: undefined },
    ]),
  ) as unknown as S;

const { min, max, unit } = NUMBER_SETTINGS;
const { options, optionsProperty, labelProperty, valueProperty } = CHOICE_SETTINGS;
const { mask, length, minLength, characters } = TEXT_SETTINGS;

export const ASK_SPEC = {
  question: setting(oneOf(QUESTIONS), { default: 'confirm' }),
  prompt: setting(text, { control: 'lines' }),
  ...onlyFor(asksFor('number'), { min, max }),
  // A number and a time read their step, and all four their start, each in its own way.
  ...onlyFor(asksFor('number', 'time'), { step: setting(anything, { default: 1 }) }),
  ...onlyFor(asksFor('number'), { unit }),
  ...onlyFor(asksFor('choice'), { options, optionsProperty, labelProperty, valueProperty }),
  ...onlyFor(asksFor('text'), { mask, length, minLength, characters }),
  value: setting(anything, {
    appliesWhen: (values) => asksForValue(values) && (isUnmasked(values) || !asksFor('text')(values)),
  }),
  answerProperty: setting(text, { default: 'payload', appliesWhen: asksForValue }),
  timeoutSeconds: seconds,
  ...section('advanced', {
    priority: { ...PRINT_STYLE.priority, beside: false },
    light: setting(PRINT_STYLE.light, { default: 'on' as const }),
    remember: flag,
  }),
};
