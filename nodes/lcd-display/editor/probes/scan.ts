// The Scan button: it finds the address of a backpack of the chosen kind, by reading alone.
import { hex } from '../../../../lib/base/hex';
import { parseI2cBus } from '../../../../lib/settings/display';
import { call } from '../../../editor/api';
import { settingsOf } from '../../../editor/displays';
import { button, el } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import { type AddressBox, labelWithUser, userOf } from '../address';
import { hasManyAddresses, i2cHardwareOf } from '../conditions';
import { type Outcome, Probe } from './probe';

function outcomeOf(form: Form, box: AddressBox, bus: number, answering: number[]): Outcome {
  const { connection, i2cAddress } = form.values();
  const likely = answering.filter((address) => i2cHardwareOf({ connection })?.addresses.includes(address));
  if (likely.length === 0) {
    const others = answering.map(hex).join(', ');
    return { tone: 'failed', content: [form.text(others ? 'scan.others' : 'scan.none', { bus, others })] };
  }

  const free = likely.filter((address) => !userOf(form.node, bus, address));
  const own = box.isUnchosen ? undefined : settingsOf({ connection, i2cAddress })?.i2cAddress;
  const [first] = free;
  if (first !== undefined && free.length === 1 && (box.isUnchosen || first === own)) {
    if (first !== own) box.choose(hex(first));
    return { tone: 'good', content: [form.text('scan.one', { address: hex(first) })] };
  }

  // An address that the user gave is never replaced without a click: its backpack may only be unplugged.
  const isSilent = own !== undefined && !likely.includes(own);
  const question = isSilent ? 'scan.silent' : free.length > 0 ? 'scan.several' : 'scan.allUsed';
  const buttons = likely.map((address) => {
    const { label, disabled } = labelWithUser(form, bus, address, hex(address));
    return Object.assign(
      button(label, () => box.choose(hex(address))),
      { disabled },
    );
  });
  return {
    tone: 'doubtful',
    content: [
      form.text(question, { address: hex(own ?? 0) }),
      el('div', { class: 'lcd-chips' }, ...buttons),
      form.text('scan.relays'),
    ],
  };
}

export function addScan(form: Form, box: AddressBox): void {
  const probe = new Probe(form, 'scan', ({ connection, i2cBus, i2cAddress }) => [
    connection,
    i2cBus,
    i2cAddress,
  ]);
  form.control('i2cBus').after(form.showIf(probe.button, hasManyAddresses));
  form.block('i2cAddress').append(probe.result);

  async function scan() {
    const bus = parseI2cBus(form.get('i2cBus'));
    return { bus, ...(await call('scan', { bus })) };
  }
  probe.button.addEventListener('click', () => {
    void probe.run(scan, ({ bus, addresses }) => outcomeOf(form, box, bus, addresses));
  });
}
