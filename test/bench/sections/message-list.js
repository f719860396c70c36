// The designer's list of messages, in a large home.
const v8 = require('node:v8');
const vm = require('node:vm');
const { ReceivedTopics } = require('../../../dist/lib/design/received-topics');
const { offersFor } = require('../../../dist/lib/design/suggest-field');
const { heading, median, target } = require('../report');

const TOPICS = 5000;

function entity(n) {
  const [id, time] = [`sensor.living_room_${n}_temperature`, new Date(n * 1000).toISOString()];
  const attributes = {
    friendly_name: `Living room ${n} Temperature`,
    unit_of_measurement: '°C',
    device_class: 'temperature',
    state_class: 'measurement',
  };
  return {
    topic: id,
    payload: '21.5',
    data: { entity_id: id, state: '21.5', attributes, last_changed: time, last_updated: time },
  };
}

const zigbee = (n) => ({
  topic: `zigbee2mqtt/Room ${n}`,
  payload: {
    battery: 80,
    humidity: 48.2,
    linkquality: n % 255,
    temperature: 21.4,
    update: { state: 'idle' },
  },
});

function slice(n) {
  const megabyte = Buffer.alloc(1e6, `${n} `).toString();
  return { topic: megabyte.slice(0, 40), payload: { text: megabyte.slice(40, 80) } };
}

/** A list of `count` messages, and the megabytes that it keeps. */
function filled(count, messageOf) {
  v8.setFlagsFromString('--expose-gc');
  const collect = vm.runInNewContext('gc');
  const heap = () => (collect(), process.memoryUsage().heapUsed / 1e6);
  const before = heap();
  const list = new ReceivedTopics(() => 0);
  for (let n = 0; n < count; n++) list.record(messageOf(n));
  return { megabytes: heap() - before, list };
}

async function list() {
  heading(`The designer's list of ${TOPICS} topics`);
  for (const [what, messageOf, name] of [
    ['entities', entity, 'entity.state'],
    ['Zigbee devices', zigbee, 'payload.temperature'],
  ]) {
    const { megabytes, list: received } = filled(TOPICS, messageOf);
    target(`${what} keep`, megabytes, 'MB', '<=', 5);
    const clicks = [1, 2, 3, 4, 5].map((n) => {
      const start = performance.now();
      offersFor({
        received,
        samples: [],
        display: {},
        taken: [],
        picks: [{ topic: messageOf(n).topic, name }],
      });
      return performance.now() - start;
    });
    target('  a click on one', median(clicks), 'ms', '<=', 100);
  }
  target('100 slices of 1 MB texts keep', filled(100, slice).megabytes, 'MB', '<=', 2);
}

module.exports = list;
