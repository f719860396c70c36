const assert = require('node:assert/strict');
const fc = require('fast-check');
const { printReader } = require('../../../dist/lib/messages/print');
const { parseDisplay } = require('../../../dist/lib/settings/display');
const { refused } = require('../../support/cases');
const { checkCounting } = require('../../support/counted');
const { rig } = require('../../support/rig');
const { deployPrint } = require('../deployed');

const BERLIN = { timeZone: 'Europe/Berlin' };
const MINUTE = 60_000;

/** A print on a clock that starts at `wall`, and its text and next change at any later time. */
function livePrint(template, payload, wall, settings) {
  const clock = { now: () => 0, wallNow: () => new Date(wall).getTime() };
  const reader = printReader({ template, ...settings }, parseDisplay(BERLIN), { clock });
  const [print] = reader.commandsOf({ payload, topic: 'egg' })[0].prints;
  const at = (now) => {
    const { content, changesAt } = print.live(now, (text) => text.length);
    return { text: content.lines[0], changesAt };
  };
  return { print, at };
}

describe('self-updating values', () => {
  it('count the time since a message', async () => {
    const lcd = await rig();
    await lcd.print(21, { template: '{{payload}} {{received|ago}}', staleSeconds: 600 });
    lcd.shows(['21 now']);
    await lcd.pass(5 * MINUTE + 100);
    lcd.shows(['21 5 min ago']);
    await lcd.pass(120 * MINUTE);
    lcd.shows(['-- 2 hr ago']);
  });

  it("speak the display's language", async () => {
    const lcd = await rig({ language: 'de' });
    await lcd.print(lcd.time.wallNow() - 5 * MINUTE, { template: '{{payload|ago}}' });
    lcd.shows(['vor 5 Min.']);
  });

  it('count down to 0, and then leave no timer', async () => {
    const lcd = await rig();
    await lcd.print(2.5, { template: '{{payload|countdown}}' });
    lcd.shows(['3']);
    await lcd.pass(2000);
    lcd.shows(['1']);
    await lcd.pass(600);
    lcd.shows(['0']);
    assert.equal(lcd.time.timers, 0);
  });

  it("tell when a countdown ends, unless it's halted", () => {
    const template = '{{payload.left|countdown(payload.state)}}';
    const endsOf = (payload) =>
      livePrint(template, payload, 0).print.countdowns.map(({ arrival, endsAtAge }) => [
        arrival.topic,
        endsAtAge,
      ]);
    assert.deepEqual(endsOf({ left: 90 }), [['egg', 90_000]]);
    assert.deepEqual(endsOf({ left: 90, state: 'idle' }), []);
    assert.deepEqual(endsOf({ left: 0 }), [['egg', 0]]);
  });

  it('follow the wall clock when it is set, while ages and counters go on', async () => {
    const lcd = await rig(BERLIN);
    lcd.time.setWallClock(0);
    await lcd.print(100, {
      template: '{{now|time("HH:mm")}} {{received|time("HH:mm")}}\n{{received|since}} {{payload|countdown}}',
    });
    await lcd.pass(10_000);
    lcd.time.setWallClock('2026-12-25T13:05:05Z');
    await lcd.pass(5100);
    lcd.shows(['14:05 14:04', '15 85']);
  });

  it('go through both changes of summer time', () => {
    const spring = livePrint('{{now|time("HH")}}', 0, '2026-03-29T00:30:00Z');
    assert.deepEqual(spring.at(0), { text: '01', changesAt: 30 * MINUTE });
    assert.equal(spring.at(30 * MINUTE).text, '03');
    const autumn = livePrint('{{now|time("d")}}', 0, '2026-10-24T22:00:00Z');
    assert.deepEqual(autumn.at(0), { text: '25', changesAt: 25 * 60 * MINUTE });
  });

  it('put a time with no date on the right side of midnight', () => {
    assert.equal(
      livePrint('{{payload|until|duration}}', '00:10', '2026-12-25T22:50:00Z').at(0).text,
      '20m 0s',
    );
    assert.equal(livePrint('{{payload|until}}', '23:49', '2026-12-25T22:50:00Z').at(0).text, '0');
    assert.equal(
      livePrint('{{payload|since|duration}}', '23:50', '2026-12-25T23:10:00Z').at(0).text,
      '20m 0s',
    );
  });

  it('wake at the very millisecond at which their text changes', () => {
    const wall = Date.UTC(2026, 9, 24);
    const templates = fc.constantFrom(
      '{{now|time("HH:mm")}}',
      '{{now|time("h a")}}',
      '{{now|time("EEE")}}',
      '{{payload.at|ago}}',
      '{{payload.at|since|duration}}',
      '{{payload.at|until|divide(60)|0}}',
      '{{payload.n|countup|duration}}',
      '{{payload.n|countdown|duration("h:mm")}} {{received|ago}}',
      '{{payload.n|countup|bar(5, 0, 500000)}}',
    );
    const offset = fc.integer({ min: -4e8, max: 4e8 });
    return checkCounting({ runs: 150, atLeast: 100 }, templates, offset, fc.nat(2e8), (template, ms, now) => {
      const { at } = livePrint(template, { at: wall + ms, n: Math.abs(ms) / 1000 }, wall);
      const { text, changesAt } = at(now);
      // Text that stays for over a month, or for good, may be looked at once more without a change.
      const end = Math.min(changesAt, now + 30 * 1440 * MINUTE);
      for (const share of [0.3, 0.7, 1])
        assert.equal(at(now + Math.floor((end - 1 - now) * share)).text, text);
      if (end === changesAt) assert.notEqual(at(changesAt).text, text);
      return end === changesAt;
    });
  });

  it("yield to a message's own now", async () => {
    const lcd = await rig();
    await lcd.print(1, { template: '{{now}} {{received}}' }, { now: 'a', received: 'b' });
    lcd.shows(['a b']);
  });

  it('keep their own copy of the message', async () => {
    const lcd = await rig();
    const payload = { list: [{ n: 1 }], text: Buffer.from('a') };
    await lcd.print(payload, {
      template: '{{#payload.list}}{{n|countup}}{{/payload.list}} {{payload.text}}',
    });
    payload.list[0].n = 50;
    payload.text.write('b');
    await lcd.pass(1100);
    lcd.shows(['2 a']);
  });

  it("keep a column's width when a glyph is defined later", async () => {
    const lcd = await rig();
    const rows = [1, 2, 3, 4, 5, 6, 7];
    await lcd.print(':mine:', { template: '{{payload|left(7)}}|' });
    await lcd.glyph({ glyph: 'mine' }, rows);
    lcd.shows(['G      |'], { G: rows });
  });
});

describe('stale values', () => {
  it("include a message's own flow and now", async () => {
    const lcd = await rig();
    await lcd.print(1, { template: '{{flow.rate}} {{now}}', staleSeconds: 1 }, { flow: { rate: 3 }, now: 4 });
    lcd.shows(['3 4']);
    await lcd.pass(1100);
    lcd.shows(['-- --']);
  });

  it('leave the topic, however it is spelt, and take their default and padding', async () => {
    const lcd = await rig();
    const template = '{{msg.topic}} {{payload|right(3)}} {{payload|default("x")}}';
    await lcd.print(5, { template, staleSeconds: 1 }, { topic: 'Shed' });
    await lcd.pass(1100);
    lcd.shows(['Shed  -- x']);
  });
});

describe('context', () => {
  const store = (values) => ({ get: (key, name = 'memory') => values[`${name} ${key}`] });
  let lcd, values;
  beforeEach(async () => {
    lcd = await rig();
    values = { 'memory room': { t: 21 }, 'file max': 42 };
    lcd.surroundings.context = { flow: store(values), global: store({ 'memory unit': 'C' }) };
  });

  it('is read by a template from the form', async () => {
    await lcd.print(84, {
      template: '{{flow.room.t}}{{global.unit}} {{payload|divide(flow[file].max)}} {{flow.x}}',
    });
    lcd.shows(['21C 2 --']);
  });

  it('is closed to a template from a message', async () => {
    await lcd.print(1, { row: 1 }, { lcd: { template: '{{global.unit}}' } });
    await lcd.print({ text: 1, template: '{{now|time("yy")}} {{global.unit}}' }, { row: 2 });
    lcd.shows(['--', '26 --']);
  });

  it('keeps what is drawn at the start current', async () => {
    await deployPrint(lcd, { template: '{{flow.room.t}} {{payload}}', atStart: 'template' });
    values['memory room'].t = 22;
    await lcd.pass(1100);
    lcd.shows(['22 --']);
  });

  it("is refused where its store can't answer at once", async () => {
    lcd.surroundings.context.flow.get = () => assert.fail('Callback must be a function');
    await refused(
      lcd,
      () => lcd.print(1, { template: '{{flow.x}}' }),
      /flow\.x, which can't be read \(Callback/,
    );
  });
});
