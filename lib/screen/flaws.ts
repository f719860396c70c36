import type { Field, Layout } from './field';
import type { LayoutContext } from './layout-context';

/** A field that can't show its value. With no `problem`, it shows `###` for want of room. */
export interface Flaw {
  owner: string;
  /** As in `Print`. */
  field?: number;
  problem?: string;
}

export function flawsOf(
  fields: readonly Field[],
  context: LayoutContext,
  layOut: (field: Field) => Layout,
): Flaw[] {
  const isFlawed = (field: Field): boolean =>
    field.print.problem !== undefined ||
    layOut(field).losses?.has('number') === true ||
    (field.contentAt(context).overflows?.length ?? 0) > 0;
  return fields
    .filter(isFlawed)
    .map(({ stamp: { owner }, print: { field, problem } }) => ({ owner, field, problem }))
    .sort((one, other) => (one.field ?? 0) - (other.field ?? 0));
}
