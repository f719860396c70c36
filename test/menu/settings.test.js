const assert = require('node:assert/strict');
const { contextFor, itemPathOf, parseItems, parseMenu } = require('../../dist/lib/menu/parse-menu');
const { parseDisplay } = require('../../dist/lib/settings/display');

const display = parseDisplay({ connection: 'virtual' });
const parse = (items, settings) => parseMenu({ items, ...settings }, display);
const actions = (count) => Array(count).fill({ type: 'action', label: 'a' });
const nested = (levels, items = []) =>
  levels ? [{ type: 'menu', label: 'm', items: nested(levels - 1, items) }] : items;

describe("a menu's settings", () => {
  for (const [item, setting] of [
    [{ type: 'slider' }, 'type'],
    [{ type: 'action', label: ' ' }, 'label'],
    [{ type: 'number', min: 100 }, 'max'],
    [{ type: 'number', step: 0 }, 'step'],
    [{ type: 'number', value: 101 }, 'value'],
    [{ type: 'switch', on: '{', onType: 'json' }, 'on'],
    [{ type: 'switch', on: 'x', off: 'x' }, 'off'],
    [{ type: 'choice' }, 'options'],
    [{ type: 'choice', options: ['a', 'a'] }, 'options'],
    [{ type: 'choice', options: [{ value: 'x', valueType: 'num' }] }, 'options'],
    [{ type: 'choice', options: ['a'], value: 'b' }, 'value'],
    [{ type: 'info', template: '{{payload|nonsense}}' }, 'template'],
    [{ type: 'time', value: '6.30' }, 'value'],
    [{ type: 'text', length: 0 }, 'length'],
    [{ type: 'text', length: 4, minLength: 5 }, 'minLength'],
    [{ type: 'action', showWhen: { t: 'gt', v: 'much' } }, 'showWhen'],
    [{ type: 'choice', optionsTopic: 'a/#/b' }, 'optionsTopic'],
    [{ type: 'text', characters: 'ab', value: 'c' }, 'value'],
    [{ type: 'action', payload: 'x', payloadType: 'flow' }, 'payloadType'],
  ]) {
    it(`mark ${setting} in ${JSON.stringify(item)}`, () => {
      const items = [...actions(1), ...nested(1, [{ label: 'It', ...item }])];
      const [error, ...others] = parseItems(items, contextFor(display)).errors;
      assert.deepEqual([itemPathOf(error), error.reason.setting, others], [[1, 0], setting, []]);
    });
  }

  it('name the item in an error', () => {
    const message = 'item 1.1 ("Target"): max is 4; it must be above min, which is 5';
    assert.throws(() => parse(nested(1, [{ type: 'number', label: 'Target', min: '5', max: '4' }])), {
      message,
    });
  });

  it('give a form every mistake, and the items that are right', () => {
    const { items, errors } = parseItems(
      [null, ...actions(1), { type: 'choice', label: 'c' }],
      contextFor(display),
    );
    assert.deepEqual([items.length, errors.map(itemPathOf)], [1, [[0], [2]]]);
  });

  it('give the knob only a number', () => {
    assert.throws(() => parse(actions(1), { knobTopic: 'a' }), {
      setting: 'knobTopic',
      message: /no number in the menu/,
    });
  });

  it('have limits', () => {
    const submenus = Array(4).fill(nested(1, actions(255))[0]);
    for (const items of [actions(256), submenus, nested(8, actions(1))])
      assert.equal(parse(items).items.length, items.length);
    assert.throws(() => parse(actions(257)), /the limit is 256/);
    assert.throws(() => parse([...submenus, ...actions(1)]), /the limit is 1024/);
    assert.throws(() => parse(nested(9)), /the limit is 8 levels/);
  });
});
