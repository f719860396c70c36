// What description messages have said about other topics. Only that is kept, as they can be megabytes long.
import { detached } from '../text/clean';
import { decoded } from '../text/value';
import { keyOf, type Described, type Description } from './description';
import { SOURCES } from './sources/table';
import { parsed } from './value-path';

/** Further descriptions are left out. A large home has a tenth of this. */
export const MAX_DESCRIBED = 50_000;
const MAX_SENDERS = 10_000;

interface Digest {
  /** The place of its source in the table. */
  rank: number;
  values: Described[];
}

export class Digests {
  /** By the topic that the description came on. */
  private readonly bySender = new Map<string, Digest>();
  private count = 0;
  /** Made when somebody asks, as descriptions come in bursts and most are never looked at. */
  private byTopic: Map<string, Described[]> | undefined;

  /** Gives true if the message is a description. */
  record(topic: string, payload: unknown): boolean {
    return SOURCES.some((source, rank) => {
      const all = source.digest?.(topic, () => parsed(decoded(payload)));
      if (all) this.keep(topic, { rank, values: all });
      return all !== undefined;
    });
  }

  on(topic: string): readonly Described[] {
    this.byTopic ??= this.index();
    return this.byTopic.get(topic) ?? [];
  }

  of(topic: string, path: readonly string[]): Description | undefined {
    const key = keyOf(path);
    const found = this.on(topic).find((each) => each.key === key);
    return found && { device: found.device, ...found.description };
  }

  private keep(sender: string, { rank, values }: Digest): void {
    this.count -= this.bySender.get(sender)?.values.length ?? 0;
    this.bySender.delete(sender);
    this.byTopic = undefined;
    const kept = values.slice(0, MAX_DESCRIBED - this.count);
    if (kept.length === 0 || this.bySender.size >= MAX_SENDERS) return;
    this.bySender.set(detached(sender), { rank, values: kept });
    this.count += kept.length;
  }

  private index(): Map<string, Described[]> {
    const byTopic = new Map<string, Described[]>();
    const digests = [...this.bySender.values()].sort((one, other) => one.rank - other.rank);
    for (const described of digests.flatMap(({ values }) => values)) {
      const others = byTopic.get(described.topic);
      if (others) others.push(described);
      else byTopic.set(described.topic, [described]);
    }
    return byTopic;
  }
}
