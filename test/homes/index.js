// Scores one click in the designer on real devices: npm run test:homes [-- --size 20x4 --list --files-only FILE…]
// It clicks each reading on an empty screen, and reads the glass at that value and at the ends of its range.
const path = require('node:path');
const { parseArgs } = require('node:util');
const { suggestField } = require('../../dist/lib/design/suggest-field');
const { screenReader } = require('../../dist/lib/messages/screen');
const { PreviewScreen, START } = require('../../dist/lib/preview/preview-screen');
const { parseDisplay } = require('../../dist/lib/settings/display');
const { judge } = require('./judge');
const { homeInFile, zigbeeCatalogue } = require('./readings');

const NEEDED_PERCENT = 98;

const { values: options, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: 'string', default: '16x2' },
    list: { type: 'boolean' },
    'files-only': { type: 'boolean' },
  },
});
const { size } = options;
const [cols, rows] = size.split('x').map(Number);

const display = parseDisplay({ size });

/** Many devices give the same field for the same reading, so each is drawn once. */
const drawn = new Map();

/** The glass of a screen with this one field, after each of these messages. */
function glassAfterEach(field, messages) {
  const key = JSON.stringify([field, messages]);
  if (!drawn.has(key)) {
    const [screen, reader] = [new PreviewScreen(display), screenReader({ fields: [field] }, display)];
    const glassAfter = (msg) => {
      for (const command of reader.commandsOf(msg)) screen.apply(command, 'screen', START);
      return screen.draw().snapshot.lines.map((line) => line.trimEnd());
    };
    drawn.set(key, messages.map(glassAfter));
  }
  return drawn.get(key);
}

function verdictOn(reading, messages) {
  const field = suggestField({ messages, topic: reading.topic, name: reading.name, cols, rows });
  if (!field) return { fault: 'no field', lines: [] };
  const verdicts = glassAfterEach(field, reading.values.map(reading.message)).map((lines, place) => {
    const value = reading.values[place];
    return { ...judge(lines, reading, value), lines, value };
  });
  return (
    verdicts.find(({ fault }) => fault === 'wrong unit') ?? verdicts.find(({ fault }) => fault) ?? verdicts[0]
  );
}

/** Prints a line for these homes, and says whether they pass. */
function score(title, homes) {
  const faults = {};
  let [total, right] = [0, 0];
  for (const { messages, readings, count = 1 } of homes) {
    const looks = new Set();
    for (const reading of readings) {
      const verdict = verdictOn(reading, messages);
      // Two readings of one device must not look the same.
      const look = JSON.stringify([reading.topic, reading.unit, verdict.lines]);
      const fault = verdict.fault ?? (looks.has(look) ? 'same as another' : undefined);
      looks.add(look);
      total += count;
      if (fault) faults[fault] = (faults[fault] ?? 0) + count;
      else right += count;
      if (fault && options.list)
        console.log(
          `${fault}: ${reading.topic} ${reading.name} = ${verdict.value} ${reading.unit ?? ''} |${verdict.lines.join('|')}|`,
        );
    }
  }
  const percent = (100 * right) / total;
  const rest = Object.entries({ 'wrong unit': 0, ...faults }).map(([fault, n]) => `${fault}: ${n}`);
  console.log(
    `${title} on a ${size}: ${right} of ${total} right, ${percent.toFixed(2)} % (${rest.join(', ')})`,
  );
  return percent >= NEEDED_PERCENT && !faults['wrong unit'];
}

const passes = files.map((file) =>
  score(path.basename(file), [homeInFile(path.resolve(process.env.INIT_CWD ?? '', file))]),
);
if (!options['files-only']) {
  const homes = zigbeeCatalogue();
  passes.push(score(`${homes.reduce((sum, { count }) => sum + count, 0)} Zigbee devices`, homes));
}
process.exitCode = passes.every(Boolean) ? 0 : 1;
