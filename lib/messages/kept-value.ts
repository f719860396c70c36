// One value of the messages on a topic, kept in a node's store.
import { parseName } from '../text/name';
import { holds, type Condition } from '../text/rules';
import type { Subscription } from './subscription';
import type { ValueStore } from './value-store';

export class KeptValue {
  readonly subscription: Subscription;
  private readonly key: string;

  /** `filter` picks the topics. Throws `InputError` for a property whose name is too long. */
  constructor(store: ValueStore, filter: string, property: string) {
    const name = parseName(property);
    this.key = name.key;
    this.subscription = store.subscribe({ filter, values: [{ name }], gathering: 'merged' });
  }

  /** It is `undefined` before any has come. */
  get value(): unknown {
    return this.subscription.reading(this.key)?.value;
  }
}

export class KeptCondition extends KeptValue {
  constructor(
    store: ValueStore,
    private readonly condition: Condition,
  ) {
    super(store, condition.topic, condition.property);
  }

  get holds(): boolean {
    return holds(this.condition, this.value);
  }
}
