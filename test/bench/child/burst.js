const { setImmediate: turn } = require('node:timers/promises');
const { cpuUs, collect } = require('./meters');
const { nodeOf, send } = require('./node-red');

/** An entity as Home Assistant's "events: state" node sends it. */
function entityMessage(n, round, homes) {
  const [entity_id, state] = [`sensor.home${n % homes}_${n}_battery`, String((n + round) % 101)];
  const attributes = { friendly_name: `Device ${n}`, unit_of_measurement: '%', device_class: 'battery' };
  return {
    topic: entity_id,
    payload: state,
    data: { entity_id, new_state: { entity_id, state, attributes } },
  };
}

/** Hands the node `subject` all the messages in one turn. Gives the CPU time, the frames, and the heap in use after. */
async function burst(messages) {
  let frames = 0;
  const stopCounting = nodeOf('display0').lcd.display.on('frame', () => frames++);
  const before = cpuUs();
  await Promise.all(messages.splice(0).map((msg) => send('subject', msg)));
  const cpu = cpuUs() - before;
  stopCounting();
  await turn();
  return { cpu, frames, heap: collect() };
}

const burstOfEntities = (count, round, homes = 1) =>
  burst(Array.from({ length: count }, (_, n) => entityMessage(n, round, homes)));

module.exports = { burst, burstOfEntities };
