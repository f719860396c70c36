const assert = require('node:assert/strict');
const { areaOfField } = require('../../dist/lib/preview/field-area');
const { neededSize } = require('../../dist/lib/preview/needed-size');

const sizeOf = (field, payloads, display) => {
  const messages = payloads.map((payload) => ({ payload }));
  const size = neededSize(field, messages, display);
  return size && [size.width, size.height];
};

describe('the room that a field needs', () => {
  for (const [what, field, payloads, size, display] of [
    ['a label as the glass spells it', { template: '北京' }, [], [7, 1]],
    ['an icon as one cell', { template: ':drop:{{payload}}%' }, [48], [4, 1]],
    ['the longest of several values', { template: '{{payload|1}}°C', width: 3 }, [21.5, -12.6, 3], [7, 1]],
    ['the text of each rule', { rules: [{ t: 'gt', v: 30, show: 'zu heiss' }] }, [21], [8, 1]],
    ['each of its rows', { template: 'In\n{{payload}}' }, ['Kitchen'], [7, 2]],
    ['large digits with their gaps', { format: 'big' }, [21.5], [11, 2]],
    ['the stand-in before any message', { template: 'Out {{payload}}' }, [], [6, 1]],
    ['nothing for a mistake', { template: '{{payload' }, [1], undefined],
  ])
    it(`counts ${what}`, () => assert.deepEqual(sizeOf(field, payloads, display), size));
});

describe('the area of a field', () => {
  const glass = { cols: 16, rows: 2 };
  const areaOf = (field, content) => Object.values(areaOfField(field, glass, content));

  it('is the whole glass, a row, or as large as what it shows', () => {
    assert.deepEqual(areaOf({}), [0, 0, 16, 2]);
    assert.deepEqual(areaOf({ row: '2', col: 'x' }), [1, 0, 16, 1]);
    assert.deepEqual(areaOf({ col: 3 }, { width: 5, height: 2 }), [0, 2, 5, 2]);
  });

  it('may lie off the glass', () => {
    assert.deepEqual(areaOf({ row: 3, col: 15, width: 6, format: ' Huge' }), [2, 14, 6, 4]);
  });
});
