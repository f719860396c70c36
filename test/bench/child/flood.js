const { setTimeout: sleep } = require('node:timers/promises');
const { letters } = require('../work');
const { now, cpuUs, collect } = require('./meters');
const { deliver, send, onComplete } = require('./node-red');

/** So that a process which can't keep up shows a lower rate, and not one endless turn. */
const LARGEST_BURST = 200;

/** Every `countEvery`th message shows its number on row 1. The rest go round the fields of rows 2 to 4. */
function messageOf(n, { fields, pages, glyphs, countEvery }) {
  if (n % countEvery === 0)
    return { n, payload: String(n).padStart(8, '0'), lcd: { row: 1, col: 1, width: 8 } };
  const pick = (count, salt) => (Math.imul(n, salt) >>> 8) % count;
  const width = 60 / fields;
  const cell = pick(fields, 0x9e3779b1) * width;
  const page = n % 2 ? 'main' : `page${pick(pages - 1, 0x85ebca6b)}`;
  const payload = n % 7 ? letters(n, width) : `:g${pick(glyphs, 0xc2b2ae35)}:${letters(n, width - 1)}`;
  return { n, payload, lcd: { page, row: 2 + Math.floor(cell / 20), col: 1 + (cell % 20), width } };
}

async function flood(shape, rate, seconds) {
  for (let i = 0; i < shape.glyphs; i++) {
    await send('glyph0', { payload: [i & 31, i >> 5, 31, 17, 31, 0, i & 31, 0], lcd: { glyph: `g${i}` } });
  }
  const total = Math.round(rate * seconds);
  const [entered, completed] = [new Float64Array(total), new Float64Array(total)];
  let [sent, done, faults, heapEarly] = [0, 0, 0, undefined];
  onComplete(({ n }, error) => {
    if (error || n !== done++) faults++;
    completed[n] = now();
  });
  const drain = async () => {
    for (const end = now() + 10e6; done < sent && now() < end;) await sleep(5);
  };
  const cpu = cpuUs();
  let start = now();
  while (sent < total && now() - start < seconds * 2e6) {
    const due = Math.min(total, sent + LARGEST_BURST, ((now() - start) * rate) / 1e6);
    for (; sent < due; sent++) {
      const msg = messageOf(sent, shape);
      entered[sent] = now();
      deliver('print0', msg);
    }
    // By now every field exists and the code is compiled. The collection's pause isn't counted.
    if (heapEarly === undefined && sent > total / 6) {
      const pausedAt = now();
      await drain();
      heapEarly = collect();
      start += now() - pausedAt;
    }
    await sleep(1);
  }
  const [elapsed, cpuUsed] = [now() - start, cpuUs() - cpu];
  await drain();
  return { entered, completed, sent, done, faults, elapsed, cpu: cpuUsed, heapEarly, heapLate: collect() };
}

module.exports = { flood };
