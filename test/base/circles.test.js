// Files that import each other can't be understood one at a time, and one of them loads before it is ready.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

const ROOT = path.join(__dirname, '../..');

const sources = ['lib', 'nodes'].flatMap((dir) =>
  fs
    .readdirSync(path.join(ROOT, dir), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => path.join(dir, file)),
);

/** The project's own files that a file imports or requires, even if only for a type. */
function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(ROOT, file), 'utf8'), true, true);
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => path.join(path.dirname(file), fileName))
    .flatMap(
      (stem) => [`${stem}.ts`, path.join(stem, 'index.ts')].find((each) => sources.includes(each)) ?? [],
    );
}

/** At least one circle of each knot in a graph, as "a → b → a". */
function circlesIn(starts, next) {
  const [circles, seen] = [[], new Set()];
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' → '));
    if (seen.has(file)) return;
    seen.add(file);
    for (const other of new Set(next(file))) visit(other, [...trail, file]);
  }
  for (const file of starts) visit(file, []);
  return circles;
}

describe('the imports of lib/ and nodes/', () => {
  it('go in no circle', () => assert.deepEqual(circlesIn(sources, importsOf), []));

  it('are really read, and a circle among them would be found', () => {
    const [errors, phrase] = ['errors', 'phrase'].map((name) => path.join('lib/base', `${name}.ts`));
    const withOneMore = (file) => (file === phrase ? [errors] : importsOf(file));
    assert.deepEqual(circlesIn([errors], withOneMore), [`${errors} → ${phrase} → ${errors}`]);
  });
});
