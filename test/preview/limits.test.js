const assert = require('node:assert/strict');
const sinon = require('sinon');
const { preview, screen } = require('./flows');

const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const fields = (count, template) =>
  times(count, (n) => ({
    row: 1 + (n % 2),
    col: 1 + 2 * (Math.floor(n / 2) % 8),
    template: template ?? `{{payload.k${n}}}`,
  }));
const texts = (count, keys) =>
  times(count, (n) => ({
    topic: `t${n}`,
    payload: JSON.stringify(Object.fromEntries(times(keys, (k) => [`k${k}`, n % 10]))),
  }));

describe('the cost of a preview', () => {
  afterEach(() => sinon.restore());

  /** How often the messages were parsed while `work` ran. */
  function parsesIn(messages, work) {
    const parse = sinon.spy(JSON, 'parse');
    work();
    const payloads = new Set(messages.map(({ payload }) => payload));
    return parse.args.filter(([text]) => payloads.has(text)).length;
  }

  it('is one parse of each message, however many fields read it', () => {
    const messages = texts(10, 4000);
    const work = () => assert.equal(preview([screen('s', fields(12), { messages })]).rows[0], '9 9 9 9 9 9');
    assert.equal(parsesIn(messages, work), messages.length);
  });

  for (const [what, count, messages, limit] of [
    ['messages for its fields', 256, texts(256, 65), /too many messages.*10000/],
    ['characters', 1, texts(30, 4000), /too many characters.*1000000/],
  ]) {
    it(`is refused before any work, with too many ${what}`, () => {
      const work = () => assert.throws(() => preview([screen('s', fields(count), { messages })]), limit);
      assert.equal(parsesIn(messages, work), 0);
    });
  }

  it('is refused with too many fields', () => {
    assert.throws(() => preview(times(5, (n) => screen(`s${n}`, fields(256)))), /too many fields.*1024/);
  });

  it('has one budget for all nodes, which the next preview gets anew', () => {
    const messages = [{ payload: times(150, () => 1) }];
    const costly = (n) =>
      screen(`s${n}`, fields(1, 'ok{{#payload}}{{#payload}}{{/payload}}{{/payload}}'), { messages });
    assert.throws(() => preview(times(40, costly)), /too much work.*400000 steps/);
    assert.equal(preview([costly(0)]).rows[0], 'ok');
  });
});
