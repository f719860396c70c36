// What a preview has found out, in words.
import type { Finding } from '../../lib/preview/findings';
import type { Owner } from '../../lib/preview/source';
import { MAIN_PAGE } from '../../lib/screen/commands';
import { titleOf } from './live-page';
import { shared } from './words';

/** What the node with the id `self` calls a field. */
export function nameOf(owner: Owner, self: string): string {
  if (owner.id !== self) return `“${titleOf(owner)}”`;
  return owner.field === undefined
    ? shared('page.thisPrint')
    : shared('page.field', { number: owner.field + 1 });
}

const withMeant = (said: string, meant: string | undefined): string =>
  meant === undefined ? said : `${said} ${shared('page.meant', { meant })}`;

function sentenceOf(finding: Finding, name: (owner: Owner) => string): string {
  const field = name(finding.owner);
  switch (finding.kind) {
    case 'offGlass':
      return shared('page.offGlass', { field });
    case 'covered': {
      const { by, page } = finding;
      return shared(page === MAIN_PAGE ? 'page.covered' : 'page.coveredOn', { field, by: name(by), page });
    }
    case 'cut': {
      const { text, shown, lacksGlass } = finding;
      const loss =
        shown === undefined ? shared('page.digitsCut', { text }) : shared('page.showsAs', { text, shown });
      return shared(lacksGlass ? 'page.lacksGlass' : 'page.cut', { field, loss });
    }
    case 'overflow':
      return shared('page.overflow', { field, name: finding.name });
    case 'missing': {
      const { gap } = finding;
      const why = shared(`page.gap.${gap.code}`, gap);
      return withMeant(shared('page.missing', { field, why }), 'nearest' in gap ? gap.nearest : undefined);
    }
    case 'unknown': {
      const { what, typed, meant } = finding;
      return withMeant(shared(`page.unknown.${what}`, { field, typed }), meant);
    }
  }
}

/** A finding as the node with the id `self` says it. `ownName` may give a better name for one of its fields. */
export function findingText(finding: Finding, self: string, ownName?: (field: number) => string): string {
  const name = (owner: Owner) =>
    (owner.id === self && owner.field !== undefined && ownName?.(owner.field)) || nameOf(owner, self);
  return sentenceOf(finding, name).replace(/^\p{Ll}/u, (first) => first.toUpperCase());
}
