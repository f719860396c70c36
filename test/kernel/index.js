// npm run test:kernel [-- arm64|armhf|pi2] [mocha's options]
// Boots Debian's Linux under QEMU, installs the packed package there, and runs that machine's scenarios.
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { MACHINES } = require('./machines');

const args = process.argv.slice(2);
const named = args.filter((arg) => Object.hasOwn(MACHINES, arg));

for (const name of named.length ? named : Object.keys(MACHINES)) {
  const mocha = [
    require.resolve('mocha/bin/mocha.js'),
    // Each wait has a limit of its own. This one is for a guest that hangs.
    ...['--no-config', '--timeout', '1800000', '--slow', '1', '--sort'],
    ...['--require', path.join(__dirname, 'hooks.js'), path.join(__dirname, MACHINES[name].scenarios)],
    ...args.filter((arg) => !named.includes(arg)),
  ];
  const env = { ...process.env, HD44780_GUEST: name };
  if (spawnSync(process.execPath, mocha, { env, stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
