import { badSetting } from '../../base/errors';
import { section, setting } from '../../base/setting';
import { anything, badValue, flag, isBlank, listed, quote, text, type Raw } from '../../base/values';
import { topicFilter } from '../../messages/topic-index';
import { MISSING } from '../../text/value';
import { ChoiceEditor } from '../editors/choice-editor';
import { listIn, OptionFeed, plainCopyOf } from '../option-feed';
import { OPTION_SPEC, parseOptions, type OptionList } from '../options';
import { itemKind, type ItemContext } from './item-kind';

const OPTIONS_IN_AN_ERROR = 8;

const shownWhen = (raw: Raw): boolean => !isBlank(raw.optionsTopic);

export const CHOICE_SETTINGS = {
  options: setting(anything, { control: 'list', entries: OPTION_SPEC }),
  ...section('list', {
    optionsTopic: topicFilter,
    optionsProperty: setting(text, { default: 'payload', shownWhen }),
    labelProperty: setting(text, { shownWhen }),
    valueProperty: setting(text, { shownWhen, beside: true }),
  }),
  live: setting(flag, { default: false }),
  value: anything,
};

const labelOf = (options: OptionList, value: unknown): string =>
  options.all[options.indexOf(value)]?.label ?? MISSING;

/** Empty text and "unknown" may be options, and then they say something. */
const saysSomething = (options: OptionList, reading: unknown): boolean =>
  typeof reading === 'string' && options.indexOfValue(reading) >= 0;

function withOwnOptions(options: OptionList, start: unknown) {
  const [first] = options.all;
  if (!first) throw badSetting('options', 'is empty; add at least one to choose from');

  function read(name: string, given: unknown): unknown {
    const option = options.all[options.indexOf(given)];
    if (option) return option.value;
    const isLong = options.all.length > OPTIONS_IN_AN_ERROR;
    throw badValue(
      name,
      given,
      isLong ? 'one of the options' : listed(options.all.map(({ value }) => quote(value))),
    );
  }
  return {
    holds: {
      initial: start === undefined ? first.value : read('value', start),
      read,
      isMissing: (reading: unknown) => (saysSomething(options, reading) ? false : undefined),
    },
    row: (value: unknown) => ({ value: labelOf(options, value) }),
    edit: (value: unknown) => new ChoiceEditor(() => options, value),
  };
}

/** It can hold any value, as a device may report its choice before the list has come. */
function withFeed(feed: OptionFeed, start: unknown, { display, wraps, words }: ItemContext) {
  function read(name: string, given: unknown): unknown {
    const option = feed.options.all[feed.options.indexOf(given)];
    return option ? option.value : plainCopyOf(name, given);
  }
  function isMissing(reading: unknown): boolean | undefined {
    if (saysSomething(feed.options, reading)) return false;
    // The list may come on the item's own topic.
    return listIn(reading) ? true : undefined;
  }
  return {
    feed,
    holds: { initial: start, read, isMissing },
    row: (value: unknown) => ({ value: labelOf(feed.options, value) }),
    edit: (value: unknown) => new ChoiceEditor(() => feed.options, value, { wraps, empty: words.empty }),
    // Two rows are better spent on two options.
    title: display.geometry.rows > 2 ? undefined : '',
  };
}

export const choice = itemKind({
  icon: 'list-ul',
  holdsValue: true,
  settings: CHOICE_SETTINGS,
  make({ optionsTopic, value, live, ...settings }, context) {
    const options = parseOptions(settings.options);
    const parts =
      optionsTopic === undefined
        ? withOwnOptions(options, value)
        : withFeed(new OptionFeed(optionsTopic, settings, options), value, context);
    return { ...parts, isLive: live };
  },
});
