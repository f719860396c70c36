const assert = require('node:assert/strict');
const { loadEditor } = require('./load');

const { areaBeside, ontoGlass, withSlipMended } = loadEditor(['nodes/editor/page-fixes']);
const area = (top, left, width, height = 1) => ({ top, left, width, height });

describe('the fixes for what a preview finds', () => {
  describe('shrinking a print on the whole of a 20x4', () => {
    const shrunk = (width, height, spared, mayMove = false) =>
      areaBeside({ area: area(0, 0, 20, 4), needs: { width, height } }, spared, mayMove);

    it('leaves its text on its row, and takes no rows that it has no text for', () => {
      assert.deepEqual(shrunk(7, 1, [area(0, 15, 5)]), area(0, 0, 15));
      assert.deepEqual(shrunk(7, 1, [area(3, 0, 20)]), area(0, 0, 20));
    });

    it('keeps the rows that its text has, or wraps onto', () => {
      assert.deepEqual(shrunk(7, 2, [area(1, 15, 5)]), area(0, 0, 15, 2));
      assert.deepEqual(shrunk(30, 1, [area(3, 0, 20), area(0, 15, 5)]), area(0, 0, 15, 2));
    });

    it('moves only the print whose form is open', () => {
      assert.equal(shrunk(7, 1, [area(0, 0, 20)]), undefined);
      assert.deepEqual(shrunk(7, 1, [area(0, 0, 20)], true), area(1, 0, 20));
    });
  });

  it('brings a print onto the glass, or onto a page of its own when that is full', () => {
    const glass = { cols: 16, rows: 2 };
    const place = { col: '', width: '', height: '' };
    assert.deepEqual(ontoGlass({ row: 4 }, glass, [area(0, 0, 16)], ['main']), { row: '2', ...place });
    const { row, page } = ontoGlass({ row: 4 }, glass, [area(0, 0, 16, 2)], ['main', 'main 2']);
    assert.deepEqual([row, page], ['1', 'main 3']);
    assert.equal(ontoGlass({ format: 'huge' }, glass, [], []).format, '');
  });

  it('mends a slip wherever it stands, and nothing else', () => {
    const name = { what: 'name', typed: 'value', meant: 'payload' };
    assert.deepEqual(
      withSlipMended({ template: 'value {{ value |1}} {{#value}}!{{/value}} {{values}}' }, name),
      {
        template: 'value {{payload|1}} {{#payload}}!{{/payload}} {{values}}',
      },
    );
    const icon = { what: 'icon', typed: ':hart:', meant: ':heart:' };
    assert.deepEqual(
      withSlipMended({ template: '{{payload}}', rules: [{ t: 'else', show: ':hart:' }] }, icon),
      {
        rules: [{ t: 'else', show: ':heart:' }],
      },
    );
    const topic = { what: 'topic', typed: 'pw', meant: 'pv' };
    assert.deepEqual(withSlipMended({ topic: 'pw ' }, topic), { topic: 'pv' });
  });
});
