// A file system that keeps only what POSIX promises when the power fails: a file's text once the file has been
// synced, and a name once its directory has. Of the rest, any part may or may not have reached the disk.
const path = require('node:path');

const failure = (code) => Object.assign(new Error(code), { code });
const NEVER = new Promise(() => {});

class ModelDisk {
  /** By path: `{ text, syncedText }` for a file, and `{}` for a directory. */
  names = new Map();
  /** For each path, everything that it has named since its directory was last synced, the synced one first. */
  #history = new Map();
  steps = 0;
  writes = 0;
  /** The step before which the power fails. Calls never return from then on. */
  cutAt = Infinity;
  /** `ENOSPC` or `EROFS`. */
  fault;
  whenCut = new Promise((resolve) => (this.onCut = resolve));

  constructor(root) {
    this.root = root;
  }

  /** The disk as the next start finds it. `pick(n)` chooses one of n outcomes. */
  afterPowerCut(pick) {
    const next = new ModelDisk(this.root);
    for (const [name, entries] of [...this.#history].sort(([a], [b]) => a.length - b.length)) {
      const entry = entries[pick(entries.length)];
      const parent = path.dirname(name);
      if (!entry || (parent !== this.root && !next.names.has(parent))) continue;
      const torn = entry.text?.slice(0, pick(entry.text.length + 1));
      next.put(name, entry.text === entry.syncedText ? entry.text : torn);
    }
    return next;
  }

  put(name, text) {
    const entry = { text, syncedText: text };
    this.names.set(name, entry);
    this.#history.set(name, [entry]);
  }

  existsSync = (file) => this.names.has(file);

  readFileSync(file) {
    if (!this.names.has(file)) throw failure('ENOENT');
    return this.names.get(file).text;
  }

  renameSync(from, to) {
    if (!this.names.has(from)) throw failure('ENOENT');
    this.#name(to, this.names.get(from));
    this.#name(from, undefined);
  }

  readdir = (directory) =>
    this.#step(() =>
      [...this.names.keys()]
        .filter((name) => path.dirname(name) === directory)
        .map((name) => path.basename(name)),
    );
  rename = (from, to) => this.#step(() => this.renameSync(from, to));
  unlink = (file) => this.#step(() => this.#name(file, undefined));
  mkdir = (name) => this.#step(() => (this.names.has(name) ? undefined : (this.#name(name, {}), name)));

  open = (name, flags) =>
    this.#step(() => {
      if (flags === 'w') {
        if (this.fault === 'EROFS') throw failure('EROFS');
        if (!this.names.has(name)) this.#name(name, {});
        this.names.get(name).text = '';
      }
      const entry = this.names.get(name);
      return {
        writeFile: (text) => this.#step(() => this.#write(entry, text)),
        sync: () =>
          this.#step(() => (flags === 'w' ? (entry.syncedText = entry.text) : this.#syncNames(name))),
        close: () => this.#step(() => {}),
      };
    });

  #write(entry, text) {
    entry.text = this.fault ? text.slice(0, 5) : text;
    if (this.fault) throw failure(this.fault);
    this.writes++;
  }

  #name(name, entry) {
    if (this.fault === 'EROFS') throw failure('EROFS');
    this.#history.set(name, [...(this.#history.get(name) ?? [undefined]), entry]);
    if (entry) this.names.set(name, entry);
    else this.names.delete(name);
  }

  #syncNames(directory) {
    for (const name of this.#history.keys()) {
      if (path.dirname(name) === directory) this.#history.set(name, [this.names.get(name)]);
    }
  }

  async #step(action) {
    if (this.steps++ < this.cutAt) return action();
    this.onCut();
    return NEVER;
  }
}

module.exports = { ModelDisk };
