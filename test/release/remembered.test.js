// Values that were remembered in an earlier format open whole. Each folder in remembered/ is a frozen user directory.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { startNodeRed } = require('../support/node-red');

const GLASS = {
  // The reading of 7 W has gone stale since it was saved. The last row is what the menu sends at its start.
  'format-1': [
    'Küche 21.5°C 1, 2   ',
    ' ▁▄█ -- W           ',
    'Rang 9 Mar 14:05    ',
    '22.5 true 06:30 hot ',
  ],
  // Format 1 knows a value by its field's topic, which may have wildcards or be blank.
  'format-1-wildcards': [
    'home/shed 4.0       ',
    '5W 230V 7           ',
    '1:23      Tür       ',
    'U2:2 M10:14         ',
  ],
  'format-2': [
    'window/a, window/c  ',
    ' ▁▄▇ 5W    1:23     ',
    'Rang Tür            ',
    'Target 22.5         ',
  ],
};

describe('remembered values', () => {
  for (const format of fs.readdirSync(path.join(__dirname, 'remembered'))) {
    it(`of ${format} open whole`, async () => {
      const dir = path.join(__dirname, 'remembered', format);
      const read = (name) => fs.readFileSync(path.join(dir, name), 'utf8');
      const names = fs.readdirSync(path.join(dir, 'hd44780')).map((name) => `hd44780/${name}`);
      const files = Object.fromEntries(names.map((name) => [name, read(name)]));
      const red = await startNodeRed({ flows: JSON.parse(read('flows.json')), files });
      try {
        await red.shows('LCD', GLASS[format]);
        assert.doesNotMatch(red.log, /\[(warn|error)\] \[lcd-/);
      } finally {
        await red.stop();
      }
    });
  }
});
