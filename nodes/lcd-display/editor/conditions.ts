// What kind of hardware a display's settings choose. None of these holds while the connection is a `${NAME}`.
import type { SettingsTest } from '../../../lib/base/setting';
import { hardwareOf } from '../../../lib/settings/display-spec';
import { type Hardware, type I2cHardware, isOnGpio, isOnI2c } from '../../../lib/settings/hardware';
import type { Raw } from '../../editor/red';

const knownHardware =
  (test: (hardware: Hardware) => boolean): SettingsTest =>
  (values) => {
    const hardware = hardwareOf(values);
    return hardware !== undefined && test(hardware);
  };

export const isVirtual = knownHardware(({ transport }) => transport === 'virtual');
export const usesI2c = knownHardware(isOnI2c);
/** The panel is driven from GPIO pins, straight or through a shift register. */
export const usesGpio = knownHardware(isOnGpio);
export const usesShiftRegister = knownHardware(({ transport }) => transport === 'shift-register');
/** The `pins` setting names pins of the Pi's header. */
export const usesHeaderPins = knownHardware(({ pins }) => pins === 'header');
/** The `pins` setting names outputs of a backpack's chip. */
export const usesChipPins = knownHardware(({ pins }) => typeof pins === 'number');
export const hasBoards = knownHardware(({ boards }) => boards.length > 0);
export const hasManyAddresses = knownHardware(
  (hardware) => isOnI2c(hardware) && hardware.addresses.length > 1,
);
/** The contrast is set by a command, where other panels have a pot. */
export const hasContrastSetting = knownHardware(({ controller }) => controller === 'st7032');

export function i2cHardwareOf(values: Raw): I2cHardware | undefined {
  const hardware = hardwareOf(values);
  return hardware && isOnI2c(hardware) ? hardware : undefined;
}
