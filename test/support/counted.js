const assert = require('node:assert/strict');
const fc = require('fast-check');

/**
 * Checks a seeded property, and that it was put to the test often enough. The last of `parts` is the property,
 * which returns how many cases it has checked, or whether it has checked its one.
 * SEED and RUNS_TIMES in the environment give a longer search.
 */
async function checkCounting({ runs, atLeast }, ...parts) {
  const property = parts.pop();
  const times = Number(process.env.RUNS_TIMES ?? 1);
  let count = 0;
  const counting = async (...values) => void (count += Number(await property(...values)));
  await fc.assert(fc.asyncProperty(...parts, counting), {
    seed: Number(process.env.SEED ?? 44780),
    numRuns: runs * times,
  });
  assert.ok(count >= atLeast * times, `only ${count} cases were checked, and not ${atLeast * times}`);
}

module.exports = { checkCounting };
