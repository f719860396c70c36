import { types } from 'node:util';
import { badSetting, messageOf } from '../base/errors';
import { MAX_TEXT_BYTES, type Budget } from '../base/limits';
import { isList, isRecord, type Raw } from '../base/values';
import { bare, decode } from './clean';
import { entityOf, type Entity } from './entity';
import { parseJson } from './json';
import { withoutMsg, type Name } from './name';
import { asPlainData, isNoReading } from './value';

/** The flow's and the global variables, in the shape of Node-RED's `node.context()`. */
export type Context = Record<'flow' | 'global', { get(key: string, store?: string): unknown } | undefined>;

/** These say what an entity is, and so still hold while it is unavailable. */
const DESCRIBING_ATTRIBUTES = ['friendly_name', 'unit_of_measurement', 'device_class'];

const STEPS_A_CELL = 0.25;

/** Finds the values that names stand for. It serves one message, whose JSON texts it parses only once. */
export class LookUp {
  private parsed: Map<unknown, unknown> | undefined;
  private tables: Map<Raw, readonly unknown[] | undefined> | undefined;

  constructor(readonly budget: Budget) {}

  inMessage({ path, key }: Name, msg: unknown): unknown {
    const value = this.follow(path, msg);
    const found = value === undefined && path[0] === 'msg' ? this.follow(withoutMsg(path), msg) : value;
    if (typeof found !== 'boolean' || key !== 'payload') return found;
    // A Home Assistant node that casts states to true or false does that to `unavailable` too.
    const state = entityOf(msg)?.state;
    return isNoReading(state, {}) ? state : found;
  }

  inContext(name: Name, context: Context | undefined): unknown {
    return this.follow(name.context?.path.slice(1) ?? [], this.contextVariable(name, context));
  }

  /** The whole variable that a name starts with. Throws `InputError` for a store that can't be read at once. */
  contextVariable({ context: address, text }: Name, context: Context | undefined): unknown {
    const variable = address?.path[0];
    if (!address || variable === undefined || variable in Object.prototype) return undefined;
    try {
      // Node-RED reads the key as a path, so a variable with a point or a space in its name needs quotes.
      const key = /^[\w$-]+$/.test(variable) ? variable : `"${variable}"`;
      const value = context?.[address.scope]?.get(key, address.store);
      return typeof value === 'function' ? undefined : value;
    } catch (error) {
      throw badSetting('template', `has ${text}, which can't be read (${messageOf(error)})`);
    }
  }

  follow(path: readonly string[], start: unknown): unknown {
    this.budget.read(path.length, 'a name in the template');
    let value = start;
    let place = 0;
    for (const key of path) {
      const inner = this.property(value, key);
      const entity = inner === undefined && key === 'entity' ? this.entityIn(value) : undefined;
      place++;
      if (entity) return this.inEntity(path.slice(place), entity);
      value = inner;
    }
    return value;
  }

  /** The list that a value is, or spells in JSON. */
  listIn(value: unknown): readonly unknown[] | undefined {
    if (isList(value)) return value;
    // A section may only ask whether there is a value, such as a camera's picture, which isn't text at all.
    const isText = (typeof value === 'string' || types.isUint8Array(value)) && value.length <= MAX_TEXT_BYTES;
    const start = !isText
      ? ''
      : typeof value === 'string'
        ? value
        : String.fromCharCode(...value.subarray(0, 16));
    const contents = /^\s*\[/.test(start) ? this.contentsOf(value) : undefined;
    return isList(contents) ? contents : undefined;
  }

  /** The same, but a table that comes as one list for each column, as from Open-Meteo, gives its rows. */
  entriesIn(value: unknown): readonly unknown[] | undefined {
    const contents = this.contentsOf(value);
    if (!isRecord(contents)) return isList(contents) ? contents : undefined;
    this.tables ??= new Map();
    if (!this.tables.has(contents)) this.tables.set(contents, this.rowsOf(contents));
    return this.tables.get(contents);
  }

  private rowsOf(table: Raw): Raw[] | undefined {
    const columns = Object.entries(table);
    const first = columns[0]?.[1];
    if (!isList(first) || columns.length < 2) return undefined;
    if (!columns.every(([, column]) => isList(column) && column.length === first.length)) return undefined;
    this.budget.step(first.length * columns.length * STEPS_A_CELL);
    return first.map((_, row) =>
      Object.fromEntries(columns.map(([key, column]) => [key, (column as unknown[])[row]])),
    );
  }

  private entityIn(holder: unknown): Entity | undefined {
    const contents = this.contentsOf(holder);
    const list = (contents as Raw | null | undefined)?.payload;
    return entityOf(isList(list) && list.length === 1 ? list[0] : undefined) ?? entityOf(contents);
  }

  /**
   * An entity always comes whole. So what it lacks is `null` and not `undefined`, or a field would keep
   * the temperature of a thermostat that has gone, and the end of a timer that was cancelled.
   */
  private inEntity(path: readonly string[], entity: Entity): unknown {
    if (entity.state !== 'unavailable') return this.follow(path, entity) ?? null;
    const attributes = Object.fromEntries(DESCRIBING_ATTRIBUTES.map((key) => [key, entity.attributes[key]]));
    return this.follow(path, { ...entity, attributes }) ?? null;
  }

  private property(holder: unknown, key: string): unknown {
    const contents = this.contentsOf(holder);
    if (typeof contents !== 'object' || contents === null || key in Object.prototype) return undefined;
    const value = (contents as Record<string, unknown>)[key];
    // A Map keeps its entries apart from its properties.
    if (value === undefined && Symbol.toStringTag in contents && 'get' in contents)
      return this.entryOfMap(contents, key);
    return typeof value === 'function' ? undefined : value;
  }

  private entryOfMap(map: object, key: string): unknown {
    const entries = this.once(map, () => asPlainData(map));
    return entries === map ? undefined : this.property(entries, key);
  }

  /** What a dotted name can look into. JSON text counts as its object, as MQTT and HTTP deliver it as text. */
  contentsOf(value: unknown): unknown {
    if (typeof value !== 'string' && !types.isUint8Array(value)) return value;
    return this.once(value, () => {
      this.budget.read(value.length, 'a value in the template');
      return parseJson(bare(typeof value === 'string' ? value : decode(value)));
    });
  }

  private once(value: unknown, convert: () => unknown): unknown {
    this.parsed ??= new Map();
    if (!this.parsed.has(value)) this.parsed.set(value, convert());
    return this.parsed.get(value);
  }
}
