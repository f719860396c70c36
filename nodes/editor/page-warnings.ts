// What the preview of a page has found out about a print and its neighbours, each with a fix if there is one.
import { type Cut, type Finding, nodesOf } from '../../lib/preview/findings';
import { type Owner, ownerKey } from '../../lib/preview/source';
import type { Wipe } from '../../lib/preview/wipes';
import type { PageReply } from '../admin/routes/preview';
import { settingsOfArea } from './field';
import { findingText, nameOf } from './page-findings';
import type { Form, Problem } from './form';
import { titleOf } from './live-page';
import type { NeighbourEdits } from './neighbour-edits';
import { areaBeside, ontoGlass, withSlipMended } from './page-fixes';
import { pageNames } from './pages';
import type { Raw } from './red';
import { countOf } from './values';
import { shared } from './words';

const fixOf = (label: string, changes: Raw): Problem['fix'] => ({
  label,
  apply: (form) => form.set(changes),
});

/** Two prints in the very same place are the usual way to show one thing or another there. */
const isMeant = ({ by, wiped, isSamePlace }: Wipe): boolean =>
  isSamePlace && by.field === undefined && wiped.field === undefined;

class PrintWarnings {
  private readonly id: string;
  private readonly wipes: Wipe[];

  constructor(
    private readonly form: Form,
    private readonly reply: PageReply,
    private readonly edits: NeighbourEdits,
  ) {
    const id = (this.id = form.node.id);
    this.wipes = reply.wipes.filter((wipe) => !isMeant(wipe) && [wipe.by.id, wipe.wiped.id].includes(id));
  }

  get all(): Problem[] {
    const { reply, id, edits } = this;
    const { shapes, slots } = reply;
    const cutsRows = this.fieldsOf({ id }).some((field) => field.cutsRows);
    const findings = reply.findings.filter((finding) =>
      finding.kind === 'covered'
        ? !this.isWipe(finding)
        : !(finding.kind === 'cut' && cutsRows && !finding.lacksGlass),
    );
    const inTurns = fixOf(shared('page.takeTurns'), { moreRows: 'page' });
    return [
      ...this.wipeWarnings(),
      ...findings.map((finding) => ({ message: findingText(finding, id), fix: this.fixFor(finding) })),
      ...(shapes > slots ? [{ message: shared('page.shortOfSlots', { shapes, slots }) }] : []),
      ...edits.ids.map((other) => ({
        message: shared('page.willShrink', { name: titleOf({ id: other }) }),
        fix: { label: shared('page.leaveOther'), apply: () => edits.drop(other) },
      })),
      ...(cutsRows ? [{ message: shared('page.cutsRows'), fix: inTurns }] : []),
    ];
  }

  private fieldsOf(owner: Owner) {
    return this.reply.fields.filter((field) => ownerKey(field.owner) === ownerKey(owner));
  }

  private isWipe(finding: Finding): boolean {
    return this.wipes.some(({ by, wiped }) => [by, wiped].every(({ id }) => nodesOf(finding).includes(id)));
  }

  private wipeWarnings(): Problem[] {
    const wipers = new Map(this.wipes.map(({ by }) => [ownerKey(by), by]));
    return [...wipers].map(([key, by]) => {
      const wiped = this.wipes.filter((wipe) => ownerKey(wipe.by) === key).map((wipe) => wipe.wiped);
      const names = wiped.map((owner) => nameOf(owner, this.id)).join(', ');
      return {
        message: shared('page.wipes', { by: nameOf(by, this.id), wiped: names }),
        fix: this.shrink(by, wiped),
      };
    });
  }

  private shrink(owner: Owner, spared: readonly Owner[]): Problem['fix'] {
    const [field] = this.fieldsOf(owner);
    const isOwn = owner.id === this.id;
    // A screen's fields are laid out in that screen's own form.
    if (!field || owner.field !== undefined) return undefined;
    const area = areaBeside(
      field,
      spared.flatMap((other) => this.fieldsOf(other).map((each) => each.area)),
      isOwn,
    );
    const place = area && settingsOfArea(area, this.reply.cols);
    if (!place || isOwn) return place && fixOf(shared('page.shrinkOwn'), place);
    return { label: shared('page.shrinkOther'), apply: () => this.edits.change(owner.id, place) };
  }

  private fixFor(finding: Finding): Problem['fix'] {
    const { form, reply } = this;
    if (finding.kind === 'cut') return this.fixForCut(finding);
    if (finding.kind === 'offGlass') {
      const taken = reply.fields.map(({ area }) => area);
      const pages = pageNames(form.values(), form.node);
      return fixOf(shared('page.ontoGlass'), ontoGlass(form.values(), reply, taken, pages));
    }
    if (finding.kind !== 'unknown' || finding.meant === undefined) return undefined;
    return fixOf(shared('page.use', { meant: finding.meant }), withSlipMended(form.values(), finding));
  }

  private fixForCut({ shown, needs }: Cut): Problem['fix'] {
    const [own] = this.fieldsOf({ id: this.id });
    if (!own || needs.width <= own.area.width) return undefined;
    const hasRoom = countOf(this.form.get('width')) && own.area.left + needs.width <= this.reply.cols;
    if (hasRoom) return fixOf(shared('page.widen'), { width: String(needs.width) });
    if (shown === undefined) return fixOf(shared('page.plainDigits'), { format: '' });
    return fixOf(shared('page.scroll'), { overflow: 'scroll' });
  }
}

/** `edits` takes the fixes that change another node. */
export const pageWarnings = (form: Form, reply: PageReply, edits: NeighbourEdits): Problem[] =>
  new PrintWarnings(form, reply, edits).all;
