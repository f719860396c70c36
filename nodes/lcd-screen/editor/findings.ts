// What is wrong with the fields of a screen, and what is probably not meant.
import { type GlassSize, type Size, touches } from '../../../lib/screen/area';
import { problemOf } from '../../editor/description';
import { FIELD_FORM } from '../../editor/field-form';
import type { EditorNode, Raw } from '../../editor/red';
import { switchOf, usesEnvironment } from '../../editor/values';
import { type PlacedField, startsOnGlass, titleOf, WORDS } from './fields';

export interface Finding {
  /** The index of the field. */
  field: number;
  message: string;
  /** The node can't work until it is put right. */
  isMistake?: boolean;
  /** A free place on the glass would put it right. */
  needsPlace?: boolean;
  /** How large that place must be, if not as large as the field is. */
  needs?: Size;
  /** The glass has no room for it, as the screen is laid out now. */
  lacksGlass?: boolean;
  /** What a mistyped name or topic probably meant, and the settings that say so. */
  slip?: { meant: string; mended: Raw };
  /** The index of a field that it overlaps. */
  overlaps?: number;
}

export const aboutField = (field: Raw, message: string): string =>
  WORDS.text('finding.about', { title: titleOf(field), message });

/** `display` is the id of the fields' display. */
export function mistakesIn(all: readonly PlacedField[], display: unknown, node: EditorNode): Finding[] {
  return all.flatMap(({ field }, index) => {
    const problem = problemOf(FIELD_FORM, { ...field, display }, node);
    return problem ? { field: index, message: aboutField(field, problem.message), isMistake: true } : [];
  });
}

const hasKnownPlace = ({ field }: PlacedField): boolean =>
  !usesEnvironment([field.row, field.col, field.width, field.height]);

/** The fields that lie off the glass, or partly so. */
export function outsiders(all: readonly PlacedField[], glass: GlassSize): Finding[] {
  return all.flatMap((own, index) => {
    const { field, area } = own;
    const isTooWide = area.left + area.width > glass.cols && !switchOf(field.offscreen);
    const isTooLow = area.top + area.height > glass.rows;
    const isOff = !startsOnGlass(switchOf(field.offscreen) ? { ...area, left: 0 } : area, glass);
    if (!hasKnownPlace(own) || !(isOff || isTooWide || isTooLow)) return [];
    const message = WORDS.text(isOff ? 'finding.offGlass' : 'finding.pastEdge', { title: titleOf(field) });
    return { field: index, message, needsPlace: true, lacksGlass: true };
  });
}

/** The fields that lie over an earlier one. */
export function overlapsIn(all: readonly PlacedField[], glass: GlassSize): Finding[] {
  const counts = (each: PlacedField) => startsOnGlass(each.area, glass) && hasKnownPlace(each);
  return all.flatMap((own, index) => {
    const overlaps = all.slice(0, index).findIndex((other) => counts(other) && touches(other.area, own.area));
    const under = all[overlaps];
    if (!under || !counts(own)) return [];
    const message = WORDS.text('finding.overlap', { title: titleOf(own.field), other: titleOf(under.field) });
    return { field: index, message, overlaps, needsPlace: true };
  });
}
