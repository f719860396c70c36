const assert = require('node:assert/strict');
const { ICON_CHARS } = require('../../dist/lib/charset/icon-chars');
const { ICONS, iconNamed, iconOfEmoji } = require('../../dist/lib/charset/icons');

describe('icons', () => {
  it('include those for the home', () => {
    const names =
      `thermometer drop battery wifi lock unlock bell sun moon cloud rain snow wind heart home door
      window bulb plug bolt flame fan clock check cross warning up down left right play pause stop note
      speaker mail person car key leaf smile star`.split(/\s+/);
    for (const name of names) assert.equal(iconNamed(name)?.name, name);
    assert.ok(ICONS.length >= 56);
  });

  it('each have a name for :name:, and 8 rows of 5 dots', () => {
    for (const { name, rows } of ICONS) {
      assert.match(name, /^[a-z][a-z0-9-]*$/);
      assert.equal(rows.length, 8, name);
      assert.ok(rows.some(Boolean) && rows.every((row) => row >= 0 && row < 32), name);
    }
  });

  it('all differ in name, character and dots', () => {
    for (const key of ['name', 'char', 'rows']) {
      assert.equal(new Set(ICONS.map((icon) => String(icon[key]))).size, ICONS.length, key);
    }
  });

  it('are each found by all their characters, the first of which stands for them', () => {
    assert.deepEqual(Object.keys(ICON_CHARS).sort(), ICONS.map(({ name }) => name).sort());
    for (const icon of ICONS) {
      const chars = [...ICON_CHARS[icon.name]];
      assert.equal(icon.char, chars[0]);
      for (const char of chars) assert.equal(iconOfEmoji(char), icon, char);
    }
    assert.equal(iconOfEmoji('🌡').name, 'thermometer');
    assert.equal(iconOfEmoji('💙').name, 'heart');
  });

  it('are not found by anything else', () => {
    for (const text of ['', 'a', '?', '\ufe0f', '🦆', 'constructor']) {
      assert.equal(iconNamed(text), undefined);
      assert.equal(iconOfEmoji(text), undefined);
    }
  });

  it('fill the battery step by step', () => {
    const dots = [0, 25, 50, 75, 100].map((level) =>
      iconNamed(`battery-${level}`).rows.reduce((sum, row) => sum + row.toString(2).split('1').length - 1, 0),
    );
    assert.ok(dots.every((count, step) => step === 0 || count > dots[step - 1]));
  });
});
