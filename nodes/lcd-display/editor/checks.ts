// Checks a display's settings with the runtime's own code, and against the other displays.
import { InputError } from '../../../lib/base/errors';
import { gpioPin, joined, type Phrase, worded } from '../../../lib/base/phrase';
import { TIMINGS } from '../../../lib/hd44780/timing';
import { claimsOf, keyClaimsOf, pinsOfI2cBus } from '../../../lib/settings/claims';
import { type DisplaySettings, parseDisplay } from '../../../lib/settings/display';
import { DISPLAY_SPEC } from '../../../lib/settings/display-spec';
import { HARDWARE, isOnI2c } from '../../../lib/settings/hardware';
import { isEnabled, settingsOf } from '../../editor/displays';
import type { Problem } from '../../editor/form';
import type { EditorNode, Raw } from '../../editor/red';
import { usesEnvironment } from '../../editor/values';
import { shared } from '../../editor/words';
import { i2cHardwareOf } from './conditions';
import { claimsOfOthers, otherDisplays } from './other-displays';
import { inDisplayWords } from './wording';

/** The GPIO numbers of the Pi's other interfaces. Its kernel hands them out even while the interface is on. */
const INTERFACES = { i2c: [2, 3], spi: [7, 8, 9, 10, 11], uart: [14, 15] };

/** Each wire to the Pi's header, as the name of its box and its GPIO number. */
function headerWiresOf({
  connection,
  pins,
  serialPins,
  keys,
  gpioChip,
}: DisplaySettings): [string, number][] {
  if (gpioChip) return [];
  const groups = {
    pins: HARDWARE[connection].pins === 'header' ? pins : {},
    serialPins: serialPins ?? {},
    keys,
  };
  return Object.entries(groups).flatMap(([setting, lines]) =>
    Object.entries<number>(lines).map(([wire, line]): [string, number] => [`${setting}.${wire}`, line]),
  );
}

const isSame = (a: Phrase, b: Phrase): boolean => worded(a) === worded(b);

const boxOf = (settings: DisplaySettings, claim: Phrase): string | undefined =>
  headerWiresOf(settings).find(([, line]) => isSame(claim, gpioPin(line)))?.[0];

export function checkDisplay(values: Raw, node: EditorNode): void {
  const settings = parseDisplay(values);
  if (!isEnabled(node)) return;
  const claims = [...claimsOf(settings), ...keyClaimsOf(settings)];
  const taken = claimsOfOthers(node);
  const clash = claims.find((claim) => taken.has(worded(claim)));
  if (clash !== undefined) {
    const message = shared('problem.clash', {
      claim: inDisplayWords(clash, values),
      other: taken.get(worded(clash)) ?? '',
    });
    throw new InputError(message, boxOf(settings, clash) ?? (i2cHardwareOf(values) ? 'i2cAddress' : 'pins'));
  }
  for (const { label, settings: other } of otherDisplays(node)) {
    if (!isOnI2c(HARDWARE[other.connection])) continue;
    const claim = pinsOfI2cBus(other.i2cBus).find((pin) => claims.some((each) => isSame(each, pin)));
    if (claim === undefined) continue;
    throw new InputError(
      shared('problem.busPin', { claim: inDisplayWords(claim, values), bus: other.i2cBus, other: label }),
      boxOf(settings, claim),
    );
  }
}

function interfaceWarnings(settings: DisplaySettings, values: Raw): Problem[] {
  const wires = headerWiresOf(settings);
  return Object.entries(INTERFACES).flatMap(([name, lines]) => {
    const pins = lines.filter((line) => wires.some(([, wired]) => wired === line)).map(gpioPin);
    if (pins.length === 0) return [];
    return { message: shared(`warning.${name}`, { pins: inDisplayWords(joined(pins, ', '), values) }) };
  });
}

/** The waits are shorter than most controllers need. With Read back, the busy flag sets the pace in their place. */
export const isTooFast = ({ timing, readBack }: DisplaySettings): boolean =>
  !readBack && (timing.execUs < TIMINGS.fast.execUs || timing.clearUs < TIMINGS.fast.clearUs);

export const tooFastWarning = (): string => shared('warning.tooFast', { ...TIMINGS.fast });

/** A setting that holds a `${NAME}` counts as blank here. */
export function warningsOf(values: Raw): Problem[] {
  const known = Object.keys(DISPLAY_SPEC).filter((setting) => !usesEnvironment(values[setting]));
  const settings = settingsOf(Object.fromEntries(known.map((setting) => [setting, values[setting]])));
  if (!settings) return [];
  return [
    ...interfaceWarnings(settings, values),
    ...(isTooFast(settings) ? [{ message: tooFastWarning() }] : []),
  ];
}
