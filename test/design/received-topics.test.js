const assert = require('node:assert/strict');
const { MAX_VALUES } = require('../../dist/lib/design/payload-copy');
const { MAX_LIST_SIZE, MAX_TOPICS, ReceivedTopics } = require('../../dist/lib/design/received-topics');

describe('the list of received topics', () => {
  let now, list;
  beforeEach(() => {
    now = 0;
    list = new ReceivedTopics(() => now);
  });

  const record = (topic, payload) => list.record({ topic, payload });
  const payloads = (bookmark) =>
    Object.fromEntries(list.since(bookmark).topics.map((each) => [each.topic, each.payload]));
  const kept = (payload) => {
    record('t', payload);
    now += 1000;
    return JSON.parse(JSON.stringify(list.since().topics[0]));
  };

  it('has the last payload of each topic', () => {
    record('a', 1);
    record('b', { on: true });
    record('a', 2);
    record(7, 'a number');
    record(undefined, 'none');
    assert.deepEqual(payloads(), { a: 2, b: { on: true }, 7: 'a number', '': 'none' });
  });

  it('gives only the news since a bookmark, and everything for a bookmark in another list', () => {
    record('a', 1);
    const { bookmark } = list.since();
    record('b', 2);
    assert.deepEqual(payloads(bookmark), { b: 2 });
    assert.deepEqual(payloads({ ...bookmark, list: 'before the restart' }), { a: 1, b: 2 });
  });

  it('keeps a payload as it came, whatever later nodes do to it', () => {
    const payload = { inner: { t: 1 }, bytes: Buffer.from('on') };
    record('a', payload);
    payload.inner.t = 2;
    payload.bytes.fill(0x41);
    assert.deepEqual(payloads(), { a: { inner: { t: 1 }, bytes: 'on' } });
  });

  it('turns what JSON lacks into what a field would show', () => {
    assert.equal(kept(Buffer.from('{"t": 1}')).payload, '{"t": 1}');
    assert.equal(kept(Buffer.from([0xff, 1, 2])).payload, null);
    assert.deepEqual(kept([new Date(0), 5n, NaN, undefined, () => 1]).payload, [
      '1970-01-01T00:00:00.000Z',
      5,
      null,
      null,
      null,
    ]);
  });

  it('cuts a payload that is long, wide, deep or circular, or that throws', () => {
    const circular = {};
    circular.self = circular;
    const throwing = {
      get broken() {
        throw new Error('no');
      },
    };
    const long = 'x'.repeat(1e6);
    for (const payload of [long, Buffer.from(long), { [long]: 1 }, Array(1e5).fill(1), circular, throwing]) {
      const entry = kept(payload);
      assert.equal(entry.isCut, true);
      assert.ok(JSON.stringify(entry).length < 3 * MAX_VALUES);
    }
  });

  it('drops the topic that has been silent for longest', () => {
    for (let n = 0; n < 2 * MAX_TOPICS; n++) {
      record(`once/${n}`, n);
      record('lively', n);
    }
    const { topics, oldestSerial } = list.since();
    assert.equal(topics.length, MAX_TOPICS);
    assert.deepEqual([topics[0].topic, topics.at(-1).topic], [`once/${MAX_TOPICS + 1}`, 'lively']);
    assert.equal(oldestSerial, topics[0].serial);
  });

  it('stays within its size', () => {
    for (let n = 0; n < 100; n++) record(`big/${n}`, 'x'.repeat(60_000));
    assert.ok(Object.values(payloads()).join('').length <= MAX_LIST_SIZE);
    assert.equal(payloads()['big/99'].length, 60_000);
  });

  it('only samples a flood of large objects', () => {
    const large = (first) => [first, ...Array(100).fill(0)];
    record('a', large(1));
    record('a', large(2));
    assert.equal(payloads().a[0], 1);
    now += 500;
    record('a', large(3));
    assert.equal(payloads().a[0], 3);
  });
});
