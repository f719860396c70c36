const assert = require('node:assert/strict');
const { rig } = require('../../support/rig');
const { deployPage } = require('../deployed');

const [RED, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
];

describe('a screen with showWhen', () => {
  let lcd;
  const washer = (settings) =>
    deployPage(lcd, {
      id: 'washer',
      page: 'washer',
      fields: [{ topic: 'left', template: 'Washer {{payload}}' }],
      showWhen: { topic: 'plug', property: 'payload.w', t: 'gt', v: '5' },
      ...settings,
    });
  async function start(pageSeconds) {
    lcd = await rig({ pageSeconds });
    for (const page of ['a', 'b']) await lcd.print(page, { page });
  }
  /** The first row, every five seconds. */
  async function turns(count) {
    const seen = [];
    for (let n = 0; n < count; n++) {
      seen.push(lcd.lines()[0].trim());
      await lcd.pass(5010);
    }
    return seen;
  }

  it('makes no page until it holds, takes values meanwhile, and then takes its turn', async () => {
    await start(5);
    const { send } = await washer();
    await send('left', 40);
    assert.deepEqual(await turns(4), ['a', 'b', 'a', 'b']);
    await send('plug', { w: 2000 });
    await send('plug', { other: 1 });
    assert.deepEqual(await turns(5), ['a', 'b', 'Washer 40', 'a', 'b']);
    await send('plug', { w: 0 });
    assert.deepEqual(await turns(3), ['a', 'b', 'a']);
  });

  it('is jumped to once, as it begins to hold', async () => {
    await start(5);
    const node = await washer({ whenShown: 'jump' });
    await node.send('plug', { w: 2000 });
    assert.deepEqual(await turns(1), ['Washer --']);
    await node.send('plug', { w: 1900 });
    await node.edit({});
    assert.deepEqual(await turns(3), ['a', 'b', 'Washer --']);
  });

  for (const page of ['washer', '_washer']) {
    it(`stays in front as ${page}, comes back after a turn away, and then gives the place back`, async () => {
      await start(5);
      await lcd.control('page', 'b');
      const { send } = await washer({ whenShown: 'stay', page });
      await send('plug', { w: 2000 });
      assert.deepEqual(await turns(3), ['Washer --', 'Washer --', 'Washer --']);
      await lcd.control('page', 'next');
      assert.deepEqual(await turns(3), ['a', 'Washer --', 'Washer --']);
      await send('plug', { w: 0 });
      assert.deepEqual(await turns(2), ['a', 'b']);
    });
  }

  it('gives way to one that begins later, and is back when that ends, also where pages take no turns', async () => {
    await start(0);
    await lcd.control('page', 'b');
    const first = await washer({ whenShown: 'stay' });
    const second = await washer({
      whenShown: 'stay',
      id: 'dryer',
      page: 'dryer',
      fields: [{ template: 'Dryer' }],
    });
    for (const [node, w, line] of [
      [first, 9, 'Washer --'],
      [second, 9, 'Dryer'],
      [second, 0, 'Washer --'],
      [first, 0, 'b'],
    ]) {
      await node.send('plug', { w });
      lcd.shows([line]);
    }
  });

  it("lies over another node's fields on its page, which are all there again afterwards", async () => {
    lcd = await rig();
    const home = await deployPage(lcd, { fields: [{ row: 1, template: 'Home' }, { row: 2 }] });
    const { send } = await washer({ page: '', fields: [{ template: 'Washing' }] });
    await home.send('t', 20);
    lcd.shows(['Home', '20']);
    await send('plug', { w: 9 });
    await home.send('t', 21);
    lcd.shows(['Washing']);
    await send('plug', { w: 0 });
    lcd.shows(['Home', '21']);
  });

  it('counts the value as missing before any has come, and a blank condition as none', async () => {
    for (const [showWhen, line] of [
      [{ t: 'missing' }, 'Washer --'],
      [{ t: 'neq', v: 'off' }, ''],
      [{ topic: '', property: '', t: 'eq', v: '' }, 'Washer --'],
    ]) {
      lcd = await rig();
      await washer({ showWhen });
      lcd.shows([line]);
    }
  });

  it('names the part of the condition that is wrong', async () => {
    lcd = await rig();
    await assert.rejects(washer({ showWhen: { t: 'gt', v: 'hot' } }), { settingPath: ['showWhen', 'v'] });
  });
});

describe("a rule's light", () => {
  let lcd;
  const light = () => lcd.display.snapshot().light;
  const over = (topic, row, colour, more) => ({
    topic,
    row,
    rules: [{ t: 'gt', v: 0, light: colour }],
    ...more,
  });
  const deploy = (...fields) => deployPage(lcd, { page: '_unseen', fields });
  beforeEach(async () => (lcd = await rig()));

  it('lasts while the rule fits, on a page that does not show, and ends when its value goes stale', async () => {
    const { send } = await deploy(over('a', 1, 'Red', { staleSeconds: 60 }));
    for (const [value, colour] of [
      [1, RED],
      [0, WHITE],
      [1, RED],
    ]) {
      await send('a', value);
      assert.deepEqual(light(), colour);
    }
    await lcd.pass(60_100);
    assert.deepEqual(light(), WHITE);
  });

  it('that began last wins, however often the others are repeated, and an alert wins over both', async () => {
    const { send } = await deploy(over('a', 1, 'red'), over('b', 2, '#00f'));
    for (const [topic, value, colour] of [
      ['b', 1, BLUE],
      ['a', 1, RED],
      ['b', 2, RED],
      ['a', 0, BLUE],
    ]) {
      await send(topic, value);
      assert.deepEqual(light(), colour);
    }
    await lcd.print('Bell', { hold: 1, light: 'red' });
    assert.deepEqual(light(), RED);
    await lcd.pass(1100);
    assert.deepEqual(light(), BLUE);
    await lcd.clear();
    assert.deepEqual(light(), WHITE);
  });

  it("doesn't wake a light that is off, unless it blinks", async () => {
    const { send } = await deploy(over('a', 1, 'red'), over('b', 2, 'blink'));
    await lcd.control('backlight', 'off');
    await send('a', 1);
    assert.equal(light(), undefined);
    await send('b', 1);
    const seen = new Set();
    for (let n = 0; n < 5; n++) {
      await lcd.pass(300);
      seen.add(light());
    }
    assert.deepEqual([seen.has(undefined), seen.size > 1], [true, true]);
    await send('b', 0);
    assert.equal(light(), undefined);
    await lcd.control('backlight', 'on');
    assert.deepEqual(light(), RED);
  });

  it("is an lcd-print's too", async () => {
    await lcd.print(31, { rules: [{ t: 'gt', v: 30, light: 'red' }] });
    assert.deepEqual(light(), RED);
  });
});
