import { setting } from '../../base/setting';
import { text } from '../../base/values';
import { KeptText } from '../kept-text';
import { itemKind, namesOf } from './item-kind';

export const info = itemKind({
  icon: 'info-circle',
  followsTopic: true,
  settings: { template: setting(text, { default: '{{payload}}' }) },
  make({ template }, context, raw) {
    const { topic } = namesOf(raw, { followsTopic: true });
    // A blank topic takes all, as in a screen, but for the messages that are meant for another item.
    const accepts = (given: string) => topic !== '' || !context.namedTopics.has(given);
    const shown = new KeptText(template, context, { topic, accepts });
    return {
      take: shown.take,
      row(_value, now) {
        const { text: lines, changesAt } = shown.at(now);
        return { value: lines.split('\n').filter(Boolean).join(' '), changesAt };
      },
    };
  },
});
