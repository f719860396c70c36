// How far one click of the knob moves through a range or a list.

/** A range of up to this many steps is quick enough to cross one step at a time. */
const FEW_STEPS = 100;
/** The first moves are always single steps, so that a small correction never overshoots. */
const SINGLE_MOVES = 10;
const MOVES_FOR_EACH_STRIDE = 4;
/** Even at the longest stride, crossing the range takes this many moves. */
const FEWEST_MOVES = 20;

/** How many of `steps` one move takes, after `run` quick ones: 1, then 2, 5, 10, 20, 50 and so on. */
export function strideFor(steps: number, run: number): number {
  if (steps <= FEW_STEPS || run < SINGLE_MOVES) return 1;
  const level = 1 + Math.floor((run - SINGLE_MOVES) / MOVES_FOR_EACH_STRIDE);
  let stride = 1;
  for (let each = 1; each <= level; each++) {
    const longer = stride * (each % 3 === 2 ? 2.5 : 2);
    if (longer > steps / FEWEST_MOVES) break;
    stride = longer;
  }
  return stride;
}

/** The place in a ring of `count` that `index` comes to. */
export const wrapped = (index: number, count: number): number => ((index % count) + count) % count;
