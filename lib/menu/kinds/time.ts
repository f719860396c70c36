import { setting } from '../../base/setting';
import { TIME_OF_DAY } from '../../base/time-of-day';
import { integer, read } from '../../base/values';
import { TimeEditor } from '../editors/time-editor';
import { itemKind } from './item-kind';

export const time = itemKind({
  icon: 'clock-o',
  holdsValue: true,
  settings: {
    step: setting(integer(1, 60), { default: 1, suggestions: ['1', '5', '15', '30'] }),
    value: TIME_OF_DAY,
  },
  make: ({ step, value: initial = '00:00' }) => ({
    holds: { initial, read: (name, given) => read(name, TIME_OF_DAY, given) },
    row: (value) => ({ value: String(value) }),
    edit: (value) => new TimeEditor(String(value), step),
  }),
});
