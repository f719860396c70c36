const assert = require('node:assert/strict');
const { BOILER, menuOf } = require('./panel');

const valuesOf = (lcd) =>
  Object.fromEntries(lcd.startMessages().map(({ topic, payload }) => [topic, payload]));

describe("a menu's values", () => {
  it('are sent at the start, but for actions, masked texts and those that a device reports', () => {
    const lcd = menuOf([...BOILER, { type: 'switch', topic: 'pump/set', stateTopic: 'pump' }]);
    assert.deepEqual(valuesOf(lcd), { target: 21, heating: false, mode: 'Eco', start: '06:30', name: 'AB' });
    assert.deepEqual(valuesOf(menuOf(BOILER, { sendAtStart: false })), {});
  });

  it('say that they are from the start, and can be left out one by one', () => {
    const lcd = menuOf([BOILER[0], { ...BOILER[2], sendAtStart: 'false' }]);
    assert.deepEqual(lcd.startMessages(), [{ topic: 'target', payload: 21, atStart: true }]);
  });

  it('follow state messages, in the forms that devices send', () => {
    const lcd = menuOf(BOILER).receive('target', Buffer.from('19.25')).receive('heating', 'ON');
    lcd.receive('mode', 'away').receive('start', '7:05:00').receive('name', '').hasSent();
    assert.deepEqual(valuesOf(lcd), { target: 19.25, heating: true, mode: 'Away', start: '07:05', name: '' });
    lcd
      .press('select')
      .shows('>Target 19.25°C', ' Heating     on↓')
      .press('select cw select')
      .hasSent(['target', 19.5]);
  });

  it('come from stateProperty on stateTopic, and then not from the topic', () => {
    const item = { ...BOILER[0], stateTopic: 'trv', stateProperty: 'payload.setpoint' };
    const lcd = menuOf([item]).receive('trv', '{"setpoint":17}').receive('target', { setpoint: 9 });
    lcd.receive('trv', { battery: 80 }).press('select').shows('>Target   17.0°C', ' Back          ←');
  });

  it('ignore missing readings and other topics', () => {
    const lcd = menuOf(BOILER).receive('other', {}).receive(undefined, 7).receive('__proto__', 7);
    for (const missing of [undefined, null, '', NaN, 'unavailable']) lcd.receive('target', missing);
    assert.equal(valuesOf(lcd).target, 21);
  });

  it('show as missing while their device is unavailable', () => {
    const light = { type: 'switch', label: 'Hall', topic: 'set', on: 'on', off: 'off', stateTopic: 'hall' };
    const lcd = menuOf([light]).receive('hall', 'on').press('select');
    lcd.receive('hall', 'unavailable').shows('>Hall         --', ' Back          ←');
    lcd.press('select').hasSent(['set', 'off']).shows('✔Hall         --', ' Back          ←');
    lcd.receive('hall', 'off').shows('✔Hall        off', ' Back          ←');
  });

  it('show as missing while the entity that they are an attribute of is unavailable', () => {
    const stateProperty = 'entity.attributes.temperature';
    const trv = (state, attributes) => ({ entity_id: 'climate.trv', state, attributes });
    const lcd = menuOf([{ ...BOILER[0], stateTopic: 'trv', stateProperty }]).press('select');
    lcd.receive('trv', trv('heat', { temperature: 17 })).shows('>Target   17.0°C', ' Back          ←');
    lcd.receive('trv', trv('unavailable', {})).shows('>Target       --', ' Back          ←');
    lcd.receive('trv', trv('heat', { temperature: 17 })).shows('>Target   17.0°C', ' Back          ←');
  });

  it('are known again once they are confirmed, where no device reports them', () => {
    const lcd = menuOf([BOILER[0]]).receive('target', 'unknown').press('select');
    lcd.shows('>Target       --', ' Back          ←');
    lcd.press('select cw select').shows('✔Target   21.5°C', ' Back          ←');
  });

  it('refuse what an item cannot hold, and then none changes', () => {
    const lcd = menuOf([...BOILER, { ...BOILER[0], label: 'Low', max: 22 }]);
    for (const [topic, payload, error] of [
      ['target', 25, 'item "Low": payload is 25; it must be a number from 5 to 22'],
      ['heating', 'maybe', 'item "Heating": payload is "maybe"; it must be true or false'],
      ['mode', 'Turbo', 'item "Mode": payload is "Turbo"; it must be "Eco", "Comfort" or "Away"'],
      ['start', '24:00', 'item "Start": payload is "24:00"; it must be a time of day such as 06:30'],
      ['name', 'ABCDE', 'item "Name": payload is "ABCDE"; it must be at most 4 characters long'],
    ]) {
      assert.throws(() => lcd.receive(topic, payload), { message: error });
    }
    assert.deepEqual(lcd.remembered().items, []);
  });

  it('do not disturb an edit', () => {
    const lcd = menuOf(BOILER)
      .press('select select cw')
      .receive('target', 10)
      .shows('Target', '    [21.5°C]');
    lcd.press('back').shows('>Target  10.0°C', ' Heating    off↓');
  });

  it('are shared by two items for one setting', () => {
    const lcd = menuOf([BOILER[1], BOILER[1]])
      .press('select select')
      .shows('✔Heating     on', ' Heating     on↓');
    assert.equal(lcd.startMessages().length, 1);
  });

  describe('when remembered', () => {
    const confirmed = () => menuOf(BOILER).press('select select cw select cw select').remembered();

    it('outlive reordering and new labels', () => {
      assert.deepEqual(confirmed().items, [
        { topic: 'target', path: 'payload', value: 21.5 },
        { topic: 'heating', path: 'payload', value: true },
      ]);
      const items = [BOILER[1], { type: 'menu', label: 'More', items: [{ ...BOILER[0], label: 'Soll' }] }];
      assert.deepEqual(valuesOf(menuOf(items, { remembered: confirmed() })), { heating: true, target: 21.5 });
    });

    it('go back to value if they no longer fit, or have another path', () => {
      for (const change of [{ max: 21 }, { stateProperty: 'payload.x' }]) {
        const lcd = menuOf([{ ...BOILER[0], ...change }], { remembered: confirmed() });
        assert.deepEqual(valuesOf(lcd), { target: 21 });
      }
    });

    it('can be forgotten, which tells the flow', () => {
      const lcd = menuOf(BOILER, { remembered: confirmed() });
      lcd.menu.forget('target', 0);
      lcd
        .hasSent(['target', 21, { atStart: true }])
        .press('select')
        .shows('>Target  21.0°C', ' Heating     on↓');
      assert.deepEqual(JSON.parse(lcd.saved).items, [{ topic: 'heating', path: 'payload', value: true }]);
    });

    it('may be anything at all', () => {
      for (const remembered of [null, 7, {}, [null, [], { topic: 'target', path: 'payload' }]]) {
        assert.equal(valuesOf(menuOf(BOILER, { remembered })).target, 21);
      }
    });
  });
});
