const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('../../dist/lib/base/errors');
const { KEYS } = require('../../dist/lib/base/keys');
const { BOILER, menuOf } = require('./panel');

/** What each topic may send, said without the menu's own code. */
const allows = (max) => ({
  target: (value) => typeof value === 'number' && value >= 5 && value <= max && String(value).length <= 5,
  heating: (value) => typeof value === 'boolean',
  mode: (value) => ['Eco', 'Comfort', 'Away'].includes(value),
  start: (value) => /^([01]\d|2[0-3]):[0-5]\d$/.test(value),
  name: (value) => /^[\w .-]{0,4}$/.test(value),
  pin: (value) => /^\d{4}$/.test(value),
  reboot: (value) => value === true,
});
const TOPICS = [...Object.keys(allows()), 'outside'];

const step = (weight, ...parts) => ({ weight, arbitrary: fc.tuple(...parts) });
const is = fc.constantFrom;
const steps = fc.oneof(
  step(12, is('press'), is(...KEYS, 'select', 'select', 'select', 'cw'), is(10, 200)),
  step(3, is('key'), is(...KEYS), fc.boolean()),
  step(3, is('type'), is('0', '19', '4711', '-', '.', 'a', ':', '€')),
  step(
    3,
    is('receive'),
    is(...TOPICS),
    is(4, 5, 17.3, 30, 31, '12', 'on', 'Away', '23:59', '', null, {}, [1], 'too long'),
  ),
  step(2, is('pass'), is(100, 1000, 5000, 31_000)),
  step(2, is('control'), is('open', 'close', ...TOPICS)),
  step(1, is('deploy'), is(21, 30, 900), fc.boolean()),
);

describe('any sequence of keys, state messages, time-outs and deploys', () => {
  it('keeps values in range, sends only on a confirmation, and covers the glass', () => {
    let confirmations = 0;
    const sizes = is('16x2', '20x4', '8x1', '16x1', '8x2', '12x3', '40x4');
    const run = (size, sequence) => {
      let max = 30;
      let lcd = menuOf(BOILER, { size });
      for (const [action, first, second] of sequence) {
        const before = JSON.stringify(lcd.remembered().items);
        if (action === 'deploy') {
          max = first;
          const items = [{ ...BOILER[0], max }, ...BOILER.slice(1)];
          lcd = menuOf(second ? items.reverse() : items, { size, remembered: JSON.parse(before) });
        } else {
          try {
            lcd[action](first, second);
          } catch (error) {
            if (action !== 'receive' || !(error instanceof InputError)) throw error;
            assert.equal(JSON.stringify(lcd.remembered().items), before);
          }
        }

        const sent = lcd.sent.splice(0);
        const remembered = lcd.remembered().items;
        const releasesSelect = first === 'select' && (action === 'press' || second === false);
        assert.ok(sent.length <= (action === 'type' ? first.length : Number(releasesSelect)));
        if (sent.length === 0 && action !== 'receive' && action !== 'deploy')
          assert.equal(JSON.stringify(remembered), before);
        for (const { topic, payload } of [...sent, ...lcd.startMessages()]) {
          assert.ok(allows(max)[topic](payload), `${topic} is ${payload}`);
        }
        const last = sent.at(-1);
        if (last) {
          const kept = remembered.find(({ topic }) => topic === last.topic)?.value;
          assert.equal(kept, ['pin', 'reboot'].includes(last.topic) ? undefined : last.payload);
        }
        if (lcd.menu.isOpen) assert.doesNotMatch(lcd.lines.join(''), /·|undefined|NaN/);
        confirmations += sent.length;
      }
    };
    fc.assert(fc.property(sizes, fc.array(steps, { minLength: 30, maxLength: 80 }), run), {
      seed: 17,
      numRuns: 100,
    });
    assert.ok(confirmations > 50, `only ${confirmations} confirmations were tried`);
  });
});
