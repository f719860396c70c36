const assert = require('node:assert/strict');
const { hintsFor } = require('../../dist/lib/text/hints');

const offers = (settings, payload) =>
  hintsFor(settings, { payload }).map(({ code, instead }) => [code, instead]);

describe("a template's hints", () => {
  for (const [template, payload, code, instead] of [
    ['{{payload/1000}}', 5, 'arithmetic', '{{payload|divide(1000)}}'],
    ['{{payload.t * 1.8|1}}', { t: 5 }, 'arithmetic', '{{payload.t|multiply(1.8)}}'],
    ['{{payload.pv - payload.load}}', { pv: 5 }, 'arithmetic', '{{payload.pv|subtract(payload.load)}}'],
    ['{{payload - 273}}', 5, 'arithmetic', '{{payload|add(-273)}}'],
    [
      '{{#payload}}a{{/payload}}{{^payload}}b{{/payload}}',
      'OFF',
      'wordCountsAsTrue',
      '{{payload|onoff("On", "Off")}}',
    ],
    ['{{payload.up|time("HH:mm")}}', { up: 3600 }, 'durationAsTime', '{{payload.up|duration}}'],
    ['{{payload|default(none)}}', 1, 'unquotedText', '"none"'],
  ]) {
    it(`offer ${instead} for ${template}`, () =>
      assert.deepEqual(offers({ template }, payload), [[code, instead]]));
  }

  it('see a duration under the setting time', () => {
    assert.deepEqual(hintsFor({ time: 'mm:ss' }, { payload: '83' }), [
      { code: 'durationAsTime', name: 'payload', value: 83, instead: '{{payload|duration}}' },
    ]);
  });

  it('are silent on what is right, and on a mistake that is an error', () => {
    assert.deepEqual(offers({ template: '{{payload.km/h}} {{payload.sensor-1}}' }, { 'km/h': 5 }), []);
    assert.deepEqual(offers({ template: '{{#payload}}a{{/payload}}' }, false), []);
    assert.deepEqual(offers({ time: 'HH:mm' }, 1741525509), []);
    assert.deepEqual(offers({ template: '{{payload|rund}}' }, 1), []);
  });
});
