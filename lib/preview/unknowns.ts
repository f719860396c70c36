// Finds the names, topics and icons in a node's settings that nothing answers to.
import { Budget } from '../base/limits';
import { isList, isRecord, switchOf, type Raw } from '../base/values';
import { unknownNames } from '../charset/unknown-names';
import { nearestPart, type Gap } from '../text/gaps';
import { LookUp } from '../text/look-up';
import { nameAt, parseName, withoutMsg, type Name } from '../text/name';
import { nearMiss } from '../text/near-miss';
import { isSection, tagsIn, type Part } from '../text/parts';
import { topicOf } from '../messages/message-values';
import { TopicIndex } from '../messages/topic-index';
import { templateOf, textIn, topicsOf } from './field-names';
import type { Unknown } from './findings';
import { isSlip, nearTopic } from './slips';
import { charge } from './limits';
import { refusalOf } from './run-readers';
import { fieldsOf, type Source } from './source';

/** The names that a template can use whatever its messages hold. */
const USUAL_NAMES = ['payload', 'topic', 'now', 'received', 'entity', 'topics', 'all'];
/** The latest of a field's messages that are looked into. */
const MOST_MESSAGES = 8;

/** Looks at one node's real messages, each of which it parses once. */
export class MessageCheck {
  private readonly lookUp = new LookUp(new Budget());
  private readonly messages: readonly Raw[];
  private readonly topics: readonly string[];

  constructor(private readonly source: Source) {
    this.messages = [...(source.injected ?? []), ...source.messages];
    // A topic that another field follows is that field's, however alike the two are.
    const followed = new Set(fieldsOf(source).flatMap(topicsOf));
    this.topics = this.messages.map(topicOf).filter((topic) => topic && !followed.has(topic));
  }

  unknownsIn(field: Raw): Unknown[] {
    const filters = this.source.type === 'lcd-print' ? [] : topicsOf(field);
    const unheard = filters.filter((filter) => filter !== '' && this.messagesOn(filter).length === 0);
    const found = unheard.flatMap((typed) =>
      this.unknown('topic', typed, nearTopic(typed, this.topics)?.meant),
    );
    const own = this.messagesOf(field);
    // Messages that are too large to look through tell nothing.
    refusalOf(() => {
      for (const part of templateOf(field).parts) found.push(...this.unknownName(part, own));
    });
    return found;
  }

  /** A screen keeps only the parts of a list that its template names, so the one that was meant is looked for here. */
  withNearestPart(gap: Gap, field: Raw): Gap {
    if (gap.code !== 'noSuchPart' || gap.nearest !== undefined) return gap;
    const { lookUp } = this;
    let nearest: string | undefined;
    refusalOf(() => {
      const [name, part] = [parseName(gap.name), parseName(gap.part)];
      for (const msg of this.messagesOf(field)) {
        const entry = name.kind === 'all' ? msg : lookUp.entriesIn(lookUp.inMessage(name, msg))?.[0];
        nearest ??= nearestPart(part, entry, lookUp);
      }
    });
    return { ...gap, nearest };
  }

  private messagesOn(filter: string): Raw[] {
    charge('comparison', this.messages.length);
    const index = new TopicIndex<true>();
    index.add(filter, true);
    return this.messages.filter((msg) => index.find(topicOf(msg)).length > 0);
  }

  private messagesOf({ topic }: Raw): Raw[] {
    return this.messagesOn(this.source.type === 'lcd-print' ? '' : textIn(topic).trim()).slice(
      -MOST_MESSAGES,
    );
  }

  /** Where more than Inject nodes is wired, a later message may yet bring what none has brought so far. */
  private unknown(what: Unknown['what'], typed: string, meant: string | undefined, isSure = true): Unknown[] {
    return meant !== undefined || (isSure && this.source.input === 'injects')
      ? [{ kind: 'unknown', what, typed, meant }]
      : [];
  }

  private unknownName(part: Part, messages: readonly Raw[]): Unknown[] {
    if (typeof part === 'string' || part.name.kind !== 'reading') return [];
    const { name } = part;
    if (name.path.length === 0 || this.isIn(name, messages)) return [];
    const mayBeAbsent = isSection(part) || part.calls.some(({ filter }) => filter.replacesMissing);
    const meant = this.respelt(name, messages) ?? (mayBeAbsent ? undefined : this.moved(name, messages));
    return this.unknown('name', name.text, meant, messages.length > 0 && !mayBeAbsent);
  }

  private isIn(name: Name, messages: readonly Raw[]): boolean {
    return messages.findLast((msg) => this.lookUp.inMessage(name, msg) !== undefined) !== undefined;
  }

  /** The name with a slip in its keys put right. */
  private respelt(name: Name, messages: readonly Raw[]): string | undefined {
    const typed = nameAt(withoutMsg(name.path));
    const nearest = messages.map((msg) => nearestPart(typed, msg, this.lookUp));
    // With no message at all, its first key can still be told from one of the usual names.
    const [first = '', ...rest] = typed.path;
    const usual = USUAL_NAMES.includes(first) ? undefined : nearMiss(first, USUAL_NAMES);
    if (usual) nearest.push(nameAt([usual, ...rest]).key);
    return nearest.find((meant) => {
      const keys = meant === undefined ? [] : parseName(meant).path;
      return keys.length > 0 && keys.every((key, place) => isSlip(typed.path[place] ?? '', key));
    });
  }

  /** `{{temp}}` for `{{payload.temp}}`, and `{{value}}` for a payload that is the value. */
  private moved(name: Name, messages: readonly Raw[]): string | undefined {
    const inside = `payload.${name.key}`;
    if (this.isIn(parseName(inside), messages)) return inside;
    const isBare = ({ payload }: Raw) =>
      payload !== undefined && typeof this.lookUp.contentsOf(payload) !== 'object';
    const isPlainName = /^[\w.]+$/.test(name.key) && !/^\d/.test(name.key);
    const isSure = this.source.input === 'injects' && messages.length > 0 && isPlainName;
    return isSure && messages.every(isBare) ? 'payload' : undefined;
  }
}

/** A field's own texts: those of its template, its filters' words, its rules and its stand-in. */
function textsOf(field: Raw): string[] {
  const wordsIn = (parts: readonly Part[]) => parts.filter((part) => typeof part === 'string');
  const { parts } = templateOf(field);
  const inTags = tagsIn(parts).flatMap((tag) =>
    isSection(tag)
      ? wordsIn(tag.parts)
      : tag.calls.flatMap(({ filter, fixedArgs = [] }) => (filter.group === 'words' ? fixedArgs : [])),
  );
  const shows = isList(field.rules) ? field.rules.filter(isRecord).map(({ show }) => show) : [];
  return [...wordsIn(parts), ...inTags, ...shows, field.missing].map(textIn);
}

/** `glyphs` are the settings of the display's lcd-glyph nodes. */
export function unknownIcons(field: Raw, glyphs: readonly Raw[]): Unknown[] {
  if (switchOf(String(field.literal).trim().toLowerCase())) return [];
  const own = glyphs.map(({ glyph }) => textIn(glyph).replaceAll(':', '').trim().toLowerCase());
  // A glyph node with no name, character or slot gets its name from a message.
  const mayBeAny = glyphs.some(({ glyph, char, slot }) => ![glyph, char, slot].some(textIn));
  return unknownNames(textsOf(field).join('\n'), own)
    .filter(({ nearest }) => !mayBeAny || nearest !== undefined)
    .map(({ name, nearest }) => ({
      kind: 'unknown',
      what: 'icon',
      typed: `:${name}:`,
      meant: nearest && `:${nearest}:`,
    }));
}
