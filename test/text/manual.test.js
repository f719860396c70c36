// Keeps the tables of filters in docs/text.md in step with the one in the code.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { FILTERS, sampleOf } = require('../../dist/lib/text/filters/table');
const { rig } = require('../support/rig');

const page = fs.readFileSync(path.join(__dirname, '../../docs/text.md'), 'utf8');
const tables = page.replaceAll('\r', '').matchAll(/^\| Filter .*\n.*\n((?:\|.*\n)+)/gm);
const rows = [...tables]
  .flatMap(([, table]) => table.trim().split('\n'))
  .map((line) => line.split(/(?<!\\)\|/).slice(1, 4))
  .map((cells) => cells.map((cell) => cell.trim().replaceAll('\\|', '|').replaceAll('`', '')));

describe("the manual's table of filters", () => {
  it('has the example of every filter, in order', () => {
    assert.deepEqual(
      rows.map(([example]) => example),
      FILTERS.map(({ example }) => example),
    );
  });

  for (const filter of FILTERS) {
    it(`says what ${filter.name} shows of its sample`, async () => {
      const [, sample, shows] = rows.find(([example]) => example === filter.example);
      if (typeof filter.sample !== 'object') assert.equal(sample, String(filter.sample));
      else if (sample.startsWith('[')) assert.deepEqual(JSON.parse(sample), filter.sample);
      const lcd = await rig();
      lcd.time.setWallClock(new Date(2026, 11, 25, 14, 5));
      await lcd.print(sampleOf(filter, lcd.time.wallNow()), { template: `{{payload|${filter.example}}}` });
      lcd.shows([shows.replaceAll('·', ' ')], { '▌': new Array(8).fill(0b11100) });
    });
  }
});
