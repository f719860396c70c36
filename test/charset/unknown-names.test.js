const assert = require('node:assert/strict');
const { unknownNames } = require('../../dist/lib/charset/unknown-names');

describe('an unknown :name:', () => {
  it('is found once, with the icon or glyph that was meant', () => {
    assert.deepEqual(unknownNames(':termometer: :drop: :thermo: :pmup: :zeppelin::zeppelin:', ['Pump']), [
      { name: 'termometer', nearest: 'thermometer' },
      { name: 'thermo', nearest: 'thermometer' },
      { name: 'pmup', nearest: 'pump' },
      { name: 'zeppelin' },
    ]);
  });

  it('is not an icon in capitals, a glyph, a time or an address', () => {
    assert.deepEqual(unknownNames(':DROP: :pump: 12:30:45 b8:27:eb:a1:ff:0c', ['pump']), []);
  });
});
