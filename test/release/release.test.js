// Flows saved with a release keep working. If this fails, mend the code: a release's folder is frozen.
const assert = require('node:assert/strict');
const { RELEASES, casesOf, replay } = require('./releases');

const isRecord = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** Drops the fields that were added since the release. Lists keep their length. */
function knownPart(actual, frozen) {
  if (Array.isArray(actual) && Array.isArray(frozen))
    return actual.map((item, n) => knownPart(item, frozen[n]));
  if (!isRecord(actual) || !isRecord(frozen)) return actual;
  return Object.fromEntries(Object.keys(frozen).map((key) => [key, knownPart(actual[key], frozen[key])]));
}

/** A node that reads its settings from `msg.lcd` takes it off the message. */
const leavesLcd = ({ out }) => out.some((msg) => msg.lcdWasLeft);

function check({ steps }, results) {
  assert.equal(results.failure, undefined);
  const screens = {};
  for (const [n, { gave, ...step }] of steps.entries()) {
    const where = `step ${n + 1}: ${JSON.stringify(step)}`;
    assert.ok(gave, `${where} isn't recorded`);
    // A step lists only what it changed, so a refused message must leave the glass as it was.
    for (const [name, changes] of Object.entries(gave.screens ?? {}))
      screens[name] = { ...screens[name], ...changes };
    const frozen = { out: [], errors: 0, ...gave, screens };
    assert.ok(!results[n].hung, `${where} was never done`);
    assert.equal(leavesLcd(results[n]), leavesLcd(frozen), `${where} differs in what it did with msg.lcd`);
    assert.deepEqual({ [where]: knownPart(results[n], frozen) }, { [where]: frozen });
  }
}

for (const release of RELEASES) {
  describe(`what worked in ${release}`, () => {
    let results;
    before(async () => (results = await replay(release)));

    for (const [file, cases] of Object.entries(casesOf(release))) {
      describe(file, () => {
        for (const [n, each] of cases.entries()) it(each.name, () => check(each, results[file][n]));
      });
    }
  });
}
