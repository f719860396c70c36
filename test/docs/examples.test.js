// Runs each ```lcd block of README.md and docs/*.md. A block reads from the top, a step a line:
//
//   lcd-display  size=20x4            the display; only as the first line, and 16x2 without it
//   lcd-print    row=2  align=right   a node, with two spaces or more between its settings
//   payload      "Hi"                 a message to that node, by its payload in JSON
//   msg          {"topic": "a"}       the same, by the whole message
//   wait         5 s
//   ┌────────┐
//   │      Hi│                        what the glass shows by then
//   └────────┘
//
// A node that is given no message gets one with no payload. `\n` in a setting is a line end.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { rig } = require('../support/rig');

const ROOT = path.join(__dirname, '../..');
const PAGES = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];

function settingsOf(text) {
  const pairs = text.split(/ {2,}/).filter(Boolean);
  return Object.fromEntries(pairs.map((pair) => /^(\w+)=(.*)$/s.exec(pair.replaceAll('\\n', '\n')).slice(1)));
}

function stepsOf(block) {
  return block
    .match(/┌[^┘]*┘|\S.*/g)
    .map((step) =>
      step.startsWith('┌') ? ['glass', step.match(/(?<=│).*(?=│)/g)] : /^(\S+) *(.*)$/.exec(step).slice(1),
    );
}

async function run(steps) {
  const lcd = await rig(steps[0][0] === 'lcd-display' ? settingsOf(steps.shift()[1]) : {});
  let send;
  for (const [place, [word, rest]] of steps.entries()) {
    if (word === 'payload') await send({ payload: JSON.parse(rest) });
    else if (word === 'msg') await send(JSON.parse(rest));
    else if (word === 'wait') await lcd.pass(parseFloat(rest) * 1000);
    else if (word === 'glass') {
      const { lines, glass } = lcd.display.snapshot();
      assert.deepEqual(lines, rest);
      assert.deepEqual(lcd.glass(), glass);
    } else {
      assert.match(word, /^lcd-(print|clear|glyph|cursor|control)$/);
      send = (msg) => lcd.send(word.slice('lcd-'.length), msg, settingsOf(rest));
      if (!['payload', 'msg'].includes(steps[place + 1]?.[0])) await send({});
    }
  }
  assert.equal(steps.at(-1)[0], 'glass', 'an example ends with the glass');
}

describe('the examples in the docs', () => {
  for (const page of PAGES.filter((name) => name.endsWith('.md') && fs.existsSync(path.join(ROOT, name)))) {
    const text = fs.readFileSync(path.join(ROOT, page), 'utf8');
    for (const { 1: block, index } of text.matchAll(/^```lcd\r?\n([^]*?)^```/gm)) {
      it(`${page}:${text.slice(0, index).split('\n').length}`, () => run(stepsOf(block)));
    }
  }
});
