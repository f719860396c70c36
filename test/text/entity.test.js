// The shapes are those that node-red-contrib-home-assistant-websocket 0.80 sends with its default outputs.
const assert = require('node:assert/strict');
const { entityOf } = require('../../dist/lib/text/entity');
const { prints } = require('../support/cases');
const { rig } = require('../support/rig');

const id = 'sensor.house_power';
const attributes = { friendly_name: 'House ', unit_of_measurement: 'kW', device_class: 'power', phase: 2 };
const entity = { entity_id: id, state: '1.42', attributes, last_changed: '2026-12-25T13:05:00+00:00' };
const change = { entity_id: id, old_state: { ...entity, state: '9' }, new_state: entity };
const event = { event_type: 'state_changed', entity_id: id, event: change };

const shows = (title, { payload, ...msg }, template, text) => prints(title, payload, { template, msg }, text);

describe('the name entity', () => {
  const messages = {
    'events: state': { topic: id, payload: '1.42', data: change },
    'current state and poll state': { payload: '1.42', data: entity },
    'trigger: state': { topic: id, payload: '1.42', data: event },
    'events: all': { topic: 'state_changed', payload: event },
    'get entities, split': { payload: entity, data: { ...entity, entity_id: 'light.earlier_node' } },
  };
  for (const [node, msg] of Object.entries(messages)) {
    const template = '{{entity.name}} {{entity.state}}{{entity.unit}} {{entity.attributes.phase}}';
    shows(`is found in a message from ${node}`, msg, template, 'House 1.42kW 2');
    it(`has its id in a message from ${node}`, () => assert.equal(entityOf(msg).id, id));
  }

  const lamp = { entity_id: 'light.bar_lamp', state: 'on', attributes: {} };
  const list = { payload: [entity, lamp] };
  shows('is each entry of a list', list, '{{#payload}}{{entity.name}},{{/payload}}', 'House,bar lamp,');
  shows('is one entry of a list', list, '{{payload[1].entity.state}}{{payload[1].entity.unit}}', 'on');
  shows('is the only entry of a list', { payload: [entity] }, '{{entity.name}}', 'House');
  shows('is none of several entries', list, '{{entity.name}}', '--');
  shows(
    "is a message's own property first",
    { data: entity, entity: { name: 'Own' } },
    '{{entity.name}}',
    'Own',
  );
  shows('is not the data of a service call', { payload: { entity_id: id } }, '{{entity.id}}', '--');

  for (const word of ['unavailable', 'unknown']) {
    const template = '{{entity.name}} {{entity.state|onoff}} {{payload|onoff}} {{#payload}}On{{/payload}}';
    // The nodes can cast a state to text, a number, a boolean, or Home Assistant's kind of boolean.
    for (const state of [word, NaN, true, false]) {
      const data = { ...entity, state, ...(state !== word && { original_state: word }) };
      const text = Number.isNaN(state) ? 'House -- --' : 'House -- -- --';
      shows(`has no state while ${word}, cast to ${state}`, { payload: state, data }, template, text);
    }
  }
  const labelled = '{{entity.name}} {{entity.state}}{{entity.unit}}';
  const rules = [{ t: 'gt', v: 1, show: 'high ' }];
  prints('is tested by its state, and not its name', entity, { template: labelled, rules }, 'House high kW');
  it('keeps its name and unit when it goes stale', async () => {
    const lcd = await rig();
    await lcd.print(entity, { template: labelled, staleSeconds: 5 });
    await lcd.pass(6000);
    lcd.shows(['House --kW']);
  });
  const gone = { data: { ...entity, state: 'unavailable' } };
  shows('has no readings while unavailable', gone, '{{entity.attributes.phase}}{{entity.unit}}', '--kW');
});
