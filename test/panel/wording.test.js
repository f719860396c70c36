const assert = require('node:assert/strict');
const { loadEditor } = require('../editor/load');
const { rig, wire } = require('../support/rig');

describe("a display's troubles, as the sidebar words them", () => {
  let inDisplayWords;
  before(() => ({ inDisplayWords } = loadEditor(['nodes/lcd-display/editor/wording'])));

  /** The status reaches the editor as JSON. */
  const statusOf = (lcd) => JSON.parse(JSON.stringify(lcd.display.status));

  it("have the form's labels, where a flow gets the settings' names", async () => {
    const lcd = await rig({ connection: 'aip31068' });
    await lcd.print('Unlit');
    const { note, noteParts } = statusOf(lcd);
    assert.equal(note, 'no RGB light found: set rgbAddress');
    assert.equal(inDisplayWords(noteParts, {}), 'no RGB light found: set “RGB light”');
  });

  it("number a pin as its user does, and leave a display's name alone", async () => {
    const [first, second] = wire([{}, {}]);
    first.id = 'GPIO 25 set pwm';
    await first.open().connected();
    await second.open().connected();
    const { reasonParts } = statusOf(second);
    const said = (pin) => `The display "GPIO 25 set pwm" already uses ${pin}. Each display needs its own`;
    assert.equal(inDisplayWords(reasonParts, {}), said('GPIO 24'));
    assert.equal(inDisplayWords(reasonParts, { numbering: 'physical' }), said('pin 18'));
  });
});
