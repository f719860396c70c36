const assert = require('node:assert/strict');
const { flowOf, says, useEditor } = require('./support');

const dot = (form, row, col) =>
  form.root.getByRole('button', { name: `Row ${row}, dot ${col}`, exact: true });

/** The drawing as the big dots show it. */
async function dotsOf(form) {
  const dots = await form
    .part('grid')
    .locator('button')
    .evaluateAll((all) => all.map((each) => each.ariaPressed));
  return dots
    .map((on) => (on === 'true' ? '#' : '.'))
    .join('')
    .match(/.{5}/g);
}

const blank = (count) => Array(count).fill('.....');

describe('the dot editor', () => {
  const openEditor = useEditor();
  let editor;

  async function openGlyph(panel = {}) {
    const glyph = { id: 'glyph', type: 'lcd-glyph', glyph: 'mine' };
    editor = await openEditor(flowOf({ id: 'lcd', type: 'lcd-display', ...panel }, glyph));
    return editor.open('glyph');
  }

  async function assertSaves(form, rows) {
    await form.done();
    assert.equal((await editor.saved('glyph')).rows, rows.join('\n'));
  }

  it('draws and rubs out with the mouse', async () => {
    const form = await openGlyph();
    await dot(form, 1, 1).hover();
    await editor.page.mouse.down();
    for (const col of [2, 3, 4]) await dot(form, 1, col).hover();
    await editor.page.mouse.up();
    await dot(form, 1, 2).click();
    await dot(form, 8, 5).click();
    await assertSaves(form, ['#.##.', ...blank(6), '....#']);
  });

  it('misses no dot in a fast drag, even one that ends off the grid', async () => {
    const form = await openGlyph();
    await dot(form, 1, 1).hover();
    await editor.page.mouse.down();
    await dot(form, 8, 1).hover();
    const { x, y } = await dot(form, 8, 5).boundingBox();
    await editor.page.mouse.move(x + 120, y + 14);
    await editor.page.mouse.up();
    await dot(form, 4, 4).hover();
    await assertSaves(form, [...Array(7).fill('#....'), '#####']);
  });

  it('draws with the keyboard', async () => {
    const form = await openGlyph();
    await form.field('glyph').focus();
    for (const key of ['Tab', 'Space', 'ArrowLeft', 'ArrowDown', 'ArrowRight', 'Enter'])
      await editor.page.keyboard.press(key);
    await assertSaves(form, ['#....', '.#...', ...blank(6)]);
  });

  it('has eleven rows for the tall font', async () => {
    const form = await openGlyph({ size: '8x1', font: '5x10' });
    await dot(form, 11, 3).click();
    await assertSaves(form, [...blank(10), '..#..']);
  });

  it('starts from an icon, inverts and clears', async () => {
    const form = await openGlyph();
    await form.part('gallery').getByRole('button', { name: 'heart', exact: true }).click();
    const heart = await dotsOf(form);
    assert.ok(heart.includes('#####') && heart.includes('..#..'));
    await form.part('invert').click();
    assert.equal(
      (await dotsOf(form)).join(),
      heart.join().replace(/[#.]/g, (dot) => (dot === '#' ? '.' : '#')),
    );
    await form.part('clear').click();
    assert.deepEqual(await dotsOf(form), blank(8));
    assert.equal(await form.field('rows').inputValue(), '');
  });

  it('takes an Arduino array, or dots, pasted over a drawing', async () => {
    const form = await openGlyph();
    await dot(form, 8, 1).click();
    await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    const source = 'byte lock[8] = {\n  0x0E, B10001, // shackle\n  0b11111, 27, 27, 31, 0, 0\n};';
    await editor.page.evaluate((text) => navigator.clipboard.writeText(text), source);
    await form.field('rows').press('ControlOrMeta+v');
    const lock = ['.###.', '#...#', '#####', '##.##', '##.##', '#####', ...blank(2)];
    assert.deepEqual(await dotsOf(form), lock);
    assert.equal(await form.field('rows').inputValue(), lock.join('\n'));
    const cross = ['#...#', '.#.#.', '..#..', '.#.#.', '#...#', ...blank(3)];
    await editor.page.evaluate((text) => navigator.clipboard.writeText(text), cross.join('\n'));
    for (const key of ['ArrowUp', 'ArrowLeft', 'ControlOrMeta+v']) await editor.page.keyboard.press(key);
    assert.deepEqual(await dotsOf(form), cross);
    await editor.page.keyboard.press('ControlOrMeta+z');
    await assertSaves(form, lock);
  });

  it('keeps the good rows beside a typo, also when the next dot is drawn', async () => {
    const form = await openGlyph();
    const ring = ['.###.', '#...#', '#...#', '.###.', ...blank(4)];
    await form.field('rows').fill(ring.join('\n'));
    await form.field('rows').fill(ring.with(1, '#.x.#').with(2, '#.#.#').join('\n'));
    await says(form.part('problem'), /as row 2/);
    assert.deepEqual(await dotsOf(form), ring.with(2, '#.#.#'));
    await dot(form, 8, 1).click();
    await assertSaves(form, ring.with(2, '#.#.#').with(7, '#....'));
  });

  it('takes back a stroke, a choice from the gallery and typing, one at a time', async () => {
    const form = await openGlyph();
    const typed = ['#...#', ...blank(7)];
    await form.field('rows').pressSequentially(typed.join(' '));
    await dot(form, 2, 1).hover();
    await editor.page.mouse.down();
    for (const col of [2, 3]) await dot(form, 2, col).hover();
    await editor.page.mouse.up();
    await form.part('gallery').getByRole('button', { name: 'heart', exact: true }).click();
    await form.part('undo').click();
    assert.deepEqual(await dotsOf(form), typed.with(1, '###..'));
    await dot(form, 1, 1).press('ControlOrMeta+z');
    assert.deepEqual(await dotsOf(form), typed);
    await form.part('undo').click();
    assert.deepEqual(await dotsOf(form), blank(8));
    await form.part('redo').click();
    await assertSaves(form, typed);
  });

  it('takes a name with its colons, and offers it to a print once', async () => {
    const glyph = { id: 'glyph', type: 'lcd-glyph', glyph: ':ring:', rows: [14, 17, 17, 17, 14, 0, 0] };
    editor = await openEditor(
      flowOf({ id: 'lcd', type: 'lcd-display' }, glyph, { id: 'print', type: 'lcd-print' }),
    );
    assert.equal(await editor.page.locator('#glyph .red-ui-flow-node-label').textContent(), 'glyph :ring:');
    const form = await editor.open('print');
    await form.part('icons-toggle').click();
    await form.root.getByRole('button', { name: ':ring:', exact: true }).click();
    assert.equal(await form.field('template').inputValue(), ':ring: {{payload}}');
  });

  it('says what is wrong with a drawing, and keeps it', async () => {
    const form = await openGlyph();
    await form.field('rows').fill('{1, 2, 99, 4, 5, 6, 7}');
    await says(form.part('problem'), /"99" as row 3/);
    await assertSaves(form, ['{1, 2, 99, 4, 5, 6, 7}']);
    assert.equal((await editor.faults('glyph')).length, 1);
  });
});
