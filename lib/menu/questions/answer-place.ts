import { badSetting } from '../../base/errors';
import { badValue, quote, type Raw } from '../../base/values';
import { parseName, withoutMsg } from '../../text/name';

export type Message = Record<string, unknown>;

/** The keys of the property, from the outside in. Throws `InputError` for a name that no property can have. */
export function parseAnswerProperty(name: string): readonly string[] {
  const path = withoutMsg(parseName(name.trim() || 'payload').path);
  if (path.length > 0 && path.every((key) => key !== '' && !(key in Object.prototype))) return path;
  throw badValue('answerProperty', name, 'the name of a property, such as payload or payload.code');
}

const canHold = (value: unknown): value is Message =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);

/** Where in a message its answer will go. */
export class AnswerPlace {
  private readonly outerKeys: readonly string[];
  private readonly key: string;

  /** Throws `InputError` if the message has something in the way, so that nobody answers in vain. */
  constructor(
    property: string,
    private readonly isMasked: boolean,
    msg: Raw,
  ) {
    const path = parseAnswerProperty(property);
    this.outerKeys = path.slice(0, -1);
    this.key = path.at(-1) ?? '';
    let holder: unknown = msg;
    for (const [depth, key] of this.outerKeys.entries()) {
      holder = canHold(holder) ? holder[key] : undefined;
      if (holder === undefined || holder === null || canHold(holder)) continue;
      const outer = path.slice(0, depth + 1).join('.');
      throw badSetting(
        'answerProperty',
        `is ${quote(property)}, but the message's ${outer} is not an object`,
      );
    }
  }

  put(answer: unknown, msg: Message): void {
    let holder = msg;
    for (const key of this.outerKeys) {
      const inner = holder[key];
      holder = holder[key] = canHold(inner) ? inner : {};
    }
    // Its settings were meant for this question, and not for the nodes after it.
    delete msg.lcd;
    holder[this.key] = structuredClone(answer);
    if (this.isMasked) msg.masked = true;
  }
}
