// The oracle here shares no code with the package: it reads the whole list of messages anew for each check.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { checkCounting } = require('../../support/counted');
const { machineWith } = require('./machine');

/** Each step begins on this beat and is checked between two seconds, so that no millisecond decides a case. */
const BEAT_MS = 10_000;
const CHECK_AT_MS = 4500;
const STALE_SECONDS = 62;
const BEHIND_MS = 1_800_000;

const fieldsWith = (label) =>
  [
    { topic: 'alarm/on', row: 1, col: 1, template: 'ALARM {{payload}}' },
    { topic: 'alarm/off', row: 1, col: 1, template: 'Clear {{payload}}' },
    {
      topic: 'home/+',
      row: 1,
      col: 21,
      template: '{{payload.t}} {{payload.h}}',
      staleSeconds: STALE_SECONDS,
    },
    { topic: 'home/+', row: 2, col: 1, template: '{{topic}} {{payload.t}} {{payload.h}}' },
    { topic: 'home/+', row: 2, col: 21, template: '{{payload.t}} {{payload.h}}', keepValues: false },
    {
      topic: 'home/+',
      row: 3,
      col: 1,
      template: '{{#all}}{{name}}{{payload.t}} {{/all}}',
      staleSeconds: STALE_SECONDS,
    },
    { topic: 'alarm/on', row: 3, col: 21, template: '{{payload|subtract(topics["home/a"].payload.t)}}' },
    { topic: 'oven', row: 4, col: 1, template: '{{payload.a|countdown}} {{payload.b|countdown}}' },
    { topic: 'oven', row: 4, col: 21, template: '{{payload.c|countdown}}' },
  ].map((field) => ({ ...field, width: 20, template: label + field.template }));

/** What the nine fields show at `now`, going by `history`. */
function freshReading(history, now) {
  const on = (pattern) => history.filter(({ topic }) => new RegExp(pattern).test(topic));
  const lastWith = (messages, key) => messages.findLast(({ payload }) => key in payload);
  const isFresh = (message) => now - message?.at < STALE_SECONDS * 1000;
  const value = (messages, key) => lastWith(messages, key)?.payload[key] ?? '--';
  const freshValue = (messages, key) => (isFresh(lastWith(messages, key)) ? value(messages, key) : '--');
  const left = (key) => {
    const start = lastWith(on('oven'), key);
    return start ? Math.max(Math.ceil(start.payload[key] - (now - start.at) / 1000), 0) : '--';
  };
  const homes = on('home');
  const alarm = on('alarm').at(-1);
  const newest = homes.findLast(({ payload }) => 't' in payload || 'h' in payload)?.topic;
  const ofNewest = homes.filter(({ topic }) => topic === newest);
  const rooms = ['a', 'b'].filter((room) => isFresh(on(`home/${room}`).at(-1)));
  const difference = on('alarm/on').at(-1)?.payload - value(on('home/a'), 't');
  return [
    `${alarm?.topic === 'alarm/on' ? 'ALARM' : 'Clear'} ${alarm?.payload ?? '--'}`,
    `${freshValue(homes, 't')} ${freshValue(homes, 'h')}`,
    `${newest ?? '--'} ${value(ofNewest, 't')} ${value(ofNewest, 'h')}`,
    `${value(homes.slice(-1), 't')} ${value(homes.slice(-1), 'h')}`,
    rooms.map((room) => `${room}${freshValue(on(`home/${room}`), 't')}`).join(' '),
    Number.isNaN(difference) ? '--' : String(difference),
    `${left('a')} ${left('b')}`,
    String(left('c')),
  ];
}

/** A countdown ends when its time is up, or when the device sends its 0 first. A new time puts it off. */
function endsBy(history, now) {
  let count = 0;
  for (const key of ['a', 'b', 'c']) {
    const starts = history.filter(({ topic, payload }) => topic === 'oven' && key in payload);
    starts.forEach(({ at, payload }, place) => {
      const next = starts[place + 1];
      const isUp = at + payload[key] * 1000 <= (next?.at ?? now);
      if (payload[key] > 0 && (isUp || next?.payload[key] === 0)) count++;
    });
  }
  return count;
}

const some = (keys, values) =>
  fc.record(Object.fromEntries(keys.map((key) => [key, values])), { requiredKeys: [] });
const message = (topic, payload) => fc.record({ kind: fc.constant('message'), topic, payload });
const step = fc.oneof(
  message(fc.constantFrom('alarm/on', 'alarm/off'), fc.nat(9)),
  { weight: 3, arbitrary: message(fc.constantFrom('home/a', 'home/b'), some(['t', 'h'], fc.nat(3))) },
  {
    weight: 2,
    arbitrary: message(fc.constant('oven'), some(['a', 'b', 'c'], fc.constantFrom(0, 2, 8, 22, 47))),
  },
  fc.record({ kind: fc.constant('wait'), ms: fc.constantFrom(0, 30_000) }),
  fc.record({ kind: fc.constant('clock'), behindMs: fc.constantFrom(0, BEHIND_MS) }),
  fc.record({ kind: fc.constant('deploy'), label: fc.constantFrom('', '>'), withDisplay: fc.boolean() }),
  fc.record({
    kind: fc.constant('restart'),
    downMs: fc.constantFrom(0, 20_000, 600_000),
    behindMs: fc.constantFrom(0, BEHIND_MS),
  }),
);

describe('for any run of messages, waits, clock changes, deploys and restarts', () => {
  it("the glass is a fresh reading of the history, and each countdown's end is told once", () =>
    checkCounting(
      { runs: 25, atLeast: 300 },
      fc.array(step, { minLength: 15, maxLength: 25 }),
      async (steps) => {
        const pi = await machineWith(fieldsWith(''));
        const history = [];
        let [label, isClockWrong, hasRestarted, checks] = ['', false, false, 0];
        const untilBeat = (offsetMs) => pi.pass((BEAT_MS + offsetMs - (pi.now % BEAT_MS)) % BEAT_MS);
        async function setClock(behindMs) {
          pi.setClock(behindMs);
          isClockWrong = behindMs > 0;
          await pi.pass(2100);
        }

        for (const each of [...steps, { kind: 'clock', behindMs: 0 }]) {
          // Nothing can know how long a machine was off whose clock was wrong as it stopped, nor whether a
          // countdown from before a restart had ended when it was replaced.
          const needsClock = each.kind === 'restart' || (each.topic === 'oven' && hasRestarted);
          if (isClockWrong && needsClock) await setClock(0);
          await untilBeat(0);
          if (each.kind === 'message') {
            history.push({ ...each, at: pi.now });
            await pi.send(each.topic, each.payload);
          } else if (each.kind === 'wait') await pi.pass(each.ms);
          else if (each.kind === 'clock') await setClock(each.behindMs);
          else if (each.kind === 'deploy')
            await pi.deploy({ fields: fieldsWith((label = each.label)) }, each);
          else {
            await pi.restart(each);
            [isClockWrong, hasRestarted] = [each.behindMs > 0, true];
          }
          await untilBeat(CHECK_AT_MS);

          assert.ok(pi.ends.length <= endsBy(history, pi.now), 'an end was told early, or twice');
          // The age of a value from before a restart is known only by the wall clock.
          if (isClockWrong && hasRestarted) continue;
          const { lines } = pi.lcd.display.snapshot();
          const shown = lines.flatMap((line) => [line.slice(0, 20).trim(), line.slice(20).trim()]);
          assert.deepEqual(
            shown,
            freshReading(history, pi.now).map((text) => label + text),
          );
          assert.equal(pi.ends.length, endsBy(history, pi.now));
          checks++;
        }
        return checks;
      },
    ));
});
