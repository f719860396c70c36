import { badSetting, InputError, NestedError } from '../base/errors';
import { overLimit } from '../base/limits';
import { named, phrase } from '../base/phrase';
import { parseWithDefaults } from '../base/setting';
import { badValue, isBlank, isList, isRecord, oneOf, quote, read, type Raw } from '../base/values';
import type { Surroundings } from '../messages/reader';
import { ValueStore } from '../messages/value-store';
import type { DisplaySettings } from '../settings/display';
import { hasValue, type Item, type ValueItem } from './item';
import type { MenuContext } from './kinds/item-kind';
import { ITEM_KINDS, ITEM_TYPES } from './kinds/kinds';
import { MAX_LIST_LENGTH, MAX_MENU_ITEMS, MAX_SUBMENU_LEVELS, MENU_SPEC } from './menu-spec';
import { trailTo } from './trails';
import { oneLine, wordingFor, type Words } from './words';

const ITEM_TYPE = oneOf(ITEM_TYPES);

export interface MenuSettings {
  items: readonly Item[];
  context: MenuContext;
  timeoutSeconds: number;
  remember: boolean;
  sendAtStart: boolean;
  /** The number that the knob changes while the menu is closed. */
  knobItem: ValueItem | undefined;
}

export const contextFor = (
  display: DisplaySettings,
  surroundings: Surroundings = {},
  { words, wraps = false }: { words?: Partial<Words>; wraps?: boolean } = {},
): MenuContext => ({
  display,
  surroundings,
  store: new ValueStore(surroundings),
  wraps,
  ...wordingFor(display.language, words),
});

/** Reads a tree of items. It notes each item's mistake and goes on, so that a form can mark them all. */
class ItemParser {
  readonly errors: InputError[] = [];
  private count = 0;

  constructor(private readonly context: MenuContext) {}

  /** `parent` is the place of the list's submenu in each list from the top down, counted from 0. */
  list(value: unknown, parent: readonly number[]): Item[] {
    if (parent.length > MAX_SUBMENU_LEVELS)
      throw overLimit(phrase`${named('items')} lie too deep`, `${MAX_SUBMENU_LEVELS} levels of submenus`);
    const entries = isBlank(value) ? [] : value;
    if (!isList(entries)) throw badValue('items', value, 'a list');
    if (entries.length > MAX_LIST_LENGTH)
      throw overLimit(phrase`${named('items')} has ${entries.length} entries`, MAX_LIST_LENGTH);

    const items: Item[] = [];
    for (const [index, raw] of entries.entries()) {
      // The count runs over all submenus. Only the first item past the limit reports it.
      if (++this.count === MAX_MENU_ITEMS + 1)
        this.errors.push(overLimit(phrase`${named('items')} are too many`, `${MAX_MENU_ITEMS} in a menu`));
      if (this.count > MAX_MENU_ITEMS) break;
      const path = [...parent, index];
      try {
        items.push(this.item(raw, path));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const label = isRecord(raw) && !isBlank(raw.label) ? ` (${quote(raw.label)})` : '';
        const title = `item ${path.map((place) => place + 1).join('.')}${label}`;
        this.errors.push(new NestedError(['items', ...path], title, error));
      }
    }
    return items;
  }

  private item(raw: unknown, path: readonly number[]): Item {
    if (!isRecord(raw)) throw new InputError('it must be an object with a type and a label');
    const readItems = (given: unknown) => this.list(given, path);
    const type = read('type', ITEM_TYPE, raw.type);
    return { type, ...ITEM_KINDS[type].parse(raw, { ...this.context, readItems }) };
  }
}

/** For the mistake of an item: its place in each list from the top down, counted from 0. */
export const itemPathOf = ({ place }: NestedError): number[] =>
  place.filter((step) => typeof step === 'number');

/** The items that are right, and the first mistake of each that isn't, as a `NestedError`. A form shows both. */
export function parseItems(value: unknown, context: MenuContext): { items: Item[]; errors: InputError[] } {
  const parser = new ItemParser(context);
  try {
    return { items: parser.list(value, []), errors: parser.errors };
  } catch (error) {
    if (error instanceof InputError) return { items: [], errors: [error] };
    throw error;
  }
}

function knobItemOf(items: readonly Item[], topic: string): ValueItem {
  const item = trailTo(items, (each) => each.topic === topic && each.fractionOf !== undefined)?.at(-1);
  if (item && hasValue(item)) return item;
  throw badSetting('knobTopic', `is ${quote(topic)}, but no number in the menu has that topic`);
}

/** Reads an `lcd-menu`'s settings. Throws `InputError` for the first mistake. */
export function parseMenu(raw: Raw, display: DisplaySettings, surroundings?: Surroundings): MenuSettings {
  const settings = parseWithDefaults(MENU_SPEC, raw);
  const word = (text?: string) => oneLine(text) || undefined;
  const words = {
    back: word(settings.backText),
    yes: word(settings.yesText),
    no: word(settings.noText),
    on: word(settings.onText),
    off: word(settings.offText),
  };
  const context = contextFor(display, surroundings, { words, wraps: settings.wrap });
  const { items, errors } = parseItems(settings.items, context);
  if (errors[0]) throw errors[0];
  const { timeoutSeconds, remember, sendAtStart } = settings;
  const knobTopic = oneLine(settings.knobTopic);
  const knobItem = knobTopic ? knobItemOf(items, knobTopic) : undefined;
  return { items, context, timeoutSeconds, remember, sendAtStart, knobItem };
}
