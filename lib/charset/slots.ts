import type { Bitmap } from '../hd44780/glass';
import { asciiCell, BLANK, glyphOf, RANK, spellingUnit, UNKNOWN, type Cell, type Glyph } from './cell';
import type { Charset } from './charset';
import type { PinnedGlyphs } from './glyph-table';

/** The glyphs that get a slot, by id, and the scripts and letters for which there are too few. */
export interface SlotShares {
  granted: ReadonlyMap<string, Glyph>;
  denied: ReadonlySet<string>;
}

const NO_SHARES: SlotShares = { granted: new Map(), denied: new Set() };

const RANKS = Object.values(RANK);

/** Shares `slots` among the glyphs of the `drawn` cells: by rank, then in their order, a whole script at a time. */
export function shareSlots(drawn: readonly Cell[], pinned: PinnedGlyphs, slots: number): SlotShares {
  if (drawn.length + pinned.size === 0) return NO_SHARES;
  const granted = new Map<string, Glyph>();
  for (const { shape } of pinned.values()) granted.set(shape.id, shape);
  const denied = new Set<string>();
  const units = new Map<string, Map<string, Glyph>>();
  for (const rank of RANKS) {
    for (const cell of drawn) {
      const glyph = glyphOf(cell);
      if (glyph?.rank !== rank) continue;
      const unit = rank === RANK.letter ? spellingUnit(cell) : undefined;
      if (unit !== undefined)
        units.set(unit, (units.get(unit) ?? new Map<string, Glyph>()).set(glyph.id, glyph));
      else if (granted.size < slots) granted.set(glyph.id, glyph);
    }
  }
  for (const [unit, glyphs] of units) {
    const needed = [...glyphs.values()].filter(({ id }) => !granted.has(id));
    if (granted.size + needed.length > slots) denied.add(unit);
    else for (const glyph of needed) granted.set(glyph.id, glyph);
  }
  return { granted, denied };
}

const dotsApart = (a: Bitmap, b: Bitmap): number =>
  a.reduce((sum, row, at) => sum + (row ^ (b[at] ?? 0)).toString(2).replaceAll('0', '').length, 0);

const isPiece = ({ rank }: Glyph): boolean => rank === RANK.widget || rank === RANK.stroke;

/** What shows for a glyph that got no slot: its character from the ROM, or the most similar piece of a widget. */
export function standIn(char: string, glyph: Glyph, granted: SlotShares['granted'], charset: Charset): Cell {
  // A big colon is made of two bullets, for which full stops will do.
  const plain = charset.fromRom(char === '•' ? '.' : char);
  if (plain ?? !isPiece(glyph)) return plain ?? UNKNOWN;
  const pieces = [...granted.values()].filter(isPiece);
  const choices: [Cell, Bitmap][] = pieces.map((shape) => [{ char: '▒', shape }, shape.rows]);
  choices.push([BLANK, []], [charset.fromRom('█') ?? asciiCell('#'), glyph.rows.map(() => 0b11111)]);
  return choices.reduce((best, each) =>
    dotsApart(glyph.rows, each[1]) < dotsApart(glyph.rows, best[1]) ? each : best,
  )[0];
}

/** Remembers which glyph each slot holds, so that one which stays or comes back needs no upload. */
export class SlotCache {
  private readonly slots: { id?: string; lastUsed: number }[];
  private round = 0;

  constructor(count: number) {
    this.slots = Array.from({ length: count }, () => ({ lastUsed: 0 }));
  }

  /** The glyph for each slot. A new one takes the slot that has been idle longest. */
  place(granted: SlotShares['granted'], pinned: PinnedGlyphs): (Glyph | undefined)[] {
    const placed = this.slots.map((_, slot) => pinned.get(slot)?.shape);
    const homeless: Glyph[] = [];
    for (const glyph of granted.values()) {
      if (placed.some((each) => each?.id === glyph.id)) continue;
      const home = this.slots.findIndex(({ id }, slot) => id === glyph.id && !placed[slot]);
      if (home < 0) homeless.push(glyph);
      else placed[home] = glyph;
    }
    if (homeless.length > 0) {
      const idle = [...this.slots.entries()].filter(([slot]) => !placed[slot]);
      idle.sort(([, a], [, b]) => a.lastUsed - b.lastUsed);
      for (const [slot] of idle) placed[slot] = homeless.shift();
    }
    this.round++;
    placed.forEach((glyph, slot) => {
      if (glyph) this.slots[slot] = { id: glyph.id, lastUsed: this.round };
    });
    return placed;
  }
}
