const assert = require('node:assert/strict');
const { EventEmitter } = require('node:events');
const { Deploys } = require('../../dist/nodes/runtime/deploys');

const screen = (id) => ({ id, type: 'lcd-screen', z: 'tab' });

describe('the nodes that a deploy deletes', () => {
  it("are not those of the project before, where this one's flows couldn't start", () => {
    const events = new EventEmitter();
    const deleted = [];
    new Deploys(events).onDeleted(['lcd-screen'], (id) => deleted.push(id));
    const start = (flows, diff) => events.emit('flows:starting', { config: { flows }, diff });
    start([screen('a')]);
    // Project B has a node of an unknown type, so Node-RED tells of no start until that is removed.
    start([screen('b')], { removed: ['unknown'] });
    assert.deepEqual(deleted, []);
    start([], { removed: ['b'] });
    assert.deepEqual(deleted, ['b']);
  });
});
