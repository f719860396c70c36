// The files by which a program tells what machine it is on. A gpiochip's file holds its label.
const PI4_DEVICES = {
  'dev/gpiomem': '\0'.repeat(4096),
  'dev/gpiochip0': 'pinctrl-bcm2711',
  'dev/gpiochip1': 'raspberrypi-exp-gpio',
  'dev/i2c-1': '',
};

function deviceTree(model, i2cKhz) {
  const hertz = Buffer.alloc(4);
  hertz.writeUInt32BE(i2cKhz * 1000);
  return {
    'proc/device-tree/model': `${model}\0`,
    'sys/bus/i2c/devices/i2c-1/of_node/clock-frequency': hertz,
  };
}

const MACHINES = {
  pi4: (i2cKhz) => ({ ...PI4_DEVICES, ...deviceTree('Raspberry Pi 4 Model B Rev 1.4', i2cKhz) }),
  pi5: (i2cKhz) => ({
    'dev/gpiochip0': 'gpio-brcmstb@107d508500',
    'dev/gpiochip4': 'pinctrl-rp1',
    'dev/i2c-1': '',
    ...deviceTree('Raspberry Pi 5 Model B Rev 1.0', i2cKhz),
  }),
  docker: () => ({ ...PI4_DEVICES, '.dockerenv': '' }),
};

module.exports = { MACHINES };
