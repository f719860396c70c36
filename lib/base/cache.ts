/**
 * A map that empties itself when it is full, so that messages can't make it grow without end.
 * It is for values that can be made again. Emptying it all at once keeps a look-up as quick as any map's.
 */
export class Cache<Key, Value> extends Map<Key, Value> {
  constructor(private readonly limit: number) {
    super();
  }

  override set(key: Key, value: Value): this {
    if (this.size >= this.limit && !this.has(key)) this.clear();
    return super.set(key, value);
  }
}
