// Detect and the form's other tools, through the real ports, on the stand-in for a Pi's devices. The test plays
// the user: it answers each question by what the stand-in's glass shows.
const assert = require('node:assert/strict');
const { StandIn } = require('../stand-in');
const { KNOWN_BOARDS } = require('../support/known-boards');
const { eventually } = require('../support/node-red');
const { flowOf, says, useEditor } = require('./support');

const LCD = { id: 'lcd', type: 'lcd-display', name: 'LCD' };
const RELAYS = 0x27;
/** The stand-in's panels, by their place in its list. */
const [MJKDZ, USUAL, ST7032, HUGE, ONE_ROW, OLED] = [0, 1, 2, 3, 4, 5];
/** On a 40x4's backpack, the second enable is where R/W usually is. */
const HUGE_PINS = { rs: 0, e2: 1, e: 2, backlight: 3, d4: 4, d5: 5, d6: 6, d7: 7 };

(process.platform === 'linux' ? describe : describe.skip)("a display's form on a Pi", () => {
  const options = {};
  let pi, editor, form;
  before(() => {
    pi = new StandIn({
      panels: [
        {
          connection: 'pcf8574',
          size: '20x4',
          address: 0x20,
          pins: KNOWN_BOARDS.mjkdz.pins,
          litWhenLow: true,
        },
        { connection: 'pcf8574', size: '16x2', address: 0x3f },
        { connection: 'st7032', size: '8x2', supplyVolts: 5 },
        { connection: 'pcf8574', size: '40x4', address: 0x39, pins: HUGE_PINS },
        { connection: 'pcf8574', size: '16x1', address: 0x3a },
        { connection: 'pcf8574', size: '16x2', address: 0x3b, controller: 'ws0010' },
      ],
      otherDevices: [RELAYS, 0x68],
      files: { 'sys/class/pwm/pwmchip0/npwm': '2\n' },
    });
    options.env = pi.env;
  });
  const openEditor = useEditor(options);
  after(() => pi.close());

  async function openForm(...nodes) {
    editor = await openEditor(flowOf(...nodes));
    form = await editor.open('lcd');
  }
  const choice = (name) => form.root.getByRole('button', { name, exact: true });
  const press = (name) => choice(name).click();
  const asks = (pattern) => says(form.part('detect-step'), pattern);
  const glassShows = (panel, pattern) => eventually(() => assert.match(pi.board.lines(panel)[0], pattern));

  async function detectAt(place) {
    await form.part('detect').click();
    await press(place);
    await press('It is the display: go on');
  }

  /** Presses the one picture that has the same rows as the panel. */
  async function pressPictureOf(panel) {
    const rows = pi.board.lines(panel).join('\n');
    const pictures = form.root.locator('.lcd-pictures img');
    const texts = await pictures.evaluateAll((images) => images.map((image) => image.alt));
    assert.equal(texts.filter((text) => text === rows).length, 1, rows);
    await pictures.nth(texts.indexOf(rows)).click();
  }

  it('takes a newcomer from an empty form to text on an unusual backpack, and leaves the relays alone', async () => {
    await openForm(
      LCD,
      { id: 'inject', type: 'inject', name: 'Go', repeat: '', wires: [['print']] },
      { id: 'print', type: 'lcd-print', template: 'Found', row: '4' },
    );
    await form.part('detect').click();
    await asks(/0x20 on bus 1.*0x27 on bus 1.*0x3F on bus 1.*0x68/);
    await choice('0x27 on bus 1').dblclick();
    await asks(/relays will click/);
    await press('Back');
    await press('0x20 on bus 1');
    await asks(/will now write to 0x20/);
    for (const chip of pi.board.devices.values()) assert.equal(chip.writes, 0);

    await press('It is the display: go on');
    await asks(/The panel answers. Board: mjkdz/);
    await glassShows(MJKDZ, /^Hello!/);
    await press('Hello');
    await asks(/ruler/);
    await pressPictureOf(MJKDZ);
    await asks(/signs that they have built in/);
    // The glass is read as Latin-1 here, as a panel with the A02 set would show it.
    await glassShows(MJKDZ, /^±²³ ÀÄÆ/);
    await press('Signs and accents');
    await says(form.part('detect-result'), /filled in/);
    assert.equal(await form.part('board').inputValue(), 'mjkdz');
    await form.done();

    const { size, rom, i2cAddress } = await editor.saved('lcd');
    assert.deepEqual([size, rom, i2cAddress], ['20x4', 'A02', '0x20']);
    await editor.deploy();
    await editor.red.inject('Go');
    await eventually(() => assert.match(pi.board.lines(MJKDZ)[3], /^Found/));
    assert.deepEqual(pi.board.light(MJKDZ), { backlight: 0 });
    assert.equal(pi.board.devices.get(RELAYS).writes, 0);
  });

  for (const [name, panel, address, size] of [
    ['a 40x4', HUGE, '0x39', '40x4'],
    ['a 16x1 in two halves', ONE_ROW, '0x3A', '16x1, in two halves'],
    ['an OLED', OLED, '0x3B', '16x2'],
  ]) {
    it(`leads to a last row that works on ${name}`, async () => {
      const { rows } = pi.board.panels[panel].geometry;
      await openForm(
        LCD,
        { id: 'inject', type: 'inject', name: 'Go', repeat: '', wires: [['print']] },
        { id: 'print', type: 'lcd-print', template: 'Found all of it', row: String(rows) },
      );
      await detectAt(`${address} on bus 1`);
      await glassShows(panel, /^Hello!/);
      await press('Hello');
      await press(size);
      // An OLED's characters are chosen by the display's settings, so there is nothing to ask.
      if (panel !== OLED) await press('Japanese letters');
      await says(form.part('detect-result'), /filled in/);
      await form.done();
      assert.equal((await editor.saved('lcd')).controller, panel === OLED ? 'ws0010' : '');
      await editor.deploy();
      await editor.red.inject('Go');
      await eventually(() => assert.match(pi.board.lines(panel)[rows - 1], /^Found all of it/));
      assert.equal((await editor.red.screen('LCD')).note, undefined);
    });
  }

  it('keeps the board that it found when no picture fits, and says what is left to do', async () => {
    await openForm(LCD);
    await detectAt('0x3F on bus 1');
    await press('Hello');
    for (const question of [/ruler/, /signs that they have built in/]) {
      await asks(question);
      await press('None of these');
    }
    await says(form.part('detect-result'), /Count the panel’s columns and rows/);
    await form.done();
    const { connection, i2cAddress, rom } = await editor.saved('lcd');
    assert.deepEqual([connection, i2cAddress, rom], ['pcf8574', '0x3F', 'ascii']);
  });

  it('fills in a board that answers, and gives advice, when its glass stays blank', async () => {
    await openForm(LCD);
    await detectAt('0x3F on bus 1');
    await press('Nothing');
    await press('Nothing changes');
    await says(form.part('detect-result'), /couldn’t make the panel readable/);
    assert.equal(await form.field('i2cAddress').inputValue(), '0x3F');
  });

  it('gives advice for a dark or blank panel, and gives a deployed display back when the form is cancelled', async () => {
    const wired = { connection: 'pcf8574', i2cAddress: '0x3F' };
    await openForm({ ...LCD, ...wired }, { ...LCD, ...wired, id: 'hall', name: 'Hall', i2cAddress: '0x26' });
    await detectAt('0x3F on bus 1');
    await press('Nothing');
    await asks(/turn the small screw/);
    await press('It looks different now');
    await choice('No light').waitFor();
    const { backlight } = pi.board.light(USUAL);
    await press('No light');
    await eventually(() => assert.notEqual(pi.board.light(USUAL).backlight, backlight));
    await press('Other signs');
    await asks(/with slow timing/);
    await form.cancel();
    await eventually(async () => assert.equal((await editor.red.screen('LCD')).state, 'online'));
    await glassShows(USUAL, /^ +$/);
  });

  it("says so when it can't tell, and leaves the form as it was", async () => {
    await openForm(LCD);
    await detectAt('Mine has I2C built in');
    await press('Another, or I don’t know');
    await asks(/AiP31068/);
    await press('Nothing');
    await press('I’m not sure: leave the booster off');
    await asks(/Now trying: .*ST7032/);
    await press('Nothing');
    await asks(/has tried every panel/);
    await press('Close Detect');
    assert.equal(await form.field('connection').inputValue(), '');
    assert.equal(pi.board.panels[ST7032].violations.boosterOn5V, undefined);
  });

  it("asks for an ST7032's supply, lets its contrast be moved, and drops a font that it can't have", async () => {
    const [controller] = pi.board.panels[ST7032].controllers;
    await openForm({ ...LCD, size: '8x1', font: '5x10' });
    await detectAt('Mine has I2C built in');
    await press('AQM or Midas (ST7032)');
    await asks(/can damage a panel which is on 5 V/);
    await press('5 V: pin 2 or 4');
    await form.part('detect-slider').fill('24');
    await eventually(() => assert.equal(controller.contrast, 24));
    await press('Hello');
    await press('8x2');
    await says(form.part('detect-result'), /Save it/);
    await form.done();
    const { connection, supplyVolts, contrast, font } = await editor.saved('lcd');
    assert.deepEqual([connection, supplyVolts, contrast, font], ['st7032', '5', '24', '']);
    assert.equal(pi.board.panels[ST7032].violations.boosterOn5V, undefined);
  });

  it("asks about a light that can't be looked for, and names a mistake that is left in the form", async () => {
    await openForm({ ...LCD, nightFrom: '22:00' });
    await detectAt('Mine has I2C built in');
    for (const answer of ['Waveshare LCD1602 I2C', 'Hello', '16x2', 'Japanese letters']) await press(answer);
    await says(form.part('detect-result'), /before you save it: “Night until” is not set/);
    assert.equal(await form.part('board').inputValue(), 'waveshare-i2c');
    await form.part('board').selectOption('dfrobot-v1-1');
    assert.equal(await form.field('lightMilliamps').inputValue(), '10');
  });

  it('gives a deployed display back when the editor is reloaded in the middle', async () => {
    const stateIs = (state) =>
      eventually(async () => assert.equal((await editor.red.screen('LCD')).state, state));
    await openForm({ ...LCD, connection: 'pcf8574', i2cAddress: '0x3F' });
    await detectAt('0x3F on bus 1');
    await choice('Hello').waitFor();
    await stateIs('offline');
    await editor.page.reload();
    await stateIs('online');
  });

  it('warns before Test first writes to an address that the form filled in', async () => {
    await openForm(LCD);
    await form.field('connection').selectOption('pcf8574');
    await form.done();
    form = await editor.open('lcd');
    await form.part('test').click();
    await says(form.part('test-result'), /write to 0x27 on bus 1.*relays will click/);
    assert.equal(pi.board.devices.get(RELAYS).writes, 0);
    // An address that was typed is the user's own.
    await form.field('i2cAddress').fill('0x3F');
    await form.part('test').click();
    await says(form.part('test-result'), /should show this/);
  });

  it("doesn't call a panel online that gives no answer, and words its troubles with the form's labels", async () => {
    editor = await openEditor(
      flowOf(
        { ...LCD, connection: 'pcf8574', i2cAddress: '0x20' },
        { ...LCD, id: 'far', name: 'Far', connection: 'pcf8574', i2cBus: '7' },
        { ...LCD, id: 'plain', name: 'Plain', connection: 'aip31068' },
      ),
    );
    await editor.showSidebar();
    await says(editor.card('LCD'), /^LCDno answer.*press Detect/);
    await says(editor.card('Far'), /or check “Bus”/);
    await says(editor.card('Plain'), /set “RGB light”/);
  });

  it('sends the user to Detect when a test gets no answer from the controller', async () => {
    await openForm(LCD);
    await form.field('connection').selectOption('pcf8574');
    await form.field('i2cAddress').fill('0x20');
    await form.part('test').click();
    await says(form.part('test-result'), /press Detect/);
    assert.match(await form.part('test-result').getAttribute('class'), /lcd-doubtful/);
  });

  it('says to deploy first when a test is refused by a display that was just deleted', async () => {
    await openForm(LCD, { ...LCD, id: 'old', name: 'Old', connection: 'pcf8574', i2cAddress: '0x3F' });
    await form.cancel();
    await editor.page.evaluate(() => void RED.nodes.remove('old'));
    form = await editor.open('lcd');
    await form.field('connection').selectOption('pcf8574');
    await form.field('i2cAddress').fill('0x3F');
    await form.part('test').click();
    await says(form.part('test-result'), /deleted or changed “Old”, deploy first/);
  });

  it("must be told a new ST7032's supply, and then sets its contrast as the slider moves", async () => {
    await openForm(LCD);
    await form.field('connection').selectOption('st7032');
    await form.field('size').fill('8x2');
    await form.part('test').click();
    await says(form.part('test-result'), /“Supply” is not chosen yet/);
    await form.field('supplyVolts').selectOption('5');
    await form.part('test').click();
    await press('It is the display: go on');
    for (const contrast of ['20', '30', '45']) await form.part('slider').fill(contrast);
    await eventually(() => assert.equal(pi.board.panels[ST7032].controllers[0].contrast, 45));
    await says(form.part('test-result'), /Move the Contrast slider/);
    assert.equal(await form.field('contrast').inputValue(), '45');
    assert.equal(pi.board.panels[ST7032].violations.boosterOn5V, undefined);
  });

  it('shows keys and the knob as they move, and stops when a pin is edited', async () => {
    await openForm(LCD);
    await form.unfold();
    for (const [key, pin] of Object.entries({ select: '26', encoderA: '5', encoderB: '6' })) {
      await form.field(`keys.${key}`).fill(pin);
    }
    await form.part('try-keys').click();
    await says(form.part('keys-result'), /Press a key/);
    pi.switches.set(26, true);
    await form.root.locator('[id$="keys.select"].lcd-down').waitFor();
    pi.switches.set(26, false);
    for (const closed of [true, false]) for (const line of [5, 6]) pi.switches.set(line, closed);
    await says(form.part('keys-result'), /^Select × 1 · Clockwise × 1$/);
    await form.field('keys.select').fill('2');
    await says(form.part('try-keys'), /Try the keys/);
  });

  it('offers the PWM channels of the machine', async () => {
    await openForm(LCD);
    await form.field('connection').selectOption('pcf8574');
    await form.unfold();
    await press('pwmchip0/1');
    assert.equal(await form.field('pwm').inputValue(), 'pwmchip0/1');
  });
});
