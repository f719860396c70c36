const assert = require('node:assert/strict');
const { listedOf, readSample } = require('../../dist/lib/design/sample');

describe('a pasted sample', () => {
  const read = (text, topic = '') => readSample(topic, text).messages.map((msg) => [msg.topic, msg.payload]);

  for (const [what, text, ...messages] of [
    ['a payload', '{"t": 1}', ['', { t: 1 }]],
    ['words', 'The washing is done', ['', 'The washing is done']],
    ['a date', '25/12/2026 14:05', ['', '25/12/2026 14:05']],
    ['a message from the debug sidebar', '{"topic": "a", "payload": 2, "_msgid": "1"}', ['a', 2]],
    [
      "a line of Tasmota's console",
      '12:00:01.123 MQT: tele/porch/SENSOR = {"T":1} (retained)',
      ['tele/porch/SENSOR', { T: 1 }],
    ],
    ['the same with no broker', '00:00:07 RSL: SENSOR = {"T":1}', ['SENSOR', { T: 1 }]],
    [
      'the console with its other lines',
      '10:00:00.001 CMD: power on\r\n10:00:00.020 MQT: stat/a/POWER = ON',
      ['stat/a/POWER', 'ON'],
    ],
    ['a line of mosquitto_sub -v', 'zigbee2mqtt/Living room {"t": 1}', ['zigbee2mqtt/Living room', { t: 1 }]],
    ['several such lines', 'home/t 21.5\nshed {"t": 1}\n', ['home/t', 21.5], ['shed', { t: 1 }]],
    ['one whose JSON has several lines', 'a/b {\n  "t": 1\n}', ['a/b', { t: 1 }]],
  ])
    it(`may be ${what}`, () => assert.deepEqual(read(text), messages));

  it('takes a typed topic in the place of its own', () => {
    assert.deepEqual(read('km/h 12', 'mine'), [['mine', 'km/h 12']]);
    assert.deepEqual(read('a/b {"t": 1}', 'mine'), [['mine', { t: 1 }]]);
  });

  it('is refused if its JSON is cut off', () => {
    for (const text of ['{"t": 1', '12:00:01 MQT: tele/a/SENSOR = {"T":'])
      assert.deepEqual(readSample('', text), { messages: [], problem: 'badJson' });
  });

  it('is listed under the id and the name of its entity', () => {
    const data = { entity_id: 'sensor.t', state: '1', attributes: { friendly_name: 'Shed' } };
    const { topic, title } = listedOf(readSample('', JSON.stringify({ payload: '1', data })).messages[0]);
    assert.deepEqual([topic, title], ['sensor.t', 'Shed']);
  });
});
