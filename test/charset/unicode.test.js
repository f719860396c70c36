const assert = require('node:assert/strict');
const { cellsOf, prints, refuses } = require('../support/cases');
const { rig } = require('../support/rig');

const isDrawn = (cell) => typeof cell !== 'number';
const reads = (title, payload, line) => prints(title, payload, {}, line);

describe('Unicode text', () => {
  for (const rom of ['A00', 'A02', 'ascii']) {
    for (const text of ['21°C', 'µg/m³', 'Küche', 'Łódź', 'Привет', 'Ελλάδα', '5 €', 'C:\\~', '←↑→↓'])
      prints(`shows ${text} on ${rom}`, text, { display: { rom } }, text);
  }

  it('takes 21°C from the ROM', async () => {
    const lcd = await rig();
    await lcd.print('21°C');
    assert.deepEqual(cellsOf(lcd, 1, 4), [0x32, 0x31, 0xdf, 0x43]);
  });

  it('draws æøå as three glyphs', async () => {
    const lcd = await rig();
    await lcd.print('æøå');
    lcd.shows(['æøå']);
    assert.equal(new Set(cellsOf(lcd, 1, 3).filter(isDrawn).map(String)).size, 3);
  });

  it('uses the ROM for letters that look like its own', async () => {
    const lcd = await rig();
    await lcd.print('МОСКВА');
    assert.deepEqual(cellsOf(lcd, 1, 6), [...Buffer.from('MOCKBA')]);
  });

  prints('draws letters in the tall font', 'é€', { display: { size: '8x1', font: '5x10' } }, 'é€');
  reads('gives a voiced kana two cells', 'ガスパン', 'カ゛スハ゜ン');
  reads('shows hiragana and half-width kana as katakana', 'あめ ｶﾞｽ', 'アメ カ゛ス');
  prints('spells kana on another ROM', 'アメ', { display: { rom: 'A02' } }, 'ame');
  reads('transliterates what it cannot draw', '北京 Việt', 'BeiJing Viet');
  reads('keeps the digits of another script together', '١٢٣ １２３', '123 123');
  reads('keeps a fraction apart from its number', '1⅓', '1 1/3');
  reads('takes signs apart', '5㎏ ﬁn', '5kg fin');
  reads('shows ? for the rest', 'a🦆b\ud800c\u{10ffff}', 'a?b?c?');

  describe('as it really comes', () => {
    reads('decomposed accents', 'Ku\u0308che e\u0301', 'Küche é');
    reads('a byte-order mark', '\ufeffHi', 'Hi');
    reads('odd spaces and tabs', 'a\u00a0b\u202fc\u2003d\te', 'a b c d e');
    reads('curly quotes and dashes', '“a” ‘b’ –—−', `"a" 'b' ---`);
    reads('invisible marks', 'a\u200bb\u00adc\u200ed\u2060e\ufe0f', 'abcde');
    reads('control codes', 'a\0\x01\x07\x08\x0b\x0c\x7f\x9fb', 'ab');
    reads('colour codes', '\x1b[1;32mOK\x1b[0m\x1b(B\x1b]0;title\x07!', 'OK!');
    reads('emoji sequences, a cell each', '🌡️👨‍👩‍👧👍🏽1️⃣🇳🇴', '🌡👤?1NO');
    reads('Latin-1', Buffer.from('Küche 21°C', 'latin1'), 'Küche 21°C');
    reads('Windows-1252', Buffer.from([0x35, 0x80, 0x96]), '5€-');
    reads('UTF-8 with a mark', Buffer.from('\ufeffKüche'), 'Küche');
    reads('UTF-16', Buffer.from('\ufeffKüche\r\n', 'utf16le'), 'Küche');
    reads('UTF-16, big end first', Buffer.from('\ufeffKüche', 'utf16le').swap16(), 'Küche');
    prints('the line ends of old Macs', 'a\rb\r', {}, 'a', 'b');
    prints('line ends that were doubled', 'a\r\r\nb', {}, 'a', 'b');
    refuses('a picture', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), {}, /not text/);
  });

  describe('icons', () => {
    reads('show by name, in any case', ':thermometer::Drop::battery-50:', '🌡💧◑');
    reads('show for their emoji', '💦❤️', '💧❤');
    reads('leave unknown names as typed', ':nope:sun: 1:2:3', ':nope☀ 1:2:3');
    prints('stay as typed with literal', ':sun:', { literal: true }, ':sun:');
  });
});
