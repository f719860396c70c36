// Turns the settings of an lcd-ask and one message into a question.
import { InputError } from '../../base/errors';
import { isBlack } from '../../base/light';
import { settingsIn } from '../../base/phrase';
import { parseWithDefaults, type WithDefaults } from '../../base/setting';
import { anything, isBlank, isList, type Raw, type Spec } from '../../base/values';
import { instantOf, withMessageSettings, type Surroundings } from '../../messages/reader';
import type { AlertLight } from '../../screen/commands';
import type { DisplaySettings } from '../../settings/display';
import type { ChangingText } from '../edit';
import { okEditor, YesNoEditor } from '../editors/answer-editors';
import type { ItemEditor } from '../editors/item-editor';
import type { MenuContext } from '../kinds/item-kind';
import { ITEM_KINDS } from '../kinds/kinds';
import { listIn } from '../option-feed';
import { contextFor } from '../parse-menu';
import { keyOfPayload } from '../typed-input';
import { AnswerPlace, parseAnswerProperty } from './answer-place';
import { ASK_SPEC } from './ask-spec';
import { checkPrompt, defaultPromptFor, readPrompt } from './prompt';

const DEFAULT_TIMEOUT_SECONDS = 30;

type Settings = WithDefaults<typeof ASK_SPEC>;

export interface Question {
  prompt: ChangingText;
  newEditor: () => ItemEditor;
  /** Where the answer goes. `confirm` and `acknowledge` have none. */
  answerPlace: AnswerPlace | undefined;
  priority: number;
  light: AlertLight | undefined;
  timeoutMs: number;
  /** The same for two questions that show and take the same. */
  key: string;
  /** If it is to survive a restart: what `read` needs then besides the message's topic and payload. */
  toRemember: Raw | undefined;
}

/** Picks a question's settings out of `msg.lcd`, and leaves them as they were given. */
const ANY_SETTINGS: Spec = Object.fromEntries(
  Object.keys(ASK_SPEC).map((name) => [name, { ...anything, verbatim: true }]),
);

/** The settings that are filled in and that apply, as they were given. A form saves a blank list as an empty one. */
export function filledIn(raw: Raw): Raw {
  const given = Object.entries<Spec[string]>(ASK_SPEC).filter(([name, { verbatim, appliesWhen }]) => {
    const value = raw[name];
    const isEmpty = verbatim ? (value ?? '') === '' : isBlank(value) || (isList(value) && value.length === 0);
    return !isEmpty && (appliesWhen?.(raw) ?? true);
  });
  return Object.fromEntries(given.map(([name]) => [name, raw[name]]));
}

/** The menu item that edits a question's value. With `readsOptions`, a choice gets its options from the message. */
function itemOf({ question }: Settings, given: Raw, context: MenuContext, readsOptions: boolean) {
  if (question === 'confirm' || question === 'acknowledge') return undefined;
  const raw = { ...given, label: question, optionsTopic: readsOptions ? '#' : undefined };
  return ITEM_KINDS[question].parse(raw, { ...context, readItems: () => [] });
}

/** The same for one message. A choice's own options give way only to a list at an `optionsProperty` that is filled in. */
function itemFor(settings: Settings, given: Raw, context: MenuContext, msg: Raw, remembered?: Raw) {
  const item = itemOf(settings, given, context, true);
  const feed = item?.feed;
  if (!feed) return item;
  const hasList = remembered
    ? remembered.options
    : 'optionsProperty' in given
      ? feed.foundIn(msg)
      : undefined;
  if ('options' in given && hasList === undefined) return itemOf(settings, given, context, false);
  if (remembered) feed.restore(remembered.options);
  else feed.received = feed.read(feed.foundIn(msg));
  return item;
}

/** In the dark a key only wakes the light, so a question that kept it black could never be answered. */
const lightOf = ({ light }: Settings): AlertLight | undefined =>
  light === false || (typeof light === 'object' && isBlack(light)) ? undefined : light;

export class QuestionReader {
  /** The node's own settings. */
  private readonly own: Raw;

  /** Throws `InputError` for a mistake that no message could put right. */
  constructor(
    node: Raw,
    private readonly display: DisplaySettings,
    private readonly surroundings: Surroundings = {},
  ) {
    const own = (this.own = filledIn(node));
    const settings = parseWithDefaults(ASK_SPEC, own);
    const context = contextFor(display, surroundings);
    checkPrompt(settings.prompt, context);
    parseAnswerProperty(settings.answerProperty);
    try {
      itemOf(settings, own, context, true);
      if ('options' in own && !('optionsProperty' in own)) itemOf(settings, own, context, false);
    } catch (error) {
      // A message may fill in the blank setting that the error speaks of.
      if (!(error instanceof InputError) || settingsIn(error.parts).every((name) => name in own)) throw error;
    }
  }

  /** Throws `InputError` for a bad message. `remembered` is the question's `toRemember` from before a restart. */
  read(msg: Raw, remembered?: Raw): Question {
    const { own } = this;
    const given = filledIn({ ...withMessageSettings(ANY_SETTINGS, remembered ?? msg, {}), ...own });
    const settings = parseWithDefaults(ASK_SPEC, given);
    const context = contextFor(this.display, this.surroundings);
    const item = itemFor(settings, given, context, msg, remembered);
    const answerPlace = item && new AnswerPlace(settings.answerProperty, item.isMasked === true, msg);

    const template = settings.prompt ?? (item?.feed && listIn(msg.payload) ? '' : defaultPromptFor(msg));
    const prompt = readPrompt(template, 'prompt' in own, context, msg, remembered?.prompt);
    const isAcknowledgement = settings.question === 'acknowledge';
    const { timeoutSeconds = isAcknowledgement ? 0 : DEFAULT_TIMEOUT_SECONDS, remember = isAcknowledgement } =
      settings;
    const lcd = Object.fromEntries(Object.entries(given).filter(([name]) => !(name in own)));
    const options = item?.feed?.toRemember();
    return {
      prompt,
      newEditor: () =>
        item?.edit?.(item.holding?.initial) ??
        (isAcknowledgement ? okEditor('stay') : new YesNoEditor(true, context.words)),
      answerPlace,
      priority: settings.priority,
      light: lightOf(settings),
      timeoutMs: timeoutSeconds > 0 ? timeoutSeconds * 1000 : Infinity,
      key: keyOfPayload([prompt(instantOf(this.surroundings).now).text, lcd, options]),
      toRemember: remember ? { lcd, options, prompt: context.store.export() } : undefined,
    };
  }
}
