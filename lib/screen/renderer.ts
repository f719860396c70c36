import { BLANK, blanks, type Cell } from '../charset/cell';
import { shareSlots, SlotCache, standIn, type SlotShares } from '../charset/slots';
import { Spelling } from '../charset/spelling';
import type { RomName } from '../hd44780/rom-name';
import { SPACE, unknownCgram, type Frame } from '../hd44780/frame';
import { DDRAM_SIZE, type Geometry } from '../hd44780/geometry';
import { cellAt } from './area';
import type { Canvas } from './canvas';
import { shownCol } from './cursor';
import type { Screen } from './screen';
import type { View } from './view';

/** A frame, with what it was made from. */
export interface RenderedFrame {
  frame: Frame;
  view: View;
  geometry: Geometry;
  rom: RomName;
  /** The cell at each DDRAM index. */
  cells: readonly Cell[];
  /** There were more glyphs than slots, so some are transliterated or replaced. */
  shortOfSlots: boolean;
  /** When the screen will look different by itself. */
  changesAt: number;
  /** Its text or its light depends on the date and time, so it is out of date if the machine's clock is set. */
  followsWallClock: boolean;
}

/** A view as cells by DDRAM index, before its glyphs have slots. */
interface Painted {
  canvas: Canvas;
  spelling: Spelling;
  cells: Cell[];
  /** The codes of the cells that come from the ROM. */
  ddram: number[];
  /** The indexes of the other cells, and those of them that are on the glass, in reading order. */
  drawn: readonly number[];
  visible: readonly number[];
  granted: SlotShares['granted'];
}

interface PlacedGlyphs {
  cgram: readonly number[];
  hasStandIns: boolean;
}

const WITHOUT_GLYPHS: PlacedGlyphs = { cgram: unknownCgram(), hasStandIns: false };

/** Turns views of a screen into frames: it shares out the slots, and finds each cell's code. */
export class Renderer {
  private readonly slots: SlotCache;
  /** For each DDRAM index, its place in the screen's grid, if it has one. */
  private readonly gridPlaces: (number | undefined)[];
  private readonly blankDdram: readonly number[];

  constructor(
    private readonly screen: Screen,
    readonly geometry: Geometry,
  ) {
    this.slots = new SlotCache(geometry.slots);
    this.gridPlaces = new Array<undefined>(geometry.controllers * DDRAM_SIZE).fill(undefined);
    this.blankDdram = Array.from(this.gridPlaces, () => SPACE);
    for (let row = 0; row < geometry.rows; row++)
      for (let col = 0; col < geometry.memoryCols; col++)
        this.gridPlaces[geometry.indexOf(row, col)] = cellAt(row, col);
  }

  render(view: View): RenderedFrame {
    const { geometry } = this;
    const { charset } = this.screen.typesetter;
    const painted = this.paintSteadily(view);
    const { canvas, cells, ddram, spelling } = painted;
    const hasGlyphs = painted.drawn.length + painted.granted.size > 0;
    const { cgram, hasStandIns } = hasGlyphs ? this.placeGlyphs(painted) : WITHOUT_GLYPHS;
    const frame = {
      ddram,
      cgram,
      shift: view.shift,
      on: view.on,
      cursor: this.cursorOf(view),
      light: view.light,
      brightness: view.brightness,
    };
    return {
      frame,
      view,
      geometry,
      rom: charset.name,
      cells,
      shortOfSlots: hasStandIns || !spelling.isAsWritten,
      changesAt: Math.min(view.changesAt, canvas.changesAt),
      followsWallClock: view.lightFollowsWallClock || canvas.followsWallClock,
    };
  }

  /** Gives each glyph its slot, and puts the slots' codes into `ddram`. A glyph with no slot gets a stand-in. */
  private placeGlyphs({ cells, ddram, drawn, visible, granted }: Painted): PlacedGlyphs {
    const { geometry, screen } = this;
    const placed = this.slots.place(granted, screen.glyphs.pinned);
    let hasStandIns = false;
    for (const index of visible) {
      const { char, shape } = cells[index] ?? BLANK;
      if (typeof shape === 'number' || granted.has(shape.id)) continue;
      cells[index] = standIn(char, shape, granted, screen.typesetter.charset);
      hasStandIns = true;
    }
    for (const index of drawn) {
      const { shape } = cells[index] ?? BLANK;
      const slot = typeof shape === 'number' ? -1 : placed.findIndex((glyph) => glyph?.id === shape.id);
      // A glyph past the glass has no slot until a shift brings it into view.
      ddram[index] = typeof shape === 'number' ? shape : slot < 0 ? SPACE : geometry.codeOfSlot(slot);
    }
    const cgram = unknownCgram();
    placed.forEach((glyph, slot) => {
      for (let row = 0; glyph && row < geometry.dotRows; row++)
        cgram[slot * geometry.slotSize + row] = glyph.rows[row] ?? 0;
    });
    return { cgram, hasStandIns };
  }

  /** Where letters move, each script keeps the spelling that its busiest step needs, so that it doesn't flicker. */
  private paintSteadily(view: View): Painted {
    const painted = this.paintToFit(view, Spelling.AS_WRITTEN, false);
    if (!painted.canvas.movesLetters) return painted;
    const steady = this.paintToFit(view, Spelling.AS_WRITTEN, true).spelling.scriptsOnly();
    return steady.key === painted.spelling.scriptsOnly().key ? painted : this.paintToFit(view, steady, false);
  }

  /**
   * Paints with ever simpler spelling until the letters in view have slots. It must paint anew each time, because
   * a transliterated word has another length, and moves other letters in or out of view.
   */
  private paintToFit(view: View, first: Spelling, atBusiestStep: boolean): Painted {
    const { geometry } = this;
    for (let spelling = first; ;) {
      const canvas = view.paint(spelling, atBusiestStep);
      const { cells, ddram, drawn } = this.inDdramOrder(canvas.cells);
      const visible = drawn.length > 0 ? this.inReadingOrder(drawn, view.shift) : drawn;
      const shown = visible.map((index) => cells[index] ?? BLANK);
      const { granted, denied } = shareSlots(shown, this.screen.glyphs.pinned, geometry.slots);
      const simpler = denied.size > 0 && spelling.simplified(denied);
      if (!simpler) return { canvas, spelling, cells, ddram, drawn, visible, granted };
      spelling = simpler;
    }
  }

  /** Those of the indexes that are on the glass. */
  private inReadingOrder(indexes: readonly number[], shift: number): number[] {
    const places = this.geometry.placesOnGlass(shift);
    return indexes
      .filter((index) => places.has(index))
      .sort((one, other) => (places.get(one) ?? 0) - (places.get(other) ?? 0));
  }

  private inDdramOrder(grid: readonly Cell[]): Pick<Painted, 'cells' | 'ddram' | 'drawn'> {
    const { gridPlaces } = this;
    const cells = blanks(gridPlaces.length);
    const ddram = this.blankDdram.slice();
    const drawn: number[] = [];
    for (let index = 0; index < gridPlaces.length; index++) {
      const place = gridPlaces[index];
      const cell = place === undefined ? BLANK : (grid[place] ?? BLANK);
      if (cell === BLANK) continue;
      cells[index] = cell;
      if (typeof cell.shape === 'number') ddram[index] = cell.shape;
      else drawn.push(index);
    }
    return { cells, ddram, drawn };
  }

  private cursorOf({ cursor, on }: View): Frame['cursor'] {
    const index = this.geometry.indexOf(cursor.row, shownCol(cursor, this.geometry));
    const style = on ? cursor.style : 'off';
    const both = style === 'both';
    return { index, underline: both || style === 'underline', blink: both || style === 'blink' };
  }
}
