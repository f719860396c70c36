const assert = require('node:assert/strict');
const { marksOf, pinsOf } = require('./display-form');
const { flowOf, says, shows, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD' };
/** No computer has it, so these tests can't reach a real chip. */
const NO_BUS = '999';

describe("a display's form", () => {
  const openEditor = useEditor();
  let editor;

  async function openDisplay(connection, ...others) {
    editor = await openEditor(flowOf(LCD, ...others));
    const form = await editor.open('lcd');
    await form.field('connection').selectOption(connection);
    return form;
  }

  it('shows only the settings of the connection', async () => {
    const form = await openDisplay('virtual');
    await form.unfold();
    const shown = async () => {
      const all = ['numbering', 'gpioDriver', 'i2cAddress', 'rgbAddress', 'readBack'];
      const visible = await Promise.all(all.map((setting) => form.field(setting).isVisible()));
      return all.filter((_, n) => visible[n]);
    };
    assert.deepEqual(await shown(), ['numbering', 'readBack']);
    await form.field('connection').selectOption('gpio');
    assert.deepEqual(await shown(), ['numbering', 'gpioDriver', 'readBack']);
    await form.field('connection').selectOption('aip31068');
    assert.deepEqual(await shown(), ['numbering', 'i2cAddress', 'rgbAddress']);
    // Without wires to GPIO pins, only the keys need a numbering.
    await form.root.getByText('Keys and knob').click();
    await form.field('numbering').waitFor({ state: 'hidden' });
  });

  it('fills in a known wiring, marks it on the header, and keeps the wires when the numbering changes', async () => {
    const form = await openDisplay('gpio');
    await form.part('board').selectOption('gpio-pi-spy');
    const marks = { 26: 'RS', 24: 'E', 22: 'D4', 18: 'D5', 16: 'D6', 12: 'D7' };
    assert.deepEqual(await pinsOf(form), ['7', '8', '25', '24', '23', '18']);
    assert.deepEqual(await marksOf(form), marks);
    await form.field('numbering').selectOption('physical');
    assert.deepEqual(await pinsOf(form), ['26', '24', '22', '18', '16', '12']);
    assert.deepEqual(await marksOf(form), marks);
    assert.equal(await form.part('board').inputValue(), 'gpio-pi-spy');
  });

  it('draws the header as it is on the board: each even pin above the odd one before it', async () => {
    const form = await openDisplay('gpio');
    const box = (pin) => form.root.locator(`[data-pin="${pin}"]`).boundingBox();
    const [one, two, three, last] = await Promise.all([1, 2, 3, 40].map(box));
    assert.ok(one.x === two.x && two.y < one.y && three.y === one.y && three.x > one.x);
    assert.deepEqual([last.x, last.y], [(await box(39)).x, two.y]);
  });

  it('takes pins from clicks on the header', async () => {
    const form = await openDisplay('gpio');
    for (const pin of [29, 31, 33, 35, 37, 40]) await form.root.locator(`[data-pin="${pin}"]`).click();
    await form.field('pins.backlight').click();
    await form.root.locator('[data-pin="12"]').click();
    await form.done();
    const { pins } = await editor.saved('lcd');
    assert.deepEqual(pins, {
      ...pins,
      rs: '5',
      e: '6',
      d4: '13',
      d5: '19',
      d6: '26',
      d7: '21',
      backlight: '18',
      rw: '',
    });
    assert.deepEqual(await editor.faults('lcd'), []);
  });

  for (const [where, box] of [
    ['its own box', (form) => form.part('list')],
    ["a pin's box", (form) => form.field('pins.rs')],
  ]) {
    it(`takes pilcd's list in ${where}`, async () => {
      const form = await openDisplay('gpio');
      await box(form).fill('26, 24,22,18,16,12');
      await form.done();
      const { pins, numbering } = await editor.saved('lcd');
      assert.deepEqual([numbering, pins.rs, pins.d7], ['physical', '26', '12']);
    });
  }

  it('flags a pin that is used twice, and a power pin', async () => {
    const form = await openDisplay('gpio');
    await form.part('list').fill('26,24,22,18,16,12');
    await form.field('pins.e').fill('26');
    await says(form.part('problem'), /used twice/);
    assert.deepEqual(await marksOf(form, 'lcd-clash'), { 26: 'RS' });
    await form.field('pins.e').fill('2');
    await says(form.part('problem'), /power pin/);
    await form.done();
    assert.match((await editor.faults('lcd'))[0], /power pin/);
  });

  it('flags both displays that claim one pin, before any deploy, and clears both', async () => {
    const first = await openDisplay('gpio', { id: 'other', type: 'lcd-display', name: 'Other' });
    await first.part('board').selectOption('gpio-adafruit');
    await first.done();
    let second = await editor.open('other');
    await second.field('connection').selectOption('gpio');
    assert.equal(Object.keys(await marksOf(second, 'lcd-taken')).length, 6);
    await second.part('board').selectOption('gpio-pi-spy');
    await says(second.part('problem'), /“LCD” already uses GPIO \d+/);
    await second.done();
    assert.match((await editor.faults('lcd'))[0], /“Other” already uses/);
    second = await editor.open('other');
    await second.field('connection').selectOption('virtual');
    await second.done();
    assert.deepEqual([await editor.faults('lcd'), await editor.faults('other')], [[], []]);
  });

  it("fills in a backpack's pins, and doesn't carry pins from one connection to another", async () => {
    const form = await openDisplay('pcf8574');
    assert.equal(await form.part('board').inputValue(), 'pcf8574');
    await form.part('board').selectOption('mjkdz');
    assert.deepEqual(await pinsOf(form, 'rs e backlight'), ['6', '4', '7']);
    assert.equal(await form.field('backlightInverted').inputValue(), 'true');
    await form.field('connection').selectOption('mcp23017');
    assert.deepEqual(await pinsOf(form, 'rs'), ['']);
    assert.equal(await form.field('pins.rs').getAttribute('placeholder'), 'B7');
    assert.equal(await form.part('board').inputValue(), 'adafruit-plate');
    await form.field('connection').selectOption('pcf8574');
    assert.equal(await form.part('board').inputValue(), 'mjkdz');
  });

  it('warns of 5 V when the panel is to be read', async () => {
    const form = await openDisplay('gpio');
    await form.unfold();
    const warning = form.root.getByText('drives 5 V into the Pi');
    assert.equal(await warning.isVisible(), false);
    await form.field('readBack').selectOption('true');
    assert.equal(await warning.isVisible(), true);
  });

  it('says why a scan and a test fail', async () => {
    const form = await openDisplay('pcf8574');
    await form.field('i2cBus').fill(NO_BUS);
    await form.part('scan').click();
    await says(form.part('scan-result'), /i2c-999/);
    await form.part('test').click();
    await form.root.getByRole('button', { name: 'It is the display: go on' }).click();
    await says(form.part('test-result'), /i2c-999/);
  });

  it('takes the one backpack that a scan finds, or offers several', async () => {
    const form = await openDisplay('pcf8574');
    await form.field('i2cBus').fill(NO_BUS);
    let addresses = [0x3f, 0x68];
    await editor.page.route('**/hd44780/scan', (route) => route.fulfill({ json: { addresses } }));
    await form.part('scan').click();
    await says(form.part('scan-result'), /Found at 0x3F/);
    assert.equal(await form.field('i2cAddress').inputValue(), '0x3F');
    addresses = [0x26, 0x27];
    await form.part('scan').click();
    await form.root.getByRole('button', { name: '0x26' }).click();
    assert.equal(await form.field('i2cAddress').inputValue(), '0x26');
  });

  it("says that a setting from the environment can't be tested", async () => {
    const form = await openDisplay('virtual');
    await form.field('size').fill('${SIZE}');
    await form.part('test').click();
    await says(form.part('test-result'), /environment variable, which only a deploy fills in/);
  });

  it('shows the test pattern on a virtual display, with no advice about hardware', async () => {
    const form = await openDisplay('virtual');
    await form.part('test').click();
    const pattern = ['█1 Test 16x2   █', '█2 ABCDEFGHIJKL█'];
    await shows(editor.card('LCD'), pattern);
    await shows(form.part('test-result'), pattern);
    assert.doesNotMatch(await form.part('test-result').textContent(), /contrast|pins/);
    await form.field('size').fill('20x4');
    assert.equal(await form.part('test-result').isVisible(), false);
  });

  it("never replaces the user's address in a scan, and marks the addresses of other displays", async () => {
    const onBus = { type: 'lcd-display', connection: 'pcf8574', i2cBus: NO_BUS };
    editor = await openEditor(
      flowOf(
        { ...onBus, id: 'lcd', i2cAddress: '0x27' },
        { ...onBus, id: 'hall', name: 'Hall', i2cAddress: '0x3F' },
      ),
    );
    const form = await editor.open('lcd');
    let addresses = [0x26, 0x3f];
    await editor.page.route('**/hd44780/scan', (route) => route.fulfill({ json: { addresses } }));
    await form.part('scan').click();
    await says(form.part('scan-result'), /Nothing answers at 0x27.*may be a relay board/);
    assert.equal(await form.field('i2cAddress').inputValue(), '0x27');
    assert.ok(await form.root.getByRole('button', { name: '0x3F: used by “Hall”' }).isDisabled());

    addresses = [0x3f];
    await form.field('i2cAddress').fill('');
    assert.equal(await form.part('scan-result').isVisible(), false);
    await form.part('scan').click();
    await says(form.part('scan-result'), /belong to other displays/);
    assert.equal(await form.field('i2cAddress').inputValue(), '');
  });

  it('drops the answer of a test whose settings changed while it ran', async () => {
    const form = await openDisplay('virtual');
    const asked = new Promise((resolve) => editor.page.route('**/hd44780/test', resolve));
    await form.part('test').click();
    const route = await asked;
    await form.field('size').fill('20x4');
    await route.fulfill({ json: {} });
    await form.root.locator('[data-part="test"]:enabled').waitFor();
    assert.equal(await form.part('test-result').isVisible(), false);
  });

  it("doesn't say that a timing works which garbles", async () => {
    const form = await openDisplay('virtual');
    await form.unfold();
    await form.field('timing').selectOption('custom');
    for (const wait of ['pulseUs', 'execUs', 'clearUs']) await form.field(wait).fill('1');
    await says(form.part('warnings'), /too fast for most panels/);
    await form.part('test').click();
    await says(form.part('test-result'), /reports: timing too fast.*too fast for most panels/s);
    assert.doesNotMatch(await form.part('test-result').textContent(), /settings work/);
  });

  it('gives a new display an address that is free, and warns of a blank one in a saved display', async () => {
    const onBus = { type: 'lcd-display', connection: 'pcf8574', i2cBus: NO_BUS };
    editor = await openEditor(
      flowOf(
        { ...onBus, id: 'lcd' },
        { ...onBus, id: 'hall', i2cAddress: '0x20' },
        { id: 'print', type: 'lcd-print' },
      ),
    );
    const saved = await editor.open('lcd');
    await says(saved.part('blank-address'), /whatever answers at 0x27 or 0x3F.*relay board/);
    await saved.done();
    assert.ok(!(await editor.saved('lcd')).i2cAddress);

    const print = await editor.open('print');
    await editor.page.locator('#node-input-btn-display-add').click();
    const added = await editor.form('lcd-display');
    await added.field('connection').selectOption('pcf8574');
    assert.equal(await added.field('i2cAddress').inputValue(), '0x27');
    await added.field('i2cBus').fill(NO_BUS);
    await added.field('i2cAddress').fill('');
    await added.done();
    assert.equal((await editor.saved(await print.field('display').inputValue())).i2cAddress, '0x21');
  });

  it('suggests languages and time zones, and shows what they do', async () => {
    const form = await openDisplay('virtual');
    await form.unfold();
    await says(form.root.locator('datalist option[value="de"]'), /Deutsch/);
    assert.equal(await form.root.locator('datalist option[value="Europe/Berlin"]').count(), 1);
    await form.root.getByRole('button', { name: 'de', exact: true }).click();
    await says(form.part('locale-example'), /(tag|woch), .* 21,5/);
    await form.field('timeZone').fill('Berlin');
    await says(form.part('problem'), /“Time zone” is "Berlin"/);
  });

  it('has words of its own for every setting and choice', async () => {
    const form = await openDisplay('st7032');
    await form.field('supplyVolts').selectOption('5');
    const texts = await form.root.locator('label, option, summary, button').allTextContents();
    const raw = /^[a-z]+\.\S+$|^(st7032|hc595|ws0010|cyrillic|3\.3|0x\w\w|Pwm|Keys|Night to|Supply volts)$/;
    assert.deepEqual(
      texts.filter((text) => raw.test(text)),
      [],
    );
    await form.unfold();
    await form.field('nightFrom').fill('22:00');
    await says(form.part('problem'), /^“Night until” is not set/);
  });
});
