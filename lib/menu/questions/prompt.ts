// What stands above a question: a template over its message.
import { InputError } from '../../base/errors';
import { partsOf, type Part } from '../../base/phrase';
import type { Raw } from '../../base/values';
import { fixedText, type ChangingText } from '../edit';
import { KeptText } from '../kept-text';
import type { MenuContext } from '../kinds/item-kind';

/** Nobody waits for more than this to scroll by. */
const LONGEST_PROMPT = 1024;

const renamed = (part: Part): Part =>
  typeof part === 'object' && 'setting' in part && part.setting === 'template' ? { setting: 'prompt' } : part;

/** The errors of a template name the setting `template`, which is called `prompt` here. */
function asPrompt<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(partsOf(error.parts).map(renamed), 'prompt') : error;
  }
}

/** Throws `InputError` for a mistake in the template. */
export function checkPrompt(template: string | undefined, context: MenuContext): void {
  if (template) asPrompt(() => new KeptText(template, context, {}));
}

/** The payload, where that is text or a number, and no secret. MQTT and serial ports deliver text as a buffer. */
export function defaultPromptFor({ payload, masked }: Raw): string {
  const isText =
    typeof payload === 'string' || (Buffer.isBuffer(payload) && payload.length <= LONGEST_PROMPT);
  return masked !== true && (isText || typeof payload === 'number') ? '{{payload}}' : '';
}

/**
 * Copies the template's values into the context's store: those of the message, or after a restart the `remembered`
 * ones. Throws `InputError` if they can't be shown. A template that isn't trusted came in a message.
 */
export function readPrompt(
  template: string,
  isTrusted: boolean,
  context: MenuContext,
  msg: Raw,
  remembered: unknown,
): ChangingText {
  if (!template) return fixedText('');
  return asPrompt(() => {
    const shown = new KeptText(template, context, { isPrint: true, isTrusted });
    if (remembered === undefined) context.store.receive(msg, shown.take);
    else context.store.restore(remembered);
    return (now) => {
      const { text, changesAt } = shown.at(now);
      return { text: text.slice(0, LONGEST_PROMPT), changesAt };
    };
  });
}
