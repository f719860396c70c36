import fs from 'node:fs';

export interface OpenFile {
  writeFile(text: string): Promise<void>;
  sync(): Promise<void>;
  close(): Promise<void>;
}

/** The calls that the store makes on a file system. Tests put in one that can lose power between any two. */
export interface Disk {
  readFileSync(file: string): string;
  existsSync(file: string): boolean;
  renameSync(from: string, to: string): void;
  /** Makes the missing parents too, and accepts a directory that is already there. */
  mkdir(directory: string): Promise<unknown>;
  readdir(directory: string): Promise<string[]>;
  open(file: string, flags: 'r' | 'w'): Promise<OpenFile>;
  rename(from: string, to: string): Promise<void>;
  unlink(file: string): Promise<void>;
}

export const systemDisk: Disk = {
  readFileSync: (file) => fs.readFileSync(file, 'utf8'),
  existsSync: (file) => fs.existsSync(file),
  renameSync: (from, to) => fs.renameSync(from, to),
  mkdir: (directory) => fs.promises.mkdir(directory, { recursive: true }),
  readdir: (directory) => fs.promises.readdir(directory),
  open: (file, flags) => fs.promises.open(file, flags),
  rename: (from, to) => fs.promises.rename(from, to),
  unlink: (file) => fs.promises.unlink(file),
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

export const isMissingFile = (error: unknown): boolean => ['ENOENT', 'ENOTDIR'].includes(codeOf(error));
