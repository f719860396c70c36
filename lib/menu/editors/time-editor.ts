import { twoDigits } from '../../base/time-of-day';
import type { Direction, Draft, EditStep, ItemEditor } from './item-editor';
import { wrapped } from './steps';

/** Sets the hours and then the minutes. Each goes round without changing the other. */
export class TimeEditor implements ItemEditor {
  private hours: number;
  private minutes: number;
  private part: 'hours' | 'minutes' = 'hours';
  /** The first of a part's two digits, after it has been typed. */
  private firstDigit: number | undefined;

  constructor(
    value: string,
    private readonly step: number,
  ) {
    this.hours = Number(value.slice(0, 2));
    this.minutes = Number(value.slice(3));
  }

  get value(): string {
    return `${twoDigits(this.hours)}:${twoDigits(this.minutes)}`;
  }

  draft(): Draft {
    const [hours, minutes] = [twoDigits(this.hours), twoDigits(this.minutes)];
    return {
      kind: 'value',
      forms: [this.part === 'hours' ? `[${hours}]:${minutes}` : `${hours}:[${minutes}]`],
    };
  }

  adjust(direction: Direction): void {
    this.firstDigit = undefined;
    if (this.part === 'hours') this.hours = wrapped(this.hours + direction, 24);
    else {
      const steps = this.minutes / this.step;
      const next = direction > 0 ? Math.floor(steps) + 1 : Math.ceil(steps) - 1;
      this.minutes = wrapped(next, Math.ceil(60 / this.step)) * this.step;
    }
  }

  select(): EditStep {
    if (this.part === 'minutes') return 'confirm';
    this.next();
    return 'stay';
  }

  next(): void {
    this.part = 'minutes';
    this.firstDigit = undefined;
  }

  back(): EditStep {
    if (this.part === 'hours') return 'cancel';
    this.part = 'hours';
    this.firstDigit = undefined;
    return 'stay';
  }

  type(character: string): EditStep {
    if (character === ':') this.next();
    if (!/^\d$/.test(character)) return 'stay';
    const number = (this.firstDigit ?? 0) * 10 + Number(character);
    const highest = this.part === 'hours' ? 23 : 59;
    if (number > highest) return 'stay';
    this[this.part] = this.part === 'hours' ? number : number - (number % this.step);
    if (this.firstDigit === undefined && number * 10 <= highest) this.firstDigit = number;
    else this.next();
    return 'stay';
  }
}
