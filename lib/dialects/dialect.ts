import { types } from 'node:util';
import type { Geometry } from '../hd44780/geometry';
import { TextBudget } from '../limits';
import type { Command } from '../screen/commands';
import { badValue, type Raw } from '../settings/values';
import { isScalar, writeValue } from '../text/value';

/** A command, or fields to print, each as the payload `{text, row, …}` would give it. */
export type Step = Command | { fields: Raw[] };

/** Translates a message that was written for another LCD node. Throws `InputError`. */
export type Dialect = (msg: Raw, geometry: Geometry) => Step[];

export const CLEAR_ALL: Command = { kind: 'clear', place: {}, onlyHolds: false };

/** A value as text, for a dialect that has to look into it. */
export function textOf(name: string, value: unknown): string {
  if (!isScalar(value) || value === undefined) throw badValue(name, value, 'text or a number');
  if (typeof value === 'string' || types.isUint8Array(value)) new TextBudget().spend(value, name);
  return writeValue(value, { literal: true }, false) ?? '';
}
