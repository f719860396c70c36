import { text } from '../../base/values';
import { YesNoEditor } from '../editors/answer-editors';
import { readTypedInput, TYPED_INPUT } from '../typed-input';
import { oneLine } from '../words';
import { itemKind } from './item-kind';

export const action = itemKind({
  icon: 'bolt',
  settings: { payload: TYPED_INPUT, confirm: text },
  make({ confirm }, { words }, raw) {
    // `null` is a payload too, so `??` can't give the default.
    const [payload = true] = [readTypedInput('payload', raw)];
    const title = oneLine(confirm);
    return title ? { title, edit: () => new YesNoEditor(payload, words) } : { onSelect: () => payload };
  },
});
