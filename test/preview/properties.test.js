const assert = require('node:assert/strict');
const fc = require('fast-check');
const { preview, screen } = require('./flows');

const PAGES = ['main', 'house'];
const label = fc.record({
  page: fc.constantFrom(...PAGES),
  everyPage: fc.constantFrom(false, false, true),
  row: fc.integer({ min: 1, max: 3 }),
  col: fc.option(fc.integer({ min: 1, max: 17 }), { nil: undefined }),
  width: fc.option(fc.integer({ min: 1, max: 9 }), { nil: undefined }),
  length: fc.integer({ min: 1, max: 7 }),
});

describe('the findings of a preview', () => {
  it('name each label that does not show whole, and none where all do in any order', () => {
    const checked = { marked: 0, unmarked: 0 };
    const property = fc.property(fc.array(label, { minLength: 2, maxLength: 3 }), (labels) => {
      const textOf = (n) => 'abc'[n].repeat(labels[n].length);
      const sources = labels.map(({ page, ...place }, n) =>
        screen(String(n), [{ ...place, template: textOf(n) }], { page }),
      );
      const { findings } = preview(sources);
      // Any of the screens may be the last to print.
      const orders = [sources, sources.toReversed()];
      const pictures = PAGES.map((page) => orders.map((order) => preview(order, { page }).rows.join('\n')));
      labels.forEach(({ page, everyPage }, n) => {
        const own = PAGES.flatMap((each, place) => (everyPage || each === page ? pictures[place] : []));
        const isWhole = own.every((picture) => picture.includes(textOf(n)));
        const isMarked = findings.some(({ owner }) => owner.id === String(n));
        assert.equal(isMarked, !isWhole, `label ${n}`);
        checked[isMarked ? 'marked' : 'unmarked']++;
      });
    });
    fc.assert(property, { seed: 44780, numRuns: 200 });
    assert.ok(checked.marked > 100 && checked.unmarked > 100, JSON.stringify(checked));
  });
});
