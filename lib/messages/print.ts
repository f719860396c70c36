// The reader of an lcd-print. It works out each print's settings, from the node, the payload and `msg.lcd`.
import { InputError } from '../base/errors';
import { lazy } from '../base/lazy';
import { Budget, MAX_FIELDS, MAX_TEXT_BYTES, overLimit } from '../base/limits';
import { named, phrase } from '../base/phrase';
import { badValue, isList, isRecord, parseSettings, type Raw } from '../base/values';
import type { Command, Print } from '../screen/commands';
import { LookUp } from '../text/look-up';
import { SHORT_TEMPLATE } from '../text/parse-template';
import type { Translation } from './dialects/dialect';
import { FieldPrinter } from './field-printer';
import {
  checkOwnSettings,
  checkWhole,
  drawsAtStart,
  printSpec,
  specWithout,
  type PrintSettings,
} from './print-settings';
import { instantOf, withMessageSettings, type ReaderFactory } from './reader';

const dialects = lazy(() => require('./dialects/dialects') as typeof import('./dialects/dialects'));
const keeping = lazy(() => require('./kept-field') as typeof import('./kept-field'));

/** A sensor's payload may have properties with these names by chance, so only the form and `msg.lcd` set them. */
const NEVER_FROM_PAYLOAD = [
  'rules',
  'blink',
  'moreRows',
  'rowSeconds',
  'scrollPauseMs',
  'everyPage',
] as const;

const isField = (value: unknown): value is Raw => isRecord(value) && value.text !== undefined;

/** The limits of one message. Compiling costs far more than filling in, so long templates have their own limit. */
class MessageBudget extends Budget {
  private compiled = 0;
  private lastTemplate: string | undefined;

  compile(template = ''): void {
    if (template.length <= SHORT_TEMPLATE || template === this.lastTemplate) return;
    this.lastTemplate = template;
    this.compiled += template.length;
    if (this.compiled > MAX_TEXT_BYTES)
      throw overLimit("the message's templates are too long together", '64 KiB of text');
  }
}

/** The settings that say which field a print fills, and with what. */
const FIELD_IDENTITY = [
  'row',
  'col',
  'width',
  'height',
  'page',
  'everyPage',
  'hold',
  'mode',
  'template',
] as const;

export const printReader: ReaderFactory = (node, display, surroundings = {}) => {
  const { geometry } = display;
  const spec = printSpec(geometry);
  const messageSpec = specWithout(spec, ['atStart']);
  const payloadSpec = specWithout(messageSpec, NEVER_FROM_PAYLOAD);
  const placeSpec = { row: spec.row, col: spec.col, width: spec.width, height: spec.height };
  const sourceSpec = { template: spec.template, dialect: spec.dialect, page: spec.page };
  const settings = parseSettings(spec, node);
  checkOwnSettings(settings, geometry);

  const ownPrinter = new FieldPrinter(settings, display, surroundings, { isTrusted: true });
  ownPrinter.checkContext(new LookUp(new Budget()));
  // No message fills in the settings of what is drawn at the start.
  if (drawsAtStart(settings)) {
    checkWhole(settings, geometry, spec);
    if (settings.hold)
      throw badValue('atStart', settings.atStart, phrase`blank when ${named('hold')} is set`);
  }
  const kept = lazy(() => keeping().keptPrintOf(ownPrinter, surroundings));
  const remembers = settings.atStart === 'last';
  const memory = remembers || ownPrinter.keepsHistory ? kept().store : undefined;

  const printOwn = (msg: Raw, budget: Budget): Print =>
    memory?.receive(msg, (_, instant) => kept().update(instant, budget)) ??
    ownPrinter.printMessage(msg, budget);

  /** Tells whether the message is kept. */
  function keepIfPossible(msg: Raw): boolean {
    try {
      printOwn(msg, new Budget());
      return true;
    } catch (error) {
      // The value may make sense only with the settings that came with it, which aren't remembered.
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  function print(msg: Raw, settled: PrintSettings, budget: MessageBudget): Print {
    const given = withMessageSettings(messageSpec, msg, settled);
    const isOwn =
      given === settings || (memory !== undefined && JSON.stringify(given) === JSON.stringify(settings));
    const isTrusted = given.template === settings.template;
    if (!isTrusted) budget.compile(given.template);
    if (!isOwn) checkOwnSettings(given, geometry);
    checkWhole(given, geometry, spec);
    if (isOwn) return printOwn(msg, budget);
    const printer = new FieldPrinter(given, display, surroundings, { isTrusted });
    const printed = printer.printMessage(msg, budget);
    // A message that only styles the node's own field is still its last value. One that prints elsewhere isn't.
    const isKept =
      memory && FIELD_IDENTITY.every((name) => given[name] === settings[name]) && keepIfPossible(msg);
    const needsKept = printer.keepsHistory || printer.template?.hasCountdown;
    return isKept && needsKept ? printer.printMessage(msg, new Budget(), kept()) : printed;
  }

  const printField = (msg: Raw, field: Raw, settled: PrintSettings, budget: MessageBudget): Print =>
    print({ ...msg, payload: field.text }, parseSettings(payloadSpec, field, settled), budget);

  function printFields(msg: Raw, fields: readonly unknown[], budget: MessageBudget): Print[] {
    if (fields.length > MAX_FIELDS) throw overLimit(`payload has ${fields.length} fields`, MAX_FIELDS);
    return Array.from(fields, (field, place) => {
      if (!isField(field))
        throw badValue(`payload[${place}]`, field, 'an object with text, as the others are');
      return printField(msg, field, { ...settings, ...parseSettings(placeSpec, field) }, budget);
    });
  }

  function printsOf(msg: Raw, hasTemplate: boolean): Print[] {
    const { payload } = msg;
    const budget = new MessageBudget();
    if (!hasTemplate && isField(payload)) return [printField(msg, payload, settings, budget)];
    const fields = !hasTemplate && isList(payload) && payload.slice(0, MAX_FIELDS).some(isField);
    return fields ? printFields(msg, payload, budget) : [print(msg, settings, budget)];
  }

  /** All the text goes in one command, after the clear and before the rest, so a refusal changes nothing. */
  function translated(msg: Raw, translation: Translation, page?: string): Command[] {
    const { clears = false, fields = [], commands = [] } = translation;
    const budget = new MessageBudget();
    const prints = fields.map((field) => {
      // The older nodes have no :name: icons, so their text is literal. The place that a dialect gives its
      // text comes before the node's own settings.
      const own = { literal: true, ...settings, ...parseSettings(payloadSpec, field) };
      // A row that is blanked gets none of the template's text, no rule and no widget.
      const settled: PrintSettings =
        field.text === '' ? { ...own, template: '{{payload}}', format: 'text', rules: [] } : own;
      return print({ ...msg, payload: field.text }, settled, budget);
    });
    const clear: Command[] = clears ? [{ kind: 'clear', place: {}, page, onlyHolds: false }] : [];
    return [...clear, { kind: 'print', prints }, ...commands];
  }

  function commandsOf(msg: Raw): Command[] {
    const { template, page, dialect = 'none' } = withMessageSettings(sourceSpec, msg, settings);
    if (dialect !== 'none') return translated(msg, dialects().DIALECTS[dialect](msg, display), page);
    return [{ kind: 'print', prints: printsOf(msg, template !== undefined) }];
  }

  const atStart = (): Command[] => [{ kind: 'print', prints: [kept().print(instantOf(surroundings))] }];

  return {
    // A clock that is already running would keep the old language, so a new one counts as a change of settings.
    settings: ownPrinter.template?.selfUpdating
      ? { ...settings, language: display.language, timeZone: display.timeZone }
      : settings,
    memory,
    remembers,
    readsContext: ownPrinter.readsContext,
    atStart: drawsAtStart(settings) ? atStart : undefined,
    commandsOf,
  };
};
