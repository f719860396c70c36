// Tries one wiring after another, until the user can read the panel.
import type { Candidate, Detection } from '../../../../lib/panel/detect/detection';
import type { Form } from '../../../editor/form';
import type { Raw } from '../../../editor/red';
import { hasContrastSetting, usesChipPins } from '../conditions';
import { glassPicture } from '../probes/glass-picture';
import { askSupply } from './built-in';
import { type Choice, paragraph } from './dialogue';
import type { PanelAtHand } from './panel-at-hand';

/** It fits the narrowest panel, and reads the same on both halves of a one-row one. */
const HELLO = ['Hello!', 'Hello!'];
const BLOCKS = '█'.repeat(16);

/** What a panel may show in place of the greeting. */
const SIGHTS = {
  hello: HELLO,
  unlit: HELLO,
  glowing: HELLO,
  nothing: ['', ''],
  topRow: [BLOCKS, ''],
  allBlocks: [BLOCKS, BLOCKS],
  garbage: ['?ｳ#ﾄ<o7ｹ_ ﾇ&', ' ﾀ%ｱ0/ﾆ'],
};
type Sight = keyof typeof SIGHTS;

/** Settings to try, and what to call them. */
interface Trial {
  name: string;
  settings: Raw;
}

export interface FoundWiring {
  settings: Raw;
  /** The light was off with either polarity. */
  staysUnlit: boolean;
}

/** An LCD on a backpack has both. An OLED has neither, and a panel with I2C built in has no pot. */
const hasBacklightAndPot = (settings: Raw): boolean =>
  usesChipPins(settings) && settings.controller !== 'ws0010';

function trialsOf({ text }: Form, { candidates }: Detection): Trial[] {
  const nameOf = ({ board, settings }: Candidate): string => {
    if (usesChipPins(settings)) return text(board ? `board.${board}` : 'detect.look.unlisted');
    return text(hasContrastSetting(settings) ? 'detect.look.st7032' : 'detect.look.aip');
  };
  const trials = candidates.map((candidate) => ({ name: nameOf(candidate), settings: candidate.settings }));
  // Candidates that differ only in their light put the same on the glass.
  const glassOf = ({ settings: { connection, pins } }: Trial) => JSON.stringify([connection, pins]);
  return trials.filter(
    (trial, place) => trials.findIndex((other) => glassOf(other) === glassOf(trial)) === place,
  );
}

/** Garbage means that the panel hears us, but misunderstands. These are the two usual causes. */
const curesForGarbage = ({ text }: Form, { name, settings }: Trial): Trial[] => [
  { name: text('detect.look.slow', { board: name }), settings: { ...settings, timing: 'slow' } },
  ...(hasBacklightAndPot(settings)
    ? [{ name: text('detect.look.oled', { board: name }), settings: { ...settings, controller: 'ws0010' } }]
    : []),
];

class WiringSearch {
  private hasTurnedPot = false;
  private staysUnlit = false;

  constructor(
    private readonly panel: PanelAtHand,
    private readonly isSure: boolean,
  ) {}

  async run(trials: Trial[]): Promise<FoundWiring | undefined> {
    for (const { name, settings } of trials) {
      const supply = hasContrastSetting(settings) && { supplyVolts: await askSupply(this.panel) };
      const trial = { name, settings: { ...settings, ...supply } };
      let seen = await this.tryOut(trial);
      for (const cure of seen === 'garbage' ? curesForGarbage(this.panel.form, trial) : []) {
        if (typeof seen === 'string') seen = await this.tryOut(cure);
      }
      if (typeof seen !== 'string') return { settings: seen, staysUnlit: this.staysUnlit };
    }
    return undefined;
  }

  /** Gives the settings with which the panel can be read, or else what it shows. */
  private async tryOut(trial: Trial): Promise<Raw | Sight> {
    let { settings } = trial;
    for (;;) {
      const sight = await this.look({ ...trial, settings });
      if (sight === 'hello') return settings;
      if (sight === 'glowing') return { ...settings, controller: 'ws0010' };
      if (sight === 'unlit') {
        // The other polarity gets one try. If that is dark too, the fault lies elsewhere.
        this.staysUnlit = settings !== trial.settings;
        settings = this.staysUnlit
          ? trial.settings
          : { ...settings, backlightInverted: !settings.backlightInverted };
      } else if (!(await this.mendsContrast(sight, settings))) return sight;
    }
  }

  private look({ name, settings }: Trial): Promise<Sight> {
    const { text } = this.panel.form;
    const isLit = hasBacklightAndPot(settings) && !this.staysUnlit;
    // Where the controller has answered, it has also shown whether it is an OLED's.
    const isOffered: Partial<Record<Sight, boolean>> = {
      unlit: isLit,
      glowing: hasBacklightAndPot(settings) && !this.isSure,
    };
    const sights = (Object.keys(SIGHTS) as Sight[]).filter((sight) => isOffered[sight] ?? true);
    const choices = sights.map(async (sight): Promise<Choice<Sight>> => {
      const picture = await glassPicture({}, SIGHTS[sight]);
      picture.className = `lcd-${sight}`;
      return { answer: sight, label: text(`detect.look.${sight}`), picture };
    });
    const question = [
      text(this.isSure ? 'detect.look.known' : 'detect.look.guess', { board: name }),
      text(isLit ? 'detect.look.question' : 'detect.look.questionUnlit'),
    ];
    return this.panel.ask(settings, HELLO, question, Promise.all(choices));
  }

  /** A backpack's contrast pot can hide anything, so the user turns it before a wiring is given up. */
  private async mendsContrast(sight: Sight, settings: Raw): Promise<boolean> {
    if (this.hasTurnedPot || !hasBacklightAndPot(settings) || (sight !== 'nothing' && sight !== 'allBlocks'))
      return false;
    const { form, dialogue } = this.panel;
    const hasChanged = await dialogue.ask(paragraph(form.text(`detect.pot.${sight}`)), [
      { answer: true, label: form.text('detect.pot.changed') },
      { answer: false, label: form.text('detect.pot.same') },
    ]);
    this.hasTurnedPot = !hasChanged;
    return hasChanged;
  }
}

/** Gives nothing if the panel can't be read with any of the candidates. */
export const findWiring = (panel: PanelAtHand, detection: Detection): Promise<FoundWiring | undefined> =>
  new WiringSearch(panel, detection.verdict === 'answered').run(trialsOf(panel.form, detection));
