const assert = require('node:assert/strict');
const { screenReader } = require('../../dist/lib/messages/screen');
const { parseDisplay } = require('../../dist/lib/settings/display');
const { messagesFor, withMessages } = require('../../dist/lib/preview/pick-messages');
const { inputOf } = require('../../dist/lib/preview/source');
const { got, injects, preview, print, screen } = require('./flows');

const on = (topic, payload) => ({ topic, payload });
const ROOMS = [
  { topic: 'in', row: 1, template: 'In {{payload}}' },
  { topic: 'out', row: 2, template: 'Out {{payload}}' },
];

/** The rows that have text, with a ~ after each whose field is made up. */
function rowsOf(sources, display) {
  const { rows, fields } = preview(sources, display);
  const isMadeUp = (row) =>
    fields.some((field) => field.isMadeUp && !field.isWiped && field.area.top === row);
  return rows.map((text, row) => text + (isMadeUp(row) ? '~' : '')).filter(Boolean);
}

describe('the values in a preview', () => {
  it('are real where there are any, and else marked as made up', () => {
    assert.deepEqual(rowsOf([screen('s', ROOMS, { messages: [on('in', 19)] })]), ['In 19', 'Out 21.5~']);
  });

  it('come from what the deployed node keeps, before any Inject node', () => {
    const deployed = screenReader({ fields: ROOMS }, parseDisplay({}));
    deployed.commandsOf(on('in', 18));
    const kept = JSON.parse(JSON.stringify(deployed.memory.export()));
    const edited = [{ ...ROOMS[0], template: 'Hall {{payload|1}}' }, ROOMS[1]];
    const source = screen('s', edited, { kept, ...injects(on('in', 1), on('out', 2), on('out', 3)) });
    assert.deepEqual(rowsOf([source]), ['Hall 18.0', 'Out 2']);
  });

  it('stay missing where the display would have none', () => {
    assert.deepEqual(rowsOf([print('p', { template: '{{value}}' }, injects({ payload: 5 }))]), ['--']);
    assert.deepEqual(rowsOf([print('p', { template: '{{Payload}}' })]), ['--']);
    assert.deepEqual(rowsOf([screen('s', [{ topic: 'kitchn' }], { messages: [on('kitchen', 3)] })]), ['--']);
  });

  it('are those of the Inject node that has them', () => {
    const sent = injects({ payload: 'reset' }, { payload: { t: 4 } });
    assert.deepEqual(rowsOf([print('p', { template: '{{payload.t}}' }, sent)]), ['4']);
  });

  it('count as made up in a print that nothing reaches, unless it shows at the start', () => {
    const label = (atStart) => [print('p', { template: 'Hall', atStart }, { input: 'unwired' })];
    assert.deepEqual([rowsOf(label()), rowsOf(label('template'))], [['Hall~'], ['Hall']]);
  });

  for (const [template, row] of [
    ['{{entity.name}} {{entity.state|1}}', 'name 21.5~'],
    ['{{payload|subtract(topics["home/load"].payload.w)|abs}}W', '0W~'],
    ['{{all|where("payload", "on")|pick("entity.name")|join}}', 'name, name~'],
    ['{{#all|sort("payload.battery")|first}}{{topic}} {{payload.battery}}%{{/all}}', 'room/1 2%~'],
    ['{{#payload|upcoming("at")|first}}{{line}} {{at|until|divide(60)|0}}{{/payload}}', 'line 10~'],
    ['{{payload|where("level", "<", 20)|count}} low', '2 low~'],
    ['{{flow.mode}}', '21.5~'],
  ]) {
    it(`are made up to suit ${template}`, () => {
      assert.deepEqual(rowsOf([screen('s', [{ topic: 'room/+', row: 1, template }])]), [row]);
    });
  }

  it('show the newer of two fields in one place', () => {
    const fields = ['on', 'off'].map((topic) => ({
      topic,
      row: 1,
      template: `{{payload|onoff("${topic}!", "-")}}`,
    }));
    const heard = (...topics) =>
      rowsOf([screen('s', fields, { messages: topics.map((topic) => on(topic, 1)) })]);
    assert.deepEqual([heard('off', 'on'), heard('on', 'off'), heard('on')], [['on!'], ['off!'], ['on!']]);
  });

  it("leave out a screen whose condition doesn't hold, except in its own form", () => {
    const printer = (state, inFocus) => {
      const showWhen = { topic: 'state', t: 'eq', v: 'printing' };
      const { rows, hidden } = preview([
        screen('s', [{ template: 'Benchy' }], { showWhen, inFocus, messages: [on('state', state)] }),
      ]);
      return [rows[0], hidden];
    };
    assert.deepEqual(printer('printing', false), ['Benchy', []]);
    assert.deepEqual(printer('idle', false), ['', ['s']]);
    assert.deepEqual(printer('idle', true), ['Benchy', ['s']]);
  });

  it('say why one that came is still missing', () => {
    const { rows, findings } = preview([
      screen('s', [{ template: '{{payload|sum("totl")}}' }], got([{ total: 1 }])),
    ]);
    const gap = { name: 'payload', filter: 'sum', code: 'noSuchPart', part: 'totl', nearest: 'total' };
    assert.deepEqual([rows[0], findings], ['--', [{ kind: 'missing', owner: { id: 's', field: 0 }, gap }]]);
  });

  it('are made up for a graph until there are two', () => {
    const graph = (...values) => rowsOf([screen('s', [{ row: 1, format: 'sparkline' }], got(...values))]);
    assert.match(graph(5)[0], /^\S{16}~$|^.{16}~$/);
    assert.doesNotMatch(graph(5, 9)[0], /~/);
  });
});

describe('the messages for a preview', () => {
  const known = Array.from({ length: 2000 }, (_, n) => on(`room/${n}`, n));

  it("are each field's latest, and one on the topic that a slip meant", () => {
    const fields = [{ topic: 'room/7' }, { topic: 'rom/1999' }, { template: '{{now}}' }];
    assert.deepEqual(messagesFor(fields, known), [on('room/7', 7), on('room/1999', 1999)]);
    assert.deepEqual(messagesFor([{ topic: 'room/+' }], known), known.slice(-24));
  });

  it("include those that a screen's condition tests", () => {
    const source = screen('s', [{ topic: 'room/1' }], { showWhen: { topic: 'room/7', t: 'gt', v: 5 } });
    assert.deepEqual(preview([withMessages(source, known)]).hidden, []);
  });

  it('are never more than a preview takes', () => {
    const large = Array.from({ length: 24 }, (_, n) =>
      on(`t${n}`, JSON.stringify({ n, pad: 'x'.repeat(60_000) })),
    );
    assert.deepEqual(rowsOf([withMessages(screen('s', [{ template: '{{payload.n}}' }]), large)]), ['23']);
  });

  it('are known from Inject nodes, also through junctions', () => {
    const inputWith = (...senders) => {
      const [target, junction] = [{ type: 'lcd-print' }, { type: 'junction' }];
      return inputOf(target, (node) => (node === target ? [junction] : [junction, ...senders]));
    };
    const props = [{ p: 'payload' }, { p: 'topic', vt: 'str' }, { p: 'unit', v: 'C', vt: 'str' }];
    const inject = { type: 'inject', props, topic: 'in', payload: '{"t": 4}', payloadType: 'json' };
    const injected = [{ payload: { t: 4 }, topic: 'in', unit: 'C' }];
    assert.deepEqual(inputWith(inject), { input: 'injects', injected });
    assert.deepEqual(inputWith(inject, { type: 'mqtt in' }), { input: 'other', injected });
    assert.deepEqual(inputWith({ ...inject, payloadType: 'flow' }), { input: 'other', injected: [] });
    assert.deepEqual(inputWith({ ...inject, d: true }), { input: 'unwired', injected: [] });
  });
});
