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
