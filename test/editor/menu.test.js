const assert = require('node:assert/strict');
const { loadEditor } = require('./load');

const { DraftMenu, warningsOf } = loadEditor([
  'nodes/lcd-menu/editor/draft-menu',
  'nodes/lcd-menu/editor/warnings',
]);

const TARGET = { type: 'number', label: 'Target', topic: 'target' };
const WATER = { type: 'menu', label: 'Water', items: [{ type: 'time', label: 'Start' }] };

function open(...items) {
  const menu = new DraftMenu(() => {});
  menu.load(items);
  return menu;
}
const saved = (menu) => JSON.parse(JSON.stringify(menu.toStored()));
const type = (menu, changes) => menu.edit(menu.selected, { ...menu.selected.settings, ...changes });

describe("the tree in a menu's form", () => {
  it('undoes and redoes each move, edit, change of type, copy and deletion', () => {
    const menu = open(TARGET, WATER);
    const changes = [
      () => menu.move('down'),
      () => menu.move('in'),
      () => ['2', '25'].forEach((max) => type(menu, { max })),
      () => type(menu, { unit: '°C' }),
      () => menu.duplicate(),
      () => menu.changeType(menu.top.children[0], 'action'),
      () => menu.delete(),
    ];
    const states = [saved(menu), ...changes.map((change) => (change(), saved(menu)))];
    assert.equal(new Set(states.map((state) => JSON.stringify(state))).size, states.length);
    for (const state of states.toReversed().slice(1))
      assert.deepEqual((menu.history.undo(), saved(menu)), state);
    assert.equal(menu.history.canUndo, false);
    for (const state of states.slice(1)) assert.deepEqual((menu.history.redo(), saved(menu)), state);
  });

  it('keeps the topic of a saved item that is renamed, until a topic is typed or the name comes back', () => {
    const menu = open({ type: 'switch', label: 'Pump' });
    type(menu, { label: 'Water pump' });
    menu.changeType(menu.selected, 'number');
    assert.deepEqual(saved(menu), [{ type: 'number', label: 'Water pump', topic: 'Pump' }]);
    type(menu, { topic: 'pump/set' });
    assert.equal(saved(menu)[0].topic, 'pump/set');
    type(menu, { label: 'Pump', topic: '' });
    assert.equal(saved(menu)[0].topic, '');
  });

  it('lets the topic of a new item, or of an Info, be', () => {
    const menu = open({ type: 'info', label: 'Time' });
    type(menu, { label: 'Clock' });
    menu.add({ parent: menu.top });
    type(menu, { label: 'Fan' });
    assert.deepEqual(saved(menu), [
      { type: 'info', label: 'Clock' },
      { type: 'number', label: 'Fan' },
    ]);
  });

  it('keeps what a renamed option sends, and the option that the choice starts as', () => {
    const menu = open({
      type: 'choice',
      label: 'Mode',
      value: 'Hot',
      options: [{ label: 'Eco' }, { label: 'Hot', value: 'h' }],
    });
    const [eco, hot] = menu.selected.settings.options;
    type(menu, {
      options: [
        { ...hot, label: 'Warm' },
        { ...eco, label: 'Saving' },
      ],
    });
    const [{ value, options }] = saved(menu);
    assert.deepEqual(options, [
      { label: 'Warm', value: 'h' },
      { label: 'Saving', value: 'Eco', valueType: 'str' },
    ]);
    assert.equal(value, 'Warm');
  });

  it('gives a copy a topic of its own, but an Info the one that it follows', () => {
    const menu = open({
      type: 'menu',
      label: 'Room',
      items: [TARGET, { type: 'info', label: 'Now', topic: 'room' }],
    });
    menu.duplicate();
    assert.deepEqual(
      saved(menu)[1].items.map(({ topic }) => topic),
      ['target2', 'room'],
    );
  });
});

describe("the warnings of a menu's form", () => {
  const said = (...items) =>
    warningsOf(items)
      .map(({ message }) => message)
      .join('\n');

  it('name a number and a time on one topic, but not two of a type, or an Info', () => {
    assert.match(
      said(TARGET, { type: 'time', label: 'Wake', topic: 'target' }),
      /“Target” and “Wake” are of different types/,
    );
    assert.equal(said(TARGET, TARGET, { ...TARGET, type: 'info' }, { ...TARGET, type: 'action' }), '');
  });

  it('name a step that is larger than the range', () => {
    assert.match(
      said({ ...TARGET, min: '5', max: '8', step: '3,5' }),
      /Step of 3.5, which is more than the way from 5 to 8/,
    );
    assert.equal(said({ ...TARGET, min: 0.2, max: 0.3, step: 0.1 }), '');
  });

  it('offer to spell out ranges of characters', () => {
    const [{ message, fix }] = warningsOf([{ type: 'text', label: 'Code', characters: '0-3A-C.-_' }]);
    assert.match(message, /^Code: .*0-3 gives only 0, - and 3/);
    assert.deepEqual(fix.changes, { characters: '0123ABC.-_' });
    assert.equal(said({ type: 'text', label: 'Code', characters: '0-1+-' }), '');
  });
});
