// Builds the bus to a panel, and the driver of its light, out of the chips that its board has.
import { named, phrase } from '../../base/phrase';
import { Aip31068Bus } from '../../bus/i2c/aip31068-bus';
import { ExpanderBus } from '../../bus/i2c/expander-bus';
import type { I2cLink } from '../../bus/i2c/link';
import { ChipLight, hasSignature } from '../../bus/light/chip-light';
import { LED_CHIPS } from '../../bus/light/led-chips';
import { PinLight } from '../../bus/light/pin-light';
import { Wiring } from '../../bus/wiring';
import type { DisplaySettings } from '../../settings/display';
import type { ExpanderHardware, I2cHardware } from '../../settings/hardware';
import { AnswerCheck } from '../answer-check';
import { timingOf, type PanelConnection } from './connector';
import type { I2cAddress } from './i2c-address';
import { answers } from './i2c-scan';

/** A board on an open bus. `link` leads to its main chip, and `linkTo` to any other. */
export interface I2cBoard {
  link: I2cLink;
  linkTo: (address: number) => I2cLink;
  address: I2cAddress;
  onNoteChange?: () => void;
}

type Parts = Pick<PanelConnection, 'bus' | 'lights' | 'answerCheck' | 'readButtons' | 'note'>;

export async function buildI2cBus(
  hardware: I2cHardware,
  settings: DisplaySettings,
  board: I2cBoard,
): Promise<Parts> {
  if (hardware.transport === 'i2c-expander') return behindExpander(hardware, settings, board);
  // The board must be there before its light is looked for, and before its power-on wait begins.
  await Aip31068Bus.expectAnswer(board.link);
  const bus = new Aip31068Bus(board.link, timingOf(settings));
  if (hardware.light !== 'chip' || settings.rgbAddress === 'none') return { bus, lights: [] };
  const address = settings.rgbAddress ?? (await findLedChip(board));
  const chip = address === undefined ? undefined : LED_CHIPS.get(address);
  if (address === undefined || !chip)
    return { bus, lights: [], note: () => phrase`no RGB light found: set ${named('rgbAddress')}` };
  board.address.claim(address);
  const light = new ChipLight(board.linkTo(address), chip, settings.lightMilliamps, board.onNoteChange);
  return { bus, lights: [light], note: () => light.problem };
}

function behindExpander(hardware: ExpanderHardware, settings: DisplaySettings, board: I2cBoard): Parts {
  const wiring = new Wiring(settings.pins, settings.backlightInverted);
  const expander = hardware.expander(board.link, wiring);
  const bus = new ExpanderBus(board.link, expander, wiring, timingOf(settings), settings.readBack);
  // With `readBack`, a controller that doesn't answer is an outage, which the driver finds by itself.
  const answerCheck = wiring.rw && !settings.readBack ? new AnswerCheck(bus, board.onNoteChange) : undefined;
  const buttons = (hardware.buttonPins ?? 0) & ~wiring.mask;
  return {
    bus,
    lights: [new PinLight(bus, wiring)],
    answerCheck,
    note: () => answerCheck?.note,
    // A button that is down pulls its pin low.
    readButtons: buttons ? async () => ~(await expander.read(buttons)) & buttons : undefined,
  };
}

/** The address of the first LED chip that can be told by reading alone, and that no other display has. */
async function findLedChip(board: I2cBoard): Promise<number | undefined> {
  for (const [address, chip] of LED_CHIPS) {
    if (!chip.signature || board.address.isTaken(address)) continue;
    const link = board.linkTo(address);
    if ((await answers(link.bus, address)) && (await hasSignature(link, chip))) return address;
  }
  return undefined;
}
