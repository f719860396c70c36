// A menu's items once their settings have been checked, and the values that each can hold.
import { anyNumber, badValue, flag, listed, quote, read, text, type Raw } from '../base/values';
import { graphemesOf } from '../text/graphemes';
import { TIME_OF_DAY } from '../base/time-of-day';
import { indexOfPayload } from './typed-input';

interface Named {
  label: string;
  topic: string;
}

interface Stateful extends Named {
  stateTopic: string | undefined;
  stateProperty: string;
  /** Its value until another is confirmed, reported or remembered. A value is always the payload that it would send. */
  initial: unknown;
}

export interface Submenu extends Named {
  type: 'menu';
  items: readonly Item[];
}

export interface NumberItem extends Stateful {
  type: 'number';
  min: number;
  max: number;
  step: number;
  unit: string;
}

export interface SwitchItem extends Stateful {
  type: 'switch';
  on: unknown;
  off: unknown;
}

export interface Option {
  label: string;
  value: unknown;
}

export interface ChoiceItem extends Stateful {
  type: 'choice';
  options: readonly Option[];
}

export interface TimeItem extends Stateful {
  type: 'time';
  step: number;
}

export interface TextItem extends Stateful {
  type: 'text';
  length: number;
  characters: readonly string[];
  mask: boolean;
}

export interface ActionItem extends Named {
  type: 'action';
  payload: unknown;
  confirm: string | undefined;
}

/** The last message on an `info` item's topic, and when it came, in the milliseconds of `Clock.now()`. */
export interface Received {
  msg: Raw;
  at: number;
}

/** An `info` item's compiled template. `changesAt` is when its text will change with no new message. */
export type InfoTemplate = (
  received: Received | undefined,
  now: number,
) => { text: string; changesAt?: number };

export interface InfoItem extends Named {
  type: 'info';
  template: InfoTemplate;
}

export type ValueItem = NumberItem | SwitchItem | ChoiceItem | TimeItem | TextItem;
export type Item = Submenu | ValueItem | ActionItem | InfoItem;

export const hasValue = (item: Item): item is ValueItem => 'initial' in item;

export const isMasked = (item: Item | undefined): item is TextItem & { mask: true } =>
  item?.type === 'text' && item.mask;

/** Every item, with those of the submenus, in the order of the form. */
export const allItems = (items: readonly Item[]): Item[] =>
  items.flatMap((item) => (item.type === 'menu' ? [item, ...allItems(item.items)] : [item]));

/** Turns 0.30000000000000004 into 0.3, and -0 into 0. */
const withoutNoise = (number: number): number => Number(number.toPrecision(15)) + 0;

const OPTIONS_IN_AN_ERROR = 8;

/** The value that `given` stands for in an item. Throws `InputError`, about `name`, if the item can't hold it. */
export function valueFor(item: ValueItem, name: string, given: unknown): unknown {
  switch (item.type) {
    case 'number': {
      const number = withoutNoise(read(name, anyNumber, given));
      if (number >= item.min && number <= item.max) return number;
      throw badValue(name, given, `a number from ${item.min} to ${item.max}`, ['min', 'max']);
    }
    case 'switch': {
      const payloads = [item.on, item.off];
      const index = indexOfPayload(payloads, given);
      if (index >= 0) return payloads[index];
      return read(name, { ...flag, allowed: listed(payloads.map(quote)) }, given) ? item.on : item.off;
    }
    case 'choice': {
      const values = item.options.map(({ value }) => value);
      const labels = item.options.map(({ label }) => label);
      const index = [indexOfPayload(values, given), indexOfPayload(labels, given)].find((each) => each >= 0);
      if (index !== undefined) return values[index];
      throw badValue(
        name,
        given,
        values.length > OPTIONS_IN_AN_ERROR ? 'one of the options' : listed(values.map(quote)),
      );
    }
    case 'time':
      return read(name, TIME_OF_DAY, given);
    case 'text': {
      const characters = graphemesOf(read(name, text, given).normalize());
      if (characters.length > item.length)
        throw badValue(name, given, `at most ${item.length} characters long`);
      const stranger = characters.find((character) => !item.characters.includes(character));
      if (stranger === undefined) return characters.join('');
      throw badValue(name, given, `made of the item's characters, and ${quote(stranger)} is not one of them`);
    }
  }
}
