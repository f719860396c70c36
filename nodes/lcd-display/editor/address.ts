import { hex } from '../../../lib/base/hex';
import { listed } from '../../../lib/base/values';
import { addressClaim } from '../../../lib/settings/claims';
import { HARDWARE, isOnI2c } from '../../../lib/settings/hardware';
import { settingsOf } from '../../editor/displays';
import { el, hint } from '../../editor/dom';
import type { Form } from '../../editor/form';
import type { RedEditor, EditorNode, Raw } from '../../editor/red';
import { textOf, wordOf } from '../../editor/values';
import { hasManyAddresses, i2cHardwareOf } from './conditions';
import { claimsOfOthers, otherDisplays } from './other-displays';

declare const RED: RedEditor;

/** The display is being added, and has never been saved. */
const isNew = (node: EditorNode): boolean => !RED.nodes.node(node.id);

/** A stored number is an address's plain value, but digits in a box are read as hex. */
export const addressText = (value: unknown): string =>
  typeof value === 'number' ? hex(value) : textOf(value).trim();

/** Another display that is at an address. One whose own address is blank only may be. */
export function userOf(
  self: EditorNode,
  bus: number,
  address: number,
): { label: string; isSure: boolean } | undefined {
  const label = claimsOfOthers(self).get(addressClaim(bus, address));
  if (label !== undefined) return { label, isSure: true };
  const seeker = otherDisplays(self).find(({ settings: { connection, i2cBus, i2cAddress } }) => {
    const hardware = HARDWARE[connection];
    return (
      isOnI2c(hardware) &&
      i2cBus === bus &&
      i2cAddress === undefined &&
      hardware.usualAddresses.includes(address)
    );
  });
  return seeker && { label: seeker.label, isSure: false };
}

/** How to offer an address on a button. The label names another display that is there, and the button is then disabled. */
export function labelWithUser(
  form: Form,
  bus: number,
  address: number,
  text: string,
): { label: string; disabled: boolean } {
  const user = userOf(form.node, bus, address);
  const label = user
    ? form.text(user.isSure ? 'scan.used' : 'scan.maybeUsed', { text, other: user.label })
    : text;
  return { label, disabled: user?.isSure ?? false };
}

/** The likeliest address of the chosen kind of chip that no other display has. It is blank for a display that isn't on I2C. */
function likelyAddress(values: Raw, self: EditorNode): string {
  const hardware = i2cHardwareOf(values);
  if (!hardware) return '';
  const bus = settingsOf({ connection: values.connection, i2cBus: values.i2cBus })?.i2cBus;
  const all = [...hardware.usualAddresses, ...hardware.addresses];
  const address = all.find((each) => bus === undefined || !userOf(self, bus, each)) ?? all[0];
  return address === undefined ? '' : hex(address);
}

/**
 * The addresses that the form, and not the user, has put into a display's box, as the display's id and the address.
 * They outlast the form, as it may be saved and opened again before the first Test.
 */
const filledIn = new Set<string>();
const keyOf = (form: Form): string => `${form.node.id} ${wordOf(form.get('i2cAddress'))}`;

function fillIn(form: Form, i2cAddress: string): void {
  form.set({ i2cAddress });
  filledIn.add(keyOf(form));
}

/** A blank address makes a display write to whatever answers, so no new one is saved that way. */
export function giveNewDisplayAnAddress(form: Form): void {
  if (!isNew(form.node) || wordOf(form.get('i2cAddress'))) return;
  fillIn(form, likelyAddress(form.values(), form.node));
}

function createBlankWarning(form: Form): HTMLElement {
  const warning = el('p', { class: 'lcd-warning', 'data-part': 'blank-address', role: 'status' });
  form.onChange(() => {
    const values = form.values();
    const staysBlank = hasManyAddresses(values) && !wordOf(values.i2cAddress) && !isNew(form.node);
    const addresses = listed(i2cHardwareOf(values)?.usualAddresses.map(hex) ?? []);
    warning.textContent = staysBlank ? form.text('warning.blankAddress', { addresses }) : '';
  });
  return warning;
}

/** The Address box. It knows whether it holds the user's own address, or only the form's guess. */
export class AddressBox {
  private guess: string | undefined;
  private mayWriteWhileBlank = false;

  constructor(private readonly form: Form) {
    for (const setting of ['i2cAddress', 'rgbAddress']) {
      if (typeof form.node[setting] === 'number') form.present(setting, addressText(form.node[setting]));
    }
    form.control('i2cAddress').addEventListener('input', () => {
      this.guess = undefined;
      filledIn.delete(keyOf(form));
    });
    const advice = hint(form.text('i2cAddress.guessed'));
    form.showIf(advice, (values) => hasManyAddresses(values) && values.i2cAddress === this.guess);
    form.block('i2cAddress').append(advice, createBlankWarning(form));
  }

  /** The user has neither typed nor saved what it holds, so nothing is lost if it is replaced. */
  get isUnchosen(): boolean {
    const address = this.form.get('i2cAddress');
    return !wordOf(address) || address === this.guess;
  }

  fillWithGuess(): void {
    this.guess = likelyAddress(this.form.values(), this.form.node);
    fillIn(this.form, this.guess);
  }

  /** Takes an address at which something answers. That may still be a relay board. */
  choose(address: string): void {
    this.guess = undefined;
    fillIn(this.form, address);
  }

  /** The user has typed the address, or has agreed that it may be written to. */
  get isConfirmed(): boolean {
    return wordOf(this.form.get('i2cAddress')) ? !filledIn.has(keyOf(this.form)) : this.mayWriteWhileBlank;
  }

  confirm(): void {
    filledIn.delete(keyOf(this.form));
    this.mayWriteWhileBlank ||= !wordOf(this.form.get('i2cAddress'));
  }
}
