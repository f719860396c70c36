const { now } = require('./meters');
const { send } = require('./node-red');

const KIB = 1024;
const fill = (piece, bytes) => piece.repeat(Math.floor(bytes / Buffer.byteLength(piece)));
const fields = (count, n) =>
  Array.from({ length: count }, (_, i) => ({
    text: (n + i) % 10,
    page: `page${Math.floor(i / 80)}`,
    row: 1 + (Math.floor(i / 20) % 4),
    col: 1 + (i % 20),
    width: 1,
  }));

/** The nth message of each kind, at a share of its limit. */
const GROWING = {
  'wrapped text': (share, n) => ({ payload: n + fill('lorem ipsum ', share * 63 * KIB) }),
  'scrolling Unicode': (share, n) => ({
    payload: n + fill('Größe 21°C ж ', share * 63 * KIB),
    lcd: { row: 1, overflow: 'scroll' },
  }),
  'appended lines': (share, n) => ({
    payload: n + fill('a line\n', share * 63 * KIB),
    lcd: { mode: 'append' },
  }),
  'combining marks': (share, n) => ({ payload: n + fill('\u0301', share * 63 * KIB) }),
  'template tags': (share, n) => ({
    payload: n,
    lcd: { template: n + fill('{{payload}} ', share * 63 * KIB) },
  }),
  fields: (share, n) => ({ payload: fields(share * 256, n) }),
};

const TOO_MUCH = {
  'a string of 50 MB': () => ({ payload: Buffer.alloc(50e6, 'x').toString() }),
  'a Buffer of 200 MB': () => ({ payload: Buffer.alloc(200e6) }),
  '100,000 fields': () => ({ payload: fields(1e5, 0) }),
  'arrays 100,000 deep': () => ({ payload: Array.from({ length: 1e5 }).reduce((inner) => [inner], []) }),
  'a circular object': () => {
    const payload = {};
    payload.text = payload;
    return { payload };
  },
  'a template that gives 10^12 cells': () => ({
    list: Array(1000).fill(1),
    lcd: { template: `${'{{#list}}'.repeat(4)}x${'{{/list}}'.repeat(4)}` },
  }),
};

async function time(msg) {
  const start = now();
  const error = await send('print0', msg).catch(String);
  return { us: now() - start, error };
}

/** For each kind, the runs at each share. */
async function growth(shares, runs) {
  const kinds = {};
  for (const [kind, make] of Object.entries(GROWING)) {
    kinds[kind] = shares.map(() => []);
    for (let n = 0; n < runs; n++) {
      for (const [i, share] of shares.entries()) kinds[kind][i].push(await time(make(share, n)));
    }
    // A blank screen for the next kind.
    await send('print0', { payload: '' });
  }
  return kinds;
}

async function refusals(runs) {
  const kinds = {};
  for (const [kind, make] of Object.entries(TOO_MUCH)) {
    const msg = make();
    kinds[kind] = [];
    for (let n = 0; n < runs; n++) kinds[kind].push(await time({ ...msg }));
  }
  return kinds;
}

module.exports = { growth, refusals };
