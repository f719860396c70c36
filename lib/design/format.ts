// The ways to show a value: each is a part of a template, with the cells to leave for it.
import type { Raw } from '../base/values';
import type { TargetGlass } from './target-glass';

/** Gives the template for a value's name. The name may bring filters of its own, as `payload|lowest` does. */
export type Shown = (name: string) => string;

export interface Format {
  shown: Shown;
  width: number;
  /** It is one row unless this says more. */
  height?: number;
  /** It starts with an icon, which sets it off from what stands before it. */
  hasIcon?: boolean;
  /** The field's other settings. */
  settings?: Raw;
}

export interface Look {
  /** Ways to show the value in full, from the best to the narrowest. */
  formats: Format[];
  /** For where none of those fits. */
  squeezed: Format[];
  /** Fits the words of a name that this look makes needless. */
  says?: RegExp;
  /** It says nothing of what the value is: it is a plain On or Off, or a number with no unit. */
  isBare?: boolean;
  /** It needs no label. */
  standsAlone?: boolean;
  /** For a number whose unit is a guess: how it shows with each likely unit, and with none. */
  unitChoices?: { unit: string; shown: Shown }[];
}

export const SCROLLS = { overflow: 'scroll', scrollPauseMs: '1000' };

export const quoted = (text: string): string => `"${text.replace(/[{}]/g, '').replace(/["\\]/g, '\\$&')}"`;

export const tag =
  (filters: string): Shown =>
  (name) =>
    `{{${name}${filters}}}`;

/** A format that is wide enough for each of these values. */
export const formatFor = (
  glass: TargetGlass,
  shown: Shown,
  values: readonly unknown[],
  settings?: Raw,
): Format => ({
  shown,
  width: glass.widthOf(shown('payload'), values),
  settings,
});
