const assert = require('node:assert/strict');
const { flowOf, says, shows, useEditor } = require('./support');

const BLANK = ' '.repeat(16);

describe("help with a print's template", () => {
  const openEditor = useEditor();
  let editor;

  async function openPrint(settings, sample, panel) {
    editor = await openEditor(
      flowOf({ id: 'lcd', type: 'lcd-display', ...panel }, { id: 'print', type: 'lcd-print', ...settings }),
    );
    const form = await editor.open('print');
    if (sample) await form.part('sample').fill(sample);
    return form;
  }

  const filter = (form, name) => form.root.locator(`[data-filter="${name}"]`);

  it('shows what each filter makes of the sample, adds the chosen one, and takes it back', async () => {
    const form = await openPrint({ template: '{{topic}} {{payload}} kW' }, '1250', { language: 'de' });
    await form.part('formats-toggle').click();
    await says(filter(form, 'divide'), /^Dividetopic 1,25 kW$/);
    await filter(form, 'divide').click();
    await form.part('formats-toggle').click();
    await says(filter(form, 'round'), /^Roundtopic 1,3 kW$/);
    await filter(form, 'round').click();
    await shows(form.part('glass'), ['topic 1,3 kW    ', BLANK]);
    await editor.page.keyboard.press('ControlOrMeta+z');
    assert.doesNotMatch(await form.field('template').inputValue(), /round/);
  });

  async function pick(form, name, row) {
    await form.part('formats-toggle').click();
    await says(filter(form, name).locator('samp'), row);
    await filter(form, name).click();
  }

  it('lets each choice replace the filter that did its job, and says which would not work', async () => {
    const form = await openPrint({ template: 'PV {{payload|si}}W' }, '1850');
    await pick(form, 'divide', /^PV 1\.85W$/);
    await pick(form, 'battery', /^PV .W$/);
    await pick(form, 'round', /^PV 1\.9W$/);
    await form.part('icons-toggle').click();
    await form.root.getByRole('button', { name: ':heart:', exact: true }).click();
    assert.equal(await form.field('template').inputValue(), 'PV {{payload|divide(1000)|round(1)}}W:heart:');
    await form.field('template').fill('Seen {{payload|ago}}');
    await form.part('sample').fill('2020-03-04T05:06:00');
    await form.part('formats-toggle').click();
    await says(filter(form, 'divide'), /^Dividenot for this value$/);
    assert.equal(await form.root.locator('.lcd-formats h4').first().textContent(), 'Times and timers');
    await filter(form, 'time').click();
    await shows(form.part('glass'), [/^Seen 05:06 /, BLANK]);
  });

  it('opens the Format list in sight on a small screen', async () => {
    editor = await openEditor(
      flowOf(
        { id: 'lcd', type: 'lcd-display', size: '20x4' },
        { id: 'print', type: 'lcd-print', template: '{{payload}}' },
        { id: 'screen', type: 'lcd-screen', page: 'b', fields: [{ row: 1, template: '{{payload}}' }] },
      ),
    );
    await editor.page.setViewportSize({ width: 1280, height: 720 });
    for (const id of ['print', 'screen']) {
      const form = await editor.open(id);
      if (id === 'screen') await form.part('glass').click({ position: { x: 40, y: 24 } });
      await form.part('formats-toggle').click();
      await says(filter(form, 'round').locator('samp'), /\d/);
      const isInSight = await form.root.locator('.lcd-formats').evaluate((list) => {
        const { left, top, bottom } = list.getBoundingClientRect();
        return [top + 2, bottom - 2].map((y) => list.contains(document.elementFromPoint(left + 20, y)));
      });
      assert.deepEqual(isInSight, [true, true], id);
      await form.cancel();
    }
  });

  it('shows each filter on a field that combines topics', async () => {
    const fields = [{ row: 1, topic: 'w/+', template: 'Sum {{all|pick("payload")|sum|si}}W' }];
    const inject = (topic, payload) => ({
      id: topic.at(-1),
      type: 'inject',
      once: true,
      topic,
      payload,
      payloadType: 'num',
      wires: [['screen']],
    });
    editor = await openEditor(
      flowOf(
        { id: 'lcd', type: 'lcd-display' },
        { id: 'screen', type: 'lcd-screen', fields },
        inject('w/a', '1200'),
        inject('w/b', '300'),
      ),
    );
    const form = await editor.open('screen');
    await shows(form.part('glass'), [/^Sum 1\.5kW /, BLANK]);
    await form.part('glass').click({ position: { x: 40, y: 30 } });
    await pick(form, 'max', /^Sum 1\.2kW$/);
    await shows(form.part('glass'), [/^Sum 1\.2kW /, BLANK]);
  });

  it('makes Decimals count over the rounding in a template, and keeps it folded unless it is set', async () => {
    let form = await openPrint({ template: '{{payload|0}}%' }, '48.44');
    assert.equal(await form.field('decimals').isVisible(), false);
    await form.unfold();
    await form.field('decimals').fill('1');
    await shows(form.part('glass'), [/^48\.4% /, BLANK]);
    await form.field('decimals').fill('');
    await shows(form.part('glass'), [/^48% /, BLANK]);
    await form.field('decimals').fill('2');
    await form.done();
    form = await editor.open('print');
    assert.equal(await form.field('decimals').isVisible(), true);
    await pick(form, 'round', /^48\.4%$/);
    await says(form.part('hints'), /“Decimals” has no effect/);
    await form.part('hints').getByRole('button').click();
    await shows(form.part('glass'), [/^48\.44% /, BLANK]);
  });

  it("offers a rule the value's own states, under their words", async () => {
    const form = await openPrint({ template: 'Door {{payload|onoff("Shut", "Open")}}' }, 'false');
    await form.unfold();
    await form.root.locator('.red-ui-editableList-addButton').click();
    const rule = form.root.locator('.lcd-inner');
    await rule.getByLabel('Show').fill('OPEN!');
    await rule.getByLabel('Value').fill('Open');
    await says(form.part('state-warnings'), /only shows as “Open”/);
    await form.part('states').getByRole('button', { name: 'Open' }).click();
    await shows(form.part('glass'), [/^Door OPEN! /, BLANK]);
    await says(form.part('state-warnings'), /^$/);
    await rule.getByLabel('If it is').selectOption('gt');
    assert.match(await rule.getByLabel('Value').getAttribute('class'), /lcd-invalid/);
  });

  it("shows a filter's own example where there is no sample, and starts an empty template", async () => {
    const form = await openPrint();
    await form.part('formats-toggle').click();
    await says(filter(form, 'duration'), /273600 →3d 4h$/);
    for (const text of await form.root.locator('[data-filter] samp').allTextContents())
      assert.match(text, /\S/);
    await filter(form, 'duration').click();
    assert.equal(await form.field('template').inputValue(), '{{payload|duration}}');
    await shows(form.part('glass'), [/^3d 4h /, BLANK]);
  });

  it('makes up a sample that suits the filter after default, and none for a number typed as a name', async () => {
    const form = await openPrint({ template: '{{seconds|default(30)|duration}}\n{{30|countdown}}' });
    await shows(form.part('glass'), [/^3d 4h /, /^-- /]);
  });

  it('points out what is probably not meant, and puts it right at one click', async () => {
    const form = await openPrint();
    for (const [template, sample, hint, rows] of [
      ['{{payload/1000|1}} kW', '1234', /can’t calculate/, [/^1\.2 kW /, BLANK]],
      ['{{payload|time("HH:mm")}}', '4500', /1970/, [/^1h 15m /, BLANK]],
      ['{{payload|onoff(Open, "Shut")}}', 'on', /no msg\.Open/, [/^Open /, BLANK]],
      ['In\\n{{payload}}', '7', /press Enter/, [/^In /, /^7 /]],
    ]) {
      await form.part('sample').fill(sample);
      await form.field('template').fill(template);
      await says(form.part('hints'), hint);
      await form.part('hints').getByRole('button').click();
      await shows(form.part('glass'), rows);
      await says(form.part('hints'), /^$/);
    }
    await form.part('sample').fill('OFF');
    await form.field('template').fill('{{#payload}}On{{/payload}}');
    await says(form.part('hints'), /also shows for “OFF”.*onoff/);
    await form.part('sample').fill('50');
    await form.field('template').fill('Tank {{payload|0}} l');
    await form.unfold();
    await form.field('format').selectOption('bar');
    await form.part('hints').getByRole('button', { name: 'Use {{payload}}' }).click();
    await shows(form.part('glass'), [/^█{8} /, /./]);
  });

  it('edits rules as a list, and previews them', async () => {
    const form = await openPrint({ template: 'Tank {{payload}}' }, '4');
    await form.unfold();
    await form.root.locator('.red-ui-editableList-addButton').click();
    const rule = form.root.locator('.lcd-inner');
    await rule.getByLabel('If it is').selectOption('lt');
    await rule.getByLabel('Value').fill('5');
    await rule.getByLabel('Show').fill('empty');
    await shows(form.part('glass'), [/^Tank empty /, BLANK]);
    await form.done();
    assert.deepEqual((await editor.saved('print')).rules, [{ t: 'lt', v: '5', show: 'empty' }]);
  });

  it("offers to show rows that don't fit in turns", async () => {
    const form = await openPrint({}, '["a", "b", "c"]');
    await form.root.getByRole('button', { name: 'Show them in turns' }).click();
    await says(form.part('page-warnings'), /^$/);
    assert.equal(await form.field('moreRows').inputValue(), 'page');
  });
});
