const assert = require('node:assert/strict');
const { loadEditor } = require('./load');

const { UndoHistory, oneAtATime } = loadEditor(['nodes/editor/undo', 'nodes/editor/one-at-a-time']);

describe('undo in a form', () => {
  let text, history;
  const type = (more, gesture) => {
    history.note(gesture);
    text += more;
  };
  /** The text after each step back, until there is none left. */
  const stepsBack = () => {
    const seen = [];
    while (history.canUndo) {
      history.undo();
      seen.push(text);
    }
    return seen;
  };

  beforeEach(() => {
    text = '';
    history = new UndoHistory(
      () => text,
      (state) => (text = state),
    );
  });

  it('takes back the changes of one gesture together, and all others singly', () => {
    type('a');
    type('b');
    type('c', 'drag');
    type('d', 'drag');
    history.endGesture();
    type('e', 'drag');
    assert.deepEqual(stepsBack(), ['abcd', 'ab', 'a', '']);
  });

  it('redoes what was undone, until something else is changed', () => {
    type('a', 'typing');
    history.undo();
    history.undo();
    history.redo();
    assert.equal(text, 'a');
    type('b', 'typing');
    history.undo();
    type('c', 'typing');
    assert.equal(history.canRedo, false);
    assert.deepEqual(stepsBack(), ['a', '']);
  });

  it('keeps the last 200 steps', () => {
    for (let count = 0; count < 250; count++) type('x');
    assert.equal(stepsBack().at(-1).length, 50);
  });
});

describe('one request at a time', () => {
  const settled = () => new Promise(setImmediate);

  it('asks once more for all that changed meanwhile, also after a failure', async () => {
    const [underWay, log] = [[], []];
    let typed = 'a';
    const ask = oneAtATime(
      async (isOutdated) => {
        const asked = typed;
        await new Promise((resolve, reject) => underWay.push({ resolve, reject }));
        log.push(`${asked}${isOutdated() ? ', outdated' : ''}`);
      },
      (error) => log.push(error),
    );
    for (typed of ['a', 'ab', 'abc']) ask();
    assert.equal(underWay.length, 1);
    underWay.pop().resolve();
    await settled();
    typed = 'abcd';
    ask();
    underWay.pop().reject('no answer');
    await settled();
    underWay.pop().resolve();
    await settled();
    assert.deepEqual([log, underWay], [['a, outdated', 'no answer', 'abcd'], []]);
  });
});
