import { isBlank, isList, isRecord } from '../../../lib/base/values';
import type { Raw } from '../../editor/red';
import { textOf } from '../../editor/values';
import { labelOf, typeOf, withoutHiddenSettings } from './item-forms';
import { namesOf, withNamesKept, withSavedLabels } from './renames';

const TYPED_INPUT_OF: Partial<Record<string, string>> = { number: 'num', boolean: 'bool', object: 'json' };

/** A flow that a program wrote may hold a payload itself, where a typed input holds its text and its type. */
function asTypedInputs(raw: Raw, names: readonly string[]): Raw {
  const typed = { ...raw };
  for (const name of names) {
    const type = TYPED_INPUT_OF[typeof raw[name]];
    if (!type || raw[name] === null || !isBlank(raw[`${name}Type`])) continue;
    Object.assign(typed, { [name]: textOf(raw[name]), [`${name}Type`]: type });
  }
  return typed;
}

function asFormShowsIt(stored: Raw): Raw {
  const item = asTypedInputs(stored, ['on', 'off', 'payload']);
  if (!isList(item.options)) return item;
  const options = item.options.map((option) =>
    asTypedInputs(isRecord(option) ? option : { value: option }, ['value']),
  );
  return { ...item, options };
}

/** An item while the form is open. It keeps what was typed for every type that it has had, until Done. */
export class DraftItem {
  /** Its type and that type's settings, without a submenu's items. */
  settings: Raw;
  parent: DraftItem | undefined;
  isFolded = false;
  private ownItems: DraftItem[] = [];
  private settingsOfOtherTypes = new Map<unknown, Raw>();

  /** `isSaved` says that the flow has this item already, so that other nodes may rely on its names. */
  constructor(stored: unknown, { isSaved = false } = {}) {
    const { items, ...settings } = asFormShowsIt(isRecord(stored) ? stored : { label: textOf(stored) });
    this.settings = isSaved ? withSavedLabels(settings) : settings;
    for (const item of isList(items) ? items : []) new DraftItem(item, { isSaved }).placeIn(this);
  }

  get isSubmenu(): boolean {
    return typeOf(this.settings) === 'menu';
  }

  get label(): string {
    return labelOf(this.settings);
  }

  get children(): readonly DraftItem[] {
    return this.isSubmenu ? this.ownItems : [];
  }

  /** How many items it held as a submenu, and would lose if it were saved with its present type. */
  get itemsSetAside(): number {
    return this.isSubmenu ? 0 : this.ownItems.length;
  }

  get descendants(): DraftItem[] {
    return this.children.flatMap((child) => [child, ...child.descendants]);
  }

  get index(): number {
    return this.parent?.ownItems.indexOf(this) ?? -1;
  }

  /** Its place in each list from the top down, counted from 0. */
  get path(): number[] {
    return this.parent ? [...this.parent.path, this.index] : [];
  }

  /** This item, its submenu, and so on up to the top. */
  get lineage(): DraftItem[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  /** The item that lies at a path below this one. */
  at(path: readonly number[]): DraftItem | undefined {
    return path.reduce<DraftItem | undefined>((item, index) => item?.children[index], this);
  }

  changeType(type: string): void {
    this.settingsOfOtherTypes.set(typeOf(this.settings), this.settings);
    this.settings = { ...this.settingsOfOtherTypes.get(type), type, ...namesOf(this.settings) };
  }

  /** Moves it into a submenu, in front of the item `before`, or else to the end. */
  placeIn(parent: DraftItem, before?: DraftItem): this {
    if (before === this) return this;
    this.remove();
    parent.ownItems.splice(before?.parent === parent ? before.index : parent.ownItems.length, 0, this);
    this.parent = parent;
    return this;
  }

  remove(): void {
    this.parent?.ownItems.splice(this.index, 1);
    this.parent = undefined;
  }

  /** Gives a function that puts this item, and all inside it, back as they are now. */
  bookmark(): () => void {
    const { settings } = this;
    const [items, others] = [[...this.ownItems], [...this.settingsOfOtherTypes]];
    const inside = items.map((item) => item.bookmark());
    return () => {
      this.settings = settings;
      this.settingsOfOtherTypes = new Map(others);
      this.ownItems = [...items];
      for (const item of items) item.parent = this;
      for (const restore of inside) restore();
    };
  }

  /** The item as a flow stores it. */
  toStored(): Raw {
    return {
      ...withoutHiddenSettings(withNamesKept(this.settings)),
      ...(this.isSubmenu && { items: this.children.map((child) => child.toStored()) }),
    };
  }
}
