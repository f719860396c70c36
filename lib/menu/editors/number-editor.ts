import { numberIn, writeNumber } from '../../text/numbers';
import type { NumberItem } from '../items';
import type { Direction, Draft, ItemEditor, EditStep } from './item-editor';

/** A range of up to this many steps is quick enough to cross one step at a time. */
const FEW_STEPS = 100;
/** The first moves are always single steps, so that a small correction never overshoots. */
const SINGLE_MOVES = 10;
const MOVES_FOR_EACH_STRIDE = 4;
/** Even at the longest stride, crossing the range takes this many moves. */
const FEWEST_MOVES = 20;
const LONGEST_TYPED = 15;

const decimalsIn = (number: number): number => writeNumber(number).split('.')[1]?.length ?? 0;
const decimalsOf = ({ min, step }: NumberItem): number => Math.max(decimalsIn(min), decimalsIn(step));

/** A number with the decimals of its item's steps. One that a device reported between two steps gets up to two more. */
export function numberText(item: NumberItem, value: number, decimalSign: string): string {
  const least = decimalsOf(item);
  const decimals = Math.min(Math.max(least, decimalsIn(value)), least + 2);
  return value.toFixed(decimals).replace('.', decimalSign);
}

/** How many steps one move takes: 1, then 2, 5, 10, 20, 50 and so on. */
function strideFor(steps: number, run: number): number {
  if (steps <= FEW_STEPS || run < SINGLE_MOVES) return 1;
  const level = 1 + Math.floor((run - SINGLE_MOVES) / MOVES_FOR_EACH_STRIDE);
  let stride = 1;
  for (let each = 1; each <= level; each++) {
    const longer = stride * (each % 3 === 2 ? 2.5 : 2);
    if (longer > steps / FEWEST_MOVES) break;
    stride = longer;
  }
  return stride;
}

export class NumberEditor implements ItemEditor {
  /** What has been typed on a keypad, until it is taken as the value. */
  private typed = '';

  constructor(
    private readonly item: NumberItem,
    public value: number,
    private readonly decimalSign: string,
  ) {}

  draft(): Draft {
    const { item, decimalSign } = this;
    const write = (value: number) => numberText(item, value, decimalSign);
    const number = this.typed ? `${this.typed.replace('.', decimalSign)}_` : write(this.value);
    return {
      kind: 'value',
      forms: [`[${number}${item.unit}]`, `[${number}]`, number],
      hint: `${write(item.min)} .. ${write(item.max)}`,
    };
  }

  adjust(direction: Direction, run: number): void {
    this.takeTyped();
    const { min, max, step } = this.item;
    const stride = step * strideFor((max - min) / step, run);
    const at = (index: number) => Number((min + index * stride).toFixed(decimalsOf(this.item)));
    // The value may lie between two strides, and then the next one in this direction is the nearest itself.
    const nearest = Math.round((this.value - min) / stride);
    const isAhead = (at(nearest) - this.value) * direction > 0;
    this.value = this.withinRange(at(isAhead ? nearest : nearest + direction));
  }

  /** A typed number that had to be corrected is shown first, so that nobody confirms what they haven't seen. */
  select(): EditStep {
    return this.takeTyped() ? 'confirm' : 'stay';
  }

  back(): EditStep {
    if (!this.typed) return 'cancel';
    this.typed = this.typed.slice(0, -1);
    return 'stay';
  }

  type(character: string): EditStep {
    const typed = this.typed + character.replace(',', '.');
    if (/^-?\d*\.?\d*$/.test(typed) && typed.length <= LONGEST_TYPED) this.typed = typed;
    return 'stay';
  }

  /** Makes the nearest allowed number the value. False if that isn't what was typed. */
  private takeTyped(): boolean {
    if (!this.typed) return true;
    const number = numberIn(this.typed.replace(/\.$/, '').replace(/^(-?)\./, '$10.'));
    this.typed = '';
    if (Number.isNaN(number)) return false;
    const { min, max, step } = this.item;
    const onStep = Number((min + Math.round((number - min) / step) * step).toFixed(decimalsOf(this.item)));
    this.value = this.withinRange(number === max ? max : onStep);
    return this.value === number;
  }

  /** Adding 0 turns -0 into 0. */
  private withinRange(number: number): number {
    return Math.min(Math.max(number, this.item.min), this.item.max) + 0;
  }
}
