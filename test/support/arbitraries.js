// Random texts, fields and messages for property tests.
const fc = require('fast-check');

// Far more drawn letters and icons than there are slots, and all that a typesetter has to clean up.
const SCRAPS = [
  ...[
    'Hello',
    'a',
    ' ',
    '   ',
    '21.5',
    '-1234567',
    '0.125',
    '12:34',
    '\n',
    '\r\n',
    '\t',
    '\\~',
    '°C',
    'µg/m³',
  ],
  ...['Küche', 'Łódź', 'æøå', 'éèêë', 'e\u0301', 'Привет', 'Щука', 'Ξένος', '€', 'ガス', '北京', '…', '█'],
  ...[':heart:', ':sun:', ':lock:', ':drop:', ':one:', ':two:', ':nothing:', ':', '🌡️', '👨‍👩‍👧', '🇳🇴', '🦆'],
  ...['\0', '\x01', '\x07', '\x08', '\x1b[31m', '\ufeff', '\u00a0', '\u200b', '\ud800'],
];
const PAGES = ['main', 'a', 'b', '_menu'];
const SWITCHES = ['on', 'off', 'toggle'];

const oneOf = (...values) => fc.constantFrom(...values);
const upTo = (max) => fc.integer({ min: 1, max });
const rarely = (arbitrary) => fc.oneof({ arbitrary: oneOf(undefined), weight: 4 }, arbitrary);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const merged = (...parts) => fc.tuple(...parts).map((each) => Object.assign({}, ...each));

/** Mostly words that are hard to show, and sometimes any code points at all. */
const texts = fc.oneof(
  { arbitrary: fc.array(oneOf(...SCRAPS), { maxLength: 12 }).map((scraps) => scraps.join('')), weight: 4 },
  fc.string({ unit: 'binary', maxLength: 50 }),
  fc.string({ unit: 'binary-ascii', maxLength: 50 }),
);

const readings = fc.oneof(
  fc.integer({ min: -200, max: 1200 }).map((tenths) => tenths / 10),
  fc.double(),
);

const places = ({ rows, cols }) =>
  fc.record({
    row: maybe(upTo(rows)),
    col: maybe(upTo(cols)),
    width: maybe(upTo(cols)),
    height: rarely(upTo(rows)),
  });

/** A payload, and the settings that say how it looks. */
const contents = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      payload: fc.oneof(texts, texts, readings, fc.array(fc.option(texts, { freq: 3 }), { maxLength: 4 })),
      align: rarely(oneOf('left', 'center', 'right')),
      overflow: maybe(oneOf('wrap', 'clip', 'ellipsis', 'scroll')),
      template: rarely(oneOf('In {{payload}}°C', ':sun:{{payload|1}}')),
    }),
  },
  fc.record({ payload: readings, format: oneOf('bar', 'big', 'sparkline') }),
  fc.record({ payload: fc.array(readings, { maxLength: 20 }), format: oneOf('sparkline') }),
  fc.record({ payload: texts, mode: oneOf('append') }),
);

const timings = fc.record({
  page: rarely(oneOf(...PAGES)),
  hold: rarely(upTo(5)),
  priority: rarely(upTo(2)),
  light: rarely(oneOf('on', 'red')),
  staleSeconds: rarely(upTo(5)),
  offscreen: rarely(fc.boolean()),
});

const glyphs = ({ slots, dotRows }) =>
  fc.record({
    glyph: oneOf('one', 'two', 'heart', undefined),
    char: rarely(oneOf('a', 'é')),
    slot: maybe(fc.nat(slots - 1)),
    rows: fc.array(fc.nat(31), { minLength: 7, maxLength: dotRows }),
  });

const cursors = ({ rows, cols }) =>
  fc.record({
    row: maybe(upTo(rows)),
    col: maybe(upTo(cols)),
    move: rarely(oneOf('home', 'left', 'right')),
    style: maybe(oneOf('off', 'underline', 'blink', 'both')),
    direction: rarely(oneOf('ltr', 'rtl')),
    autoshift: rarely(fc.boolean()),
  });

const controls = fc.oneof(
  fc.record({ action: oneOf('backlight'), payload: oneOf(...SWITCHES, 'blue') }),
  fc.record({ action: oneOf('display', 'rotate'), payload: oneOf(...SWITCHES) }),
  fc.record({ action: oneOf('page'), payload: oneOf(...PAGES, 'next', 'previous') }),
  fc.record({ action: oneOf('shift'), payload: oneOf('left', 'right', 'home') }),
  fc.record({ action: oneOf('test', 'reset') }),
);

const forNode = (node, arbitrary, weight = 1) => ({
  arbitrary: arbitrary.map(({ payload, ...settings }) => ({ node, msg: { payload }, settings })),
  weight,
});

/** `{node, msg, settings}`, as the rig's `post` and `send` take them. Some are refused with `InputError`. */
function messages(geometry) {
  const clears = fc.record({ page: rarely(oneOf(...PAGES)), only: rarely(oneOf('holds')) });
  return fc.oneof(
    forNode('print', merged(places(geometry), contents, timings), 10),
    forNode('clear', merged(places(geometry), clears)),
    forNode('glyph', glyphs(geometry)),
    forNode('cursor', cursors(geometry)),
    forNode('control', controls, 2),
  );
}

module.exports = { contents, messages, texts };
