const assert = require('node:assert/strict');
const { isDeepStrictEqual } = require('node:util');
const fc = require('fast-check');
const { preview } = require('../../dist/lib/preview');
const { Renderer } = require('../../dist/lib/screen/renderer');
const { InputError } = require('../../dist/lib/base/errors');
const { glassOf } = require('../../dist/lib/hd44780/frame');
const { parseDisplay } = require('../../dist/lib/settings/display');
const { contents, messages, texts } = require('../support/arbitraries');
const { checkCounting } = require('../support/counted');
const { rig } = require('../support/rig');

const PANELS = [
  { size: '16x2' },
  { size: '20x4', rom: 'A02' },
  { size: '16x1', rom: 'ascii' },
  { size: '8x1', font: '5x10' },
  { size: '40x4', connection: 'pcf8574' },
];
const between = (min, max) => fc.integer({ min, max });

/** Tells whether the message was taken. */
async function sendUnlessRefused(lcd, { node, msg, settings }) {
  try {
    await lcd.send(node, msg, settings);
    return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return false;
  }
}

/** A cell shows nothing, what it showed, or what it will show. Its own glyph may change row by row. */
const isOnItsWay = (cell, from, to) =>
  typeof cell === 'number'
    ? [0x20, from, to].includes(cell)
    : cell.every((dots, row) => dots === from[row] || dots === to[row]);

/** A panel, and messages for it, each with the time that passes after it. */
const sessions = fc.constantFrom(...PANELS).chain((wiring) => {
  const step = fc.tuple(messages(parseDisplay(wiring).geometry), fc.constantFrom(0, 0, 0, 400, 2600));
  return fc.tuple(fc.constant(wiring), fc.array(step, { minLength: 5, maxLength: 25, size: 'max' }));
});

describe('for any input', () => {
  it('nothing outside the field changes', () => {
    const fields = fc.record({
      row: between(1, 4),
      col: between(1, 20),
      width: between(1, 22),
      height: between(1, 4),
    });
    return checkCounting(
      { runs: 150, atLeast: 110 },
      fields,
      contents,
      async (field, { payload, ...settings }) => {
        const lcd = await rig({ size: '20x4' });
        await lcd.print(new Array(4).fill('x'.repeat(20)));
        await sendUnlessRefused(lcd, {
          node: 'print',
          msg: { payload },
          settings: { ...settings, ...field },
        });
        await lcd.pass(800);
        const within = (place, first, count) => place + 1 >= first && place + 1 < first + count;
        lcd.glass().cells.forEach((cells, row) => {
          cells.forEach((cell, col) => {
            if (!within(row, field.row, field.height) || !within(col, field.col, field.width))
              assert.equal(cell, 0x78, `row ${row + 1}, col ${col + 1}`);
          });
        });
        // Only a print that has changed its field shows anything about the rest.
        return lcd
          .glass()
          .cells.flat()
          .some((cell) => cell !== 0x78);
      },
    );
  });

  it('no control code reaches the panel', () => {
    const payloads = fc.oneof(texts, fc.uint8Array({ maxLength: 40 }).map(Buffer.from));
    const controls = fc.string({ unit: between(0, 0x1a).map(String.fromCharCode) });
    return checkCounting(
      { runs: 100, atLeast: 50 },
      payloads,
      controls,
      fc.constantFrom('replace', 'append'),
      async (payload, noise, mode) => {
        const lcd = await rig();
        const isTaken = await sendUnlessRefused(lcd, { node: 'print', msg: { payload }, settings: { mode } });
        // Below the space, A00 has only the slots: a cell there must be a drawing that was meant.
        assert.ok(lcd.panel.controllers[0].ddram.every((code) => code < 8 || code >= 0x20));
        assert.doesNotMatch(lcd.display.snapshot().lines.join(''), /[\p{Cc}▯]/u);
        await lcd.print(`a${noise.replace(/[\t\n\r]/g, '')}b`);
        lcd.shows(['ab']);
        return isTaken;
      },
    );
  });

  it('a number is never cut into another number', () => {
    const numbers = fc
      .tuple(between(-1e9, 1e9), between(0, 9))
      .map(([digits, point]) => digits / 10 ** point);
    const fields = fc.record({
      width: between(1, 14),
      height: between(1, 2),
      overflow: fc.constantFrom('wrap', 'clip', 'ellipsis'),
      template: fc.constantFrom('{{payload}}', 'T={{payload}}', '{{payload}}°C', 'é :sun: {{payload}} W'),
    });
    // In about four cases of ten the field is too narrow, and must then show no digits at all.
    return checkCounting({ runs: 1000, atLeast: 500 }, numbers, fields, async (payload, field) => {
      const { lines } = preview({}, { col: 1, ...field }, { payload });
      const [shown, ...more] = lines.join('\n').match(/-?\d[\d.]*|-/g) ?? [];
      if (shown === undefined) {
        const written = payload.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 9 });
        const needed = field.template.replace(':sun:', '*').replace('{{payload}}', written).length;
        assert.ok(field.width < needed, `${payload} has room in ${field.width} cells, and doesn't show`);
        return false;
      }
      assert.deepEqual(more, []);
      assert.match(shown, /^-?\d+(\.\d+)?$/);
      const lastPlace = 10 ** -(shown.split('.')[1]?.length ?? 0);
      assert.ok(Math.abs(shown - payload) <= lastPlace * 0.500001, `${payload} shows as ${shown}`);
      return true;
    });
  });

  it('the glass equals the model after every message', () =>
    checkCounting({ runs: 40, atLeast: 400 }, sessions, async ([wiring, steps]) => {
      const lcd = await rig(wiring);
      const { screen } = lcd.display.retained;
      const renderer = new Renderer(screen, screen.geometry);
      const model = () => {
        screen.advance(lcd.time.now());
        return glassOf(renderer.render(screen.view(lcd.time.now())).frame, screen.geometry);
      };
      let taken = 0;
      for (const [message, ms] of steps) {
        taken += await sendUnlessRefused(lcd, message);
        await lcd.pass(ms);
        // A frame that time itself has called for may be on its way.
        for (let lag = 0; lag < 300 && !isDeepStrictEqual(lcd.glass(), model()); lag += 10)
          await lcd.pass(10);
        assert.deepEqual(lcd.glass(), model());
      }
      assert.deepEqual(lcd.warnings, []);
      lcd.keptTheRules();
      return taken;
    }));

  it('a slot is never rewritten while an unrelated cell shows it', () => {
    const prints = fc.tuple(contents, fc.record({ row: between(1, 2), col: fc.constantFrom(1, 9) }));
    return checkCounting(
      { runs: 60, atLeast: 100 },
      fc.array(prints, { minLength: 4, maxLength: 12 }),
      async (steps) => {
        const lcd = await rig();
        let redrawn = 0;
        for (const [{ payload, ...settings }, place] of steps) {
          const glasses = [lcd.glass()];
          lcd.panel.onExecute = () => glasses.push(lcd.glass());
          const once = { ...settings, ...place, scrollMs: 60_000 };
          await sendUnlessRefused(lcd, { node: 'print', msg: { payload }, settings: once });
          const states = glasses.map(({ cells }) => cells.flat());
          for (const state of states) {
            state.forEach((cell, at) => assert.ok(isOnItsWay(cell, states[0][at], states.at(-1)[at])));
          }
          const drawings = (state) => JSON.stringify(state.filter(Array.isArray));
          if (drawings(states[0]) !== '[]' && drawings(states[0]) !== drawings(states.at(-1))) redrawn++;
        }
        return redrawn;
      },
    );
  });
});
