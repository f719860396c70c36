// Options that come in a message, as a list.
import { badSetting, InputError } from '../base/errors';
import { Budget, overLimit } from '../base/limits';
import { named, phrase } from '../base/phrase';
import { badValue, isList, isRecord, type Raw } from '../base/values';
import { bare } from '../text/clean';
import { parseJson } from '../text/json';
import { LookUp } from '../text/look-up';
import { parseName, type Name } from '../text/name';
import { decoded, isScalar } from '../text/value';
import { checkOptionCount, MAX_OPTIONS, OptionList, type Option } from './options';
import { oneLine } from './words';

/** The characters of a whole list, as JSON. The list is kept in memory, and remembered. */
const LARGEST_LIST = 2 * 1024 * 1024;
/** Node-RED copies a message level by level, and would run out of stack in a very deep one. */
const MOST_LEVELS = 64;
const LONGEST_LABEL = 256;
const USUAL_LABELS = ['label', 'name', 'title', 'entity.name'].map(parseName);

export interface OptionSource {
  optionsProperty: string;
  labelProperty?: string;
  valueProperty?: string;
}

const tooLarge = (name: string): InputError => overLimit(phrase`${named(name)} is too large`, '2 MiB');

const isDeeperThan = (levels: number, value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (levels === 0 || Object.values(value).some((inner) => isDeeperThan(levels - 1, inner)));

const isHugeText = (value: unknown): boolean =>
  (typeof value === 'string' || value instanceof Uint8Array) && value.length > LARGEST_LIST;

/** A copy that shares nothing with the message, and that comes back the same from a file. */
export function plainCopyOf<T>(name: string, value: T): T {
  let json: string | undefined;
  try {
    json = JSON.stringify(value);
  } catch {
    // It holds itself, or a BigInt.
  }
  if (json === undefined) throw badSetting(name, "holds something that can't be written as JSON");
  if (json.length > LARGEST_LIST) throw tooLarge(name);
  const copy = JSON.parse(json) as T;
  if (!isDeeperThan(MOST_LEVELS, copy)) return copy;
  throw overLimit(phrase`${named(name)} is nested too deeply`, `${MOST_LEVELS} levels`);
}

/** The list that a value is, or spells in JSON. */
export function listIn(given: unknown): readonly unknown[] | undefined {
  if (isHugeText(given)) return undefined;
  const value = decoded(given);
  const parsed = typeof value === 'string' ? parseJson(bare(value)) : value;
  return isList(parsed) ? parsed : undefined;
}

const nameIn = (given: string | undefined): Name | undefined =>
  oneLine(given) ? parseName(oneLine(given)) : undefined;

function labelIn(given: unknown): string {
  const value = decoded(given);
  return isScalar(value) ? oneLine(String(value ?? '').slice(0, LONGEST_LABEL)) : '';
}

/** A choice's newest options, and how it finds them in a message. */
export class OptionFeed {
  /** The last list that came. */
  received: OptionList | undefined;
  private readonly property: Name;
  private readonly label: Name | undefined;
  private readonly value: Name | undefined;
  /** Remembered options count only while this stays the same. */
  private readonly source: string;

  /** `ownOptions` are those from its form, which serve until a list has come. */
  constructor(
    readonly topic: string,
    { optionsProperty, labelProperty, valueProperty }: OptionSource,
    private readonly ownOptions: OptionList,
  ) {
    this.property = nameIn(optionsProperty) ?? parseName('payload');
    this.label = nameIn(labelProperty);
    this.value = nameIn(valueProperty);
    this.source = JSON.stringify([topic, this.property.key, this.label?.key, this.value?.key]);
  }

  get options(): OptionList {
    return this.received ?? this.ownOptions;
  }

  /** Whatever a message has where the list should be. */
  foundIn(msg: Raw): unknown {
    return new LookUp(new Budget()).inMessage(this.property, msg);
  }

  /** Reads what `foundIn` gave, and changes nothing. Throws `InputError` unless it is a list of options. */
  read(found: unknown): OptionList {
    const name = this.property.text;
    if (isHugeText(found)) throw tooLarge(name);
    const entries = listIn(found);
    if (!entries) throw badValue(name, found, 'a list of options, such as ["Jazz", "News"]');
    checkOptionCount(name, entries);
    const options = entries.flatMap((entry, index) =>
      (entry ?? '') === '' ? [] : this.optionOf(entry, index),
    );
    return new OptionList(plainCopyOf(name, options));
  }

  toRemember(): object | undefined {
    return this.received && { source: this.source, options: this.received.all };
  }

  /** Takes what `toRemember` gave, if it was this feed's. */
  restore(saved: unknown): void {
    if (!isRecord(saved) || saved.source !== this.source || !isList(saved.options)) return;
    const isOption = (each: unknown): each is Option =>
      isRecord(each) && typeof each.label === 'string' && 'value' in each;
    this.received = new OptionList(saved.options.filter(isOption).slice(0, MAX_OPTIONS));
  }

  private optionOf(entry: unknown, index: number): Option {
    const lookUp = new LookUp(new Budget());
    const place = `entry ${index + 1} of ${this.property.text}`;
    const value = decoded(this.value ? lookUp.inMessage(this.value, entry) : entry);
    if (value === undefined)
      throw new InputError(
        phrase`${place} has no ${this.value?.text ?? ''}; check ${named('valueProperty')}`,
      );
    const labels = (this.label ? [this.label] : USUAL_LABELS).map((name) => lookUp.inMessage(name, entry));
    const label = [...labels, value].map(labelIn).find(Boolean);
    if (label) return { label, value };
    const wanted = this.label?.text ?? 'label, name or title';
    throw new InputError(phrase`${place} has no ${wanted}; say what to show in ${named('labelProperty')}`);
  }
}
