// The things that the designer's buttons, keys and drops do.
import { MAX_FIELDS } from '../../../lib/base/limits';
import { type Cell, fieldFor, freePlace, type Room, type Size } from '../../../lib/design/new-field';
import type { PickedValue } from '../../../lib/design/value-path';
import type { Area } from '../../../lib/screen/area';
import type { Raw } from '../../editor/red';
import { textOf } from '../../editor/values';
import { areaOf, isLabel, keptOnGlass, placed, WORDS } from './fields';
import type { Page } from './page';

/** A field that needs no message to be picked, and the cells that it needs. */
interface Stock {
  template: string;
  width: number;
}

const CLOCK: Stock[] = [{ template: '{{now|time("HH:mm")}}', width: 5 }];
const DATE: Stock[] = [
  { template: '{{now|time("EEE d MMM")}}', width: 10 },
  { template: '{{now|time("d MMM")}}', width: 6 },
];
const VALUE: Stock[] = [6, 3].map((width) => ({ template: '{{payload}}', width }));

export const settingsAt = ({ top, left }: Cell): Raw => ({ row: String(top + 1), col: String(left + 1) });

/** A value with no label of its own is read as part of whatever else is on its row. */
function seemsToBelongToAnother(field: Raw, room: Room): boolean {
  const hasLabel = !/^(:\w+:)?\{\{/.test(textOf(field.template));
  const { top } = areaOf(field, room);
  const topicsOnRow = room.taken
    .filter((other) => other.top === top && other.topic)
    .map(({ topic }) => topic);
  return !hasLabel && topicsOnRow.length > 0 && !topicsOnRow.includes(field.topic);
}

export class Actions {
  /** `say` tells the person why nothing happened, or what to check. */
  constructor(
    private readonly page: Page,
    private readonly say: (text: string) => void,
  ) {}

  addPicked(picked: PickedValue, at?: Cell): void {
    const room = this.page.room();
    const field = fieldFor(picked, room, Date.now(), at);
    if (this.add(field) && field && !at && seemsToBelongToAnother(field, room))
      this.say(WORDS.text('say.noLabel'));
  }

  /** Where a value would land if it were dropped on a cell. */
  areaOfDrop(picked: PickedValue, at: Cell): Area | undefined {
    const field = fieldFor(picked, this.page.room(), Date.now(), at);
    return field && areaOf(field, this.page.glass);
  }

  /** A clock goes to the right edge, where clocks usually are. */
  addClock(): void {
    const { cols, rows } = this.page.glass;
    this.addStock(CLOCK, ({ width }) =>
      Array.from({ length: rows }, (_, top) => ({ top, left: cols - width })),
    );
  }

  addDate(): void {
    this.addStock(DATE);
  }

  addValue(): boolean {
    return this.addStock(VALUE);
  }

  /** Gives false if there is no room. */
  addLabel(gesture: string): boolean {
    const word = WORDS.text('newLabel');
    for (let width = word.length; width > 0; width--) {
      const cell = freePlace(this.page.room(), { width, height: 1 });
      if (cell) return this.add({ ...settingsAt(cell), template: word.slice(0, width) }, gesture);
    }
    return this.add(undefined);
  }

  /** The copy goes under its original if it can. With no room it lies askew on top, to be moved or cut down. */
  duplicate(): void {
    const { design, selectedArea: area, glass } = this.page;
    if (!design.field || !area) return;
    const below = { top: area.top + area.height, left: area.left };
    const cell = freePlace(this.page.room(), area, [below]) ?? { top: area.top, left: area.left + 1 };
    this.add(placed(design.field, area, keptOnGlass({ ...area, ...cell }, glass)));
  }

  /** Moves the selected field to a free place. Where there is none, it at least comes onto the glass. */
  moveToFreePlace(): void {
    const { design, selectedArea: area, glass } = this.page;
    if (!design.field || !area) return;
    const width = isLabel(design.field) ? area.width : Math.min(area.width, glass.cols);
    const near = keptOnGlass({ ...area, width, height: Math.min(area.height, glass.rows) }, glass);
    const cell = freePlace(this.page.room(design.selected), near, [{ top: near.top, left: near.left }]);
    this.page.place({ ...near, ...cell });
    if (!cell) this.say(WORDS.text('say.noFreePlace'));
  }

  private addStock(choices: readonly Stock[], preferred: (size: Size) => Cell[] = () => []): boolean {
    for (const { template, width } of choices) {
      const size = { width, height: 1 };
      const cell = freePlace(this.page.room(), size, preferred(size));
      if (cell) return this.add({ ...settingsAt(cell), width: String(width), template });
    }
    return this.add(undefined);
  }

  private add(field: Raw | undefined, gesture?: string): boolean {
    const { design } = this.page;
    if (!field || design.fields.length >= MAX_FIELDS) {
      this.say(WORDS.text(this.page.others.length > 0 ? 'say.pageIsShared' : 'say.noRoom'));
      return false;
    }
    design.add(field, gesture);
    return true;
  }
}
