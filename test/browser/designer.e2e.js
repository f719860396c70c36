const assert = require('node:assert/strict');
const { adminAuth, PASSWORD } = require('../admin/logins');
const { eventually, startNodeRed } = require('../support/node-red');
const {
  display,
  inject,
  paste,
  placeOf,
  pressAll,
  screen,
  setting,
  showsRows,
  useDesigner,
  value,
} = require('./designer');
const { drag, middleOf } = require('./glass');
const { Editor, flowOf, launchChromium, openPage, says, shows } = require('./support');

const BLANK = ' '.repeat(16);
const KITCHEN = { topic: 'z/Kitchen', row: 1, col: 1, width: 6, template: '{{payload.t|1}}°C' };

describe('the designer of lcd-screen', () => {
  const { load, open } = useDesigner();

  it('makes fields of live values by a click and by a drag, and the display then shows the same', async () => {
    const { editor, form } = await open(
      display(),
      screen([]),
      inject('warm', 'z/Kitchen', '{"temperature": 21.46}'),
      inject('cold', 'z/Kitchen', '{"temperature": 3}', 'str'),
      inject('partial', 'z/Kitchen', '{"update": false}'),
      inject('door', 'z/Door', JSON.stringify([...Buffer.from('{"contact": false}')]), 'bin'),
    );
    await says(form.part('advice'), /Nothing has arrived yet/);
    await editor.red.inject('warm');
    await editor.red.inject('door');
    await value(form, 'payload.temperature').click();
    await showsRows(form, ['Kitchen 21.5°C', '']);

    const box = await form.part('glass').boundingBox();
    const [x, y] = await middleOf(form, 2, 4);
    await value(form, 'payload.contact').dragTo(form.part('glass'), {
      targetPosition: { x: x - box.x, y: y - box.y },
    });
    await editor.red.inject('cold');
    await says(value(form, 'payload.temperature'), /^temperature3$/);
    await showsRows(form, ['Kitchen 3.0°C', '   Door Open']);
    // A message that lacks a field's value leaves it alone, here as on the display.
    await editor.red.inject('partial');
    await value(form, 'payload.update').waitFor();
    await drag(form, [1, 2], [1, 3]);
    await showsRows(form, [' Kitchen 3.0°C', '   Door Open']);
    await form.part('undo').click();
    await editor.red.inject('cold');

    await form.done();
    await editor.deploy();
    await editor.red.shows('LCD', ['Kitchen --°C    ', '   Door --      ']);
    await editor.red.inject('door');
    await editor.red.shows('LCD', ['Kitchen --°C    ', '   Door Open    ']);
    await showsRows(await editor.open('screen'), ['Kitchen 3.0°C', '   Door Open']);
  });

  it('moves, sizes, duplicates and deletes by pointer, with one undo for each', async () => {
    const { editor, page, form } = await open(display(), screen([KITCHEN]));
    await showsRows(form, ['21.5°C', '']);
    await drag(form, [1, 2], [2, 6]);
    await showsRows(form, ['', '    21.5°C']);
    assert.equal(await setting(form, 'row').inputValue(), '2');

    await form.root.locator('.lcd-selected [data-edge="right"]').hover();
    await page.mouse.down();
    await page.mouse.move(...(await middleOf(form, 2, 8)), { steps: 3 });
    await page.mouse.up();
    await showsRows(form, ['', '    21.5']);

    await form.part('duplicate').click();
    await showsRows(form, ['21.5', '    21.5']);
    await form.part('delete').click();
    await showsRows(form, ['', '    21.5']);
    for (let step = 0; step < 4; step++) await form.part('undo').click();
    await showsRows(form, ['21.5°C', '']);
    assert.equal(await form.part('undo').isDisabled(), true);
    await form.part('redo').click();
    await form.done();
    assert.deepEqual((await editor.saved('screen')).fields.map(placeOf), [[2, 5, 6]]);
  });

  it('does everything by keyboard', async () => {
    const { editor, page, form } = await open(
      display(),
      screen([]),
      inject('send', 'z/Shed', '{"power": 120}'),
    );
    await editor.red.inject('send');
    await form.part('keys').focus();
    await pressAll(page, 'ArrowDown', 'ArrowRight');
    await page.keyboard.type('Hi yox');
    await pressAll(page, 'Backspace', 'u', 'Enter');
    await showsRows(form, ['', ' Hi you']);
    await pressAll(page, 'ArrowLeft', 'Control+d');
    await showsRows(form, ['Hi you', 'Hi you']);
    await pressAll(page, 'Delete', 'Control+z');
    await showsRows(form, ['Hi you', 'Hi you']);
    await pressAll(page, 'Control+y', 'PageDown', ...Array(4).fill('Shift+ArrowLeft'));
    await showsRows(form, ['', 'Hi']);

    await value(form, 'z/Shed').focus();
    await pressAll(page, 'ArrowDown', 'Enter');
    await showsRows(form, ['Shed 120W', 'Hi']);
    await form.part('keys').focus();
    await page.keyboard.type('My ');
    await showsRows(form, ['My Shed 120W', 'Hi']);
    await form.done();
    assert.deepEqual((await editor.saved('screen')).fields.map(placeOf), [
      [2, 1, 2],
      [1, 1, 16],
    ]);
  });

  it('adds a label, a clock and a date with one click each', async () => {
    const { page, form } = await open(display(), screen([]));
    await form.part('label').click();
    await page.keyboard.type('Hall');
    await form.part('clock').click();
    await form.part('date').click();
    await shows(form.part('glass'), [/^Hall {7}\d\d:\d\d$/, /^\w{3} \d\d? \w{3} +$/]);
    for (let more = 0; more < 3; more++) await form.part('date').click();
    await says(form.part('findings'), /no room left/);
  });

  it('widens a field for the format that is picked and the words that are typed, up to its neighbour', async () => {
    const neighbour = { row: 2, col: 15, template: 'ok' };
    const { page, form } = await open(display(), screen([neighbour]));
    await paste(form, 'target', '21');
    await value(form, 'target').click();
    await form.part('formats-toggle').click();
    await form.root.locator('[data-filter="round"]').click();
    await showsRows(form, ['Target 21.0', '              ok']);
    await page.keyboard.press('End');
    await page.keyboard.type('°C');
    await showsRows(form, ['Target 21.0°C', '              ok']);

    await drag(form, [1, 1], [2, 1]);
    const width = () => setting(form, 'width').inputValue();
    await setting(form, 'template').fill('{{payload|onoff("auf", "geschlossen")}}');
    await eventually(async () => assert.equal(await width(), '11'));
    await setting(form, 'template').fill('{{payload|left(16)}}');
    await eventually(async () => assert.equal(await width(), '14'));
    await setting(form, 'template').fill('{{payload}}');
    await eventually(async () => assert.equal(await width(), '5'));
  });

  it('widens a field to the rows of a list', async () => {
    const { form } = await open(display(), screen([]));
    await paste(form, 'trains', '[{"to": "Pankow", "min": 2}, {"to": "Wannsee", "min": 14}]');
    await form.part('value').click();
    await setting(form, 'template').fill('{{#payload}}{{to|left(13)}}{{min|right(3)}}\n{{/payload}}');
    await showsRows(form, ['Pankow         2', 'Wannsee       14']);
  });

  it('says when a value has lost its label, and when a second screen needs a page of its own', async () => {
    const first = { id: 'first', type: 'lcd-screen', fields: [{ row: 2, template: 'A whole row long' }] };
    const { form } = await open(display(), screen([{ ...KITCHEN, width: 9 }]), first);
    await shows(form.part('glass'), [/°C/, 'A whole row long']);
    await paste(form, 'z/Shed', '{"temperature": 4.5}');
    await value(form, 'payload.temperature').click();
    await says(form.part('findings'), /no room for a label/);
    await form.part('date').click();
    await says(form.part('findings'), /type a name for its Page/);
  });

  it('takes a pasted sample, and keeps one that has a mistake', async () => {
    const { editor, form } = await open(display(), screen([]));
    await says(form.part('advice'), /Nothing is wired/);
    await paste(form, 'z/Bath', '{"humidity": 61');
    await says(form.part('sample-problem'), /isn’t valid JSON/);
    await form.cancel();

    const again = await editor.open('screen');
    assert.equal(await again.part('sample-text').inputValue(), '{"humidity": 61');
    await says(again.part('advice'), /Nothing is wired/);
    await paste(again, '', '{"topic": "z/Bath", "payload": {"humidity": 61}, "_msgid": "1"}');
    await value(again, 'payload.humidity').click();
    await paste(again, '', 'home/garden/temperature 4.5');
    await value(again, 'home/garden/temperature').click();
    await showsRows(again, ['Bath 💧61%', 'Garden 4.5°C']);
    // The glass is full now, and the guess is marked all the same.
    await says(again.part('units'), /The unit is a guess:°C°F/);
    await says(again.part('shapes'), /1 of 8/);
  });

  it('changes nothing on Cancel, or on Done with no change, and reopens with what was saved', async () => {
    const fields = [{ ...KITCHEN, fromNewerVersion: 1 }];
    const { editor, page, form } = await open(display(), screen(fields));
    await drag(form, [1, 2], [2, 2]);
    await setting(form, 'template').fill('Gone');
    await form.cancel();
    const unchanged = await editor.open('screen');
    await drag(unchanged, [1, 2]);
    await unchanged.done();
    assert.deepEqual((await editor.saved('screen')).fields, fields);
    assert.equal(await page.evaluate(() => RED.nodes.dirty()), false);

    const changed = await editor.open('screen');
    await drag(changed, [1, 2]);
    await setting(changed, 'template').fill('In {{payload.t|1}}°C');
    await drag(changed, [2, 1]);
    await page.keyboard.type('Unfinished');
    await changed.done();
    assert.equal((await editor.saved('screen')).fields[0].fromNewerVersion, 1);
    await showsRows(await editor.open('screen'), ['In 21.5°C', 'Unfinished']);
  });

  it('marks the field that has a mistake, and the node', async () => {
    const { editor, form } = await open(display(), screen([KITCHEN, { row: 2, col: 1, template: 'Fine' }]));
    await drag(form, [1, 2]);
    await setting(form, 'topic').fill('z/Kit#');
    await says(form.part('findings'), /“Topic” is "z\/Kit#"/);
    await showsRows(form, ['', 'Fine']);
    assert.equal(await form.part('glass').locator('.lcd-mistaken').getAttribute('data-field'), '0');
    assert.match(await setting(form, 'topic').getAttribute('class'), /lcd-invalid/);
    await form.done();
    assert.match((await editor.faults('screen')).join(), /“Topic” is/);
  });

  it('shows overlaps, and other nodes’ fields, which stay where they are', async () => {
    const print = {
      id: 'print',
      type: 'lcd-print',
      name: 'Theirs',
      row: 2,
      col: 1,
      width: 5,
      template: 'Other',
    };
    const { form } = await open(display(), screen([KITCHEN, { row: 1, col: 12, template: 'Mine' }]), print);
    await showsRows(form, ['21.5°C     Mine', 'Other']);
    await drag(form, [2, 2], [2, 9]);
    await drag(form, [1, 13], [1, 6]);
    await says(form.part('findings'), /“Mine” overlaps “t”/);
    await drag(form, [1, 6], [2, 5]);
    await says(form.part('findings'), /“Mine” overlaps the node “Theirs”/);
    await form.part('findings').getByText('Find a place').click();
    await showsRows(form, ['21.5°C Mine', 'Other']);
  });

  it('follows the display to another size, and brings a field back onto the glass', async () => {
    const fields = [KITCHEN, { row: 4, col: 18, template: 'Low' }];
    const { editor, form } = await open(display('20x4'), screen(fields), inject('send', 'late', '1'));
    await showsRows(form, ['21.5°C', '', '', `${BLANK} Low`], 20);
    await form.root.locator('#node-input-btn-display-edit').click();
    const displayForm = await editor.form('lcd-display');
    const size = displayForm.field('size');
    await ((await size.evaluate((box) => box.tagName)) === 'SELECT'
      ? size.selectOption('16x2')
      : size.fill('16x2'));
    await displayForm.done();

    await showsRows(form, ['21.5°C', '']);
    await says(form.part('findings'), /“Low” is off the glass/);
    await form.part('findings').getByText('Find a place').click();
    await showsRows(form, ['21.5°C', '             Low']);
    await editor.red.inject('send');
    await value(form, 'late').waitFor();
    await form.done();
    assert.deepEqual(await editor.faults('screen'), []);
  });

  it('shows markup in a topic, a key and a value as text, and keeps them off the websocket', async () => {
    const markup = '<img src=x onerror=window.ran=1>';
    const editor = await load(
      flowOf(display(), screen([]), inject('send', markup, JSON.stringify({ [markup]: markup }))),
    );
    const frames = [];
    editor.page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => frames.push(payload)),
    );
    await editor.load();
    const form = await editor.open('screen');
    await editor.red.inject('send');
    await eventually(async () => assert.equal(await form.part('tree').textContent(), markup.repeat(3)));
    await form.part('tree').locator('[draggable="true"]').click();
    await form.part('duplicate').click();
    await drag(form, [2, 2], [1, 2]);
    await says(form.part('findings'), /overlaps/);
    assert.equal(await form.root.locator('img[src="x"]').count(), 0);
    await form.done();
    assert.equal(await editor.page.evaluate(() => window.ran), undefined);
    assert.ok(frames.length > 0);
    assert.doesNotMatch(frames.join(), /onerror/);
  });

  it('fits a window of 1366 by 650 with the largest glass', async () => {
    const { form } = await open(display('20x4'), screen([KITCHEN]));
    await drag(form, [1, 2]);
    for (const part of [form.part('glass'), form.part('sample-toggle'), setting(form, 'template')]) {
      const { x, y, width, height } = await part.boundingBox();
      assert.ok(x >= 0 && x + width <= 1366 && y + height <= 610);
    }
    const scrolls = (root) => {
      const pane = root.closest('.red-ui-tray-content');
      return pane.scrollHeight > pane.clientHeight || pane.scrollWidth > pane.clientWidth;
    };
    assert.equal(await form.root.evaluate(scrolls), false);
  });
});

describe('the designer behind a login', () => {
  let red, browser;
  before(async () => {
    const flows = flowOf(display(), screen([]), {
      ...inject('send', 'private', '1'),
      once: true,
      onceDelay: 0.1,
    });
    const users = [...adminAuth.users, { ...adminAuth.users[0], username: 'guest', permissions: GUEST }];
    red = await startNodeRed({ flows, settings: { adminAuth: { ...adminAuth, users } } });
    browser = await launchChromium();
  });
  after(async () => {
    await browser?.close();
    await red?.stop();
  });

  /** Enough to open the editor, but not to read from this package. */
  const GUEST = ['flows', 'nodes', 'settings', 'plugins', 'library', 'context'].map((part) => `${part}.read`);

  async function openAs(username) {
    const editor = new Editor(await openPage(browser, red), red);
    await editor.logIn(username, PASSWORD);
    return editor.open('screen');
  }

  it('shows the topics only to someone who may read', async () => {
    assert.equal((await red.request('hd44780/received', { nodes: ['screen'] })).status, 401);
    const reader = await openAs('reader');
    await says(reader.part('tree'), /private/);
    await reader.root.page().close();
    const guest = await openAs('guest');
    await says(guest.part('advice'), /login doesn’t allow/);
    assert.equal(await guest.part('tree').textContent(), '');
  });
});
