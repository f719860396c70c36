const assert = require('node:assert/strict');
const fc = require('fast-check');
const { loadEditor } = require('./load');

const FILES = [
  'design',
  'fields',
  'findings',
  'field-offers',
  'rearrange',
  'room',
  'show-when',
  'widget',
  'list/offer-box',
  'list/tree-rows',
];
const designer = loadEditor(FILES.map((file) => `nodes/lcd-screen/editor/${file}`));
const { previewPage } = require('../../dist/lib/preview/page');
const { neededSize } = require('../../dist/lib/preview/needed-size');

const glassOf = (size) => {
  const [cols, rows] = size.split('x').map(Number);
  return { cols, rows, taken: [] };
};
const placedOn = (size, fields) => fields.map((field) => designer.placedField(field, glassOf(size)));

/** What a screen with these fields shows, without the spaces at the ends of its rows. */
function shown(size, fields, messages) {
  const source = { id: 'screen', type: 'lcd-screen', settings: { fields }, messages };
  const { snapshot } = previewPage({ display: { size }, sources: [source], glyphs: [] });
  return snapshot.lines.map((line) => line.trimEnd());
}

describe('the designer, with no browser', () => {
  it('undoes a gesture as one step, and a move to another page', () => {
    const design = new designer.Design(() => {});
    design.add({ template: 'a' });
    for (const col of [2, 3]) design.replace({ template: 'a', col }, 'dragging');
    design.moveAway({ page: 'two', field: design.field });
    assert.deepEqual([design.fields, design.moved.length], [[], 1]);
    design.history.undo();
    assert.deepEqual([design.fields, design.moved], [[{ template: 'a', col: 3 }], []]);
    design.history.undo();
    assert.deepEqual(design.field, { template: 'a' });
  });

  it('knows a field by its label and its value', () => {
    const titles = [
      [{ template: 'Kitchen {{payload.temperature|1}}°C' }, 'Kitchen temperature'],
      [{ template: ':drop:{{payload["rel hum"]}}' }, 'hum'],
      [{ topic: 'sensor.porch', template: '{{entity.state}}' }, 'sensor.porch'],
      [{ topic: 'shed' }, 'shed'],
      [{ template: '{{now|time("HH:mm")}}' }, 'time'],
      [{ template: ':home: Hall' }, ':home: Hall'],
    ];
    for (const [field, title] of titles) assert.equal(designer.titleOf(field), title);
  });

  it('finds the fields that overlap, or lie off the glass', () => {
    const fields = placedOn('16x2', [
      { row: 1, col: 1, template: ':heart:ab' },
      { row: 1, col: 4, template: 'free' },
      { row: 1, col: 7, template: 'over' },
      { row: 3, template: 'low' },
      { row: 2, col: 15, template: 'wide' },
    ]);
    const found = [
      ...designer.overlapsIn(fields, glassOf('16x2')),
      ...designer.outsiders(fields, glassOf('16x2')),
    ];
    assert.deepEqual(
      found.map(({ message }) => message),
      ['“over” overlaps “free”.', '“low” is off the glass.', '“wide” runs past the edge of the glass.'],
    );
  });

  describe('the list of messages', () => {
    const hall = {
      topic: 'climate.hall',
      title: 'Hall',
      payload: 'heat',
      entity: {
        id: 'climate.hall',
        state: 'heat',
        unit: '',
        attributes: { friendly_name: 'Hall', modes: ['off'], temperature: 70 },
      },
    };
    const weather = {
      topic: 'Wetter/Köln',
      payload: '{"now": {"temp": 3}, "daily": {"max": [1, 2], "min": [0, 1]}}',
    };
    const rows = (search = '', limit = 99, toggled = new Map()) =>
      designer
        .rowsOf([hall, weather], toggled, search, limit)
        .map(({ label, kind, name }) => `${label}: ${kind} ${name}`);

    it('has an entity under its name, with its attributes, and lists folded', () => {
      assert.deepEqual(rows(), [
        'Hall: value entity.state',
        'temperature: value entity.attributes.temperature',
        'modes: list entity.attributes.modes',
        'Wetter/Köln: object payload',
        'now: object payload.now',
        'temp: value payload.now.temp',
        'daily: list payload.daily',
      ]);
      assert.equal(rows('', 2).length, 2);
      assert.equal(rows('', 99, new Map([['["climate.hall"]', false]])).length, 5);
    });

    it('is searched by name, id, topic and key, whatever the case and the accents', () => {
      assert.equal(rows('CLIMATE.h').length, 3);
      assert.deepEqual(rows('koln temp').slice(1), [
        'now: object payload.now',
        'temp: value payload.now.temp',
      ]);
      assert.deepEqual(rows('hall max'), []);
    });
  });

  it('takes the offer of each kind that is nearest to what was chosen', () => {
    const offers = [
      { kind: 'graph', part: 'price' },
      { kind: 'graph', part: 'price', onlyToCome: true },
      { kind: 'sum', part: 'tax' },
      { kind: 'rows' },
    ];
    assert.deepEqual(designer.offersFor(offers, { part: 'price', onlyToCome: true, takesPattern: true }), [
      offers[1],
      offers[3],
    ]);
    assert.deepEqual(
      designer.offersFor(offers, { part: 'tax', onlyToCome: false, takesPattern: false }),
      offers.slice(2),
    );
  });

  it('knows which unit a template has, and leaves a typed one alone', () => {
    const choices = ['', '°C', '°F'].map((unit) => ({ unit, text: `{{payload|1}}${unit}` }));
    const offer = { field: { template: 'Max {{payload|1}}°C' }, guess: { unit: '°C', choices } };
    assert.equal(designer.offerIn('°F', offer).field.template, 'Max {{payload|1}}°F');
    const unitOf = (template) => designer.unitIn(template, [offer])?.choice.unit;
    assert.deepEqual(['In {{payload|1}}°F', '{{payload|1}} in', '{{payload|1}}K'].map(unitOf), [
      '°F',
      '',
      undefined,
    ]);
  });

  it('starts a condition from a value’s state, or from a number above 0', () => {
    const test = (value) => designer.conditionOn({ topic: 'a', name: 'payload.x' }, value);
    assert.deepEqual(test(false), { topic: 'a', property: 'payload.x', t: 'eq', v: 'false' });
    assert.deepEqual([test('printing').v, test('12.5').t], ['printing', 'gt']);
  });

  describe('Show as', () => {
    const POWER = { topic: 'a', row: 1, col: 1, width: 11, template: 'Oven {{payload|divide(10)|si}}W' };
    const messages = [{ topic: 'a', payload: 500 }];

    function asWidget(size, format, others = [], asText = POWER) {
      const { label, template } = designer.splitForWidget({ ...asText, format });
      const field = { ...asText, format, template };
      const needs = format === 'bar' ? designer.SMALLEST_CHART : neededSize(field, messages);
      const [own, ...rest] = placedOn(size, [field, ...others]);
      const layout = designer.layOutWidget(own, label, needs, rest, glassOf(size));
      return shown(size, [layout.widget, ...layout.others, ...layout.labels], messages);
    }

    it('gives a bar the bare number, and the width that is free beside its label', () => {
      assert.deepEqual(asWidget('16x2', 'bar', [{ row: 1, col: 15, template: 'ok' }]), [
        'Oven ████     ok',
        '',
      ]);
    });

    it('gives big digits their rows, and moves what is in their way', () => {
      assert.deepEqual(asWidget('16x2', 'big'), ['Oven █══ █▀█', '     ▄▄█ █▄█W']);
      const inTheWay = [3, 6].map((col) => ({ row: 2, col, template: 'ab' }));
      assert.deepEqual(asWidget('16x2', 'big', inTheWay), ['Oven █══ █▀█  ab', '     ▄▄█ █▄█W ab']);
    });

    it('keeps both rows of a label', () => {
      const long = { ...POWER, height: 2, template: POWER.template.replace('Oven', 'Kitchen oven\nleft') };
      assert.deepEqual(asWidget('16x2', 'bar', [], long), ['Kitchen oven', 'left █████▌']);
      assert.deepEqual(asWidget('16x4', 'big', [], long), [
        'Kitchen oven',
        'left █══ █▀█',
        '     ▄▄█ █▄█W',
        '',
      ]);
      assert.deepEqual(asWidget('16x2', 'big', [], long), ['█══ █▀█', '▄▄█ █▄█W']);
    });

    it('gives a bar ends that suit its value, unless it has some', () => {
      const rangeOf = (value, settings) => designer.rangeFor({ format: 'bar', ...settings }, value);
      assert.deepEqual(
        [48, NaN, 1243, 850, -12].map((value) => rangeOf(value)),
        [{}, {}, { max: '2000' }, { max: '2000' }, { min: '-20', max: '20' }],
      );
      assert.deepEqual(rangeOf(1243, { max: 5000 }), {});
    });
  });

  describe('Rearrange', () => {
    function pagesOn(size, fields, messages) {
      const sized = placedOn(size, fields).map((each) => {
        const forms = designer.formsOf(each.field);
        return designer.fitted(
          each,
          forms,
          forms.map((form) => neededSize(form, messages) ?? null),
          glassOf(size),
        );
      });
      return designer.rearranged(sized, glassOf(size), []);
    }
    const shownOn = (size, fields, messages) =>
      pagesOn(size, fields, messages).map((page) => shown(size, page, messages));
    const messages = [{ payload: 23.5 }];

    it('takes out padding, puts a value under its label, and goes on on further pages', () => {
      const fields = [
        { row: 1, template: 'Room {{payload|1|right(13)}}°C' },
        { row: 3, template: 'Target{{payload|1|right(12)}}°C' },
      ];
      assert.deepEqual(shownOn('16x2', fields, messages), [['Room 23.5°C', 'Target 23.5°C']]);
      assert.deepEqual(shownOn('8x2', fields, messages), [
        ['Room', '23.5°C'],
        ['Target', '23.5°C'],
      ]);
    });

    it('makes large digits small where they can’t fit, and keeps a label with its value', () => {
      assert.deepEqual(shownOn('8x1', [{ row: 1, format: 'huge' }], messages), [['23.5']]);
      const fields = [
        { row: 1, col: 1, template: 'Hello' },
        { row: 2, col: 1, template: 'Out' },
        { row: 2, col: 15, width: 6, template: '{{payload}}' },
      ];
      assert.deepEqual(shownOn('12x1', fields, messages), [['Hello'], ['Out 23.5']]);
    });

    it('loses no field, and leaves none off the glass or over another', () => {
      const field = fc.record({
        row: fc.integer({ min: 1, max: 4 }),
        col: fc.integer({ min: 1, max: 40 }),
        width: fc.integer({ min: 1, max: 20 }),
        template: fc.constantFrom(
          'Hi',
          '{{payload}}',
          'Outside {{payload|right(9)}}°C',
          'A label that is far too long',
        ),
        format: fc.constantFrom('', '', 'big', 'bar'),
      });
      let pagesChecked = 0;
      const property = fc.property(
        fc.constantFrom('8x1', '8x2', '16x2', '20x4'),
        fc.array(field, { minLength: 1, maxLength: 6 }),
        (size, fields) => {
          const pages = pagesOn(size, fields, messages);
          assert.equal(pages.flat().length, fields.length);
          for (const page of pages) {
            const placed = placedOn(size, page);
            assert.deepEqual(
              [...designer.outsiders(placed, glassOf(size)), ...designer.overlapsIn(placed, glassOf(size))],
              [],
            );
            pagesChecked++;
          }
        },
      );
      fc.assert(property, { seed: 44780, numRuns: 60 });
      assert.ok(pagesChecked > 60);
    });
  });
});
