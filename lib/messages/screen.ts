// The reader of an lcd-screen: a page of fields, each of which takes the messages on its own topic.
import { Budget } from '../base/limits';
import type { Raw } from '../base/values';
import { MAIN_PAGE, type Command, type Print } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';
import { LookUp } from '../text/look-up';
import type { Instant } from '../text/readings';
import { FieldOverlaps, placeKeyOf, type PlacedField } from './field-overlaps';
import { FieldPrinter } from './field-printer';
import { KeptField } from './kept-field';
import { KeptCondition } from './kept-value';
import { instantOf, type Reader, type Surroundings } from './reader';
import {
  FieldError,
  inField,
  parseScreenToFit,
  SCREEN_SPEC,
  type ScreenFieldSettings,
  type ScreenSettings,
} from './screen-settings';
import type { Subscription } from './subscription';
import { ValueStore } from './value-store';

/** Those with a topic, whose place also has a field with another. A label with no topic only stands in until then. */
function fieldsTakingTurns(fields: readonly ScreenFieldSettings[]): Set<ScreenFieldSettings> {
  const topicsByPlace = new Map<string, Set<string | undefined>>();
  for (const field of fields) {
    const key = placeKeyOf(field);
    topicsByPlace.set(key, (topicsByPlace.get(key) ?? new Set<string | undefined>()).add(field.topic));
  }
  return new Set(
    fields.filter((field) => field.topic && (topicsByPlace.get(placeKeyOf(field))?.size ?? 0) > 1),
  );
}

class ScreenReader implements Reader {
  readonly settings: Omit<ScreenSettings, 'remember'>;
  readonly memory: ValueStore;
  readonly remembers: boolean;
  readonly isWholePage = true;
  readonly note: string | undefined;
  readsContext = false;
  private readonly condition: KeptCondition | undefined;
  private readonly overlaps: FieldOverlaps;
  private readonly subscribers = new Map<Subscription, PlacedField>();

  constructor(
    node: Raw,
    private readonly display: DisplaySettings,
    private readonly surroundings: Surroundings,
  ) {
    const { geometry } = display;
    const { remember, offGlass, ...settings } = parseScreenToFit(node, geometry);
    this.settings = settings;
    this.remembers = remember;
    this.memory = new ValueStore(surroundings);
    this.condition = settings.showWhen && new KeptCondition(this.memory, settings.showWhen);
    // Which field is in front must be saved soon, even if its values are the same as last time.
    this.overlaps = new FieldOverlaps(geometry, () => this.memory.onUnsaved?.(0));
    const takingTurns = fieldsTakingTurns(settings.fields);
    settings.fields.forEach((field, index) => {
      if (!offGlass.includes(index)) this.addField(field, index, takingTurns.has(field));
    });
    const numbers = offGlass.map((index) => index + 1).join(', ');
    if (offGlass.length > 0)
      this.note = `no room on a ${geometry.cols}x${geometry.rows} for field${offGlass.length > 1 ? 's' : ''} ${numbers}`;
  }

  /** The order of the last message that gave this field anything, also before a restart. It is 0 if none has. */
  arrivalOf(index: number): number {
    return this.overlaps.fields.find((placed) => placed.index === index)?.field.arrival?.order ?? 0;
  }

  /** Whether `showWhen` holds. */
  get isShown(): boolean {
    return this.condition?.holds ?? true;
  }

  atStart(): Command[] {
    const instant = instantOf(this.surroundings);
    const prints = this.overlaps.printAll(({ field }) => field.print(instant));
    return prints.length > 0 ? [{ kind: 'print', prints }, ...this.conditionCommands()] : [];
  }

  commandsOf(msg: Raw, isInBurst = false): Command[] {
    const wasShown = this.isShown;
    const update = this.memory.receive(msg, (changed, instant) =>
      this.updateFields(changed, instant, isInBurst),
    );
    if (!update) return [];
    const prints = this.overlaps.printChanged(update.prints, ({ field }) => field.print(update.instant));
    const commands: Command[] = prints.length > 0 ? [{ kind: 'print', prints }] : [];
    return this.isShown === wasShown ? commands : [...commands, ...this.conditionCommands()];
  }

  private conditionCommands(): Command[] {
    const { page = MAIN_PAGE, whenShown = SCREEN_SPEC.whenShown.default } = this.settings;
    return this.condition ? [{ kind: 'condition', holds: this.condition.holds, page, whenShown }] : [];
  }

  private updateFields(changed: readonly Subscription[], instant: Instant, isInBurst: boolean) {
    const prints = new Map<PlacedField, Print>();
    for (const subscription of changed) {
      const placed = this.subscribers.get(subscription);
      if (!placed || prints.has(placed)) continue;
      const later = isInBurst ? placed.field.updateLater() : undefined;
      prints.set(placed, later ?? inField(placed.index, () => placed.field.update(instant)));
    }
    return { prints, instant };
  }

  private addField(
    { topic, keepValues = true, ...own }: ScreenFieldSettings,
    index: number,
    takesTurns: boolean,
  ): void {
    // A spread would give each field's settings a hidden class of their own in V8, and every read of them is then slow.
    const onPage = Object.assign({}, own, { page: this.settings.page });
    const options = {
      isTrusted: true,
      showsAnyPayload: true,
      isConditional: this.condition && (true as const),
    };
    const printer = new FieldPrinter(onPage, this.display, this.surroundings, options);
    inField(index, () => printer.checkContext(new LookUp(new Budget())));
    this.readsContext ||= printer.readsContext;
    const field = new KeptField(this.memory, printer, {
      topic,
      replacesValues: !keepValues,
      takesTurns,
      blame: (error) => new FieldError(index, error),
    });
    const placed = this.overlaps.add(field, index);
    for (const subscription of field.subscriptions) this.subscribers.set(subscription, placed);
  }
}

export type { ScreenReader };

/** Throws `InputError` for a bad setting. */
export const screenReader = (
  node: Raw,
  display: DisplaySettings,
  surroundings: Surroundings = {},
): ScreenReader => new ScreenReader(node, display, surroundings);
