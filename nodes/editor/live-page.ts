import type { PageRequest } from '../../lib/preview/page';
import type { Owner } from '../../lib/preview/sources';
import type { PageReply } from '../admin/routes/preview';
import { call } from './api';
import { previewedGlass } from './displays';
import type { Form } from './form';
import type { Neighbour } from './glass-picker';
import type { RedEditor, EditorNode } from './red';
import { shared } from './words';

declare const RED: RedEditor;

export type PageContent = Omit<PageRequest, 'display'>;

/** How often it looks whether a clock, or a sample that is a timestamp, has moved on. */
const TICK_MS = 1000;

/**
 * Has the runtime draw a page on the chosen display whenever the form changes, and as its clocks go on. One
 * request is under way at a time, so fast typing can't swamp a small board and replies can't come out of order.
 */
export function livePage(form: Form, content: () => PageContent, show: (reply: PageReply) => void): void {
  let last: { request: string; reply: PageReply; staleAt: number } | undefined;
  let isBusy = false;
  let changes = 0;

  /** Gives true if the reply is new. */
  async function fetchIfDue(): Promise<boolean> {
    const wanted = { display: previewedGlass(form), ...content() };
    const request = JSON.stringify(wanted);
    if (request === last?.request && Date.now() < last.staleAt) return false;
    const reply = await call('page', wanted);
    last = { request, reply, staleAt: Date.now() + (reply.staleInMs ?? Infinity) };
    return true;
  }

  async function update(hasChanged: boolean): Promise<void> {
    if (hasChanged) changes++;
    if (isBusy) return;
    isBusy = true;
    try {
      let mustShow = hasChanged;
      for (let seen = -1; seen !== changes && form.root.isConnected;) {
        mustShow ||= seen >= 0;
        seen = changes;
        if (await fetchIfDue()) mustShow = true;
      }
      // Once the form has closed, its controls are gone too.
      if (last && mustShow && form.root.isConnected) show(last.reply);
    } catch (error) {
      last = undefined;
      if (form.root.isConnected) form.showProblem(form.explain(error));
    } finally {
      isBusy = false;
    }
  }

  form.onChange(() => void update(true));
  // After a failure, only the next change asks again.
  const ticker = setInterval(() => {
    if (!form.root.isConnected) clearInterval(ticker);
    else if (last) void update(false);
  }, TICK_MS);
}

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
