import path from 'node:path';
import { systemClock, type Clock } from '../base/clock';
import { systemDisk, type Disk } from './disk';
import { deserialise, fileNameOf } from './file-format';
import { NodeFile, type SavedValues, type ProblemListener } from './node-file';

export type { SavedValues, StoreProblem } from './node-file';

/**
 * Values that survive a restart, in one file for each node. Make only one store for a directory: it is what keeps
 * a node's writes in order across deploys. The directory is made at the first write.
 */
export class Store {
  private readonly files = new Map<string, NodeFile>();

  constructor(
    private readonly directory: string,
    private readonly clock: Clock = systemClock,
    private readonly disk: Disk = systemDisk,
    /** Nothing on the disk is written, renamed or deleted. */
    private readonly isReadOnly = false,
  ) {}

  /**
   * Reads the node's file at once, so that the node can start with its values. Without `remembers`, they are
   * only kept in memory, and the file is deleted: it would bring back old values once they are remembered again.
   */
  open(nodeId: string, onProblem: ProblemListener, { remembers = true } = {}): SavedValues {
    const file = this.fileOf(nodeId);
    const use = this.isReadOnly ? 'readOnly' : 'readAndWrite';
    file.open((problem) => onProblem(problem), remembers ? use : 'none');
    if (!remembers && !this.isReadOnly) void file.deleteFile();
    return file;
  }

  /** The values in a node's file, if it can be read. Nothing is changed or reported. */
  peek(nodeId: string): unknown {
    try {
      return deserialise(this.disk.readFileSync(path.join(this.directory, fileNameOf(nodeId)))).values;
    } catch {
      return undefined;
    }
  }

  /** Forgets a node's values, and deletes its file. */
  async remove(nodeId: string): Promise<void> {
    const file = this.fileOf(nodeId);
    const deleted = this.isReadOnly ? undefined : file.deleteFile();
    file.forget();
    await deleted;
  }

  private fileOf(nodeId: string): NodeFile {
    const name = fileNameOf(nodeId);
    const file =
      this.files.get(name) ?? new NodeFile(nodeId, path.join(this.directory, name), this.disk, this.clock);
    this.files.set(name, file);
    return file;
  }
}
