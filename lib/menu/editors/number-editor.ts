import { numberIn, writeNumber } from '../../text/numbers';
import type { Direction, Draft, ItemEditor, EditStep } from './item-editor';
import { strideFor } from './steps';

export interface NumberRange {
  min: number;
  max: number;
  step: number;
  unit: string;
  /** One step past an end leads to the other end. */
  wrap: boolean;
}

const LONGEST_TYPED = 15;

const decimalsIn = (number: number): number => writeNumber(number).split('.')[1]?.length ?? 0;
const decimalsOf = ({ min, step }: NumberRange): number => Math.max(decimalsIn(min), decimalsIn(step));

/** A number with the decimals of its steps. One that a device reported between two steps gets up to two more. */
export function numberText(range: NumberRange, value: number, decimalSign: string): string {
  const least = decimalsOf(range);
  const decimals = Math.min(Math.max(least, decimalsIn(value)), least + 2);
  return value.toFixed(decimals).replace('.', decimalSign);
}

export class NumberEditor implements ItemEditor {
  /** What has been typed on a keypad, until it is taken as the value. */
  private typed = '';

  constructor(
    private readonly range: NumberRange,
    public value: number,
    private readonly decimalSign: string,
  ) {}

  draft(): Draft {
    const { range, decimalSign } = this;
    const write = (value: number) => numberText(range, value, decimalSign);
    const number = this.typed ? `${this.typed.replace('.', decimalSign)}_` : write(this.value);
    return {
      kind: 'value',
      forms: [`[${number}${range.unit}]`, `[${number}]`, number],
      hint: `${write(range.min)} .. ${write(range.max)}`,
    };
  }

  adjust(direction: Direction, run: number): void {
    this.takeTyped();
    const { min, max, step, wrap } = this.range;
    const [end, otherEnd] = direction > 0 ? [max, min] : [min, max];
    if (wrap && this.value === end) {
      this.value = otherEnd;
      return;
    }
    const stride = step * strideFor((max - min) / step, run);
    const at = (index: number) => Number((min + index * stride).toFixed(decimalsOf(this.range)));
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
    const { min, max, step } = this.range;
    const onStep = Number((min + Math.round((number - min) / step) * step).toFixed(decimalsOf(this.range)));
    this.value = this.withinRange(number === max ? max : onStep);
    return this.value === number;
  }

  /** Adding 0 turns -0 into 0. */
  private withinRange(number: number): number {
    return Math.min(Math.max(number, this.range.min), this.range.max) + 0;
  }
}
