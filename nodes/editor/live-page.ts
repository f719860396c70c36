import type { Owner } from '../../lib/preview/source';
import type { PageReply } from '../admin/routes/preview';
import { call } from './api';
import { previewedGlass } from './displays';
import type { Form } from './form';
import type { Neighbour } from './glass-picker';
import { oneAtATime } from './one-at-a-time';
import type { PageContent } from './pages';
import type { RedEditor, EditorNode } from './red';
import { shared } from './words';

declare const RED: RedEditor;

/** How often it looks whether a clock, or a sample that is a timestamp, has moved on. */
const TICK_MS = 1000;

/** Has the runtime draw a page on the chosen display whenever the form changes, and as its clocks go on. */
export function livePage(form: Form, content: () => PageContent, show: (reply: PageReply) => void): void {
  let last: { request: string; reply: PageReply; staleAt: number } | undefined;
  let mustShow = false;

  async function fetchIfDue(): Promise<void> {
    const wanted = { display: previewedGlass(form), ...content() };
    const request = JSON.stringify(wanted);
    if (request === last?.request && Date.now() < last.staleAt) return;
    const reply = await call('page', wanted);
    last = { request, reply, staleAt: Date.now() + (reply.staleInMs ?? Infinity) };
    mustShow = true;
  }

  // A form is out of the page once it has closed, and while the form of its display lies over it.
  const update = oneAtATime(
    async (isOutdated) => {
      if (form.root.isConnected) await fetchIfDue();
      if (!last || !mustShow || isOutdated() || !form.root.isConnected) return;
      mustShow = false;
      show(last.reply);
    },
    (error) => {
      last = undefined;
      if (form.root.isConnected) form.showProblem(form.explain(error));
    },
  );

  form.onChange(() => {
    mustShow = true;
    update();
  });
  // After a failure, only the next change asks again.
  const ticker = setInterval(() => {
    if (!form.isOpen) clearInterval(ticker);
    else if (last) update();
  }, TICK_MS);
}

/** What to say under a picture that has pale text. */
export const madeUpNote = ({ fields }: PageReply): string =>
  fields.some(({ isMadeUp, isWiped }) => isMadeUp && !isWiped) ? shared('page.madeUp') : '';

/** What to call a field's owner: the node's label and, for a screen, the field's number. */
export function titleOf({ id, field }: Owner): string {
  const node = RED.nodes.node(id);
  const label = node ? node._def.label.call(node) : '';
  return field === undefined ? label : shared('common.fieldOf', { number: field + 1, label });
}

/** The fields of all nodes but one, for a `GlassPicker` to outline. */
export const neighboursIn = ({ fields }: PageReply, self: EditorNode): Neighbour[] =>
  fields
    .filter(({ owner }) => owner.id !== self.id)
    .map(({ area, owner }) => ({ area, title: titleOf(owner) }));
