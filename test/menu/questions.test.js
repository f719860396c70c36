const assert = require('node:assert/strict');
const { BOILER, menuOf, questionOf } = require('./panel');

const ACKNOWLEDGE = { question: 'acknowledge' };
const NO_YES = '   [No]  Yes';

describe('a question', () => {
  describe('of each kind', () => {
    it('confirms, starting on No, and leaves the message as it is', () => {
      const lcd = questionOf({})
        .ask({ payload: 'Open the gate?', lcd: { priority: 1 } })
        .shows('Open the gate?', NO_YES);
      lcd
        .press('cw select')
        .hasReplied([1, { payload: 'Open the gate?', lcd: { priority: 1 } }])
        .isClosed();
      lcd
        .ask({ payload: 7 })
        .shows('7', NO_YES)
        .press('select')
        .hasReplied([2, { payload: 7, reason: 'no' }]);
      lcd
        .ask({ payload: {} })
        .shows('', NO_YES)
        .hold('select', 1000)
        .hasReplied([2, { payload: {}, reason: 'cancel' }]);
      for (const [typed, output] of [
        ['y', 1],
        ['1', 1],
        ['yn', 2],
        ['10', 2],
      ])
        assert.equal(lcd.ask().type(typed).press('select').replies.pop()[0], output);
    });

    it('is acknowledged with select alone, and waits for ever', () => {
      const lcd = questionOf(ACKNOWLEDGE)
        .ask({ payload: 'Filter full' })
        .press('back left cw')
        .hold('select', 2000)
        .pass(1e9);
      lcd
        .shows('Filter full', '      [OK]')
        .press('select')
        .hasReplied([1, { payload: 'Filter full' }]);
    });

    it('takes a number, with blank settings from the message', () => {
      const lcd = questionOf(
        { question: 'number', prompt: 'Water {{topic}}', min: 200, unit: 'l' },
        { size: '20x4', language: 'de' },
      );
      lcd.ask({ topic: 'beds', lcd: { min: 0, max: '300', step: 2.5, value: 250 } });
      lcd.shows('Water beds', '', '      [250,0l]', '   200,0 .. 300,0').press('cw select');
      lcd.hasReplied([1, { topic: 'beds', payload: 252.5 }]);
    });

    it('takes a time, into another property', () => {
      const lcd = questionOf({
        question: 'time',
        step: '15',
        value: '6:30',
        answerProperty: 'msg.alarm.at',
      }).ask({ payload: 'Wake at' });
      lcd.press('select cw select').hasReplied([1, { payload: 'Wake at', alarm: { at: '06:45' } }]);
    });

    it('takes a masked text, which only its message holds', () => {
      const lcd = questionOf({ question: 'text', mask: true, prompt: 'PIN', value: 'x', remember: true });
      lcd
        .ask({ card: 7, lcd: { value: '9999' } })
        .type('471')
        .shows('PIN', '     [***0]');
      assert.equal(lcd.snapshot({ concealed: true }).lines[1].trim(), '[****]');
      assert.doesNotMatch(lcd.saved, /9999/);
      lcd.type('1').hasReplied([1, { card: 7, payload: '4711', masked: true }]);
      const next = questionOf(ACKNOWLEDGE)
        .ask({ topic: 'pin', payload: '4711', masked: true })
        .shows('', '      [OK]');
      assert.doesNotMatch(next.saved, /4711/);
    });

    it('takes one of its own options, or of those in the message', () => {
      const own = questionOf({
        question: 'choice',
        options: ['Eco', { label: 'Hot', value: '60', valueType: 'num' }],
      });
      own
        .ask({ payload: 'Mode' })
        .press('cw')
        .shows('Mode', '     [Hot]')
        .press('select')
        .hasReplied([1, { payload: 60 }]);
      const rooms = [{ name: 'Hall' }, { name: 'Bath' }, { name: 'Shed' }];
      const lcd = questionOf({ question: 'choice', prompt: 'Clean where?', options: [] }).ask({
        payload: rooms,
      });
      lcd
        .press('down')
        .shows('Clean where?', '>Bath          ↕')
        .press('select')
        .hasReplied([1, { payload: rooms[1] }]);
      lcd
        .ask({ payload: [] })
        .shows('Clean where?', '>(empty)')
        .press('select')
        .hasReplied([2, { payload: [], reason: 'cancel' }]);
      questionOf({ question: 'choice' }).ask({ payload: '["a","b"]' }).shows('>a', ' b');
      const both = questionOf({ question: 'choice', options: ['own'], optionsProperty: 'list' });
      both
        .ask({ topic: 't' })
        .shows('', '     [own]')
        .ask({ topic: 't', list: ['sent'] })
        .shows('>sent', '');
    });
  });

  describe('with a long prompt', () => {
    const asked = (size, payload, settings) => questionOf({ ...settings }, { size }).post({ payload });

    it('wraps, and then scrolls', () => {
      const text = 'The water pressure in the boiler is too low. Refill?';
      asked('20x4', text).shows(
        'The water pressure',
        'in the boiler is too',
        'low. Refill?',
        '     [No]  Yes',
      );
      asked('16x2', text)
        .shows('The water pressu', NO_YES)
        .pass(1000 + 350 * 3)
        .shows('water pressure i', NO_YES);
      asked('16x1', text).shows('The water p [No]');
      asked('20x4', 'Door\nopen').shows('Door', 'open', '     [No]  Yes', '');
    });

    it('runs on beside OK', () => {
      const lcd = asked('16x2', 'Low water pressure', ACKNOWLEDGE).shows('Low water', 'pressure    [OK]');
      lcd.post({ payload: 'Another' }).shows('Low water    1/2', 'pressure    [OK]');
    });

    it('leaves its row to the prompt when others wait', () => {
      asked('16x2', 'Open the gate?').post({}).shows('Open the gate?', '1/2  [No]  Yes');
      const { cursor } = asked('16x2', 'PIN for the door', { question: 'text', mask: true })
        .post({})
        .shows('PIN for the door', '1/2    [0___]')
        .snapshot();
      assert.equal(cursor.col, 9);
    });

    it('keeps itself current', () => {
      asked('16x2', 90, { prompt: 'Off in {{payload|countdown}}s?' }).pass(2500).shows('Off in 88s?', NO_YES);
    });
  });

  it('counts no key for 400 ms, nor the release of one from before', () => {
    const lcd = questionOf(ACKNOWLEDGE).post({ payload: 'A' }).post({ payload: 'B' });
    lcd.pass(399).key('select', true).pass(100).key('select', false).hasReplied();
    lcd
      .press('select select', 100)
      .hasReplied([1, { payload: 'A' }])
      .pass(300)
      .press('select')
      .hasReplied([1, { payload: 'B' }]);
  });

  it('times out from its last key, and only while it shows', () => {
    const lcd = questionOf({ timeoutSeconds: 10 }).ask({ payload: 'A' }).pass(9000).press('cw').pass(6000);
    lcd
      .post({ payload: 'B', lcd: { priority: 1 } })
      .pass(9999)
      .hasReplied()
      .pass(1);
    assert.deepEqual(lcd.replies.pop()[1].payload, 'B');
    lcd
      .shows('A', '    No  [Yes]')
      .pass(3999)
      .hasReplied()
      .pass(1)
      .hasReplied([2, { payload: 'A', reason: 'timeout' }]);
    questionOf({})
      .post({})
      .pass(30_000)
      .hasReplied([2, { reason: 'timeout' }]);
  });

  it('takes the place of an older one on its topic, but not on a blank one', () => {
    const lcd = questionOf(ACKNOWLEDGE)
      .ask({ topic: 'a', payload: 'A' })
      .ask({ topic: '', payload: 'B' })
      .ask({ topic: '' });
    lcd.ask({ topic: 'a', payload: 'A2' }).hasReplied([2, { topic: 'a', payload: 'A', reason: 'replaced' }]);
    lcd.shows('A2           1/3', '      [OK]');
  });

  it('that is repeated faster than anyone can read is still answered, and saved once', () => {
    const lcd = questionOf({ remember: true });
    const repeat = () => lcd.post({ topic: 'a', payload: 'Reset?' }).pass(100);
    for (let count = 0; count < 5; count++) repeat();
    lcd.saved = 'no write';
    repeat().press('cw', 0).key('select', true);
    repeat();
    assert.equal(lcd.saved, 'no write');
    assert.deepEqual(
      lcd.key('select', false).replies.map(([output]) => output),
      [2, 2, 2, 2, 2, 2, 1],
    );
  });

  it("is withdrawn by msg.reset, which spares other nodes' questions and goes no further", () => {
    const lcd = questionOf(ACKNOWLEDGE).ask({ topic: 'a', payload: 'Other' }).withQuestion({});
    for (const topic of ['a', 'b', 7]) lcd.ask({ topic, reset: false });
    lcd.post({ topic: '7', reset: true }).hasReplied([2, { topic: 7, reset: false, reason: 'withdrawn' }]);
    assert.deepEqual(
      lcd.post({ reset: '' }).replies.map(([, { topic }]) => topic),
      ['a', 'b'],
    );
    lcd.shows('Other', '      [OK]');
  });

  it('lies over the menu, whose edit is still there however long it takes', () => {
    const lcd = menuOf(BOILER).withQuestion(ACKNOWLEDGE).press('select select cw').key('up', true);
    lcd
      .ask({ payload: 'Alarm' })
      .pass(100_000)
      .key('up', false)
      .press('cw')
      .type('5')
      .shows('Alarm', '      [OK]');
    lcd.press('select').shows('Target', '    [22.0°C]').hasSent().pass(30_000).isClosed();
  });

  it('comes back after a restart with its prompt, its topic, its payload and its place', () => {
    const settings = { ...ACKNOWLEDGE, prompt: '{{room}}: {{payload}}' };
    const first = questionOf(settings).ask({
      topic: 'a',
      payload: Buffer.from('Leak'),
      room: 'Bath',
      other: 'hush',
    });
    first
      .ask({ topic: 'b', payload: { x: 1 }, room: 'Hall', lcd: { priority: 2 } })
      .ask({ lcd: { remember: false } });
    assert.doesNotMatch(first.saved, /hush/);
    const lcd = questionOf({})
      .withQuestion(settings, first.saved)
      .pass(400)
      .press('select')
      .hasReplied([1, { topic: 'b', payload: { x: 1 } }]);
    lcd
      .pass(400)
      .shows('Bath: Leak', '      [OK]')
      .press('select')
      .hasReplied([1, { topic: 'a', payload: Buffer.from('Leak') }]);
    assert.equal(lcd.saved, '[]');

    const choice = { question: 'choice', optionsProperty: 'rooms', remember: true };
    const { saved } = questionOf(choice).ask({ rooms: ['Hall', 'Bath'] });
    questionOf({}).withQuestion(choice, saved).shows('>Hall', ' Bath');
  });

  it('refuses a bad message, which changes nothing', () => {
    const lcd = questionOf({ question: 'choice', answerProperty: 'to.room' }).ask({
      topic: 'a',
      payload: ['Hall'],
    });
    for (const [msg, message] of [
      [{ payload: 'Hall' }, /^payload is "Hall"; it must be a list/],
      [{ payload: [], to: 'me' }, /^answerProperty is "to.room", but the message's to is not an object/],
      [{ payload: [], lcd: 'x' }, /^msg.lcd is "x"/],
      [{ payload: [], lcd: { timeoutSeconds: -1 } }, /^timeoutSeconds is -1/],
      [{ payload: [], lcd: { prompt: '{{payload|nonsense}}' } }, /^prompt /],
    ]) {
      assert.throws(() => lcd.post({ topic: 'a', ...msg }), { message });
    }
    lcd.hasReplied().shows('>Hall', '');
  });

  it('is refused as the 33rd on a display, unless it replaces one', () => {
    const lcd = questionOf({});
    for (let topic = 1; topic <= 32; topic++)
      (topic === 20 ? lcd.withQuestion({}) : lcd).post({ topic, payload: 'Sure?' });
    assert.throws(() => lcd.post({}), /too many questions .* the limit is 32/);
    lcd.post({ topic: 32 }).shows('Sure?       1/32', NO_YES);
  });

  for (const [settings, setting] of [
    [{ question: 'slider' }, 'question'],
    [{ prompt: '{{#a}}' }, 'prompt'],
    [{ question: 'number', min: 5, max: 4 }, 'max'],
    [{ question: 'time', step: 0.5 }, 'step'],
    [{ question: 'choice', options: ['a'], value: 'b' }, 'value'],
    [{ question: 'text', answerProperty: '__proto__.x' }, 'answerProperty'],
    [{ light: 'bright' }, 'light'],
  ]) {
    it(`marks ${setting} in ${JSON.stringify(settings)}`, () =>
      assert.throws(() => questionOf(settings), { setting }));
  }
});
