// The field for one value, and for its history.
import type { Description, KnownValue } from '../description';
import type { Look } from '../format';
import type { TargetGlass } from '../target-glass';
import type { Home } from '../home';
import { Labeller } from '../label';
import { isNumeric, likenessOf, lookOf } from '../look';
import type { Names } from '../name-words';
import type { Offer, UnitGuess } from '../offer';
import { placed, type Labels, type Site, type Wanted } from '../placing';
import type { State } from '../states';
import { habitsOf } from '../units';
import { filterOf } from '../value-path';
import { numberOf } from '../../text/value';

const TREND_STEPS = new Map(Object.entries({ '°C': 0.5, '°F': 1, '%': 2, hPa: 1, mbar: 1 }));

export const NO_LABEL: Labels = () => '';

export const onlyLabel =
  (label: string, { measure }: TargetGlass): Labels =>
  (cells) =>
    measure(label) <= cells ? label : undefined;

/** Labels such as "Shed max", or "Max" where there is room for no more. */
export function labelsEndingIn(word: string, labels: Labels, glass: TargetGlass): Labels {
  const alone = onlyLabel(
    word.replace(/^./u, (first) => first.toUpperCase()),
    glass,
  );
  return (cells) => {
    const start = labels(cells - glass.measure(word) - 1);
    return start ? `${start} ${word}` : alone(cells);
  };
}

/** A value with all that is needed to show it. */
export interface Subject {
  reading: KnownValue;
  /** Its name in a template. */
  name: string;
  description: Description;
}

function wantedFor(
  { reading, name, description }: Subject,
  look: Look,
  home: Home,
  glass: TargetGlass,
): Wanted {
  const topic = filterOf(reading.message.topic);
  if (look.standsAlone) return { topic, name, look, labels: NO_LABEL };
  const likeness = likenessOf(description, reading.value);
  const names = home.namesFor(reading, description);
  const ofOwnDevice: Names[] = [];
  const ofOtherDevices: Names[] = [];
  for (const other of home.neighbours(reading)) {
    const described = home.describe(other);
    if (likenessOf(described, other.value) !== likeness) continue;
    const otherNames = home.namesFor(other, described);
    const isOwn =
      other.message === reading.message ||
      (Boolean(other.message.entity) && otherNames.device === names.device);
    (isOwn ? ofOwnDevice : ofOtherDevices).push(otherNames);
  }
  const whole = new Labeller(names, { ofOwnDevice, ofOtherDevices }, look, glass.measure);
  const own = new Labeller(
    { name: description.name },
    { ofOwnDevice: ofOwnDevice.map(({ name: other }) => ({ name: other })), ofOtherDevices: [] },
    look,
    glass.measure,
  );
  // Beside its device's other values, "21.5°C" needs no label, unless the device has several such values.
  const labelsBeside = own.hasOwnWords ? own.clearWithin : ofOwnDevice.length > 0 ? own.within : NO_LABEL;
  return { topic, name, look, labels: whole.within, clear: whole, labelsBeside };
}

/** Any entity may come next on a shared topic, so the field shows the name and the unit that each brings. */
function wantedOnSharedTopic({ reading, name }: Subject, { cols }: TargetGlass): Wanted {
  const unit = reading.path[0] === 'attributes' ? '' : '{{entity.unit}}';
  const shown = () => `{{entity.name}} {{${name}}}${unit}`;
  const formats = [cols, Math.ceil(cols / 2)].map((width) => ({
    shown,
    width,
    settings: { overflow: 'scroll' },
  }));
  return { topic: filterOf(reading.message.topic), name, look: { formats, squeezed: [] }, labels: NO_LABEL };
}

function guessIn(template: unknown, { unitChoices }: Look, name: string, unit = ''): UnitGuess | undefined {
  const choices = unitChoices?.map(({ unit: each, shown }) => ({ unit: each, text: shown(name) }));
  // A field that had to be squeezed shows the value in another way.
  const isShown = choices?.some((each) => each.unit === unit && String(template).includes(each.text));
  return choices && isShown ? { unit, choices } : undefined;
}

function statesOf({ states = [], options = [] }: Description, glass: TargetGlass): State[] {
  const named = states.map(([value, word]) => ({ value, word: glass.word(word) }));
  const others = options.filter((option) => !named.some(({ value }) => value === option));
  return [...named, ...others.map((value) => ({ value, word: value }))];
}

/** The change that counts as a trend, in the value's own unit: 0.5 °C, 2 %, or a twentieth of what it is now. */
function trendStep({ unit = '', scale = 1 }: Description, value: unknown): number {
  const habits = habitsOf(unit);
  const usual = TREND_STEPS.get(unit);
  const ofSize = Math.abs(numberOf(value)) / 20 || (10 * 10 ** -(habits?.decimals ?? 1)) / scale;
  return usual ?? Number(ofSize.toPrecision(1));
}

/** The first is what one click gives. With `withHistory`, a number also offers today's extremes and its trend. */
export function valueOffers(subject: Subject, home: Home, site: Site, withHistory: boolean): Offer[] {
  const { reading, name, description } = subject;
  const { glass } = site;
  if (reading.message.isShared)
    return [{ kind: 'value', field: placed(wantedOnSharedTopic(subject, glass), site) }];
  const look = lookOf(glass, description, reading.value, home.wallNow);
  const wanted = wantedFor(subject, look, home, glass);
  const offer = (kind: Offer['kind'], each: Wanted): Offer => {
    const field = placed(each, site);
    return { kind, field, guess: guessIn(field?.template, look, each.name, description.unit) };
  };
  const value = { ...offer('value', wanted), states: statesOf(description, glass) };
  if (!withHistory || !isNumeric(description, reading.value)) return [value];

  const extreme = (filter: string, word: string): Wanted => ({
    ...wanted,
    name: `${name}|${filter}`,
    labels: labelsEndingIn(word, wanted.labels, glass),
    clear: undefined,
    labelsBeside: labelsEndingIn(word, wanted.labelsBeside ?? NO_LABEL, glass),
  });
  const arrow = { shown: () => `{{${name}|trend(${trendStep(description, reading.value)})}}`, width: 1 };
  return [
    value,
    offer('lowestToday', extreme('lowest', 'min')),
    offer('highestToday', extreme('highest', 'max')),
    { kind: 'trend', field: placed({ ...wanted, look: { formats: [arrow], squeezed: [] } }, site) },
  ];
}
