import path from 'node:path';
import { systemClock, type Clock } from '../base/clock';
import { systemDisk, type Disk } from './disk';
import { fileNameOf } from './file-format';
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
  ) {}

  /** Reads the node's file at once, so that the node can start with its values. */
  open(nodeId: string, onProblem: ProblemListener): SavedValues {
    const file = this.fileOf(nodeId);
    file.open((problem) => onProblem(problem));
    return file;
  }

  remove(nodeId: string): Promise<void> {
    return this.fileOf(nodeId).remove();
  }

  private fileOf(nodeId: string): NodeFile {
    const name = fileNameOf(nodeId);
    const file =
      this.files.get(name) ?? new NodeFile(nodeId, path.join(this.directory, name), this.disk, this.clock);
    this.files.set(name, file);
    return file;
  }
}
