const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const { promisify } = require('node:util');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Store } = require('../../dist/lib/store/store');
const { FakeTime } = require('../support/time');
const { ModelDisk } = require('./model-disk');

describe('remembered values', () => {
  let time, problems;
  const note = (problem) => problems.push(problem?.message);
  beforeEach(() => ([time, problems] = [new FakeTime(), []]));

  describe('on a real disk', () => {
    let root, directory;
    const start = (id = 'a') => new Store(directory, time).open(id, note);
    const read = (name) => fs.readFileSync(path.join(directory, name), 'utf8');
    beforeEach(() => {
      root = fs.mkdtempSync(path.join(os.tmpdir(), 'hd44780-store-'));
      directory = path.join(root, 'hd44780');
    });
    afterEach(() => fs.rmSync(root, { recursive: true }));

    it('touch nothing until there is something to save', async () => {
      const memory = start();
      assert.equal(memory.load(), undefined);
      await memory.close();
      assert.deepEqual([fs.readdirSync(root), problems], [[], []]);
    });

    it('stay whole while two processes write them, and leave no temporary file, not even an old one', async () => {
      fs.mkdirSync(directory);
      for (const name of ['node-a.json.tmp', 'node-a.json.0123abcd.tmp'])
        fs.writeFileSync(path.join(directory, name), '{');
      const writer = `
        const { Store } = require(${JSON.stringify(require.resolve('../../dist/lib/store/store'))});
        const store = new Store(process.argv[1]);
        const memory = store.open('a', () => process.exit(1));
        (async () => {
          for (let count = 0; count < 40; count++) {
            await memory.saveNow(process.argv[2].repeat(50000 + count));
            if (!/^(x+|y+)$/.test(store.peek('a'))) process.exit(2);
          }
        })();`;
      await Promise.all(
        ['x', 'y'].map((letter) => promisify(execFile)(process.execPath, ['-e', writer, directory, letter])),
      );
      assert.deepEqual(fs.readdirSync(directory), ['node-a.json']);
    }).timeout(30_000);

    it('are not those from before Remember was off, once it is on again', async () => {
      const store = new Store(directory, time);
      await store.open('a', note).saveNow(25);
      await store.open('a', note, { remembers: false }).saveNow(18);
      assert.deepEqual(fs.readdirSync(directory), []);
      await store.open('a', note).close();
      assert.equal(start().load(), 18);
    });

    it('are written in format 2', async () => {
      time.setWallClock(1000);
      await start().saveNow({ target: 21.5 });
      assert.equal(read('node-a.json'), '{"format":2,"node":"a","savedAt":1000,"values":{"target":21.5}}\n');
    });

    it('are kept apart, and inside the directory, whatever the id', async () => {
      const ids = [
        'a',
        'A',
        '',
        '..',
        '../b',
        'a/b',
        'a\\b',
        'a\0',
        'ü',
        '\ud800',
        '\ud801',
        'x'.repeat(999),
      ];
      for (const [index, id] of ids.entries()) await start(id).saveNow(index);
      for (const [index, id] of ids.entries()) assert.equal(start(id).load(), index);
      assert.deepEqual([fs.readdirSync(root), fs.readdirSync(directory).length], [['hd44780'], ids.length]);
    });

    it('resolve in order, and end as the last, when saves overlap', async () => {
      const [memory, order] = [start(), []];
      await Promise.all([1, 2, 3, 4].map((value) => memory.saveNow(value).then(() => order.push(value))));
      assert.deepEqual([order, start().load()], [[1, 2, 3, 4], 4]);
    });

    it('go with their node, though a write is under way', async () => {
      const store = new Store(directory, time);
      const memory = store.open('a', note);
      await memory.saveNow(1);
      memory.saveNow(2);
      memory.saveLater(() => 3);
      await store.remove('a');
      assert.deepEqual(
        [fs.readdirSync(directory), store.open('a', note).load(), time.timers],
        [[], undefined, 0],
      );
    });

    for (const [title, text, reason] of [
      ['torn', '{"format":1,"node":"a","sav', /damaged/],
      ['empty', '', /damaged/],
      ['of another shape', '[1]', /damaged/],
      ['of a newer format', '{"format":3,"savedAt":0,"values":1}', /newer version/],
    ]) {
      it(`set a file aside that is ${title}, each time under a new name`, async () => {
        fs.mkdirSync(directory);
        for (const number of [1, 2]) {
          fs.writeFileSync(path.join(directory, 'node-a.json'), text);
          const memory = start();
          assert.equal(memory.load(), undefined);
          assert.match(problems.at(-1), reason);
          await memory.saveNow('new');
          assert.equal(read(`node-a.json.unreadable-${number}`), text);
        }
        assert.equal(start().load(), 'new');
      });
    }

    it('report a directory that cannot be made', async () => {
      fs.writeFileSync(directory, '');
      const memory = start();
      assert.equal(await memory.saveNow(1), false);
      await memory.close();
      assert.deepEqual([problems.length, time.timers], [1, 0]);
    });
  });

  describe('over time', () => {
    const root = path.resolve('/user');
    const directory = path.join(root, 'hd44780');
    const file = path.join(directory, 'node-a.json');
    let disk;
    const start = () => new Store(directory, time, disk).open('a', note);
    beforeEach(() => (disk = new ModelDisk(root)));

    it('are written once a minute and at a stop, however the clock jumps', async () => {
      const memory = start();
      for (let second = 1; second <= 150; second++) {
        memory.saveLater(() => second);
        time.setWallClock(second % 2 ? 0 : '2040-01-01');
        await time.pass(1000);
      }
      assert.equal(disk.writes, 2);
      await memory.close();
      assert.deepEqual([disk.writes, start().load(), time.timers], [3, 150, 0]);
    });

    it('are not undone by an older saveLater', async () => {
      const memory = start();
      memory.saveLater(() => 'old');
      await memory.saveNow('new');
      await memory.close();
      assert.equal(start().load(), 'new');
    });

    for (const [fault, reason] of [
      ['ENOSPC', 'the disk is full'],
      ['EROFS', 'the disk is read-only'],
    ]) {
      it(`say once that ${reason}, keep the old file, and catch up afterwards`, async () => {
        const memory = start();
        await memory.saveNow(1);
        disk.fault = fault;
        for (const value of [2, 3]) assert.equal(await memory.saveNow(value), false);
        await time.pass(200_000);
        assert.deepEqual(problems, [`can't save the remembered values in ${file}: ${reason}`]);
        assert.equal(start().load(), 1);
        disk.fault = undefined;
        await time.pass(60_000);
        assert.deepEqual([start().load(), problems.slice(1), time.timers], [3, [undefined], 0]);
      });
    }

    it('outlive a deploy on a read-only disk', async () => {
      disk.fault = 'EROFS';
      const store = new Store(directory, time, disk);
      const memory = store.open('a', note);
      memory.saveLater(() => 7);
      await memory.close();
      assert.equal(store.open('a', note).load(), 7);
    });

    it('never overwrite an unreadable file that could not be moved at first', async () => {
      disk.put(directory);
      disk.put(file, 'torn');
      disk.fault = 'EROFS';
      const memory = start();
      assert.deepEqual([await memory.saveNow(1), problems.length], [false, 1]);
      disk.fault = undefined;
      await memory.saveNow(2);
      assert.deepEqual([disk.readFileSync(`${file}.unreadable-1`), start().load()], ['torn', 2]);
    });

    it('report values that are not JSON, and keep the earlier ones', async () => {
      const memory = start();
      await memory.saveNow(1);
      assert.deepEqual([await memory.saveNow(1n), problems.length, start().load()], [false, 1, 1]);
    });
  });
});
