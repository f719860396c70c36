// The texts of the forms, from the nodes' locale files. A setting that has none yet still gets a usable row.
import type { ValueParser } from '../../lib/base/values';
import { name as PACKAGE_NAME } from '../../package.json';
import type { RedEditor, Translate } from './red';

declare const RED: RedEditor;

type Variables = Parameters<Translate>[1];

const NOT_FOUND = '\0';

/** "scrollPauseMs" as "Scroll pause ms". */
const speltOut = (name: string): string =>
  name
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/^./, (first) => first.toUpperCase());

/** The texts of one node type. With a `prefix` such as `rules.entry.`, those of a list's entries. */
export class Words {
  constructor(
    private readonly type: string,
    private readonly prefix = '',
  ) {}

  readonly text: Translate = (key, variables) =>
    RED._(`${PACKAGE_NAME}/${this.type}:${this.prefix}${key}`, variables);

  /** The text under a key, if the locale has one. */
  find(key: string, variables?: Variables): string | undefined {
    const text = this.text(key, { ...variables, defaultValue: NOT_FOUND });
    return text === NOT_FOUND ? undefined : text;
  }

  under(key: string): Words {
    return new Words(this.type, `${this.prefix}${key}.`);
  }

  /** The texts of the settings in a list's entry, or in a condition, which reads the same in every form. */
  inside(setting: string, kind: ValueParser<unknown>): Words {
    return kind.control === 'condition' ? DISPLAY_WORDS.under('condition') : this.under(`${setting}.entry`);
  }

  label(setting: string): string {
    return this.find(`${setting}.label`) ?? speltOut(setting);
  }

  section(name: string): string {
    return this.find(`fold.${name}`) ?? speltOut(name);
  }

  /** An option whose name is taken by another key, such as `blank`, has its text under `<setting>.option`. */
  option(setting: string, option: string): string {
    const own = this.find(`${setting}.option.${option}`) ?? this.find(`${setting}.${option}`);
    return own ?? (option === 'true' || option === 'false' ? shared(`common.${option}`) : option);
  }

  /** What a blank control says. In the locale, `__default__` stands for the spec's default. */
  blank(setting: string, kind: ValueParser<unknown>): string {
    const given = kind.default;
    const isPlain = typeof given === 'string' || typeof given === 'number' || typeof given === 'boolean';
    const fallback = isPlain ? String(given) : '';
    const own = this.find(`${setting}.blank`, { default: fallback });
    if (own !== undefined || !kind.options) return own ?? fallback;
    if (!fallback) return shared('common.default');
    return shared('common.defaultOption', { option: this.option(setting, fallback) });
  }
}

/** The words of lcd-display. The build adds each file of nodes/editor/locales to them, under the file's name. */
export const DISPLAY_WORDS = new Words('lcd-display');

export const shared: Translate = DISPLAY_WORDS.text;
