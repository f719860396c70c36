// What only the user can tell about a panel with I2C built in: its supply, and a light whose chip mustn't be read.
import { LED_CHIPS } from '../../../../lib/bus/light/led-chips';
import { BOARDS } from '../../../../lib/settings/hardware';
import type { Raw } from '../../../editor/red';
import { lightOf } from '../boards';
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

/** Gives the settings of the light, or none if the board isn't one of those that can't be looked for. */
export function askLight({ form: { text }, dialogue }: PanelAtHand): Promise<Raw> {
  const boards = BOARDS.filter(({ rgbAddress }) => rgbAddress && LED_CHIPS.get(rgbAddress)?.mustNotBeRead);
  return dialogue.ask<Raw>(paragraph(text('detect.light.question')), [
    ...boards.map((board) => ({ answer: lightOf(board), label: text(`board.${board.id}`) })),
    { answer: {}, label: text('detect.light.other') },
  ]);
}
