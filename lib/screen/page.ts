import { MAX_FIELDS, overLimit } from '../base/limits';
import type { Typesetter } from '../charset/typesetter';
import { areaOfPlace, cellAt, cellsIn, contains, holdsCell, type Area } from './area';
import { Canvas, roomFor } from './canvas';
import type { Print } from './commands';
import type { Cursor } from './cursor';
import { boundsOf, Field, keyOf, type Layout, type Stamp } from './field';
import type { LayoutContext } from './layout-context';
import { linesIn } from './motion';
import { Terminal, Typing, type Typed } from './terminal';

const present = <T>(items: readonly (T | undefined)[]): T[] => items.filter((item) => item !== undefined);

/** A field of a node with a condition neither replaces another node's, nor is replaced by one. */
const isApart = (field: Field, print: Print, { owner }: Stamp): boolean =>
  (print.isConditional ?? field.print.isConditional) === true && field.stamp.owner !== owner;

/** Where the fields of pages start that show together. */
export const startsOn = (layers: readonly Page[], context: LayoutContext): Area[] =>
  ([] as Area[]).concat(...layers.map((page) => page.starts(context)));

/** The fields of one page, oldest first. A change makes a new page, so a message that fails changes nothing. */
export class Page {
  private foundText: boolean | undefined;
  private foundCuts: { typesetter: Typesetter; version: number; owners: string[] } | undefined;

  constructor(
    readonly fields: readonly Field[] = [],
    readonly terminals: readonly Terminal[] = [],
  ) {
    const count = fields.length + terminals.length;
    if (count > MAX_FIELDS) throw overLimit('there are too many fields on this page', MAX_FIELDS);
  }

  get isEmpty(): boolean {
    return this.fields.length + this.terminals.length === 0;
  }

  /** Whether anything on it would show. Text that has been cleared or printed over doesn't count. */
  hasText(context: LayoutContext): boolean {
    return (this.foundText ??= this.findText(context));
  }

  /** The owners of the fields that lose rows without having chosen to. */
  ownersWithCutRows(context: LayoutContext): readonly string[] {
    const { typesetter } = context;
    const version = typesetter.widthsVersion;
    if (this.foundCuts?.typesetter !== typesetter || this.foundCuts.version !== version) {
      const cut = this.fields.filter((field) => field.cutsRows(context, () => this.layOut(field, context)));
      this.foundCuts = { typesetter, version, owners: cut.map(({ stamp }) => stamp.owner) };
    }
    return this.foundCuts.owners;
  }

  /** Where its fields start. A field with no width of its own ends where the next one starts. */
  starts({ geometry }: LayoutContext): Area[] {
    return this.fields.map((field) => field.bounds(geometry)).concat(this.terminals.map(({ area }) => area));
  }

  layOut(field: Field, context: LayoutContext, starts?: readonly Area[]): Layout {
    if (!field.floats) return field.layOut(context);
    return field.layOut(context, roomFor(field.bounds(context.geometry), starts ?? this.starts(context)));
  }

  /** `layers` are all the pages that show at the same time, as their fields make room for each other. */
  paint(canvas: Canvas, context: LayoutContext, layers?: readonly Page[]): void {
    let starts: Area[] | undefined;
    for (const field of this.fields) {
      if (field.floats) starts ??= startsOn(layers ?? [this], context);
      canvas.paintField(field, this.layOut(field, context, starts), field.stamp.zOrder);
    }
    for (const terminal of this.terminals) canvas.paintTerminal(terminal);
  }

  replace(print: Print, stamp: Stamp, context: LayoutContext): Page {
    const key = keyOf(print.place);
    const { top, left, width, height } = boundsOf(print, context.geometry);
    // Most fields don't even start in its area, which is quick to see. Only the others may be replaced.
    const near: Field[] = [];
    for (const each of this.fields) {
      const startsWithin =
        each.left >= left && each.left < left + width && each.top >= top && each.top < top + height;
      if ((each.key === key || startsWithin) && !isApart(each, print, stamp)) near.push(each);
    }
    const field = new Field(
      print,
      stamp,
      near.filter((each) => each.key === key),
    );
    const skipsRows = linesIn(print).includes(null);
    const fields = this.fields.slice();
    for (const each of near)
      if ((!skipsRows && each.key === key) || this.liesUnder(each, field, context))
        fields.splice(fields.indexOf(each), 1);
    const terminals =
      this.terminals.length === 0 || print.isConditional
        ? this.terminals
        : this.terminalsBeside(field, skipsRows, context);
    if (skipsRows) return new Page(fields, terminals).replaceRows(field, context);
    fields.push(field);
    return new Page(fields, terminals);
  }

  append(print: Print, stamp: Stamp, cursor: Cursor, context: LayoutContext): { page: Page; typing: Typing } {
    const key = keyOf(print.place);
    const area = areaOfPlace(print.place, context.geometry, print.offscreen);
    if (print.place.col !== undefined && print.place.width === undefined)
      area.width = roomFor(area, this.starts(context));
    let { fields } = this;
    // Text that a `replace` print left in this field scrolls up with the rest.
    const takeOver = (cells: Map<number, Typed>): void => {
      for (const field of fields.filter((each) => each.key === key))
        this.typeOut(field, area, cells, context);
      fields = fields.filter((each) => each.key !== key);
    };
    const last = this.terminals.find((each) => each.key === key);
    const typing = new Typing(new Terminal(key, area, last?.cells), cursor, stamp, takeOver);
    const lines = print.content.kind === 'text' ? print.content.lines : [];
    typing.type(lines.map((line) => context.typesetter.set(line ?? '', print.literal)));
    const terminals = [
      ...this.terminals.filter((each) => each !== last),
      new Terminal(key, area, typing.cells),
    ];
    return { page: new Page(fields, terminals), typing };
  }

  /** Blanks an area. What lay in it is removed, so it can't come back into view. */
  erase(area: Area, context: LayoutContext): Page {
    return this.without(cellsIn(area), context, (field) => this.liesWithin(field, area, context));
  }

  withoutOwners(isHidden: (owner: string) => boolean): Page {
    const fields = this.fields.filter(({ stamp }) => !isHidden(stamp.owner));
    return fields.length < this.fields.length ? new Page(fields, this.terminals) : this;
  }

  /** The page with its deferred prints made. Each takes the place that was held for it. */
  settled(now: number): Page {
    if (!this.fields.some(({ print }) => print.deferred)) return this;
    return new Page(
      this.fields.map((field) => field.settled(now)),
      this.terminals,
    );
  }

  /** Keeps what the owners that `wanted` picks have printed, as far as it still starts on the panel. */
  keeping(wanted: (owner: string) => boolean, { geometry }: LayoutContext): Page {
    const memory = areaOfPlace({}, geometry, true);
    const fits = ({ top, left, width }: Area) => width > 0 && holdsCell(memory, top, left);
    return new Page(
      this.fields.filter((field) => wanted(field.stamp.owner) && fits(field.bounds(geometry))),
      present(
        this.terminals.map((each) =>
          fits(each.area) ? each.keeping(({ owner }) => wanted(owner)) : undefined,
        ),
      ),
    );
  }

  /** Applies a print with `null` rows. Those rows keep what they show, and the others lose the field's earlier text. */
  private replaceRows(field: Field, context: LayoutContext): Page {
    const bounds = field.bounds(context.geometry);
    const skipped = field.skippedCells(context.geometry);
    const downwards = cellsIn({ ...bounds, height: context.geometry.rows - bounds.top });
    const replaced = downwards.filter((at) => !skipped.includes(at));
    const { fields, terminals } = this.without(replaced, context, () => false, field.key);
    const showsSomething = skipped.length < bounds.width * bounds.height;
    return new Page(showsSomething ? [...fields, field.without(skipped)] : fields, terminals);
  }

  private findText(context: LayoutContext): boolean {
    // The newest field lies on top, so its text is sure to show.
    const top = this.fields[this.fields.length - 1];
    if (top?.hasText && !top.erased && this.terminals.length === 0) return true;
    if (this.fields.some((field) => field.moves)) return true;
    const canvas = new Canvas(context);
    this.paint(canvas, context);
    return canvas.cells.some(({ char }) => char !== ' ');
  }

  /** Takes cells out of every field, or only of the one with `key`. */
  private without(
    cells: readonly number[],
    context: LayoutContext,
    isGone: (field: Field) => boolean,
    key?: number,
  ): Page {
    const taken = new Set(cells);
    const spared = (each: Field | Terminal) => key !== undefined && each.key !== key;
    const fields = this.fields.map((field) => {
      if (spared(field)) return field;
      if (isGone(field)) return undefined;
      const own = cellsIn(field.bounds(context.geometry)).filter((at) => !field.erased?.has(at));
      const lost = own.filter((at) => taken.has(at));
      if (lost.length === own.length) return undefined;
      return lost.length > 0 ? field.without(lost) : field;
    });
    const terminals = this.terminals.map((each) =>
      spared(each) ? each : each.keeping((_, at) => !taken.has(at)),
    );
    return new Page(present(fields), present(terminals));
  }

  /** The terminals that a new field leaves. */
  private terminalsBeside(field: Field, skipsRows: boolean, { geometry }: LayoutContext): Terminal[] {
    const fixed = field.fixedAreas(geometry);
    return this.terminals.filter(
      ({ key, area }) => (skipsRows || key !== field.key) && !fixed.some((each) => contains(each, area)),
    );
  }

  private liesUnder(field: Field, cover: Field, context: LayoutContext): boolean {
    return cover.fixedAreas(context.geometry).some((area) => this.liesWithin(field, area, context));
  }

  private liesWithin(field: Field, area: Area, context: LayoutContext): boolean {
    const bounds = field.bounds(context.geometry);
    if (contains(area, bounds)) return true;
    return (
      field.floats &&
      holdsCell(area, bounds.top, bounds.left) &&
      contains(area, this.layOut(field, context).area)
    );
  }

  /** Copies a field's text into a terminal's cells. */
  private typeOut(field: Field, within: Area, cells: Map<number, Typed>, context: LayoutContext): void {
    const { area, lines } = this.layOut(field, context);
    lines.forEach((line, row) => {
      line.forEach((cell, col) => {
        const at = cellAt(area.top + row, area.left + col);
        const isFree =
          !cells.has(at) && !field.erased?.has(at) && holdsCell(within, area.top + row, area.left + col);
        if (isFree && cell.char !== ' ') cells.set(at, { ...field.stamp, cell });
      });
    });
  }
}
