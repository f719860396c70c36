// Plays the steps of an ```lcd block on emulated panels, on fake time. parse-block.js describes the steps.
const assert = require('node:assert/strict');
const { TZDate } = require('@date-fns/tz');
const { watch } = require('../../dist/lib/display/watch/watch');
const { parseWatch } = require('../../dist/lib/display/watch/watch-settings');
const { Outbox } = require('../../dist/lib/menu/outbox');
const { Asker } = require('../../dist/lib/menu/questions/asker');
const { QuestionReader } = require('../../dist/lib/menu/questions/question-reader');
const { readMenu } = require('../../dist/lib/menu/read-menu');
const { screenReader } = require('../../dist/lib/messages/screen');
const { READERS, wire } = require('../support/rig');

const MS_IN = { s: 1000, min: 60_000, h: 3_600_000 };
/** What changes at the very end of a wait needs this long to reach the glass. */
const WRITING_MS = 50;
/** Long enough for the glass to catch up, and for a watch node to tell of it. */
const SETTLE_MS = 150;
/** Slow enough that a number in a menu moves by single steps. */
const BETWEEN_KEYS_MS = 300;

const isMessage = (step) => step?.word === 'payload' || step?.word === 'msg';
const isStanding = (step) => ['lcd-screen', 'lcd-menu', 'lcd-watch'].includes(step?.word);

/** Each of these starts a node, and gives its input. `send` is its output. */
const NODES = {
  'lcd-menu'(lcd, settings, id, send) {
    const { keys } = lcd.display;
    // The values of the start go only along the wire, so that `sends` needn't list them.
    let wired;
    const outlet = new Outbox({ send: (msg) => (msg.atStart ? wired : send)(msg) });
    const menu = readMenu(settings, lcd.display.settings, { ...lcd.surroundings, outlet, pin: settings.pin });
    keys.attachMenu(menu);
    return {
      input: (msg) => keys.change((now) => menu.receive(msg, now)),
      onWired(input) {
        wired = input;
        menu.sendStartValues();
      },
    };
  },
  'lcd-ask'(lcd, settings, id, send) {
    const { keys } = lcd.display;
    const reader = new QuestionReader(settings, lcd.display.settings, lcd.surroundings);
    const asker = new Asker(new Outbox({ send: ({ msg }) => send(msg) }));
    const { queue } = keys.attachAsker(asker);
    return { input: (msg) => keys.change((now) => queue.receive(asker, reader, msg, now)) };
  },
  'lcd-watch'(lcd, settings, id, send) {
    watch(lcd.display, parseWatch(settings), { id, clock: lcd.time }, send);
    return {};
  },
};
for (const [name, readerOf] of Object.entries({ ...READERS, screen: screenReader })) {
  NODES[`lcd-${name}`] = (lcd, settings, id) => {
    const reader = readerOf(settings, lcd.display.settings, lcd.surroundings);
    const submit = (commands) => new Promise((done) => lcd.display.submit(commands, id, done));
    return {
      started: reader.atStart && submit(reader.atStart()),
      input: (msg) => submit(reader.commandsOf(msg)),
    };
  };
}

class Player {
  nodes = [];
  /** The nodes that the next message goes to. */
  receivers = [];
  /** What the menus and watch nodes have sent, and no `sends` has taken yet. */
  sent = [];

  constructor(steps) {
    this.steps = steps[0].word === 'lcd-display' ? steps : [{ word: 'lcd-display', settings: {} }, ...steps];
    const displays = this.steps.filter(({ word }) => word === 'lcd-display');
    // Only one display can have the usual pins, so any others are on backpacks.
    const wiringOf = (place) => place > 0 && { connection: 'pcf8574', i2cAddress: 0x20 + place };
    this.unopened = wire(displays.map(({ settings }, place) => ({ ...wiringOf(place), ...settings })));
  }

  async play() {
    for (const [place, step] of this.steps.entries()) {
      if (step.word in NODES) await this.addNode(step, place);
      else await (this[step.word] ?? assert.fail(`"${step.word}" is not a step`)).call(this, step);
    }
    assert.match(this.steps.at(-1).word, /^(glass|sends)$/, 'an example ends with the glass or a message');
  }

  async addNode(step, place) {
    const node = { type: step.word, wires: [] };
    const send = (msg) => {
      this.sent.push(msg);
      for (const input of node.wires) input(msg);
    };
    Object.assign(node, NODES[step.word](this.lcd, step.settings, `node${place}`, send));
    this.nodes.push(node);
    // Screens and menus that stand together all get the messages below them, as if from one MQTT node.
    const joinsOthers = isStanding(step) && isStanding(this.steps[place - 1]);
    if (!joinsOthers) this.receivers = [];
    if (node.input) this.receivers.push(node);
    if (node.started) await this.lcd.time.finish(node.started);

    const next = this.steps[place + 1];
    const waitsForMessage = isStanding(step) || node.started || isMessage(next) || next?.word === 'wire';
    if (!waitsForMessage) await this.deliver({});
  }

  async deliver(msg) {
    for (const { input } of this.receivers) {
      const outcome = input(msg);
      if (outcome) assert.ifError((await this.lcd.time.finish(outcome)).error);
      else await this.lcd.pass(SETTLE_MS);
    }
  }

  async 'lcd-display'() {
    this.lcd = this.unopened.shift();
    await this.lcd.open().connected();
  }

  clock({ rest }) {
    const parts = /^(\d{4})-(\d\d)-(\d\d) (\d\d):(\d\d)(?::(\d\d))?$/.exec(rest);
    assert.ok(parts, 'a clock is set as in 2026-12-25 14:05');
    const [year, month, ...others] = parts.slice(1).map((part) => Number(part ?? 0));
    const zone = this.lcd.raw.timeZone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
    this.lcd.time.setWallClock(new TZDate(year, month - 1, ...others, zone).getTime());
  }

  payload({ rest }) {
    return this.deliver({ payload: JSON.parse(rest) });
  }

  msg({ rest }) {
    return this.deliver(JSON.parse(rest));
  }

  async wire({ rest }) {
    const [from, to] = rest
      .split(' to ')
      .map((type) => this.nodes.findLast((node) => node.type === type) ?? assert.fail(`no ${type} is above`));
    from.wires.push(to.input);
    from.onWired?.(to.input);
    await this.lcd.pass(SETTLE_MS);
  }

  async keys({ rest }) {
    for (const key of rest.split(/ +/)) {
      await this.lcd.control('key', key);
      await this.lcd.pass(BETWEEN_KEYS_MS);
    }
  }

  wait({ rest }) {
    const [count, unit] = rest.split(' ');
    assert.ok(unit in MS_IN, 'a wait is in s, min or h');
    return this.lcd.pass(Number(count) * MS_IN[unit] + WRITING_MS);
  }

  sends({ rest }) {
    assert.deepEqual(this.sent.shift(), rest === 'nothing' ? undefined : JSON.parse(rest));
  }

  glass({ rows }) {
    const { lines, glass } = this.lcd.display.snapshot();
    assert.deepEqual(lines, rows);
    assert.deepEqual(this.lcd.glass(), glass);
  }
}

const runBlock = (steps) => new Player(steps).play();

module.exports = { runBlock };
