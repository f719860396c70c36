// Where a field lies, from its settings as a form holds them. The editor runs this too, so it draws nothing.
import * as v from 'valibot';
import { integer, type Raw } from '../base/values';
import { areaAskedFor, digitRows, floats, type Area, type GlassSize, type Size } from '../screen/area';
import type { Place } from '../screen/commands';

const COUNT = integer(1, 999);

function countIn(value: unknown): number | undefined {
  const { success, output } = v.safeParse(COUNT.schema, value);
  return success ? output : undefined;
}

/** The four settings of a place. One that is half typed counts as blank. */
export const placeIn = ({ row, col, width, height }: Raw): Place => ({
  row: countIn(row),
  col: countIn(col),
  width: countIn(width),
  height: countIn(height),
});

export const formatIn = ({ format }: Raw): string =>
  (typeof format === 'string' && format.trim().toLowerCase()) || 'text';

/**
 * The cells that a field asks for, even if they are off the glass.
 * `content` is the size of what it shows, which counts where its settings give no width or no height.
 */
export function areaOfField(field: Raw, glass: GlassSize, content?: Partial<Size>): Area {
  const place = placeIn(field);
  const area = areaAskedFor(place, glass, digitRows(formatIn(field)) ?? Math.max(content?.height ?? 1, 1));
  return floats(place) ? { ...area, width: Math.max(content?.width ?? 1, 1) } : area;
}
