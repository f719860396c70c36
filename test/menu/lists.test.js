const assert = require('node:assert/strict');
const { ROM_NAMES } = require('../../dist/lib/hd44780/rom-name');
const { MENU_LANGUAGES, wordsFor } = require('../../dist/lib/menu/words');
const { BOILER, menuOf } = require('./panel');

describe("a menu's lists", () => {
  it('open with select only', () => {
    const lcd = menuOf(BOILER).press('down cw right back').isClosed();
    lcd.press('select').shows('>Target  21.0°C', ' Heating    off↓').hasSent();
  });

  it('show more rows on a 20x4, and stop at both ends', () => {
    const lcd = menuOf(BOILER, { size: '20x4' }).press('select ccw up');
    lcd.shows('>Target      21.0°C', ' Heating        off', ' Mode           Eco', ' Timer            →↓');
    lcd.receive('outside', -3).press('cw down cw cw cw cw cw cw cw');
    lcd.shows(' PIN               ↑', ' Reboot', ' Outside       -3°C', '>Back             ←');
    lcd.press('select').isClosed();
  });

  it('fit a single row', () => {
    menuOf(BOILER, { size: '16x1' })
      .press('select cw')
      .shows('>Heating    off↕')
      .press('ccw select')
      .shows('Target  [21.0°C]');
    menuOf(BOILER, { size: '8x1' }).press('select').shows('>Target').press('select').shows('[21.0°C]');
  });

  it('return to the item that was entered, and open on the first again', () => {
    const lcd = menuOf(BOILER).press('select cw cw cw right').shows('>Start    06:30', ' Name        AB↓');
    lcd.press('cw cw select').shows(' Mode       Eco↑', '>Timer        →↓');
    lcd.press('select').shows('>Start    06:30', ' Name        AB↓');
    lcd.press('left back').isClosed().press('select').shows('>Target  21.0°C', ' Heating    off↓');
  });

  it('scroll a long label only while it is chosen, and keep its value in view', () => {
    const items = ['Hot water in the morning', 'Hot water in the evening'].map((label) => ({
      type: 'switch',
      label,
    }));
    const lcd = menuOf(items).press('select').shows('>Hot water  off', ' Hot water  off↓');
    const [chosen, other] = lcd.pass(3000).lines;
    assert.match(chosen, /^>(?!Hot).{10} off $/);
    assert.equal(other, ' Hot water  off↓');
  });

  it('change only two cells when the marker moves', () => {
    const items = [{ type: 'switch', label: 'A label that is far too long' }, ...BOILER];
    for (const size of ['16x2', '20x4', '8x2']) {
      const lcd = menuOf(items, { size }).press('select');
      const before = [...lcd.lines.join('')];
      const changed = [...lcd.press('cw').lines.join('')].filter((char, at) => char !== before[at]);
      assert.deepEqual(changed, [' ', '>']);
    }
  });

  it('leave most drawn shapes free on every ROM', () => {
    for (const rom of ROM_NAMES) {
      const items = [
        { type: 'action', label: 'a' },
        { type: 'menu', label: 'b' },
        { type: 'action', label: 'c' },
      ];
      const lcd = menuOf([...items, ...items], { rom, size: '20x4' }).press('select');
      for (const keys of ['cw cw', 'select', 'cw cw cw', 'select', 'cw ccw', 'select']) {
        const drawn = lcd.press(keys).snapshot().glass.cells.flat().filter(Array.isArray);
        assert.ok(new Set(drawn.map(String)).size <= 3, `${rom}: ${lcd.lines.join('|')}`);
      }
    }
  });

  it('speak the language, unless a word is overridden', () => {
    const items = [BOILER[0], BOILER[1]];
    const lcd = menuOf(items, { size: '20x4', language: 'de-AT', offText: 'nö' }).press('select');
    lcd.shows('>Target       21,0°C', ' Heating          nö', ' Zurück            ←', '');
    assert.deepEqual(wordsFor('tlh'), wordsFor('en'));
  });

  it('can show Back in at least twelve languages, in their own letters', () => {
    assert.ok(MENU_LANGUAGES.length >= 12);
    for (const language of MENU_LANGUAGES.filter((each) => each !== 'ja')) {
      assert.ok(
        menuOf([], { language })
          .press('select')
          .lines[0].startsWith(`>${wordsFor(language).back} `),
        language,
      );
    }
  });

  it('keep an info row current, and say when it next changes', () => {
    const items = [
      { type: 'info', label: 'Boost', topic: 'boost', template: '{{payload|countdown|duration("m:ss")}}' },
      { type: 'info', label: 'Tank', template: '{{flow.tank|1}}' },
      { type: 'info', label: 'Seen', topic: 'boost', template: '{{received|since}}' },
    ];
    const lcd = menuOf(items, { size: '16x4', language: 'de', context: { flow: { get: () => 54.32 } } });
    lcd.press('select').shows('>Boost        --', ' Tank       54,3', ' Seen         --', ' Zurück        ←');
    lcd.receive('boost', 90).pass(2500);
    lcd.shows('>Boost      1:28', ' Tank       54,3', ' Seen          2', ' Zurück        ←');
    const alone = menuOf([items[0]]).control('open').receive('boost', 90).pass(2500);
    assert.equal(alone.stack.dueAt, 3000);
  });

  it('go round at their ends with wrap', () => {
    const lcd = menuOf(BOILER, { wrap: true })
      .press('select ccw')
      .shows(' Outside   --°C↑', '>Back         ←');
    lcd.press('down').shows('>Target  21.0°C', ' Heating    off↓');
  });

  describe('with an Info row', () => {
    const row = (topic, template, label = 'It') =>
      menuOf([{ type: 'info', label, topic, template }, BOILER[0]]).press('select');
    const first = (lcd) => lcd.lines[0].trimEnd();

    it('take wildcards, and keep what a message lacks', () => {
      const lcd = row('home/+/air', '{{payload.t}} {{payload.h}}%').receive('home/shed/air', {
        t: 21,
        h: 40,
      });
      assert.equal(
        first(lcd.receive('home/shed/air', { h: 45 }).receive('away', { t: 9 })),
        '>It      21 45%',
      );
    });

    it('read other topics, and all that fit', () => {
      const sum = row('grid', '{{payload}}/{{topics["pv"].payload}}').receive('pv', 7).receive('grid', 2);
      assert.equal(first(sum), '>It         2/7');
      const open = row('window/*', '{{all|where("payload", "open")|count}}');
      for (const name of ['a', 'b', 'c']) open.receive(`window/${name}`, 'open');
      assert.equal(first(open.receive('window/b', 'shut')), '>It           2');
    });

    it('take, with a blank topic, only the messages that have none', () => {
      const lcd = row('', '{{payload}}');
      assert.equal(first(lcd.receive('x', 'b')), '>It          --');
      assert.equal(
        first(lcd.receive(undefined, 'a').receive('x', 'b').receive('target', 9)),
        '>It           a',
      );
      const items = [{ type: 'info', label: 'It' }];
      menuOf(items, { remembered: lcd.remembered() })
        .press('select')
        .shows('>It            a', ' Back          ←');
      const data = { entity_id: 'sensor.door', state: 'on', attributes: {} };
      assert.equal(first(lcd.receive('', 'on', { data })), '>It          on');
    });

    it('take every topic with #, and in `all` with a blank topic too', () => {
      assert.equal(first(row('#', '{{payload}}').receive('x', 'b')), '>It           b');
      assert.equal(first(row('', '{{all|count}}').receive('x', 1).receive('y', 1)), '>It           2');
    });

    it('remember its values, and no others', () => {
      const remembered = row('air', '{{payload.t}}').receive('air', { t: 21, token: 'hush' }).remembered();
      assert.doesNotMatch(JSON.stringify(remembered), /hush/);
      const items = [{ type: 'info', label: 'Air', topic: 'air', template: '{{payload.t}}°' }];
      menuOf(items, { remembered }).press('select').shows('>Air         21°', ' Back          ←');
    });

    it('cut an IP address between its parts, and scroll it when chosen', () => {
      const lcd = row('ip', '{{payload}}', 'IP:').receive('ip', '192.168.178.23').press('cw');
      assert.equal(first(lcd), ' IP: 192.168.');
      assert.equal(
        first(row('ip', 'IP: {{payload}}', '').receive('ip', '192.168.178.23')),
        '>IP: 192.168.17',
      );
    });

    it('name the row that cannot show a message, which then changes nothing', () => {
      const lcd = row('target', '{{payload|time}}');
      assert.throws(() => lcd.receive('target', 'x'.repeat(70_000)), /^item "/);
      lcd.shows('>It          --', ' Target  21.0°C↓');
    });
  });

  describe('with conditions', () => {
    const ITEMS = [
      BOILER[1],
      { ...BOILER[0], showWhen: { topic: 'heating', v: 'true' } },
      { ...BOILER[3], showWhen: { topic: 'tank/+', property: 'payload.level', t: 'lt', v: 20 } },
      BOILER[2],
    ];

    it("follow another item's value, and messages", () => {
      const lcd = menuOf(ITEMS).press('select').shows('>Heating    off', ' Mode       Eco↓');
      lcd.press('select').shows('✔Heating     on', ' Target  21.0°C↓').receive('heating', 'OFF');
      lcd.receive('tank/oil', { level: 12 }).pass(1000).shows('>Heating    off', ' Timer        →↓');
      menuOf(ITEMS, { remembered: lcd.remembered() })
        .press('select')
        .shows('>Heating    off', ' Timer        →↓');
    });

    it('keep the marker on its item', () => {
      const lcd = menuOf(ITEMS, { size: '16x4' }).press('select cw').receive('heating', true);
      lcd.shows(' Heating      on', ' Target   21.0°C', '>Mode        Eco', ' Back          ←');
    });

    it('cancel the edit, and leave the submenu, that they hide', () => {
      const lcd = menuOf(ITEMS)
        .receive('tank/oil', { level: 1 })
        .press('select cw select select')
        .shows('Start', '    [06]:30');
      lcd.key('select', true).receive('tank/oil', { level: 90 }).key('select', false);
      lcd.shows(' Heating    off', '>Mode       Eco↓').hasSent();
      // This push was meant for the edit.
      lcd.key('select', true).key('select', false).shows(' Heating    off', '>Mode       Eco↓');
      assert.throws(() => lcd.control('start'), /a condition hides that item/);
      lcd.pass(400).press('select').shows('Mode', '     [Eco]');
    });
  });

  describe('and held keys', () => {
    it('repeat down', () => {
      menuOf(BOILER).press('select').hold('down', 650).shows(' Mode       Eco↑', '>Timer        →↓');
    });

    it('act on the release of select, and take a second of it as back', () => {
      const lcd = menuOf(BOILER).press('select cw').key('select', true).pass(900).hasSent();
      lcd.key('select', false).hasSent(['heating', true]);
      lcd.key('select', true).pass(1000).isClosed().key('select', false).isClosed().hasSent();
    });

    it('go by when a key was pressed, not by when it is heard of', () => {
      const lcd = menuOf(BOILER).press('select cw').pass(5000);
      lcd.key('select', true, 1000).key('select', false, 1100).hasSent(['heating', true]);
      lcd.key('select', true, 2000).key('select', false, 3100).hasSent().isClosed();
    });

    it('stop when the keys no longer reach the menu', () => {
      const lcd = menuOf(BOILER).press('select').key('down', true);
      lcd.stack.lose('down', lcd.now);
      lcd.pass(5000).shows(' Target  21.0°C', '>Heating    off↓');
    });
  });

  it('close after the time-out and drop the edit, or never with 0', () => {
    const lcd = menuOf(BOILER).press('select select cw').pass(29_999).shows('Target', '    [21.5°C]');
    lcd.pass(1).isClosed().press('select').shows('>Target  21.0°C', ' Heating    off↓').hasSent();
    assert.equal(menuOf(BOILER, { timeoutSeconds: 0 }).press('select').menu.dueAt, Infinity);
  });

  it('open on an item, and close when its edit ends', () => {
    const lcd = menuOf(BOILER).control('start').shows('Start', '    [06]:30').press('back').isClosed();
    lcd.control('heating').hasSent().press('cw select').hasSent(['heating', true]).isClosed();
    lcd.control('open').shows('>Target  21.0°C', ' Heating     on↓').control('close').isClosed();
    assert.throws(() => lcd.control('nothing'), /menu is "nothing"; it must be open, close or the topic/);
  });
});
