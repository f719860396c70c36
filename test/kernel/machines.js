// The machines that QEMU plays, by the name that `npm run test:kernel` takes.
const { ARCHITECTURES } = require('./architectures');

/** QEMU's generic ARM machine. Its GPIO, I2C and PWM chips are those of the test board (see module/). */
const withTestBoard = (name, program, machine, cpu) => ({
  name,
  architecture: ARCHITECTURES[name],
  scenarios: 'scenarios',
  // In the order of loading. Some of the kernel's own may be built in.
  modules: ['virtio_mmio', 'virtio_console', 'i2c-dev', 'i2c-algo-bit', 'testboard'],
  devices: '/dev/gpiochip* /dev/i2c-* /sys/class/pwm/*/export',
  bootOptions: ['AGENT_PORT=/dev/vport*p1'],
  qemu: ({ consoleLog }) => [
    ...[program, '-machine', machine, '-cpu', cpu, '-smp', '1', '-m', '1536'],
    ...['-serial', `file:${consoleLog}`, '-chardev', 'stdio,id=agent'],
    ...['-device', 'virtio-serial-device', '-device', 'virtserialport,chardev=agent'],
  ],
});

const MACHINES = {
  // These two have the processors of a Pi 4 and a Pi 2.
  arm64: withTestBoard('arm64', 'qemu-system-aarch64', 'virt', 'cortex-a72'),
  armhf: withTestBoard('armhf', 'qemu-system-arm', 'virt,highmem=off', 'cortex-a7'),
  // A whole Pi 2, with the GPIO registers that rpio and the kernel's pinctrl-bcm2835 write to.
  pi2: {
    name: 'pi2',
    architecture: ARCHITECTURES.armhf,
    scenarios: 'pi2',
    modules: ['i2c-dev', 'i2c-bcm2835', 'gpiomem'],
    deviceTree: 'bcm2836-rpi-2-b.dtb',
    hasRpio: true,
    devices: '/dev/gpiochip* /dev/gpiomem',
    // It has one serial port, which the agent shares with the console.
    bootOptions: ['AGENT_PORT=/dev/ttyAMA0', 'nosmp'],
    qemu: ({ deviceTree, traceLog }) => [
      ...['qemu-system-arm', '-machine', 'raspi2b', '-dtb', deviceTree, '-serial', 'stdio'],
      // The three cores that Linux leaves alone spin for ever. With a thread each, they would each take a real one.
      ...['-accel', 'tcg,thread=single'],
      ...['-trace', 'memory_region_ops_write', '-msg', 'timestamp=on', '-D', traceLog],
    ],
  },
};

module.exports = { MACHINES };
