const assert = require('node:assert/strict');
const { prints, refuses } = require('../../support/cases');
const { READERS, rig } = require('../../support/rig');

const NAMES = `row col width height template decimals time missing align overflow scrollMs format min max mode
  page hold priority light staleSeconds literal offscreen dialect`.split(/\s+/);
const all = (value) => Object.fromEntries(NAMES.map((name) => [name, value]));
const viaMessage = (lcd) => ({ msg: { lcd } });

describe('lcd-print settings', () => {
  prints('may be numbers as text, with spaces', 'x', { row: ' 2 ', col: '3' }, '', '  x');
  prints('may be in any letter case', 'x', { align: ' RIGHT ', width: '3', col: 1 }, '  x');
  prints('are the defaults when empty', 'x', all(''), 'x');
  prints('are the defaults when null', 'x', all(null), 'x');
  prints('are blank when they are only spaces', 'x', { row: ' ', ...viaMessage({ row: 2 }) }, '', 'x');
  prints('count 0 as filled in', 1.26, { decimals: 0, ...viaMessage({ decimals: 2 }) }, '1');
  prints('count false as filled in', ':sun:', { literal: false, ...viaMessage({ literal: true }) }, '☀');
  prints('keep the spaces and case of a template', 'x', { template: '  A{{payload}}' }, '  Ax');
  prints('keep a stand-in that is one space', null, { template: '[{{payload}}]', missing: ' ' }, '[ ]');
  prints('on the node win over msg.lcd', 'x', { row: 1, ...viaMessage({ row: 2, col: 2 }) }, ' x');
  prints('on the node hide a bad one in msg.lcd', 'x', { row: 1, ...viaMessage({ row: 9 }) }, 'x');
  prints('come from no other property', 'x', { msg: { row: 2, topic: 'line2', template: 'y' } }, 'x');

  it('leave the message as it was', async () => {
    const lcd = await rig();
    const msg = { payload: [{ text: ['a', null], row: '1' }], lcd: { col: '2' } };
    const copy = structuredClone(msg);
    await lcd.send('print', msg);
    assert.deepEqual(msg, copy);
  });

  for (const [settings, error] of [
    [{ row: 0 }, /^row is 0; it must be a whole number from 1 to 2$/],
    [{ row: '3' }, /^row is "3"; .* 1 to 2$/],
    [{ row: 1.5 }, /^row is 1.5; /],
    [{ row: true }, /^row is true; /],
    [{ col: 17 }, /^col is 17; .* 1 to 16, or to 40 with offscreen$/],
    [{ width: 0 }, /^width is 0; /],
    [{ height: -1 }, /^height is -1; /],
    [{ align: 'middle' }, /^align is "middle"; it must be left, center or right$/],
    [{ overflow: 'hide' }, /^overflow is "hide"; .*wrap, clip, ellipsis or scroll$/],
    [{ format: 'pie' }, /^format is "pie"; /],
    [{ decimals: -1 }, /^decimals is -1; /],
    [{ hold: 'long' }, /^hold is "long"; .*seconds/],
    [{ hold: 1, light: 'plaid' }, /^light is "plaid"; .*colour/],
    [{ page: 'Next' }, /^page is "Next"; .*other than next and previous$/],
    [{ format: 'bar', min: 100 }, /^max is blank, which means 100; it must be above min/],
    [{ format: 'big', row: 2 }, /^format is "big", which needs two rows/],
    [{ template: '{{payload' }, /^template has "\{\{payload"; it must be closed with \}\}/],
    [{ time: 'jam' }, /^time is "jam"; .*HH:mm/],
    [{ dialect: 'lcd' }, /^dialect is "lcd"; .*pilcd/],
    [{ mode: 'append', hold: 1 }, /^hold is 1; .*append$/],
    [{ mode: 'append', align: 'left' }, /^align is "left"; .*append$/],
    [{ mode: 'append', overflow: 'clip' }, /^overflow is "clip"; .*append$/],
    [{ mode: 'append', format: 'bar' }, /^format is "bar"; .*append$/],
  ]) {
    refuses(JSON.stringify(settings), 5, viaMessage(settings), error);
  }
  refuses('a msg.lcd that is no object', 'x', viaMessage('row 2'), /^msg.lcd is "row 2"; .*object/);
  refuses('offscreen on a 20x4', 'x', { display: { size: '20x4' }, offscreen: true }, /^offscreen .*20x4/);

  it('that no message can put right are refused at deploy', async () => {
    const { settings: display } = (await rig()).display;
    for (const bad of [{ row: 3 }, { min: 5, max: 5 }, { template: '{{#a}}' }, { mode: 'append', hold: 1 }])
      assert.throws(() => READERS.print(bad, display), /must be/);
  });
});
