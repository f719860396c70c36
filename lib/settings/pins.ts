import { badSetting, InputError } from '../base/errors';
import { named, phrase } from '../base/phrase';
import { usualBoard, type Hardware } from './hardware';
import { SIGNALS, type Pins, type Signal } from '../hd44780/signals';
import { HEADER, HIGHEST_BCM } from './header';
import {
  badValue,
  fromWord,
  isBlank,
  isList,
  isRecord,
  read,
  type ValueParser,
  type Raw,
} from '../base/values';

export interface HeaderContext {
  numbering: 'bcm' | 'physical';
  /** Pins are the line offsets of a named gpiochip, not a Pi's. */
  anyLine: boolean;
}

export interface PinContext extends HeaderContext {
  hardware: Hardware;
  controllers: number;
}

export const NEEDED: readonly Signal[] = ['rs', 'e', 'd4', 'd5', 'd6', 'd7'];
const LOW_DATA: readonly Signal[] = ['d0', 'd1', 'd2', 'd3'];
const HIGHEST_LINE = 1023;
const NOT_WIRED = -1;

/** Reads the pin list of node-red-node-pilcd: physical numbers in the order RS, E, D4, D5, D6, D7. */
export function pinsFromList(list: string): Pins | undefined {
  const numbers = list.trim().split(/[\s,;]+/, NEEDED.length + 2);
  if (numbers.at(-1) === '') numbers.pop();
  if (numbers.length !== NEEDED.length || !numbers.every((pin) => /^\d+$/.test(pin))) return undefined;
  return Object.fromEntries(NEEDED.map((signal, place) => [signal, Number(numbers[place])]));
}

function pinKind(allowed: string, pattern: RegExp, lowest: number, highest: number): ValueParser<number> {
  return fromWord(allowed, (text) => {
    if (text === 'none') return NOT_WIRED;
    const { side, digits } = pattern.exec(text)?.groups ?? {};
    if (side && Number(digits) > 7) return undefined;
    const pin = Number(digits) + (side === 'b' ? 8 : 0);
    return pin >= lowest && pin <= highest ? pin : undefined;
  });
}

function chipPinKind(outputs: 8 | 16): ValueParser<number> {
  if (outputs === 16) {
    return pinKind('a bit from 0 to 15, or A0 to B7', /^(gp)?(?<side>[ab])?(?<digits>\d+)$/, 0, 15);
  }
  return pinKind('a bit from 0 to 7', /^(g?p|q)?(?<digits>\d+)$/, 0, 7);
}

function headerPinKind({ numbering, anyLine }: HeaderContext): ValueParser<number> {
  if (numbering === 'physical') {
    return pinKind(`a header pin from 1 to ${HEADER.length}`, /^(pin)?\s*(?<digits>\d+)$/, 1, HEADER.length);
  }
  const highest = anyLine ? HIGHEST_LINE : HIGHEST_BCM;
  return pinKind(`a GPIO number from 0 to ${highest}`, /^(gpio|bcm)?\s*(?<digits>\d+)$/, 0, highest);
}

function bcmOf(name: string, physical: number): number {
  const use = HEADER[physical - 1];
  if (typeof use === 'number') return use;
  const advice =
    name === 'pins.rw' && use === 'ground'
      ? 'leave it blank when it is wired to ground'
      : 'choose a GPIO pin';
  throw badSetting(name, `is header pin ${physical}, a power pin (${use ?? ''}); ${advice}`);
}

/** The GPIO line of a header pin, or `undefined` for "none". */
export function readHeaderPin(name: string, value: unknown, context: HeaderContext): number | undefined {
  const pin = read(name, headerPinKind(context), value);
  if (pin === NOT_WIRED) return undefined;
  return context.numbering === 'physical' ? bcmOf(name, pin) : pin;
}

/** What the numbers of `pins` count. */
function pinWord({ hardware, numbering, anyLine }: PinContext): string {
  if (hardware.pins !== 'header') return 'bit';
  if (numbering === 'physical') return 'pin';
  return anyLine ? 'line' : 'GPIO';
}

function readPins(raw: Raw, context: PinContext): Pins {
  const outputs = context.hardware.pins;
  const kind = typeof outputs === 'number' ? chipPinKind(outputs) : headerPinKind(context);
  const pins: Pins = {};
  for (const [key, value] of Object.entries(raw)) {
    if (isBlank(value)) continue;
    const signal = SIGNALS.find((known) => known === key.trim().toLowerCase());
    if (!signal) throw badValue('a name in pins', key, `one of ${SIGNALS.join(', ')}`);
    const name = `pins.${signal}`;
    const pin = read(name, kind, value);
    const physical = context.hardware.pins === 'header' && context.numbering === 'physical';
    pins[signal] = physical && pin !== NOT_WIRED ? bcmOf(name, pin) : pin;
    const other = SIGNALS.find((each) => each !== signal && pins[each] === pins[signal]);
    if (other && pin !== NOT_WIRED) {
      const users = phrase`${named(`pins.${other}`)} and ${named(name)}`;
      throw new InputError(
        phrase`${pinWord(context)} ${pin} is used twice, by ${users}; each needs its own`,
        name,
      );
    }
  }
  return pins;
}

/**
 * Fills in blank pins from the usual board, where its pins are still free. If the given pins are a complete wiring
 * that isn't the usual one, nothing is filled in: that board's R/W and light could be anywhere.
 */
function withUsualPins(given: Pins, { hardware, controllers }: PinContext): Pins {
  const usual = {
    ...usualBoard(hardware)?.pins,
  };
  const complete = NEEDED.every((signal) => given[signal] !== undefined);
  if (complete && NEEDED.some((signal) => given[signal] !== usual[signal])) return given;
  // A 40x4 backpack has its second enable where R/W was.
  if (controllers === 2 && given.e2 === undefined) [usual.e2, usual.rw] = [usual.rw, undefined];
  const taken = Object.values(given);
  const free = Object.entries(usual).filter(([, pin]) => !taken.includes(pin));
  return { ...Object.fromEntries(free), ...given };
}

function checkWiring(pins: Pins, controllers: number): void {
  const demand = (signals: readonly Signal[], why: string): void => {
    const blank = signals.find((signal) => pins[signal] === undefined);
    if (blank) throw badSetting(`pins.${blank}`, `is not set; ${why}`);
  };
  demand(NEEDED, `a display needs ${NEEDED.join(', ').toUpperCase()}, each on a pin of its own`);
  if (LOW_DATA.some((signal) => pins[signal] !== undefined))
    demand(LOW_DATA, 'an 8-bit bus needs all of D0 to D7');
  if (controllers === 2) demand(['e2'], 'a panel of this size has two controllers, each with its own enable');
}

/** The wired signals, as BCM numbers or expander bits. */
export function parsePins(value: unknown, context: PinContext): Pins {
  let given: Pins = {};
  const list = isList(value) && value.length === NEEDED.length ? value.join() : value;
  const pilcd =
    typeof list === 'string' && context.hardware.pins === 'header' ? pinsFromList(list) : undefined;
  if (pilcd) given = readPins(pilcd, { ...context, numbering: 'physical' });
  else if (isRecord(value)) given = readPins(value, context);
  else if (!isBlank(value))
    throw badValue('pins', value, 'an object such as {"rs": 25, "e": 24, "d4": 23, …}');

  const all = withUsualPins(given, context);
  const wired = SIGNALS.filter((signal) => (all[signal] ?? NOT_WIRED) !== NOT_WIRED);
  const pins: Pins = Object.fromEntries(wired.map((signal) => [signal, all[signal]]));
  checkWiring(pins, context.controllers);
  return pins;
}
