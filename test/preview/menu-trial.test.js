const assert = require('node:assert/strict');
const { tryMenu, tryQuestion } = require('../../dist/lib/preview/menu-trial');
const { keyCommand } = require('../../dist/lib/messages/keys');
const { parseDisplay } = require('../../dist/lib/settings/display');

const MENU = {
  items: [
    { type: 'number', label: 'Target', value: 20 },
    {
      type: 'menu',
      label: 'More',
      items: [
        { type: 'switch', label: 'Pump' },
        { type: 'action', label: 'Bleed all the radiators' },
      ],
    },
  ],
};

/** Each of `keys` is a time and a key. */
function trial(path, now, ...keys) {
  const timed = keys.map(([at, key]) => ({ at, command: keyCommand(key) }));
  const result = tryMenu(MENU, parseDisplay({ size: '16x2' }), { path, keys: timed, now });
  return { ...result, lines: result.snapshot.lines };
}

describe('the trial of a menu', () => {
  it('starts on an item without entering or running it', () => {
    assert.deepEqual(trial([1], 0).lines, [' Target      20 ', '>More         →↓']);
    const { lines, sent } = trial([1, 0], 0);
    assert.deepEqual([lines[0], sent], ['>Pump       off ', []]);
  });

  it('times out only once a key has been pressed', () => {
    assert.equal(trial([0], 60_000).isOpen, true);
    assert.equal(trial([0], 89_000, [60_000, 'cw']).isOpen, true);
    assert.equal(trial([0], 91_000, [60_000, 'cw']).isOpen, false);
  });

  it('repeats a held key, and lists what would be sent', () => {
    const up = (pressed) => ({ button: 'up', pressed });
    const { sent } = trial([0], 2000, [0, 'select'], [100, up(true)], [750, up(false)], [900, 'select']);
    assert.deepEqual(sent, [{ topic: 'Target', payload: 23 }]);
  });

  it('says when a long label will have scrolled on', () => {
    const first = trial([1, 1], 0);
    assert.equal(first.lines[1], '>Bleed all the ↓');
    assert.equal(trial([1, 1], first.changesAt).lines[1], '>leed all the r↓');
  });
});

describe('a trial with messages', () => {
  const display = parseDisplay({ size: '16x2' });
  /** The keys come 10 ms apart, long after the form was opened. */
  const play = (...keys) => ({
    keys: keys.map((key, n) => ({ at: 60_000 + 10 * n, command: keyCommand(key) })),
    now: 61_000,
  });

  it('fills a menu, passes over a bad one, and shows a hidden or locked item', () => {
    const choice = {
      type: 'choice',
      label: 'Station',
      optionsTopic: 'list',
      showWhen: { topic: 'never', v: 1 },
    };
    const menu = { items: [{ type: 'menu', label: 'More', locked: true, items: [choice] }] };
    const messages = [
      { topic: 'list', payload: ['Jazz'] },
      { topic: 'list', payload: 7 },
    ];
    const { sent } = tryMenu(menu, display, { ...play('select', 'select'), path: [0, 0], messages });
    assert.deepEqual(sent, [{ topic: 'Station', payload: 'Jazz' }]);
    const { snapshot } = tryMenu(menu, display, { ...play(...'0000'), path: [0] });
    assert.equal(snapshot.lines[0], '>Back          ←');
  });

  it('shows a question until the first key, which counts at once', () => {
    const asked = (...keys) => tryQuestion({}, display, { payload: 'Sure?' }, play(...keys));
    assert.deepEqual(asked().snapshot.lines, ['Sure?           ', '   [No]  Yes    ']);
    const { isOpen, sent } = asked('cw', 'select');
    assert.deepEqual(
      [isOpen, sent.map(({ output, msg }) => [output, msg])],
      [false, [[1, { payload: 'Sure?' }]]],
    );
  });
});
