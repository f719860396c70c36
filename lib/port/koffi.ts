// koffi lets JavaScript call the C library, with no compiler. It is an optional dependency, because its
// binaries don't fit every Pi.
import os from 'node:os';
import type * as Koffi from 'koffi';
import { messageOf, PhrasedError } from '../base/errors';
import { lazy } from '../base/lazy';
import { joined, phrase, type Phrase } from '../base/phrase';
import { readSystemFile } from './device';

/** koffi can't be used on this machine. The message says why. */
export class NoKoffiError extends Error {
  constructor(
    reason: string,
    /** What would make it work, where anything would. */
    readonly remedy?: string,
    options?: ErrorOptions,
  ) {
    super(reason, options);
  }

  /** An error for the user, who wanted `what`, and could do `alternative` instead. */
  explain(what: string, alternative?: Phrase): Error {
    const advice = joined(
      [this.remedy, alternative].filter((each) => each !== undefined),
      ', or ',
    );
    return new PhrasedError(phrase`${what} needs the package koffi, which ${this.message}; ${advice}`, {
      cause: this,
    });
  }
}

/** Why koffi's 32-bit binary, which needs glibc 2.34, doesn't fit this system's C library, if it doesn't. */
function libraryMismatch(cause: unknown): NoKoffiError | undefined {
  if (process.arch !== 'arm') return undefined;
  const loadedFiles = readSystemFile('/proc/self/maps')?.toString() ?? '';
  if (loadedFiles.includes('/ld-musl-')) {
    return new NoKoffiError("doesn't run on 32-bit Alpine", 'use a Debian-based or 64-bit image', { cause });
  }
  // Only before 2.34 did glibc have its version in its file's name.
  if (/\/libc-2\.\d+\.so/.test(loadedFiles)) {
    const remedy = 'move to Bookworm or later, or to a 64-bit system';
    return new NoKoffiError("doesn't run on a 32-bit system as old as this one", remedy, { cause });
  }
  return undefined;
}

function tryLoading(): typeof Koffi | NoKoffiError {
  // The binary is built for ARMv7. On an older processor it could end Node-RED with an illegal instruction.
  if (/^armv[1-6]\D/.test(os.machine())) return new NoKoffiError("doesn't run on a Pi Zero or Pi 1");
  try {
    return require('koffi') as typeof Koffi;
  } catch (cause) {
    const [reason = ''] = messageOf(cause).split('\n');
    const remedy = 'install the LCD nodes again on this machine without --omit=optional and restart Node-RED';
    return libraryMismatch(cause) ?? new NoKoffiError(`can't be loaded (${reason})`, remedy, { cause });
  }
}

/** koffi, or why it can't be had. It is tried only once. */
export const findKoffi = lazy(tryLoading);

export function loadKoffi(): typeof Koffi {
  const koffi = findKoffi();
  if (koffi instanceof NoKoffiError) throw koffi;
  return koffi;
}
