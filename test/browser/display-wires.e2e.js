// The wires in a display's form: their numbering, the header's picture, boards, and clashes.
const assert = require('node:assert/strict');
const { clickPin, marksOf, pinsOf } = require('./display-form');
const { flowOf, says, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD' };
/** No computer has this bus or this chip, so a deployed display can't reach real hardware. */
const ON_I2C = { connection: 'pcf8574', i2cBus: '999', i2cAddress: '0x27' };
const ADAFRUIT = { rs: '25', e: '24', d4: '23', d5: '17', d6: '18', d7: '22' };

describe("the wires in a display's form", () => {
  const openEditor = useEditor();
  let editor;

  /** The displays are imported and never deployed, so that no GPIO pin is driven. */
  async function openDisplay(settings, ...others) {
    editor = await openEditor(flowOf());
    const displays = [{ ...LCD, ...settings }, ...others.map((other) => ({ ...LCD, ...other }))];
    await editor.page.evaluate((nodes) => void RED.nodes.import(nodes), displays);
    return editor.open('lcd');
  }

  it('converts saved pins and keys when the numbering changes, says so, and can keep the numbers', async () => {
    const pins = { rs: 22, e: 18, d4: 16, d5: 11, d6: 12, d7: 15 };
    const form = await openDisplay({ connection: 'gpio', numbering: 'physical', pins, keys: { up: 37 } });
    const marks = await marksOf(form);
    await form.field('numbering').selectOption('bcm');
    assert.deepEqual(await pinsOf(form), Object.values(ADAFRUIT));
    assert.deepEqual(await pinsOf(form, 'up', 'keys'), ['26']);
    assert.deepEqual(await marksOf(form), marks);
    await says(form.part('renumbered'), /every wire is still on the same pin/);
    await form.root.getByRole('button', { name: 'Keep my numbers' }).click();
    assert.deepEqual(await pinsOf(form), Object.values(pins).map(String));
    assert.equal(await form.field('numbering').inputValue(), 'bcm');
  });

  it("names the numbers that can't be converted, and gives them back", async () => {
    const form = await openDisplay({ connection: 'gpio', pins: { ...ADAFRUIT, d7: '29' } });
    await form.field('numbering').selectOption('physical');
    await says(form.part('renumbered'), /apart from those of D7/);
    await form.field('numbering').selectOption('bcm');
    assert.deepEqual(await pinsOf(form, 'rs d7'), ['25', '29']);
  });

  it('keeps the wires of a connection that was left while the numbering changed', async () => {
    const form = await openDisplay({ connection: 'gpio', pins: ADAFRUIT, keys: { up: '26' } });
    const marks = await marksOf(form);
    await form.field('connection').selectOption('pcf8574');
    await form.field('numbering').selectOption('physical');
    await form.field('connection').selectOption('gpio');
    assert.deepEqual(await marksOf(form), marks);
  });

  it('moves a wire by a click on the header only while its box has the focus', async () => {
    const form = await openDisplay({ connection: 'gpio', pins: ADAFRUIT });
    await form.field('pins.e').click();
    await form.field('size').click();
    await clickPin(form, 40);
    assert.deepEqual(await pinsOf(form), Object.values(ADAFRUIT));
    await form.field('pins.e').click();
    await clickPin(form, 40);
    await clickPin(form, 38);
    assert.deepEqual(await pinsOf(form, 'e'), ['21']);
  });

  it('says why a list of five pins is not taken', async () => {
    const form = await openDisplay({ connection: 'gpio', pins: ADAFRUIT });
    await form.part('list').fill('26,24,22,18,16');
    await says(form.part('list-result'), /needs 6 pins.*has 5/);
    assert.deepEqual(await pinsOf(form), Object.values(ADAFRUIT));
  });

  it('stays on "My own wiring"', async () => {
    const form = await openDisplay(ON_I2C);
    await form.part('board').selectOption('own');
    await form.field('pins.backlight').fill('none');
    assert.equal(await form.part('board').inputValue(), 'own');
  });

  it("puts a 40x4's second enable where the board has R/W, whichever is chosen first", async () => {
    const form = await openDisplay({ ...ON_I2C, size: '40x4' });
    const state = async () => [
      ...(await pinsOf(form, 'rw e2')),
      await form.part('board').inputValue(),
      await form.part('problem').textContent(),
    ];
    await form.part('board').selectOption('mjkdz');
    assert.deepEqual(await state(), ['', '5', 'mjkdz', '']);
    await form.field('size').fill('20x4');
    assert.deepEqual(await state(), ['5', '', 'mjkdz', '']);
    await form.field('size').fill('40x4');
    assert.deepEqual(await state(), ['', '5', 'mjkdz', '']);
  });

  it('finds a mistake beside a pin that comes from the environment, and invents none', async () => {
    const form = await openDisplay({
      connection: 'gpio',
      pins: { ...ADAFRUIT, rs: '${RS}' },
      keys: { encoderA: '${A}', encoderB: '5' },
    });
    assert.equal(await form.part('problem').textContent(), '');
    await form.field('pins.d7').fill('');
    await says(form.part('problem'), /^“D7” is not set; a display needs RS, E, D4, D5, D6, D7/);
    await form.field('connection').selectOption('pcf8574');
    await form.unfold();
    await form.field('pins.e').fill('${E}');
    assert.equal(await form.part('problem').textContent(), '');
    await form.field('keys.up').fill('5');
    await says(form.part('problem'), /“Knob B” is on the same pin as “Up”/);
    await form.done();
    assert.match((await editor.faults('lcd'))[0], /same pin/);
  });

  it("warns of the pins of the Pi's other interfaces, by the numbers that were typed", async () => {
    const pins = { rs: '3', e: '19', d4: '8', d5: '11', d6: '12', d7: '15' };
    const form = await openDisplay({ connection: 'gpio', numbering: 'physical', pins });
    await says(
      form.part('warnings'),
      /I2C bus also uses pin 3\..*SPI bus also uses pin 19\..*serial port also uses pin 8\./,
    );
  });

  it("refuses the pins of another display's bus and keys", async () => {
    const hall = { id: 'hall', name: 'Hall', connection: 'pcf8574', i2cAddress: '0x27', keys: { up: '26' } };
    const form = await openDisplay({ connection: 'gpio', pins: { ...ADAFRUIT, e: '3' } }, hall);
    await says(form.part('problem'), /GPIO 3 belongs to I2C bus 1, which the display “Hall” uses/);
    assert.match(await form.field('pins.e').getAttribute('class'), /lcd-invalid/);
    await form.field('pins.e').fill('26');
    await says(form.part('problem'), /“Hall” already uses GPIO 26/);
  });

  it('keeps a typed Light pin and its polarity when a Board is chosen, and calls a doubled GPIO by its name', async () => {
    const form = await openDisplay({ connection: 'gpio', backlightInverted: 'true' });
    await form.field('pins.backlight').fill('24');
    await form.part('board').selectOption('gpio-adafruit');
    assert.deepEqual(await pinsOf(form, 'e backlight'), ['24', '24']);
    assert.equal(await form.field('backlightInverted').inputValue(), 'true');
    await says(form.part('problem'), /^GPIO 24 is used twice, by “E” and “Light”/);
  });

  it("shows an ST7032's supply wire on the pin that has the chosen voltage", async () => {
    const form = await openDisplay({ connection: 'st7032' });
    const bus = { 3: 'SDA', 5: 'SCL', 6: 'GND' };
    assert.deepEqual(await marksOf(form), { ...bus, 1: 'VCC' });
    await form.unfold();
    await form.field('supplyVolts').selectOption('5');
    assert.deepEqual(await marksOf(form), { ...bus, 2: 'VCC' });
  });

  it("takes a shift register's three wires and the keys from clicks on the header", async () => {
    const form = await openDisplay({ connection: 'hc595' });
    assert.equal(await form.part('board').inputValue(), 'adafruit-spi');
    assert.equal(await form.field('pins.d4').getAttribute('placeholder'), '6');
    for (const pin of [11, 13, 15]) await clickPin(form, pin);
    await form.unfold();
    await form.field('keys.select').click();
    await clickPin(form, 15);
    assert.deepEqual(await marksOf(form, 'lcd-clash'), { 15: 'LAT' });
    await form.field('keys.select').click();
    await clickPin(form, 37);
    assert.deepEqual(await marksOf(form), { 11: 'DAT', 13: 'CLK', 15: 'LAT', 37: 'Sel' });
    await form.done();
    const { serialPins, keys } = await editor.saved('lcd');
    assert.deepEqual([serialPins, keys.select], [{ data: '17', clock: '27', latch: '22' }, '26']);
    assert.deepEqual(await editor.faults('lcd'), []);
  });
});
