// Asks the runtime which fields suit some values. It knows how their devices describe them.
import type { Cell } from '../../../lib/design/new-field';
import type { Offer } from '../../../lib/design/offer';
import { call } from '../../editor/api';
import { previewedGlass } from '../../editor/displays';
import type { Form } from '../../editor/form';
import type { Messages } from './list/messages';
import type { Page } from './page';

/** A value among the messages. `name` is what a template calls it. */
export interface PickedValue {
  topic: string;
  name: string;
}

/** The fields are made for a cell, or else for a place that is free now. With `alone`, no other field is in their way. */
export type Suggest = (picks: readonly PickedValue[], where?: Cell | 'alone') => Promise<Offer[]>;

export const suggester =
  (form: Form, page: Page, messages: Messages): Suggest =>
  async (picks, where) => {
    const { offers } = await call('suggest', {
      nodes: messages.nodesToAsk,
      samples: messages.pasted,
      display: previewedGlass(form),
      taken: where === 'alone' ? [] : [...page.room().taken],
      picks: [...picks],
      at: where === 'alone' ? undefined : where,
    });
    return offers;
  };
