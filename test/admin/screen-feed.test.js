const assert = require('node:assert/strict');
const { EventEmitter } = require('node:events');
const sinon = require('sinon');
const { preview } = require('../../dist/lib/display/preview');
const { LEASE_MS } = require('../../dist/nodes/admin/protocol');
const { ScreenFeed } = require('../../dist/nodes/admin/screen-feed');

class StandInDisplay {
  events = new EventEmitter();
  status = { state: 'online', repairs: 0 };
  text = '';
  drawn = 0;

  on(event, listener) {
    this.events.on(event, listener);
    return () => this.events.off(event, listener);
  }

  snapshot() {
    this.drawn++;
    return preview({ size: '8x1' }, {}, { payload: this.text });
  }

  print(text) {
    this.text = text;
    this.events.emit('frame');
  }
}

describe("the sidebar's feed", () => {
  let clock, feed, first, second, deploy, published;

  beforeEach(() => {
    clock = sinon.useFakeTimers();
    [first, second, published] = [new StandInDisplay(), new StandInDisplay(), []];
    let deployed = { first, second };
    const displays = {
      all: () => Object.entries(deployed).map(([id, display]) => ({ id, name: '', display })),
      onChange: (listener) => {
        deploy = (next) => {
          deployed = next;
          listener();
        };
      },
    };
    feed = new ScreenFeed(displays, (update) => published.push(update));
  });
  afterEach(() => clock.restore());

  const texts = () => published.map(({ screens }) => screens.map(({ lines }) => lines[0].trim()).join());

  it('draws nothing while no editor is looking', () => {
    first.print('a');
    deploy({ first });
    assert.deepEqual([first.drawn, published, clock.countTimers()], [0, [], 0]);
  });

  it('publishes the newest of a flood, and only for the display that changed', () => {
    feed.renew();
    for (let n = 1; n <= 100; n++) first.print(String(n));
    clock.tick(1000);
    assert.deepEqual(texts(), ['1', '100']);
  });

  it('follows a deploy, and lets go of the displays that it replaced', () => {
    feed.renew();
    const third = new StandInDisplay();
    deploy({ second, third });
    third.print('new');
    clock.tick(1000);
    assert.deepEqual(published.at(-1).ids, ['second', 'third']);
    assert.equal(texts().at(-1), 'new');
    assert.deepEqual([first.events.eventNames(), second.events.listenerCount('frame')], [[], 1]);
  });

  it('goes on while the lease is renewed, and leaves nothing behind when it ends', () => {
    feed.renew();
    clock.tick(LEASE_MS - 1);
    feed.renew();
    clock.tick(LEASE_MS - 1);
    first.print('seen');
    first.print('too late');
    clock.tick(1000);
    assert.deepEqual(texts(), ['seen']);
    assert.deepEqual([first.events.eventNames(), clock.countTimers()], [[], 0]);
  });
});
