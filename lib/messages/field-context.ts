// The context variables that a field's template names.
import { InputError } from '../base/errors';
import type { Budget } from '../base/limits';
import type { Context, LookUp } from '../text/look-up';
import type { NamedValue } from '../text/named-parts';
import { readValues, type Readings } from '../text/readings';

export class FieldContext {
  readonly values: readonly NamedValue[];

  /** `values` are all those of the template. Without a `source`, the field reads no context. */
  constructor(
    values: readonly NamedValue[],
    readonly source: Context | undefined,
  ) {
    this.values = source ? values.filter(({ name }) => name.context) : [];
  }

  /** Throws `InputError` if the template names a context store that can't be read at once. */
  check(lookUp: LookUp): void {
    for (const { name } of this.values) lookUp.contextVariable(name, this.source);
  }

  /** `readings`, with the variables as they are now. With `copies`, those can be kept. */
  addedTo(readings: Readings, now: number, budget: Budget, copies = false): Readings {
    // A message's own property of the same name counts first.
    const wanted = this.values.filter(({ name }) => readings.get(name.key)?.value === undefined);
    if (wanted.length === 0) return readings;
    try {
      const options = { now, budget, context: this.source, copies };
      return new Map([...readings, ...readValues(wanted, {}, options)]);
    } catch (error) {
      if (error instanceof InputError) return readings;
      throw error;
    }
  }
}
