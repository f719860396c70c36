import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { codeOf, isMissingFile, type Disk } from './disk';

/** What Windows, and some network file systems, answer when asked to sync a directory. */
const CANNOT_SYNC_DIRECTORIES = ['EPERM', 'EISDIR', 'EINVAL', 'ENOTSUP'];

/** Two Node-REDs may share a user directory. In containers they can even have the same process id. */
const OWN_MARK = randomBytes(4).toString('hex');
const TEMPORARY_ENDING = /^(\.[0-9a-f]{8})?\.tmp$/;

/** Removes the temporary files of writes that a crash or a power cut has broken off. It never rejects. */
export async function removeLeftovers(disk: Disk, file: string): Promise<void> {
  const [directory, start] = [path.dirname(file), path.basename(file)];
  for (const name of await disk.readdir(directory).catch(() => [])) {
    if (name.startsWith(start) && TEMPORARY_ENDING.test(name.slice(start.length)))
      await disk.unlink(path.join(directory, name)).catch(() => undefined);
  }
}

/** A new or renamed file survives a power cut only once the directory that names it has been synced. */
export async function syncDirectory(disk: Disk, directory: string): Promise<void> {
  try {
    const handle = await disk.open(directory, 'r');
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    if (!CANNOT_SYNC_DIRECTORIES.includes(codeOf(error))) throw error;
  }
}

async function replace(disk: Disk, file: string, text: string): Promise<void> {
  const temporary = `${file}.${OWN_MARK}.tmp`;
  try {
    const handle = await disk.open(temporary, 'w');
    try {
      await handle.writeFile(text);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await disk.rename(temporary, file);
  } catch (error) {
    // Half a file would only take up room on a disk that may be full.
    await disk.unlink(temporary).catch(() => undefined);
    throw error;
  }
}

/** Replaces a file so that, wherever the power fails, it holds either all of its old text or all of the new. */
export async function writeAtomically(disk: Disk, file: string, text: string): Promise<void> {
  try {
    await replace(disk, file, text);
  } catch (error) {
    // A second process that has just started may have taken the temporary file for a leftover.
    if (!isMissingFile(error)) throw error;
    await replace(disk, file, text);
  }
  await syncDirectory(disk, path.dirname(file));
}
