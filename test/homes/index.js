// Scores one click in the designer on real devices: npm run test:homes [-- --size 20x4 --list --files-only FILE…]
// It clicks each reading on an empty screen, and reads the glass at that value and at the ends of its range.
const path = require('node:path');
const { parseArgs } = require('node:util');
const { suggestField } = require('../../dist/lib/design/suggest-field');
const { screenReader } = require('../../dist/lib/messages/screen');
const { PreviewScreen, START } = require('../../dist/lib/preview/preview-screen');
const { parseDisplay } = require('../../dist/lib/settings/display');
const { judge, suitsOther } = require('./judge');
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

/** Readings with the same look differ only in their labels: numbers with one unit and icon, the same states, or texts. */
function lookOf({ unit, meaning, values }, verdicts) {
  if (unit !== undefined) return `${unit} ${verdicts[0].icon}`;
  if (meaning) return String(verdicts.map(({ word }) => word).sort());
  return /^\d{4}-/.test(values[0]) ? 'time' : 'text';
}

function verdictOn(reading, messages) {
  const field = suggestField({ messages, topic: reading.topic, name: reading.name, cols, rows });
  if (!field) return { fault: 'no field', lines: [] };
  const verdicts = glassAfterEach(field, reading.values.map(reading.message)).map((lines, place) => {
    const value = reading.values[place];
    return { ...judge(lines, reading, value, cols), lines, value };
  });
  const worst =
    verdicts.find(({ fault }) => fault === 'wrong unit') ??
    verdicts.find(({ fault }) => fault) ??
    verdicts[0];
  return { ...worst, look: lookOf(reading, verdicts) };
}

/** Prints a line for these homes, and says whether they pass. */
function score(title, homes) {
  const faults = {};
  let [total, right, twoRows] = [0, 0, 0];
  for (const { messages, readings, count = 1 } of homes) {
    const verdicts = readings.map((reading) => verdictOn(reading, messages));
    for (const [place, reading] of readings.entries()) {
      const verdict = verdicts[place];
      const isMistakenFor = (other, at) =>
        at !== place &&
        verdicts[at].look === verdict.look &&
        suitsOther(verdict.label, reading.names, other.names);
      const fault = verdict.fault ?? (readings.some(isMistakenFor) ? 'suits another' : undefined);
      if (verdict.lines[1]) twoRows += count;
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
    `${title} on a ${size}: ${right} of ${total} right, ${percent.toFixed(2)} % (${rest.join(', ')}); ${twoRows} take two rows`,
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
