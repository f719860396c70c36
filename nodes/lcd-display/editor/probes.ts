// The two buttons that reach the hardware before anything is deployed.
import { messageOf } from '../../../lib/errors';
import { hex, parseI2cBus } from '../../../lib/settings/display';
import { call } from '../../editor/api';
import { button } from '../../editor/dom';
import type { Form } from '../../editor/form';
import { showSidebar } from './sidebar';

/** Runs `action` on a click, and shows what it has to say, or its error. */
function onPress(form: Form, name: string, action: () => Promise<string>): void {
  const [trigger, result] = [form.part(name) as HTMLButtonElement, form.part(`${name}-result`)];
  const say = (text: string, className: string) => Object.assign(result, { textContent: text, className });
  trigger.addEventListener('click', () => {
    trigger.disabled = true;
    say(form.node._(`${name}.busy`), 'lcd-hint');
    void action()
      .then((text) => say(text, 'lcd-result'))
      .catch((error: unknown) => say(messageOf(error), 'lcd-result lcd-failed'))
      .finally(() => (trigger.disabled = false));
  });
  form.control('connection').addEventListener('change', () => say('', 'lcd-hint'));
}

const couldBe = (connection: string, address: number) =>
  (address >= 0x20 && address <= 0x27) || (connection === 'pcf8574' && address >= 0x38 && address <= 0x3f);

export function addScan(form: Form): void {
  const choose = (address: number) => form.set({ i2cAddress: hex(address) });
  onPress(form, 'scan', async () => {
    form.part('addresses').replaceChildren();
    const bus = parseI2cBus(form.get('i2cBus'));
    const { addresses } = await call('scan', { bus });
    const likely = addresses.filter((address) => couldBe(form.control('connection').value, address));
    const others = addresses.filter((address) => !likely.includes(address)).map(hex);
    const [first] = likely;
    if (first === undefined) {
      return form.node._(others.length > 0 ? 'scan.others' : 'scan.none', { bus, others: others.join(', ') });
    }
    if (likely.length === 1) {
      choose(first);
      return form.node._('scan.one', { address: hex(first) });
    }
    form.part('addresses').append(...likely.map((address) => button(hex(address), () => choose(address))));
    return form.node._('scan.several');
  });
}

export function addTest(form: Form): void {
  onPress(form, 'test', async () => {
    await call('test', { id: form.node.id, display: form.values() });
    if (!['', 'virtual'].includes(form.control('connection').value)) return form.node._('test.shown');
    showSidebar();
    return form.node._('test.virtual');
  });
}
