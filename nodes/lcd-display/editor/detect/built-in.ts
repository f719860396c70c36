// What only the user can tell about a panel with I2C built in: which board it is, and its supply.
import { LED_CHIPS } from '../../../../lib/bus/light/led-chips';
import type { Candidate } from '../../../../lib/panel/detect/detection';
import { BOARDS } from '../../../../lib/settings/hardware';
import { lightOf } from '../boards';
import { hasContrastSetting } from '../conditions';
import { paragraph } from './dialogue';
import type { PanelAtHand } from './panel-at-hand';

/** Gives an ST7032's `supplyVolts`. The setting for 5 V leaves the booster off, so it harms no panel. */
export function askSupply({ form: { text }, dialogue }: PanelAtHand): Promise<string> {
  return dialogue.ask(
    paragraph(text('detect.supply.question')),
    paragraph(text('detect.supply.warning'), 'lcd-warning'),
    [
      { answer: '3.3', label: text('detect.supply.low') },
      { answer: '5', label: text('detect.supply.high') },
      { answer: '5', label: text('detect.supply.unsure') },
    ],
  );
}

/**
 * Narrows down a panel beside which no light's chip was found. Trials alone could mislead: an ST7032 that is
 * still set up from earlier shows an AiP31068's text too, but only until it loses power.
 */
export function askBoard(
  { form: { text }, dialogue }: PanelAtHand,
  candidates: Candidate[],
): Promise<Candidate[]> {
  const [likeliest] = candidates;
  if (likeliest?.settings.rgbAddress !== 'none') return Promise.resolve(candidates);
  const withUnreadLight = BOARDS.filter(
    ({ rgbAddress }) => rgbAddress && LED_CHIPS.get(rgbAddress)?.mustNotBeRead,
  );
  return dialogue.ask(paragraph(text('detect.board.question')), [
    ...withUnreadLight.map((board) => ({
      answer: [{ settings: { ...likeliest.settings, ...lightOf(board) } }],
      label: text(`board.${board.id}`),
    })),
    {
      answer: candidates.filter(({ settings }) => hasContrastSetting(settings)),
      label: text('detect.look.st7032'),
    },
    { answer: candidates, label: text('detect.board.other') },
  ]);
}
