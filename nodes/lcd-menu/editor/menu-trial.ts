import type { TrialRequest } from '../../admin/routes/menu-trial';
import { call } from '../../editor/api';
import type { Form } from '../../editor/form';
import { Trial, type TrialRun } from '../../editor/trial/trial';
import { shared } from '../../editor/words';
import { WORDS } from './item-forms';

/** Adds the glass and keys on which the menu is tried. Its marker starts on the item at the subject's `path`. */
export const menuTrial = (form: Form) =>
  new Trial<Omit<TrialRequest, keyof TrialRun>>(form, async (subject, run) => {
    const { isOpen, sent, ...glass } = await call('menu-trial', { ...subject, ...run });
    const whileOpen = sent.length > 0 ? shared('trial.sent') : WORDS.text('trial.hint');
    return {
      ...glass,
      caption: isOpen ? whileOpen : WORDS.text('trial.closed'),
      sent: sent.map(
        ({ topic, payload }) => `topic: ${JSON.stringify(topic)}, payload: ${JSON.stringify(payload)}`,
      ),
    };
  });
