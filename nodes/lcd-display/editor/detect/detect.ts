// The Detect button. It takes someone who knows nothing of their board to a filled-in form.
import { hex } from '../../../../lib/base/hex';
import { call } from '../../../editor/api';
import { problemOf } from '../../../editor/description';
import { settingsOf } from '../../../editor/displays';
import { el } from '../../../editor/dom';
import type { Form } from '../../../editor/form';
import type { Raw } from '../../../editor/red';
import { wordOf } from '../../../editor/values';
import type { Boards } from '../boards';
import { hasContrastSetting, usesChipPins, usesGpio } from '../conditions';
import { explainFailure, type Outcome, Probe, subjectOfAll } from '../probes/probe';
import { askBoard } from './built-in';
import { choosePlace } from './choose-place';
import { Dialogue, paragraph } from './dialogue';
import { endTestOnLeaving } from './leaving';
import { findRom, findSize } from './find-glass';
import { findWiring, type FoundWiring } from './find-wiring';
import { PanelAtHand } from './panel-at-hand';

/** Detect's patterns were shown with these at their defaults, so other values in the form could undo its work. */
const DEFAULTS = { controller: '', supplyVolts: '', contrast: '' };

/** Why Detect can't go on with the chip that was chosen. */
class DeadEnd extends Error {}

class Detect {
  constructor(
    private readonly form: Form,
    private readonly boards: Boards,
    private readonly dialogue: Dialogue,
  ) {}

  /** After a failure, it starts again from the list of chips. */
  async run(): Promise<Outcome> {
    const { form, dialogue } = this;
    for (;;) {
      try {
        return await this.attempt();
      } catch (error) {
        const why = error instanceof DeadEnd ? error.message : explainFailure(form, error);
        await dialogue.ask(paragraph(why, 'lcd-warning'), [
          { answer: true, label: form.text('detect.restart') },
        ]);
      }
    }
  }

  private async attempt(): Promise<Outcome> {
    const { form, dialogue } = this;
    const { bus, address } = await choosePlace(form, dialogue);
    const request = { id: form.node.id, bus, address };
    const detection = await dialogue.wait(form.text('detect.identify.busy'), call('identify', request));
    const likeliest = detection.candidates[0]?.settings;
    if (!likeliest)
      throw new DeadEnd(form.text(`detect.identify.${detection.verdict}`, { address: hex(address) }));

    const panel = new PanelAtHand(form, dialogue);
    const candidates = await askBoard(panel, detection.candidates);
    const wiring = await findWiring(panel, { ...detection, candidates });
    if (wiring) return this.finish(panel, wiring);
    if (detection.verdict !== 'answered') {
      throw new DeadEnd(form.text(`detect.gaveUp.${usesChipPins(likeliest) ? 'backpack' : 'builtIn'}`));
    }
    this.fillInWiring(likeliest);
    return { tone: 'doubtful', content: [form.text('detect.gaveUp.answered')] };
  }

  /** Each answer goes into the form at once, so that closing Detect early loses none. */
  private async finish(panel: PanelAtHand, { settings, staysUnlit }: FoundWiring): Promise<Outcome> {
    const { form } = this;
    this.fillInWiring({ ...settings, contrast: panel.contrast });
    const size = await findSize(panel, settings);
    form.set(size ?? {});
    // The patterns were readable in the usual font, so a tall one that this panel can't have is dropped.
    const glass = { ...settings, size: form.get('size'), split: form.get('split') };
    if (settingsOf(glass) && !settingsOf({ ...glass, font: form.get('font') })) form.set({ font: '' });
    // The two last patterns need only the first cells, which are in the same place on a glass of any size.
    form.set({ rom: await findRom(panel, settings) });
    form.set({ contrast: panel.contrast });
    await panel.show(settings, [form.text('detect.done.ready')]);

    const doubts = [...(size ? [] : ['size']), ...(staysUnlit ? ['unlit'] : [])];
    const tips = hasContrastSetting(settings) ? ['contrast'] : usesChipPins(settings) ? [] : ['rgb'];
    const problem = problemOf(form.description, form.values(), form.node)?.message;
    const content = [...doubts, problem ? 'problem' : 'filled', ...tips].map((key) =>
      el('div', {}, form.text(`detect.done.${key}`, { problem: problem ?? '' })),
    );
    return { tone: doubts.length > 0 || problem ? 'doubtful' : 'good', content };
  }

  private fillInWiring(settings: Raw): void {
    // Slow timing undoes nothing, and may have been chosen for faults that show only now and then.
    const timing = wordOf(this.form.get('timing')) === 'slow' ? 'slow' : '';
    this.boards.fillIn({ ...DEFAULTS, timing, ...settings });
  }
}

export function addDetect(form: Form, boards: Boards): void {
  const probe = new Probe(form, 'detect', subjectOfAll);
  const row = el(
    'div',
    { class: 'form-row' },
    probe.button,
    el('span', { class: 'lcd-aside' }, form.text('detect.hint')),
  );
  form.section('main').prepend(form.showIf(el('div', {}, row, probe.result), (values) => !usesGpio(values)));

  probe.button.addEventListener('click', () => {
    // If a request to end the test fails, the runtime gives the panel back by itself after some minutes.
    window.addEventListener('pagehide', endTestOnLeaving);
    const dialogue = new Dialogue(form, () => {
      window.removeEventListener('pagehide', endTestOnLeaving);
      call('end-test', {}).catch(() => undefined);
    });
    void new Detect(form, boards, dialogue).run().then((outcome) => {
      dialogue.close();
      probe.report(outcome);
    });
  });
}
