// A menu and questions on a screen, driven as a person would drive them.
const assert = require('node:assert/strict');
const { KeyStack } = require('../../dist/lib/display/keys/key-stack');
const { snapshotOf } = require('../../dist/lib/display/snapshot');
const { Asker } = require('../../dist/lib/menu/questions/asker');
const { READING_MS } = require('../../dist/lib/menu/key-session');
const { QuestionQueue } = require('../../dist/lib/menu/questions/question-queue');
const { QuestionReader } = require('../../dist/lib/menu/questions/question-reader');
const { readMenu } = require('../../dist/lib/menu/read-menu');
const { Renderer } = require('../../dist/lib/screen/renderer');
const { Screen } = require('../../dist/lib/screen/screen');
const { parseDisplay } = require('../../dist/lib/settings/display');

const BOILER = [
  { type: 'number', label: 'Target', topic: 'target', min: 5, max: 30, step: 0.5, unit: '°C', value: 21 },
  { type: 'switch', label: 'Heating', topic: 'heating' },
  { type: 'choice', label: 'Mode', topic: 'mode', options: ['Eco', 'Comfort', 'Away'] },
  {
    type: 'menu',
    label: 'Timer',
    items: [
      { type: 'time', label: 'Start', topic: 'start', value: '06:30', step: 15 },
      { type: 'text', label: 'Name', topic: 'name', length: 4, value: 'AB' },
    ],
  },
  { type: 'text', label: 'PIN', topic: 'pin', mask: true },
  { type: 'action', label: 'Reboot', topic: 'reboot', confirm: 'Reboot now?' },
  { type: 'info', label: 'Outside', topic: 'outside', template: '{{payload}}°C' },
];

class Panel {
  now = 0;
  /** What the menu has sent. */
  sent = [];
  /** What the questions have sent, each as `[output, msg]`. */
  replies = [];

  /** The menu and the questions lie over a page of dots. */
  constructor({ size = '16x2', rom = 'A00', language, context } = {}) {
    this.display = parseDisplay({ connection: 'virtual', size, rom, language });
    this.surroundings = { clock: { now: () => this.now, wallNow: () => this.now }, context };
    this.screen = new Screen(this.display, 0, () => this.now);
    const { rows, cols } = this.display.geometry;
    const content = { kind: 'text', lines: Array(rows).fill('·'.repeat(cols)) };
    const dots = { place: {}, page: 'main', format: 'text', literal: false, content };
    this.screen.apply({ kind: 'print', prints: [dots] }, 'print', 0);
    this.stack = new KeyStack(this.screen);
  }

  #outlet(send) {
    return { send, saveNow: (values) => (this.saved = JSON.stringify(values)), saveLater() {} };
  }

  #change(work) {
    this.stack.change(this.now, work);
    return this;
  }

  withMenu(items, { remembered, pin, ...settings } = {}) {
    const outlet = this.#outlet((message) => this.sent.push(message));
    this.menu = readMenu({ items, ...settings }, this.display, { ...this.surroundings, outlet, pin });
    if (remembered !== undefined) this.menu.values.restore(remembered);
    this.stack.add(this.menu, 'bottom', this.now);
    return this;
  }

  /** Adds an lcd-ask, which `ask` and `post` then send to. */
  withQuestion(settings, remembered) {
    if (!this.queue) this.stack.add((this.queue = new QuestionQueue(this.display)), 'top', this.now);
    this.reader = new QuestionReader(settings, this.display, this.surroundings);
    this.asker = new Asker(this.#outlet(({ output, msg }) => this.replies.push([output, msg])));
    if (remembered) this.asker.restore(JSON.parse(remembered), this.reader);
    return this.#change(() => this.queue.join(this.asker, this.now));
  }

  post(msg) {
    return this.#change(() => this.queue.receive(this.asker, this.reader, msg, this.now));
  }

  /** The same, and then waits until keys count. */
  ask(msg = {}) {
    return this.post(msg).pass(READING_MS);
  }

  key(key, pressed, at = this.now) {
    this.stack.key({ key, pressed, at }, this.now);
    return this;
  }

  /** Presses and releases each of the keys in a text such as `select cw cw`, at an easy pace. */
  press(keys, gapMs = 200) {
    for (const key of keys.split(' ')) {
      this.pass(gapMs).key(key, true);
      if (!key.endsWith('cw')) this.key(key, false);
    }
    return this;
  }

  hold(key, ms) {
    return this.key(key, true).pass(ms).key(key, false);
  }

  type(text) {
    for (const character of text) this.stack.type(character, this.now);
    return this;
  }

  control(value) {
    return this.#change(() => this.menu.control(value, this.now));
  }

  receive(topic, payload, others) {
    return this.#change(() => this.menu.receive({ topic, payload, ...others }, this.now));
  }

  pass(ms) {
    const end = this.now + ms;
    while (this.stack.dueAt <= end) this.stack.advance((this.now = Math.max(this.now, this.stack.dueAt)));
    this.now = end;
    return this;
  }

  /** What the menu's file would hold. */
  remembered() {
    return JSON.parse(JSON.stringify(this.menu.values.toRemember()));
  }

  startMessages() {
    const count = this.sent.length;
    this.menu.sendStartValues();
    return this.sent.splice(count);
  }

  snapshot({ concealed } = {}) {
    const view = this.screen.view(this.now, { concealed });
    return snapshotOf(new Renderer(this.screen, this.display.geometry).render(view));
  }

  get lines() {
    return this.snapshot().lines;
  }

  shows(...lines) {
    assert.deepEqual(
      this.lines.map((line) => line.trimEnd()),
      lines,
    );
    return this;
  }

  /** Asserts the menu's messages since the last call, each as `[topic, payload, other properties]`. */
  hasSent(...messages) {
    assert.deepEqual(
      this.sent.splice(0),
      messages.map(([topic, payload, others]) => ({ topic, payload, ...others })),
    );
    return this;
  }

  /** Asserts the questions' messages since the last call, each as `[output, msg]`. */
  hasReplied(...replies) {
    assert.deepEqual(this.replies.splice(0), replies);
    return this;
  }

  isClosed() {
    assert.match(this.lines.join(''), /^·+$/);
    return this;
  }
}

const menuOf = (items, settings) => new Panel(settings).withMenu(items, settings);
const questionOf = (settings, display) => new Panel(display).withQuestion(settings);
const times = (key, count) => Array(count).fill(key).join(' ');

module.exports = { BOILER, Panel, menuOf, questionOf, times };
