// Asks the runtime what fields would make of the messages that are known.
import { messagesFor } from '../../../lib/preview/pick-messages';
import { MAX_MESSAGES } from '../../../lib/preview/source';
import type { Size } from '../../../lib/screen/area';
import { call } from '../../editor/api';
import { previewedGlass } from '../../editor/displays';
import type { Form } from '../../editor/form';
import type { Raw } from '../../editor/red';
import { fieldMessage, knownSettings } from '../../editor/samples';
import { templateOf } from './fields';
import type { Messages } from './list/messages';

export class Measurer {
  constructor(
    private readonly form: Form,
    private readonly messages: Messages,
  ) {}

  get known(): readonly Raw[] {
    return this.messages.whole;
  }

  /** The message that a field's examples are made from. */
  sampleFor(field: Raw): Raw {
    return this.messagesOf(field).at(-1) ?? {};
  }

  /** The room that each of several forms of one field needs. One with a mistake has `null`. */
  async sizesOf(variants: readonly Raw[]): Promise<(Size | null)[]> {
    const { sizes } = await call('sizes', {
      display: previewedGlass(this.form),
      fields: variants.map(knownSettings),
      messages: this.messagesOf(variants[0] ?? {}),
    });
    return sizes;
  }

  /** What a field's template gives now, with no display's way of writing numbers. */
  async textOf(field: Raw): Promise<string | null | undefined> {
    const tries = [{ template: templateOf(field) }];
    const { texts } = await call('texts', { display: {}, msg: this.sampleFor(field), tries });
    return texts[0];
  }

  /** The known messages that a field would show, or else a made-up one. */
  private messagesOf(field: Raw): Raw[] {
    const known = messagesFor([field], this.known).slice(-MAX_MESSAGES);
    return known.length > 0 ? known : [fieldMessage(this.form.node, field)];
  }
}
