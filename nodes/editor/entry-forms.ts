import type { SettingPath } from '../../lib/base/errors';
import type { ValueParser } from '../../lib/base/values';
import type { Control } from './controls';
import type { Entries, Form } from './form';
import type { Raw } from './red';

export class EntryForms implements Entries {
  private opened: { setting: string; inner: Form }[] = [];
  private readonly listeners: { setting: string; listener: (inner: Form) => void }[] = [];

  constructor(private readonly form: Form) {}

  open(setting: string, kind: ValueParser<unknown>, host: HTMLElement, entry: Raw): Form {
    const description = { spec: kind.entries ?? {}, words: this.form.words.inside(setting, kind) };
    const inner = this.form.openInner(host, description, entry);
    this.opened = [...this.opened.filter((each) => each.inner.isOpen), { setting, inner }];
    for (const each of this.listeners) if (each.setting === setting) each.listener(inner);
    return inner;
  }

  of(setting: string): Form[] {
    const roots = [...this.form.root.querySelectorAll('.lcd-inner')];
    return roots.flatMap(
      (root) => this.opened.find((each) => each.setting === setting && each.inner.root === root)?.inner ?? [],
    );
  }

  each(setting: string, listener: (inner: Form) => void): void {
    this.listeners.push({ setting, listener });
    for (const inner of this.of(setting)) listener(inner);
  }

  /** The control at a path such as `['rules', 1, 'v']` or `['showWhen', 'topic']`. */
  controlAt([setting, ...rest]: SettingPath): Control | undefined {
    const [index, name] = typeof rest[0] === 'number' ? rest : [0, ...rest];
    const inner = this.of(String(setting))[Number(index)];
    const kind = inner?.description.spec[String(name)];
    return kind && !kind.control ? inner.control(String(name)) : undefined;
  }
}
