/** The HD44780's instruction set. */

export const CLEAR = 0b0000_0001;
export const HOME = 0b0000_0010;
const ENTRY_MODE = 0b0000_0100;
const DISPLAY_CONTROL = 0b0000_1000;
const SHIFT = 0b0001_0000;
const FUNCTION_SET = 0b0010_0000;
const SET_CGRAM_ADDRESS = 0b0100_0000;
const SET_DDRAM_ADDRESS = 0b1000_0000;

/** In the byte that a status read gives. The other bits are the address. */
export const BUSY_FLAG = 0b1000_0000;

const bit = (on: boolean, place: number): number => (on ? 1 << place : 0);

const entryMode = (mode: { increment: boolean; autoshift: boolean }): number =>
  ENTRY_MODE | bit(mode.increment, 1) | bit(mode.autoshift, 0);

export const displayControl = (on: boolean, cursor: { underline: boolean; blink: boolean }): number =>
  DISPLAY_CONTROL | bit(on, 2) | bit(cursor.underline, 1) | bit(cursor.blink, 0);

export const shift = (what: 'cursor' | 'display', direction: 'left' | 'right'): number =>
  SHIFT | bit(what === 'display', 3) | bit(direction === 'right', 2);

export const functionSet = (mode: { eightBit: boolean; twoLines: boolean; tallFont: boolean }): number =>
  FUNCTION_SET | bit(mode.eightBit, 4) | bit(mode.twoLines, 3) | bit(mode.tallFont, 2);

export const setCgramAddress = (address: number): number => SET_CGRAM_ADDRESS | address;

export const setDdramAddress = (address: number): number => SET_DDRAM_ADDRESS | address;

/** Text is always written left to right. Where a flow asks for another direction or for autoshift, lib/screen works out the result. */
export const WRITING_MODE = entryMode({ increment: true, autoshift: false });
