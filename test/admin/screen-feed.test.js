const assert = require('node:assert/strict');
const { EventEmitter } = require('node:events');
const sinon = require('sinon');
const { tryMenu } = require('../../dist/lib/preview/menu-trial');
const { parseDisplay } = require('../../dist/lib/settings/display');
const { LEASE_MS } = require('../../dist/nodes/admin/protocol');
const { ScreenFeed } = require('../../dist/nodes/admin/screen-feed');

class StandInDisplay {
  events = new EventEmitter();
  status = { state: 'online', repairs: 0 };
  text = '';
  drawn = 0;
  retained = { screen: { hasSecret: false } };

  on(event, listener) {
    this.events.on(event, listener);
    return () => this.events.off(event, listener);
  }

  publicSnapshot() {
    this.drawn++;
    const { snapshot } = tryMenu({}, parseDisplay({}), { path: [], keys: [], now: 0 });
    return { ...snapshot, lines: [this.text] };
  }

  print(text) {
    this.text = text;
    this.events.emit('frame');
  }
}

describe("the sidebar's feed", () => {
  let clock, feed, first, second, deploy, published, version;

  beforeEach(() => {
    clock = sinon.useFakeTimers();
    [first, second, published] = [new StandInDisplay(), new StandInDisplay(), []];
    let deployed = { first, second };
    const displays = {
      all: () => Object.entries(deployed).map(([id, display]) => ({ id, name: '', display })),
      allRefused: () => [],
      stoppedIds: () => [],
      onChange: (listener) => {
        deploy = (next) => {
          deployed = next;
          listener();
        };
      },
    };
    // Like the sidebar, this fetches what has changed whenever a change is announced.
    feed = new ScreenFeed(displays, () => published.push(fetchSince(version)));
  });
  afterEach(() => clock.restore());

  function fetchSince(since) {
    const reply = feed.renew(since);
    version = reply.version;
    return reply;
  }

  const texts = () => published.map(({ screens }) => screens.map(({ lines }) => lines[0].trim()).join());

  it('draws nothing while no editor is looking', () => {
    first.print('a');
    deploy({ first });
    assert.deepEqual([first.drawn, published, clock.countTimers()], [0, [], 0]);
  });

  it('gives the newest of a flood, and only for the display that changed', () => {
    fetchSince();
    for (let n = 1; n <= 100; n++) first.print(String(n));
    clock.tick(1000);
    assert.deepEqual(texts(), ['1', '100']);
  });

  it('announces no frame that differs only in a masked character', () => {
    first.retained.screen.hasSecret = true;
    fetchSince(0);
    first.print('PIN');
    clock.tick(1000);
    const [announced, before] = [published.length, version];
    first.print('PIN');
    clock.tick(1000);
    fetchSince(version);
    assert.deepEqual([announced, published.length, version], [1, 1, before]);
  });

  it('follows a deploy, and lets go of the displays that it replaced', () => {
    fetchSince();
    const third = new StandInDisplay();
    deploy({ second, third });
    third.print('new');
    clock.tick(1000);
    assert.deepEqual(published.at(-1).ids, ['second', 'third']);
    assert.equal(texts().at(-1), 'new');
    assert.deepEqual([first.events.eventNames(), second.events.listenerCount('frame')], [[], 1]);
  });

  it('goes on while the lease is renewed, and leaves nothing behind when it ends', () => {
    fetchSince();
    clock.tick(LEASE_MS - 1);
    fetchSince();
    clock.tick(LEASE_MS - 1);
    first.print('seen');
    clock.tick(LEASE_MS);
    first.print('too late');
    assert.deepEqual(texts(), ['seen']);
    assert.deepEqual([first.events.eventNames(), clock.countTimers()], [[], 0]);
  });

  it('gives everything to an editor that slept through its lease, or through a restart', () => {
    fetchSince();
    assert.equal(fetchSince(version).screens.length, 0);
    clock.tick(LEASE_MS);
    assert.equal(fetchSince(version).screens.length, 2);
    assert.equal(fetchSince(version + 1000).screens.length, 2);
  });
});
