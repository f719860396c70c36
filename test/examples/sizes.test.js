// People put an example on whatever panel they have. It must then show whole, or its nodes must be marked.
const assert = require('node:assert/strict');
const { reviewFlow } = require('./review-flow');
const { DISPLAY_SPEC } = require('../../dist/lib/settings/display-spec');
const { EXAMPLES } = require('./example-flows');

const marked = (size) =>
  Object.entries(EXAMPLES)
    .filter(([, flow]) => reviewFlow(flow, size && { size }).length > 0)
    .map(([name]) => name.slice(0, 2))
    .join(' ');

describe('the examples on each size of display', () => {
  it('have no marked node on their own', () => assert.equal(marked(), ''));

  const FOUR_ROWS = '02 03 07 10 11 15 16';
  const TOO_SMALL_FOR = {
    '8x2': '01 02 03 04 06 07 09 10 11 12 13 15 16 17',
    '16x1': '01 02 03 04 05 06 07 09 10 11 12 13 15 16 17',
    '16x2': FOUR_ROWS,
    '20x2': FOUR_ROWS,
    '40x2': FOUR_ROWS,
    '16x4': '03 10 11',
    '20x4': '',
    '40x4': '',
  };
  for (const size of DISPLAY_SPEC.size.suggestions)
    it(`are marked where a ${size} is too small`, () => assert.equal(marked(size), TOO_SMALL_FOR[size]));
});
