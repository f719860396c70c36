const assert = require('node:assert/strict');
const { preview } = require('../../dist/lib/preview');
const { parseTemplate } = require('../../dist/lib/text/parse-template');
const { loadEditor } = require('./load');

const editor = loadEditor([
  'lib/text/filters/table',
  'nodes/editor/field-form',
  'nodes/editor/states',
  ...['caret', 'chart-template', 'template-hints', 'filter-chain', 'format-trials', 'overruled-settings'].map(
    (name) => `nodes/editor/template/${name}`,
  ),
]);
const { FIELD_WORDS, FILTERS, filterNamed, formatted, mistakenState, placeForWords, rowAround, yieldedTo } =
  editor;

const CARET = '▮';
const withoutCaret = (marked) => [marked.replace(CARET, ''), Math.max(marked.indexOf(CARET), 0)];
const chosen = (marked, ...names) =>
  names.reduce((template, name) => formatted(...withoutCaret(template), filterNamed(name)).template, marked);
const shown = (template, payload) =>
  preview({ size: '40x2', timeZone: 'UTC' }, { template }, { payload }).lines[0].trimEnd();

describe('a choice in the Format list', () => {
  for (const [template, name, payload, glass] of [
    ['{{payload|si}}W', 'divide', 1850, '1.85W'],
    ['{{payload|si}}W', 'divide', 850, '0.85W'],
    ['{{payload|divide(1000)}}W', 'si', 1850000, '1.85kW'],
    ['{{payload|0}}%', 'round', 48.44, '48.4%'],
    ['{{payload|1}}', 'multiply', 0.4567, '45.7'],
    ['{{payload|0|right(5)}}|', 'zeros', 7.2, '  007|'],
    ['{{payload|ago}}', 'time', '2020-03-04T05:06:00Z', '05:06'],
    ['{{payload|since|duration}}', 'time', '2020-03-04T05:06:00Z', '05:06'],
    ['{{payload|battery}}', 'bar', 100, '██████'],
    ['{{payload|left(4)}}|', 'right', 'a', '     a|'],
    ['{{payload|left(6)}}|', 'onoff', 'on', 'Open  |'],
    ['{{payload|upper}}', 'onoff', 'on', 'OPEN'],
    ['{{payload|upper}}', 'lower', 'Ab', 'ab'],
    ['{{payload|default(30)|duration}}', 'multiply', 36, '1h 0m'],
    ['{{payload|pick("w")|sum|si}}', 'max', [{ w: 1200 }, { w: 900 }], '1.2k'],
    ['{{payload|pick("w")|sum}}', 'round', [{ w: 1.24 }, { w: 1 }], '2.2'],
    ['{{payload|join}}', 'sort', [3, 1, 2], '1, 2, 3'],
    ['In ▮ there', 'round', 1.26, 'In 1.3 there'],
  ]) {
    it(`makes ${glass} of ${template} with ${name}`, () =>
      assert.equal(shown(chosen(template, name), payload), glass));
  }

  it('keeps the pattern of a duration that it only needs', () => {
    assert.equal(chosen('{{t|since|duration("m:ss")}}', 'until'), '{{t|until|duration("m:ss")}}');
  });

  it('goes to the value at the caret, or to the twin of its own kind', () => {
    assert.equal(chosen('{{topic}} {{a}} {{b}}°C', 'si'), '{{topic}} {{a|si}} {{b}}°C');
    assert.equal(chosen('{{name}} {{a}}{{entity.unit}}▮', 'si'), '{{name}} {{a|si}}{{entity.unit}}');
    assert.equal(chosen('{{a}} {{b}}°C▮', 'si'), '{{a}} {{b|si}}°C');
    assert.equal(chosen('{{a|battery}}{{a|0}}%', 'round'), '{{a|battery}}{{a|round(1)}}%');
    assert.equal(chosen('{{a|battery}}{{a|0}}%▮', 'bar'), '{{a|bar(6)}}{{a|0}}%');
    assert.equal(chosen('{{#a▮|first(2)}}{{b}}{{/a}}', 'reverse'), '{{#a|reverse|first(2)}}{{b}}{{/a}}');
  });

  it('can follow any other: the template still compiles, and choosing it again changes nothing', () => {
    for (const first of FILTERS) {
      for (const { name, example } of FILTERS) {
        const template = chosen('{{payload}}', first.name, name);
        assert.ok(template.includes(`|${example.split('|')[0]}`), template);
        assert.equal(chosen(template, name), template);
        assert.doesNotThrow(() => parseTemplate(template), template);
      }
    }
  });

  it('has words for every filter and group', () => {
    const keys = FILTERS.flatMap(({ name, group }) => [`formats.filter.${name}`, `formats.group.${group}`]);
    assert.deepEqual(
      keys.filter((key) => !FIELD_WORDS.find(key)),
      [],
    );
  });

  it("is shown on its value's own row", () => {
    assert.equal(rowAround('In {{a}}\nOut {{b}}°C\nEnd', 13), 'Out {{b}}°C');
    assert.equal(rowAround('{{#a}}{{b}}\n{{/a}}', 6), '{{#a}}{{b}} {{/a}}');
  });
});

describe('an icon', () => {
  for (const [marked, expected] of [
    ['{{payload|1▮}}°C out', '{{payload|1}}°C* out'],
    ['{▮{a}}{{b}}', '{{a}}*{{b}}'],
    ['{{a|onoff("On", ▮"Off")}}', '{{a|onoff("On", "Off")}}*'],
    ['{{a|onoff("On", "▮Off")}}', '{{a|onoff("On", "*Off")}}'],
    ['In ▮{{a}}', 'In *{{a}}'],
  ]) {
    it(`goes into ${marked} as ${expected}`, () => {
      const [template, caret] = withoutCaret(marked);
      const place = placeForWords(template, caret);
      assert.equal(`${template.slice(0, place)}*${template.slice(place)}`, expected);
    });
  }
});

describe('a setting that a filter overrules', () => {
  it('takes that filter out of one value, and leaves the rest', () => {
    assert.equal(
      yieldedTo('decimals', '{{a|battery}}{{a|add(1)|0|right(4)}} {{b|1}}'),
      '{{a|battery}}{{a|add(1)|right(4)}} {{b|1}}',
    );
    assert.equal(yieldedTo('time', '{{a|duration}} {{b|since|duration}}'), '{{a|duration}} {{b}}');
  });
});

describe('the template of a bar or a graph', () => {
  it('loses its words and units, and keeps its sums', () => {
    assert.equal(editor.chartTemplateFor('PV {{payload|divide(10)|si}}W'), '{{payload|divide(10)}}');
    assert.equal(editor.chartTemplateFor('{{a|battery}}{{a|0}}%'), '{{a}}');
  });

  it('is left alone where it can give numbers', () => {
    for (const template of [
      '',
      '{{a|1}} %',
      '{{a}}, {{b}}',
      '{{a|map("low", 10, 90)}}',
      '{{#a}}{{b}}, {{/a}}',
    ])
      assert.equal(editor.chartTemplateFor(template), undefined, template);
  });
});

describe('following a hint', () => {
  it('changes only what the hint is about', () => {
    const unquoted = { code: 'unquotedText', name: 'Open', instead: '"Open"' };
    assert.equal(
      editor.mended('Open {{a|1|onoff(Open,"Open?")}}', unquoted),
      'Open {{a|1|onoff("Open", "Open?")}}',
    );
    const duration = { code: 'durationAsTime', name: 'a', instead: '{{a|duration}}' };
    assert.equal(
      editor.mended('{{a|time("H|m")|right(6)}} {{b|time}}', duration),
      '{{a|duration|right(6)}} {{b|time}}',
    );
  });
});

describe("a rule's value", () => {
  it('is mistaken if it is only the word of a state', () => {
    const states = [
      { value: 'true', word: 'Shut' },
      { value: 'false', word: 'Open' },
      { value: 'ajar', word: 'Ajar' },
    ];
    assert.deepEqual(
      [' open', 'false', 'Ajar', 'locked', ''].map((typed) => mistakenState(typed, states)?.value),
      ['false', undefined, undefined, undefined, undefined],
    );
  });
});
