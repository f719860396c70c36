// npm run bench [-- SECTION... --seconds=N]. `--seconds` shortens the idle and flood runs.
const os = require('node:os');
const { parseArgs } = require('node:util');
const { whyNoStandIn } = require('../stand-in/build');
const { row, summary } = require('./report');
const { followStolenTime } = require('./stolen-time');

const SECTIONS = {
  ...require('./sections/speed'),
  knob: require('./sections/knob'),
  options: require('./sections/options'),
  cpu: require('./sections/cpu'),
  loop: require('./sections/loop'),
  ...require('./sections/cost'),
  start: require('./sections/start'),
  scale: require('./sections/scale'),
  preview: require('./sections/preview'),
  messages: require('./sections/message-list'),
  lists: require('./sections/lists'),
  shared: require('./sections/shared'),
  flood: require('./sections/flood'),
  ...require('./sections/limits'),
};

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seconds: { type: 'string' } },
  });
  const names = Object.keys(SECTIONS);
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown) throw new Error(`there is no section "${unknown}"; choose from ${names.join(', ')}`);
  const seconds = values.seconds === undefined ? undefined : Number(values.seconds);
  if (seconds !== undefined && !(seconds >= 1)) throw new Error('--seconds must be 1 or more');
  const obstacle = whyNoStandIn({ rpio: true });
  if (obstacle) throw new Error(`the benchmark can't run: ${obstacle}`);

  console.log(`Node.js ${process.version}, Node-RED ${require('node-red/package.json').version}`);
  console.log(`${os.availableParallelism()} x ${os.cpus()[0]?.model}, load ${os.loadavg()[0].toFixed(1)}`);
  console.log(
    'The panels are 20x4 and simulated, as is the bus. Figures are medians unless they say otherwise.',
  );
  const stolenShare = followStolenTime();
  for (const name of positionals.length ? positionals : names) {
    const start = performance.now();
    // One section's failure counts as a miss, and doesn't cost the figures of the others.
    await SECTIONS[name]({ seconds }).catch((error) => {
      row(`the section ${name}`, error.message, 'runs', false);
      process.exitCode = 1;
    });
    console.log(`  (${name} took ${Math.round((performance.now() - start) / 1000)} s)`);
  }
  summary();
  console.log(
    `Other virtual machines took ${(stolenShare() * 100).toFixed(1)} % of the CPU time that this one wanted.`,
  );
}

main().catch((error) => {
  console.error(error.message);
  process.exit(1);
});
