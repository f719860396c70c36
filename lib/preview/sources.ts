// What each field of a previewed node prints: of real values where there are any, and else of made-up ones.
import type { InputError } from '../base/errors';
import { MAX_FIELDS, overLimit } from '../base/limits';
import { isList, isRecord, parseSettings, type Raw } from '../base/values';
import { parseScreenField, SCREEN_SPEC } from '../messages/screen-settings';
import type { Content, Print } from '../screen/commands';
import { keyOf } from '../screen/field';
import type { DisplaySettings } from '../settings/display';
import type { Gap } from '../text/gaps';
import { namesIn, takesMessages } from './field-names';
import type { Unknown } from './findings';
import { likelyForms } from './likely-forms';
import { charge } from './limits';
import { atShortest, madeUpContext, madeUpMessages } from './made-up';
import { refusalOf, runPrint, runScreen, type Outcome, type Supply } from './run-readers';
import { fieldsOf, type Owner, type Source } from './source';
import { MessageCheck } from './unknowns';

export interface Printed {
  owner: Owner;
  source: Source;
  /** Those of the print, or of the screen's field. */
  settings: Raw;
  /** What the picture shows. */
  prints: readonly Print[];
  /** What it needs room for. Of a value that is made up, that is only the least. */
  likely: readonly Print[];
  /** The display won't show just this. */
  isMadeUp: boolean;
  /** Its screen's condition doesn't hold. */
  isHidden: boolean;
  unknowns: readonly Unknown[];
  /** Why real values show as missing. */
  gaps: readonly Gap[];
  error?: InputError;
}

/** One field, as it is tried with one supply after another. */
interface Entry extends Printed {
  /** Its settings, and then those of its other likely states. */
  forms: readonly Raw[];
  hasValues: boolean;
  arrival?: number;
}

/** Gives the outcome of each of some settings. */
type Run = (forms: readonly Raw[], supply: Supply) => Outcome[];

/** One value makes no graph. */
const isLoneValue = ({ content }: Print): boolean =>
  content.kind === 'sparkline' && content.values.length < 2;

/** Gives all the entries one supply, in one run. The fields come first, as a screen has room for only so many. */
function give(entries: readonly Entry[], supply: Supply, run: Run): void {
  const all = [
    ...entries.map((entry) => ({ entry, form: entry.settings })),
    ...entries.flatMap((entry) => entry.forms.slice(1).map((form) => ({ entry, form }))),
  ].slice(0, MAX_FIELDS);
  const forms = all.map(({ form }) => form);
  charge('field', forms.length);
  run(forms, supply).forEach(({ prints, hasValues, arrival, error }, index) => {
    const { entry } = all[index] ?? {};
    if (!entry) return;
    if (index < entries.length) Object.assign(entry, { prints, likely: prints, hasValues, arrival, error });
    else entry.likely = [...entry.likely, ...prints];
  });
}

function makeUp(entry: Entry, context: Supply['context'], run: Run): void {
  const { settings, source } = entry;
  const isDrawnAtStart = entry.prints.length > 0;
  const supply = { context, messages: madeUpMessages(settings) };
  if (source.inFocus) give([entry], atShortest(supply), run);
  charge('field');
  const [outcome] = run([settings], supply);
  entry.prints = outcome?.prints ?? [];
  if (!source.inFocus) entry.likely = entry.prints;
  entry.error = outcome?.error;
  entry.arrival = 0;
  // What an unwired print shows here, it never shows on the display, unless it is drawn at the start.
  entry.isMadeUp = takesMessages(settings) || (source.input === 'unwired' && !isDrawnAtStart);
}

function supplyAll(source: Source, entries: readonly Entry[], run: Run): void {
  const { messages, injected = [], kept, fieldMessages = [], input } = source;
  const context = source.context ?? (input && madeUpContext(fieldsOf(source)));
  const ownOf = ({ owner }: Entry) => fieldMessages[owner.field ?? -1];
  give(
    entries.filter((entry) => !ownOf(entry)),
    { messages, kept, context },
    run,
  );
  for (const entry of entries) {
    const own = ownOf(entry);
    if (own) give([entry], { messages: [own, ...messages], context }, run);
  }
  if (!input) return;

  const lacking = () => entries.filter(({ hasValues }) => !hasValues);
  if (source.type === 'lcd-print') {
    for (const msg of injected) give(lacking(), { messages: [msg], context }, run);
  } else if (injected.length > 0 && lacking().length > 0) {
    // The first Inject node is the likeliest to be typical, so its message comes last.
    give(lacking(), { messages: injected.toReversed(), context }, run);
  }
  const check = new MessageCheck(source);
  for (const entry of entries) {
    const mayLackOne = source.inFocus === true && namesIn(entry.settings).length > 1;
    if (mayLackOne || !entry.hasValues) entry.unknowns = check.unknownsIn(entry.settings);
    const gaps = source.inFocus ? entry.prints.flatMap((print) => print.gaps ?? []) : [];
    entry.gaps = gaps.map((gap) => check.withNearestPart(gap, entry.settings));
    const staysMissing = input === 'injects' || entry.unknowns.length > 0;
    if (entry.hasValues ? entry.prints.some(isLoneValue) : !staysMissing) makeUp(entry, context, run);
    // A print draws nothing until it has a message, even one that lacks its values.
    else if (entry.prints.length === 0 && !entry.error) give([entry], { messages: [{}], context }, run);
    entry.isMadeUp ||= namesIn(entry.settings).some((name) => name.context);
  }
}

function entryOf(
  source: Source,
  owner: Owner,
  settings: Raw,
  display: DisplaySettings,
  error?: InputError,
): Entry {
  const forms = [settings, ...(source.inFocus && !error ? likelyForms(settings, display) : [])];
  const nothingYet = {
    prints: [],
    likely: [],
    unknowns: [],
    gaps: [],
    hasValues: false,
    isMadeUp: false,
    isHidden: false,
  };
  return { owner, source, settings, forms, error, ...nothingYet };
}

/** Of two fields in one place, the one with the newer message shows, so the other must be printed first. */
const takesTurnFrom = (entry: Entry, other: Entry): boolean =>
  (other.arrival ?? 0) > (entry.arrival ?? 0) &&
  entry.prints.some(({ place }) => other.prints.some((print) => keyOf(print.place) === keyOf(place)));

/** A field with a mistake is left out, and the others are still in the picture. */
function printedByScreen(source: Source, display: DisplaySettings): Printed[] {
  const { id, settings } = source;
  const fields = isList(settings.fields) ? settings.fields : [];
  const error = refusalOf(() => {
    parseSettings(SCREEN_SPEC, settings);
    if (fields.length > MAX_FIELDS) throw overLimit(`fields has ${fields.length} fields`, MAX_FIELDS);
  });
  if (error) return [entryOf(source, { id }, {}, display, error)];

  const entries = fields.map((field, index) => {
    const mistake = refusalOf(() => parseScreenField(field, display.geometry));
    return entryOf(source, { id, field: index }, isRecord(field) ? field : {}, display, mistake);
  });
  let isShown: boolean | undefined;
  const run: Run = (forms, supply) => {
    const ran = runScreen({ ...settings, fields: forms }, supply, display);
    // Only the first supply tells what holds now. The others are what may come.
    isShown ??= ran.isShown;
    return ran.outcomes;
  };
  supplyAll(
    source,
    entries.filter((entry) => !entry.error),
    run,
  );
  const waiting = entries.filter((entry) => entries.some((other) => takesTurnFrom(entry, other)));
  return [...new Set([...waiting, ...entries])].map((entry) => ({ ...entry, isHidden: !isShown }));
}

/** Most prints keep no values, so their real text is known only from the display. */
function withShown(entry: Entry, content: Content): Entry {
  const [print, ...others] = entry.prints;
  if (!print || others.length > 0 || !takesMessages(entry.settings)) return entry;
  const prints = [{ ...print, content, live: undefined, overflows: undefined }];
  return { ...entry, prints, likely: [...prints, ...entry.likely], isMadeUp: false };
}

export function printedBySource(source: Source, display: DisplaySettings): Printed[] {
  if (source.type === 'lcd-screen') return printedByScreen(source, display);
  const entry = entryOf(source, { id: source.id }, source.settings, display);
  supplyAll(source, [entry], (forms, supply) => forms.map((form) => runPrint(form, supply, display)));
  return [source.shown && source.messages.length === 0 ? withShown(entry, source.shown) : entry];
}
