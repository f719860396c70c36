const assert = require('node:assert/strict');
const { MAX_VALUES } = require('../../dist/lib/design/payload-copy');
const { MAX_LIST_SIZE, MAX_TOPICS, ReceivedTopics } = require('../../dist/lib/design/received-topics');
const { entity } = require('./glass');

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

  it('keeps a value that a later message lacks, at any depth and also in JSON text', () => {
    const events = [
      { 'switch:0': { apower: 5, on: [1, 2] } },
      { 'switch:1': { apower: 6 } },
      { 'switch:0': { on: [3] } },
    ];
    for (const params of events) {
      record('object', { params });
      record('text', JSON.stringify({ params }));
    }
    const merged = { params: { 'switch:0': { apower: 5, on: [3] }, 'switch:1': { apower: 6 } } };
    assert.deepEqual([payloads().object, JSON.parse(payloads().text)], [merged, merged]);
  });

  it('never records what is masked', () => {
    list.record({ topic: 'pin', payload: '1234', masked: true });
    assert.deepEqual(list.since().topics, []);
  });

  it('lists an entity under its id and its name, with its attributes', () => {
    list.record({ ...entity('climate.hall', 'heat', 'Hall', { temperature: 21 }), topic: '' });
    const [{ topic, title, entity: listed }] = list.since().topics;
    assert.deepEqual([topic, title, listed.attributes.temperature], ['climate.hall', 'Hall', 21]);
  });

  it('lists no description or chatter, and gives the titles that a late description brings', () => {
    record('p/t', '30');
    const { bookmark } = list.since();
    for (const topic of ['z2m/bridge/logging', 'z2m/bridge/devices', 'tasmota/discovery/A1/config'])
      record(topic, Buffer.from([0xff, 1]));
    record('homeassistant/sensor/t/config', { name: 'Heat', dev: { name: 'Pool' }, stat_t: 'p/t' });
    assert.deepEqual(
      list.since(bookmark).topics.map(({ topic, title }) => [topic, title]),
      [['p/t', 'Pool Heat']],
    );
  });

  it('has room for a home of 5,000 entities', () => {
    const attributes = {
      unit_of_measurement: '°C',
      device_class: 'temperature',
      state_class: 'measurement',
      icon: 'mdi:thermometer',
    };
    for (let n = 0; n < 5000; n++)
      list.record(
        entity(`sensor.living_room_${n}_temperature`, '21.5', `Living room ${n} Temperature`, attributes),
      );
    assert.equal(list.since().topics.length, 5000);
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
