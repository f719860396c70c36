// Turns messages into the rows of a tree, as far as it is unfolded.
import { entriesOf, type Path, type PickedValue } from '../../../lib/design/value-path';
import type { KnownMessage } from './messages';

export interface Row extends PickedValue {
  /** The same for this topic and path in every message. */
  id: string;
  name: string;
  message: KnownMessage;
  /** How many entries an object or a list has. A single value has no count. */
  count?: number;
  isOpen: boolean;
}

/** More rows than this would make the editor slow. The search finds the rest. */
export const MAX_ROWS = 600;
/** A payload with more values than this starts with its inner parts folded. */
const FEW_VALUES = 24;
const MAX_DEPTH = 8;
/** What brokers and bridges say about themselves. */
const HOUSEKEEPING = /^\$|^homeassistant\/.+\/config$|\/bridge\/|\/(discovery|availability|LWT)(\/|$)/;

/** Samples first, then by name, with the housekeeping last. */
export function byUsefulness(one: KnownMessage, other: KnownMessage): number {
  const rank = ({ topic, isSample }: KnownMessage) => (isSample ? 0 : HOUSEKEEPING.test(topic) ? 2 : 1);
  return rank(one) - rank(other) || COLLATOR.compare(one.topic, other.topic);
}

const COLLATOR = new Intl.Collator(undefined, { numeric: true });

export const rowId = (topic: string, path: Path): string => JSON.stringify([topic, ...path]);

interface Branch {
  path: Path;
  value: unknown;
  branches?: Branch[];
  leaves: number;
}

/** Each message is taken apart once, however often the tree is drawn. */
const branchesByMessage = new WeakMap<KnownMessage, Branch>();

function branchOf(value: unknown, path: Path): Branch {
  const entries = path.length < MAX_DEPTH ? entriesOf(value) : undefined;
  const branches = entries?.map(([key, entry]) => branchOf(entry, [...path, key]));
  return { path, value, branches, leaves: branches?.reduce((sum, { leaves }) => sum + leaves, 0) ?? 1 };
}

/** `toggled` has the rows that the person has folded or unfolded. Each word of `search` must be in a value's topic or path. */
export function rowsOf(
  messages: readonly KnownMessage[],
  toggled: ReadonlyMap<string, boolean>,
  search: string,
): Row[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);

  return messages.flatMap((message) => {
    const { topic } = message;
    const root = branchesByMessage.get(message) ?? branchOf(message.payload, []);
    branchesByMessage.set(message, root);

    function isFound({ path, branches }: Branch): boolean {
      const text = [topic, ...path].join(' ').toLowerCase();
      return words.every((word) => text.includes(word)) || (branches?.some(isFound) ?? false);
    }

    function rowsUnder(branch: Branch): Row[] {
      if (words.length > 0 && !isFound(branch)) return [];
      const { path, value, branches } = branch;
      const id = rowId(topic, path);
      const startsOpen =
        path.length === 0 ? !HOUSEKEEPING.test(topic) : root.leaves <= FEW_VALUES || words.length > 0;
      const isOpen = branches !== undefined && (toggled.get(id) ?? startsOpen);
      const row = {
        id,
        topic,
        path,
        value,
        message,
        isOpen,
        name: String(path.at(-1) ?? topic),
        count: branches?.length,
      };
      if (!isOpen) return [row];
      // Single values go first, so that none seems to belong to an unfolded object before it.
      const ordered = [
        ...branches.filter((each) => !each.branches),
        ...branches.filter((each) => each.branches),
      ];
      return [row, ...ordered.flatMap(rowsUnder)];
    }

    return rowsUnder(root);
  });
}
