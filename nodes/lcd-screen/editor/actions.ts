// The things that the designer's buttons, keys and drops do.
import { messageOf } from '../../../lib/base/errors';
import { MAX_FIELDS } from '../../../lib/base/limits';
import { type Cell, freePlace, type Room } from '../../../lib/design/new-field';
import type { Offer } from '../../../lib/design/offer';
import type { Size } from '../../../lib/screen/area';
import { wordsAround } from '../../../lib/text/scan';
import type { Raw } from '../../editor/red';
import {
  isLabel,
  keptOnGlass,
  placed,
  placedField,
  settingsAt,
  templateOf,
  titleOf,
  topicOf,
  WORDS,
} from './fields';
import type { Page } from './page';
import type { PickedValue, Suggest } from './suggester';
import { freeAreaNear } from './room';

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

/** A value with no label of its own is read as part of whatever else is on its row. */
function seemsToBelongToAnother(field: Raw, room: Room): boolean {
  const hasLabel = !/^(:\w+:)?$/.test(wordsAround(templateOf(field))[0] ?? '');
  const { top } = placedField(field, room).area;
  const topicsOnRow = room.taken
    .filter((other) => other.top === top && other.topic)
    .map(({ topic }) => topic);
  return !hasLabel && topicsOnRow.length > 0 && !topicsOnRow.includes(field.topic);
}

export class Actions {
  /** Values are added one after another, so that each knows the place that the last one took. */
  private adding = Promise.resolve();

  /** `say` tells the person why nothing happened, or what to check. */
  constructor(
    private readonly page: Page,
    private readonly suggest: Suggest,
    private readonly say: (text: string) => void,
  ) {}

  /** Adds the field that `choose` takes from the offers for some values. The first is the value as it is. */
  addOffer(picks: readonly PickedValue[], choose = (offers: readonly Offer[]) => offers[0], at?: Cell): void {
    this.adding = this.adding
      .then(async () => {
        const offer = choose(await this.suggest(picks, at));
        if (!offer) return this.say(WORDS.text('say.noOffer'));
        const [{ field }, room] = [offer, this.page.room()];
        if (!this.add(field) || !field) return;
        if (topicOf(field) === '') this.say(WORDS.text('say.noTopic'));
        else if (!at && seemsToBelongToAnother(field, room)) this.say(WORDS.text('say.noLabel'));
      })
      .catch((error: unknown) => this.say(messageOf(error)));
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

  /** Moves the selected field to a free place, of the size that it `needs`. Where there is none, it at least comes onto the glass. */
  moveToFreePlace(needs?: Size): void {
    const { design, selectedArea, glass } = this.page;
    if (!design.field || !selectedArea) return;
    const area = { ...selectedArea, ...needs };
    const width = isLabel(design.field) ? area.width : Math.min(area.width, glass.cols);
    const near = keptOnGlass({ ...area, width, height: Math.min(area.height, glass.rows) }, glass);
    const room = this.page.room(design.selected);
    const cell = needs
      ? freeAreaNear(room, near)
      : freePlace(room, near, [{ top: near.top, left: near.left }]);
    this.page.place({ ...near, ...cell });
    if (!cell) this.say(WORDS.text('say.noFreePlace'));
  }

  /** The selected field keeps its place on the other page, if that is free there. */
  moveToPage(page: string): void {
    const { design, selectedArea: area } = this.page;
    if (!design.field || !area) return;
    const there = freeAreaNear(this.page.roomOn(page), area);
    if (there) design.moveAway({ page, field: placed(design.field, area, there) });
    else this.say(WORDS.text('say.pageIsFull', { page, title: titleOf(design.field) }));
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
