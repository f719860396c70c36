// Finds the value that a name stands for at one place in a template, and how old it is.
import { types } from 'node:util';
import type { Budget } from '../base/limits';
import { isList } from '../base/values';
import type { Argument, Filter } from './filters/filter';
import { HISTORIES, type Histories } from './history';
import { LookUp } from './look-up';
import { ALL, isLabel, withoutMsg, type Name } from './name';
import type { FilterCall } from './parse-tag';
import { ageOf, ARRIVAL, msUntilStale, type Instant, type Reading, type Readings } from './readings';
import { isMissing, type ValueStyle } from './value';

export interface FindOptions extends Instant, ValueStyle {
  wallNow: number;
  /** A reading of this age shows as missing. With 0, all of them do. */
  staleMs?: number;
  /** The past readings that `historiesAfter` has kept. Without them, a value is its own lowest and highest. */
  histories?: Histories;
}

/** A value as a template finds it. */
export interface Found {
  value: unknown;
  /** The reading that it is, or is a part of. */
  reading?: Reading;
  /** The milliseconds since it arrived, if they are known. */
  age?: number;
  isStale?: boolean;
  /** It is `now`, which moves on by itself. */
  isClock?: boolean;
  /** An entry of a plain list has none. */
  histories?: Histories;
  /** Tells the entry that it was found in from the list's other entries. */
  entryId?: string;
}

/** A filter with its arguments. They are `undefined` if one of them names a value that is missing or unfit. */
export interface Step {
  filter: Filter;
  args: readonly Argument[] | undefined;
  /** As in `FilterCall`. */
  key?: string;
}

/** An entry of `all`: the last message of one topic. */
interface TopicEntry {
  [ARRIVAL]: Reading;
  [HISTORIES]?: Histories;
}

export const isTopicEntry = (entry: unknown): entry is TopicEntry =>
  typeof entry === 'object' && entry !== null && ARRIVAL in entry;

/** Whether a value is `all` with no topic in it, of which nothing can be said but its count. */
export const hasNoTopics = ({ kind }: Name, { value, reading }: Found): boolean =>
  // Unlike a message's own property of that name, `all` counts as context, since it never goes stale.
  kind === 'all' && reading?.isContext === true && isList(value) && value.length === 0;

const NO_HISTORIES: Histories = new Map();
const NO_STEPS: readonly Step[] = [];

export class Finder {
  /** When the first of the readings that it has found goes stale. */
  freshMs = Infinity;
  followsWallClock = false;
  private madeLookUp: LookUp | undefined;

  constructor(
    private readonly readings: Readings,
    private readonly options: FindOptions,
    readonly budget: Budget,
  ) {}

  get lookUp(): LookUp {
    return (this.madeLookUp ??= new LookUp(this.budget));
  }

  /** The value in the innermost section that has it, or else the reading of that name. */
  find(name: Name, scopes: readonly Found[]): Found {
    for (const scope of scopes) {
      const value = this.partOf(scope.value, name);
      if (value !== undefined || name.path.length === 0)
        return { ...scope, value, isStale: scope.isStale && !isLabel(name) };
    }
    const reading = this.readings.get(name.kind === 'all' ? ALL.key : name.key);
    if (reading?.value === undefined) {
      if (name.kind === 'now') return { value: new Date(this.options.wallNow), isClock: true };
      if (name.kind === 'received') return this.received();
    }
    if (!reading) return { value: undefined, isStale: name.kind !== 'topic' && name.kind !== 'context' };

    const age = this.ageOf(reading);
    const staysFresh = isLabel(name) || reading.isContext;
    const freshMs = staysFresh ? Infinity : msUntilStale(age, this.options.staleMs);
    const isStale = freshMs === 0;
    if (!isStale) this.freshMs = Math.min(this.freshMs, freshMs);
    const value = name.kind === 'all' ? this.lookUp.follow(name.path.slice(1), reading.value) : reading.value;
    return { value, reading, age, isStale, histories: this.options.histories ?? NO_HISTORIES };
  }

  partOf(entry: unknown, { path }: Name): unknown {
    return this.lookUp.follow(isTopicEntry(entry) ? withoutMsg(path) : path, entry);
  }

  /** One entry of a list. It is as old as the list, unless it is a message of its own. */
  entry(value: unknown, { reading, age, isStale }: Found): Found {
    if (!isTopicEntry(value)) return { value, reading, age, isStale };
    const { [ARRIVAL]: own, [HISTORIES]: histories = NO_HISTORIES } = value;
    return { value, reading: own, age: this.ageOf(own), isStale, histories };
  }

  stepsOf(calls: readonly FilterCall[], scopes: readonly Found[]): readonly Step[] {
    this.budget.step(calls.length);
    return calls.length === 0 ? NO_STEPS : calls.map((call) => this.stepOf(call, scopes));
  }

  private stepOf({ filter, operands, fixedArgs, key }: FilterCall, scopes: readonly Found[]): Step {
    this.budget.read(operands.length, 'template');
    if (fixedArgs) return { filter, args: fixedArgs, key };
    const args = [];
    for (const operand of operands) {
      if ('fixed' in operand) {
        args.push(operand.fixed);
        continue;
      }
      const { value, isStale } = this.find(operand.name, scopes);
      if (typeof value === 'string' || types.isUint8Array(value))
        this.budget.read(value.length, 'a value in the template');
      // A player that was paused long ago is still paused.
      const isThere = (!isStale || filter.isCounter) && !isMissing(value, this.options);
      const argument = isThere ? operand.parameter.read(value) : undefined;
      if (argument === undefined && !operand.parameter.mayBeMissing) return { filter, args: undefined, key };
      args.push(argument);
    }
    return { filter, args, key };
  }

  private ageOf(reading: Reading): number | undefined {
    this.followsWallClock ||= reading.wallAt !== undefined;
    return ageOf(reading, this.options);
  }

  /** The time of the last message. It is counted back from now, so it is still right after the clock is set. */
  private received(): Found {
    const reading = this.readings.get('received');
    const age = reading && ageOf(reading, this.options);
    this.followsWallClock = true;
    return { value: age === undefined ? undefined : new Date(this.options.wallNow - age), age };
  }
}
