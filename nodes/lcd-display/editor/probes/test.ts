// The Test button: it shows the test pattern with the form's settings, before they are deployed.
import { hex } from '../../../../lib/base/hex';
import type { Phrase } from '../../../../lib/base/phrase';
import { listed } from '../../../../lib/base/values';
import { testPattern } from '../../../../lib/screen/test-pattern';
import { parseDisplay } from '../../../../lib/settings/display';
import { call } from '../../../editor/api';
import { glassSettingsOf, settingsOf } from '../../../editor/displays';
import { button, el } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import { oneAtATime } from '../../../editor/one-at-a-time';
import type { Raw } from '../../../editor/red';
import type { AddressBox } from '../address';
import { isTooFast, tooFastWarning } from '../checks';
import { hasContrastSetting, i2cHardwareOf, isVirtual } from '../conditions';
import { showSidebar } from '../sidebar';
import { inDisplayWords } from '../wording';
import { ContrastSlider } from './contrast-slider';
import { glassPicture } from './glass-picture';
import { type Outcome, Probe, settingsToTry, subjectOfAll } from './probe';

interface Tested {
  display: Raw;
  picture: HTMLElement;
  /** What the display's status would say, though it works. */
  note?: Phrase;
}

async function test(form: Form): Promise<Tested> {
  const display = settingsToTry(form);
  const { noteParts: note } = await call('test', { id: form.node.id, display });
  const { content } = testPattern(parseDisplay(display).geometry);
  const picture = await glassPicture(glassSettingsOf(display), content.kind === 'text' ? content.lines : []);
  return { display, picture, note };
}

/** Which of the locale's `test.advice` fits a panel that shows nothing. */
function adviceFor(display: Raw): string {
  if (hasContrastSetting(display)) return 'slider';
  return parseDisplay(display).controller === 'ws0010' ? 'oled' : 'pot';
}

function outcomeOf(form: Form, { display, picture, note }: Tested): Outcome {
  const line = (text: string) => el('div', {}, text);
  const doubts = [
    ...(note === undefined ? [] : [form.text('test.note', { note: inDisplayWords(note, display) })]),
    ...(isTooFast(parseDisplay(display)) ? [tooFastWarning()] : []),
  ];
  const tone = doubts.length > 0 ? 'doubtful' : 'good';
  if (!isVirtual(display)) {
    const advice = form.text(`test.advice.${adviceFor(display)}`);
    return { tone, content: [...doubts.map(line), line(form.text('test.shown')), picture, line(advice)] };
  }
  showSidebar();
  return { tone, content: tone === 'good' ? [line(form.text('test.virtual')), picture] : doubts.map(line) };
}

/** Detect's warning, if Test would write to an I2C address that the user hasn't given or agreed to. */
function relayWarning(form: Form, address: AddressBox): string | undefined {
  const values = form.values();
  const [hardware, settings] = [i2cHardwareOf(values), settingsOf(values)];
  if (!hardware || !settings || address.isConfirmed) return undefined;
  const addresses = settings.i2cAddress === undefined ? hardware.usualAddresses : [settings.i2cAddress];
  return form.text('test.consent', { address: listed(addresses.map(hex)), bus: settings.i2cBus });
}

export function addTest(form: Form, address: AddressBox): void {
  const probe = new Probe(form, 'test', subjectOfAll);
  const runTest = oneAtATime(
    async () => {
      if (!form.root.isConnected) return;
      const warning = relayWarning(form, address);
      if (warning) askConsent(warning);
      else
        await probe.run(
          () => test(form),
          (tested) => outcomeOf(form, tested),
        );
    },
    (error) => probe.fail(error),
  );

  function askConsent(warning: string): void {
    const goOn = button(form.text('detect.consent.yes'), () => {
      address.confirm();
      runTest();
    });
    probe.report({ tone: 'doubtful', content: [warning, el('div', { class: 'lcd-chips' }, goOn)] });
  }

  const slider = new ContrastSlider(form, 'slider', (contrast) => {
    form.set({ contrast });
    runTest();
  });
  form.onChange(() => slider.show(form.values()));
  probe.button.addEventListener('click', runTest);
  const about = el('span', { class: 'lcd-aside' }, form.text('test.hint'));
  const row = el('div', { class: 'form-row lcd-test' }, probe.button, about);
  form.messages.after(row, form.showIf(slider.element, hasContrastSetting), probe.result);
}
