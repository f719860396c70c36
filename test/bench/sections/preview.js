// How long a form's preview keeps Node-RED's only thread.
const { median, heading, row } = require('../report');

const RUNS = 21;
const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const fieldAt = (n) => ({
  row: 1 + (n % 4),
  col: 1 + ((n >> 2) % 4) * 5,
  width: 5,
  template: `{{payload.k${n}}}`,
});
const jsonText = (keys, n) => JSON.stringify(Object.fromEntries(times(keys, (k) => [`k${k}`, k + n])));

/** What each is, its fields, its messages and the values in each. */
const CASES = [
  ['12 fields, 16 small messages', 12, 16, 12],
  ['12 fields, 16 texts of 48 kB', 12, 16, 3900],
  ['256 fields, 256 messages', 256, 256, 65],
];

async function preview() {
  const { previewPage } = require('../../../dist/lib/preview/page');
  heading("The CPU time of a page's preview");
  for (const [what, fields, count, keys] of CASES) {
    const messages = times(count, (n) => ({ topic: `t${n}`, payload: jsonText(keys, n) }));
    const settings = { fields: times(fields, fieldAt) };
    const sources = [{ id: 'a', type: 'lcd-screen', settings, messages, input: 'other', inFocus: true }];
    let refusal = '';
    const runs = times(RUNS, () => {
      const before = process.cpuUsage();
      try {
        previewPage({ display: { size: '20x4' }, sources, glyphs: [] });
      } catch {
        refusal = ', refused';
      }
      const { user, system } = process.cpuUsage(before);
      return (user + system) / 1000;
    });
    row(what, `${median(runs).toFixed(0)} ms${refusal}`);
  }
}

module.exports = preview;
