import { setting } from '../../base/setting';
import { text, type Raw } from '../../base/values';
import { topicOf } from '../../messages/message-values';
import { KeptText } from '../kept-text';
import { itemKind, namesOf } from './item-kind';

/** A message that carries an entity goes by the entity's id, so its own topic has to be looked at. */
const cameWithNoTopic = (topic: string, msg?: Raw): boolean =>
  topicOf({ topic: msg ? msg.topic : topic }) === '';

export const info = itemKind({
  icon: 'info-circle',
  followsTopic: true,
  settings: { template: setting(text, { default: '{{payload}}' }) },
  make({ template }, context, raw) {
    const { topic } = namesOf(raw, { followsTopic: true });
    // A screen's field takes all with a blank topic. A row would then show the values of the other items.
    const shown = new KeptText(template, context, topic === '' ? { accepts: cameWithNoTopic } : { topic });
    return {
      take: shown.take,
      row(_value, now) {
        const { text: lines, changesAt } = shown.at(now);
        return { value: lines.split('\n').filter(Boolean).join(' '), changesAt };
      },
    };
  },
});
