const assert = require('node:assert/strict');
const fc = require('fast-check');
const Mustache = require('mustache');
const { rewriteTags, rewriteWords, scanTags, typedCalls, wordsOf } = require('../../dist/lib/text/scan');
const { refuses } = require('../support/cases');
const { render } = require('./support');

describe("a template's tags", () => {
  it('are found in text that is half typed', () => {
    const tags = scanTags('a{{#b|first}}{{{ c["x|y"]|1 }}}{{/b}}{{!d}}{{e|ro');
    assert.deepEqual(
      tags.map(({ kind, name, filters, isClosed }) => [kind, name, filters, isClosed]),
      [
        ['section', 'b', '|first', true],
        ['value', ' c["x|y"]', '|1 ', true],
        ['end', 'b', '', true],
        ['comment', 'd', '', true],
        ['value', 'e', '|ro', false],
      ],
    );
  });

  it('can be changed apart from the words around them', () => {
    const source = 'a{{#b}}c{{d|1}}{{/b}}e';
    assert.equal(
      rewriteTags(source, ({ name }) => `${name}|si`),
      'a{{#b}}c{{d|si}}{{/b}}e',
    );
    assert.equal(
      rewriteWords(source, (words) => words.toUpperCase()),
      'A{{#b}}C{{d|1}}{{/b}}E',
    );
    assert.equal(wordsOf(source), 'ace');
  });

  it('have filters that can be taken apart', () => {
    assert.deepEqual(
      typedCalls('|1| Map("a|b", 2) |').map(({ name, args, text }) => [name, args, text]),
      [
        ['round', ['1'], '1'],
        ['map', ['"a|b"', '2'], ' Map("a|b", 2) '],
        ['', [], ''],
      ],
    );
  });

  it('are read as Mustache reads them', () => {
    // prettier-ignore
    const pieces = [
      'x', ' ', '\t', '\n', '\r\n', '}', '{{a}}', '{{ a }}', '{{{a}}}', '{{& a}}', '{{!note}}', '{{#list}}', '{{/list}}',
      '{{ ^ none }}', '{{/ none}}', '{{#list}}\n{{a}}\n {{/list}}', '{{=<% %>=}}', '<%a%>', '<%={{ }}=%>',
    ];
    const msg = { a: 'A', list: [{ a: 'B' }, {}], none: [] };
    let compared = 0;
    const templates = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((each) => each.join(''));
    for (const source of fc.sample(templates, { seed: 23, numRuns: 2000 })) {
      let expected;
      try {
        expected = Mustache.render(source, msg);
      } catch {
        assert.throws(
          () => render(source, msg),
          /^Error: template has|^template has/,
          JSON.stringify(source),
        );
        continue;
      }
      assert.equal(render(source, msg, { missing: '' }).text, expected, JSON.stringify(source));
      compared++;
    }
    assert.ok(compared > 700, `${compared} templates compared`);
  });

  for (const [template, error] of [
    ['In {{payload}°C', /template has "\{\{payload\}°C"; it must be closed with \}\}$/],
    ['{{#a|first}}x', /that section must be ended with \{\{\/a\}\} after/],
    [
      '{{#a}}{{#b}}{{/a}}',
      /has "\{\{#b\}\}"; that section must be ended with \{\{\/b\}\} before \{\{\/a\}\}/,
    ],
    ['x{{/a}}', /it ends a section, but none has begun/],
    ['{{> x}}', /has "\{\{> x\}\}"; one template can't include another/],
    ['{{=payload}}', /leave out the =/],
    ['{{payload|where("a", "~", 1)}}', /the test of where is "~"; it must be "=="/],
    ['{{payload|where("a", "<")}}', /where needs its value/],
  ])
    refuses(template, 1, { template }, error);
});
