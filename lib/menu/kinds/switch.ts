import { named, phrase } from '../../base/phrase';
import { setting } from '../../base/setting';
import { anything, badValue, flag, listed, quote, read } from '../../base/values';
import { ChoiceEditor } from '../editors/choice-editor';
import { OptionList } from '../options';
import { indexOfPayload, isSamePayload, readTypedInput, TYPED_INPUT } from '../typed-input';
import { itemKind } from './item-kind';

export const onOff = itemKind({
  icon: 'toggle-on',
  holdsValue: true,
  settings: { on: TYPED_INPUT, off: TYPED_INPUT, value: setting(anything, { options: flag.options }) },
  make({ value: start = false }, { words }, raw) {
    // `null` is a payload too, so `??` can't give the defaults.
    const [on = true, off = false] = [readTypedInput('on', raw), readTypedInput('off', raw)];
    if (isSamePayload(on, off)) throw badValue('off', off, phrase`different from ${named('on')}`);

    function readSwitch(name: string, given: unknown): unknown {
      const payloads = [on, off];
      const index = indexOfPayload(payloads, given);
      if (index >= 0) return payloads[index];
      return read(name, { ...flag, allowed: listed(payloads.map(quote)) }, given) ? on : off;
    }
    // A checked box in the form means that it starts on, even where the payload for on is false.
    const initial = typeof start === 'boolean' ? (start ? on : off) : readSwitch('value', start);
    const options = new OptionList([
      { label: words.off, value: off },
      { label: words.on, value: on },
    ]);
    return {
      holds: { initial, read: readSwitch },
      row: (value) => ({ value: value === on ? words.on : words.off }),
      onSelect: (value) => (value === on ? off : on),
      edit: (value) => new ChoiceEditor(() => options, value),
    };
  },
});
