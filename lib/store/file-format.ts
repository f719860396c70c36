import { createHash } from 'node:crypto';
import { isRecord } from '../base/values';

/** The outer keys are the same in every format. Each kind of node opens the `values` of the earlier ones too. */
const FORMAT = 2;
const KNOWN_FORMATS: readonly unknown[] = [1, FORMAT];

export interface Saved {
  /** What the machine's clock said, in milliseconds since 1970. It may have been wrong. */
  savedAt: number;
  values: unknown;
}

/**
 * Node-RED's own ids stand in the name as they are. An imported flow's can hold anything, such as slashes, or
 * capitals that some disks don't tell from small letters, so those are hashed.
 */
export function fileNameOf(nodeId: string): string {
  if (/^[a-z0-9._-]{1,100}$/.test(nodeId)) return `node-${nodeId}.json`;
  return `hash-${createHash('sha256').update(nodeId, 'utf16le').digest('hex')}.json`;
}

export const serialise = (nodeId: string, { savedAt, values }: Saved): string =>
  `${JSON.stringify({ format: FORMAT, node: nodeId, savedAt, values: values ?? null })}\n`;

/** Throws an error whose message says what is wrong with the file. */
export function deserialise(text: string): Saved {
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch {
    // The parser's own message would quote the file's values into the log.
    file = undefined;
  }
  if (isRecord(file) && typeof file.format === 'number' && file.format > FORMAT) {
    throw new Error('it is from a newer version of this package');
  }
  if (
    !isRecord(file) ||
    !KNOWN_FORMATS.includes(file.format) ||
    typeof file.savedAt !== 'number' ||
    !('values' in file)
  ) {
    throw new Error('it is damaged');
  }
  return { savedAt: file.savedAt, values: file.values };
}
