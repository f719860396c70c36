// What every kind of item has in common. A kind's own file says only what is particular to it.
import { badSetting } from '../../base/errors';
import { parseWithDefaults, section, setting, type WithDefaults } from '../../base/setting';
import { flag, text, type Raw, type Spec } from '../../base/values';
import { condition } from '../../messages/condition';
import type { Surroundings } from '../../messages/reader';
import type { ValueStore } from '../../messages/value-store';
import type { DisplaySettings } from '../../settings/display';
import type { Holding, Item } from '../item';
import { oneLine, type Wording } from '../words';

/** What the items of one node share. */
export interface MenuContext extends Wording {
  display: DisplaySettings;
  surroundings: Surroundings;
  /** The values that the node's messages have brought. */
  store: ValueStore;
  /** The menu's lists go round at their ends. */
  wraps: boolean;
}

/** What an item may use besides its own settings. */
export interface ItemContext extends MenuContext {
  /** Reads the items of a submenu. */
  readItems: (given: unknown) => Item[];
}

/** What a form needs to know of a kind, besides its settings. */
interface KindFacts {
  /** A name from Font Awesome 4, which Node-RED brings along. */
  icon: string;
  /** Its items get the settings `sendAtStart`, `stateTopic` and `stateProperty`, and their values are remembered. */
  holdsValue?: boolean;
  /** Its topic is one that it listens to, and not its own. */
  followsTopic?: boolean;
  hasItems?: boolean;
}

export interface ItemKind extends KindFacts {
  /** All its settings, apart from `type`, in the order of its form. */
  spec: Spec;
  /** Throws `InputError` for a bad setting. */
  parse(raw: Raw, context: ItemContext): Omit<Item, 'type'>;
}

/** The parts of an item that its kind decides. One that holds a value says how in `holds`. */
type OwnParts = Omit<Item, 'type' | 'label' | 'topic' | 'showWhen' | 'holding'> & {
  holds?: Pick<Holding, 'initial' | 'read' | 'isMissing'>;
};

interface KindDescription<S extends Spec> extends KindFacts {
  /** Its own settings. If it holds a value, end with `value`, which is what it starts as. */
  settings: S;
  /** For a kind that holds a value only with some settings. */
  holdsValueWhen?: (raw: Raw) => boolean;
  /** Makes one item. `raw` is its settings as they are stored. Throws `InputError` for a bad one. */
  make: (settings: WithDefaults<S>, context: ItemContext, raw: Raw) => OwnParts;
}

const NAMING_SPEC = { label: text, topic: text };
const CONDITION_SPEC = section('conditions', { showWhen: condition });

const holdingSpec = (shownWhen?: (raw: Raw) => boolean) => ({
  sendAtStart: setting(flag, { default: true, beside: true, shownWhen }),
  ...section('advanced', {
    stateTopic: setting(text, { shownWhen }),
    stateProperty: setting(text, { default: 'payload', shownWhen }),
  }),
});

/** Where only one of the label and the topic is given, it serves as both. */
export function namesOf(
  raw: Raw,
  { followsTopic, hasItems }: Partial<KindFacts> = {},
): Pick<Item, 'label' | 'topic'> {
  const given = parseWithDefaults(NAMING_SPEC, raw);
  const [label, topic] = [oneLine(given.label), oneLine(given.topic)];
  if (followsTopic) return { label, topic };
  if (!label && !topic) throw badSetting('label', 'is blank; give the item a name to show');
  return { label: label || topic, topic: topic || (hasItems ? '' : label) };
}

function holdingOf(holds: NonNullable<OwnParts['holds']>, raw: Raw): Holding {
  const { sendAtStart, stateTopic, stateProperty } = parseWithDefaults(holdingSpec(), raw);
  return {
    ...holds,
    sendAtStart,
    stateTopic: oneLine(stateTopic) || undefined,
    stateProperty: oneLine(stateProperty) || 'payload',
  };
}

/** Adds to a kind what all items have: a label, a topic and a condition. */
export function itemKind<S extends Spec>({
  settings,
  holdsValueWhen,
  make,
  ...facts
}: KindDescription<S>): ItemKind {
  return {
    ...facts,
    spec: {
      ...NAMING_SPEC,
      ...settings,
      ...(facts.holdsValue && holdingSpec(holdsValueWhen)),
      ...CONDITION_SPEC,
    },
    parse(raw, context) {
      const { holds, ...parts } = make(parseWithDefaults(settings, raw), context, raw);
      return {
        ...parts,
        ...namesOf(raw, facts),
        ...parseWithDefaults(CONDITION_SPEC, raw),
        holding: holds && holdingOf(holds, raw),
      };
    },
  };
}
