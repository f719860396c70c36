// Says what is wrong with the glass that one click gave. It reads only the glass, and knows nothing of lib/design.
const { transliterate } = require('../../dist/lib/charset/transliterate');

/** The words that tell each meaning, for on and for off. */
const WORDS = {
  open: [/Open$/, /Shut$/],
  seen: [/(Motion|Occupied|Detected)$/, /Clear$/],
  wet: [/Wet$/, /Dry$/],
  alarm: [/Alarm$/, /OK$/],
  low: [/Low$/, /OK$/],
  online: [/Online$/, /Offline$/],
  unlocked: [/Unlocked$/, / Locked$/],
  plugged: [/Plugged$/, /Unplugged$/],
  // Where the judge knows no meaning, any pair will do that isn't the wrong way round.
  on: [
    /\b(On|Open|Alarm|Low|Wet|Motion|Occupied|Detected|Problem|Running|Moving|Charging|Update|Hot|Cold|Home)$/,
    /\b(Off|Shut|OK|Dry|Clear|Stopped|Away)$/,
  ],
};
/** How the glass may put a device's own word. */
const SYNONYMS = {
  close: 'shut',
  closed: 'shut',
  opened: 'open',
  lock: 'locked',
  unlock: 'unlocked',
  not_home: 'away',
  unknown: '--',
  unavailable: '--',
  jammed: 'problem',
};
const ONLY_YES_OR_NO = /^(on|off|true|false|yes|no|[01])$/i;
const SHORT_FORMS = 'temp hum batt volt min max set pos cal bath bed play hall spot up down out'.split(' ');
/** A name may do without these, as they say nothing, or only what a unit or a state says. */
const IDLE_WORD =
  /^(sensor|state|status|level|local|current|power|motion|temp.r.*|h?umid.*|press?.*|[eé]nerg.*)$/;
const ICON = /[💧🪫◔◑◕▮⣀⣠⣴⣾⣿]/gu;

/** A panel may draw ℃ as two cells, has one shape for both mus, and spells Chinese in Latin letters. */
const plain = (text) =>
  text
    .replace(/[º˚]/g, '°')
    .normalize('NFKC')
    .replace(/\p{Script=Han}/gu, transliterate)
    .replace(/\s+/g, ' ')
    .trim();
const wordsIn = (text) =>
  plain(text)
    .toLowerCase()
    .match(/\p{L}+|\d+/gu) ?? [];

function judgeNumber(text, unit, value) {
  const wanted = plain(unit);
  const hasUnit = wanted !== '' && text.endsWith(wanted);
  const [, label, number, rest] =
    /^(.*?)(-?\d+(?:\.\d+)?)(\D*)$/.exec(hasUnit ? text.slice(0, -wanted.length) : text) ?? [];
  if (number === undefined || text.includes('###')) return { fault: 'number' };
  if (rest === '.') return { fault: 'number' };
  if (rest.trim() !== '') return { fault: 'wrong unit' };
  if (wanted !== '' && !hasUnit) return { fault: 'no unit' };
  const halfStep = 0.5001 * 10 ** -(number.split('.')[1]?.length ?? 0);
  const error = Math.abs(Number(number) - Number(value));
  return error > halfStep ? { fault: 'number' } : { label };
}

function judgeWord(text, { meaning, values }, value) {
  const own = plain(String(value)).toLowerCase();
  const isBit = meaning && values.every((each) => ONLY_YES_OR_NO.test(String(each)));
  // A few devices call "OFF" their on state. What they say counts.
  const isFirst = /^(on|off)$/.test(own) && meaning === 'on' ? own === 'on' : value === values[0];
  if (isBit) {
    const found = WORDS[meaning][isFirst ? 0 : 1].exec(text);
    return found ? { label: text.slice(0, found.index), word: found[0] } : { fault: 'state' };
  }
  const isTime = /^(\d{4}-\d\d-\d\d([t ]\d|$)|\d\d:\d\d:\d\d$)/.test(own);
  const time = isTime && /(\d+ \w+ ago|now|(\d+ [A-Z]\w\w )?\d\d:\d\d|\d+ [A-Z]\w\w)$/.exec(text)?.[0];
  const word = [own, SYNONYMS[own], time && time.toLowerCase()].find(
    (each) => each && text.toLowerCase().endsWith(each),
  );
  return word ? { label: text.slice(0, -word.length) } : { fault: 'state' };
}

const knownWords = (names) =>
  names.flatMap((name = '') => [...wordsIn(name), ...wordsIn(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))]);

/** Whether each word of the label is in `known`. One that was cut from a word of `own` need only start one. */
const fits = (label, known, own = known) =>
  wordsIn(label).every((word) =>
    own.includes(word) || /\d/.test(word)
      ? known.includes(word)
      : known.some((each) => each.startsWith(word)),
  );

/** The label is made of the reading's own words. Each is whole, a usual short form, or has five letters left. */
function faultInName(label, names) {
  const [known, words] = [knownWords(names), wordsIn(label)];
  if (!fits(label, known) || !words.some((word) => /\D/.test(word) || known.includes(word))) return 'name';
  const isWhole = (word) => known.includes(word) || SHORT_FORMS.includes(word);
  const isReadable = (text) => wordsIn(text).every(isWhole) || text.replace(/\P{L}/gu, '').length >= 5;
  return label.split(' ').every(isReadable) ? undefined : 'stump';
}

/**
 * Whether a label would suit another reading as well as its own. No label can tell a name from one that has all its
 * words, so those don't count.
 */
function suitsOther(label, names, otherNames) {
  const [own, other] = [knownWords(names), knownWords(otherNames)];
  return fits(label, other, own) && !own.every((word) => other.includes(word) || IDLE_WORD.test(word));
}

/** `lines` are the glass with this value of the reading. Gives the `fault`, the `label`, and the state's `word` or the kind of `icon`. */
function judge(lines, reading, value, cols) {
  // A text that is longer than the glass scrolls through a row of its own.
  const whole = plain(String(value));
  const scrolls = whole.length > cols && lines[1] === whole.slice(0, cols).trimEnd();
  const text = plain((scrolls ? [lines[0], value] : lines).join(' ').replace(ICON, ''));
  const verdict =
    reading.unit === undefined ? judgeWord(text, reading, value) : judgeNumber(text, reading.unit, value);
  const icon =
    lines
      .join('')
      .match(ICON)?.[0]
      .replace(/[🪫◔◑◕]/u, '▮')
      .replace(/[⣀⣠⣴⣾]/u, '⣿') ?? '';
  return { ...verdict, icon, fault: verdict.fault ?? faultInName(verdict.label, reading.names) };
}

module.exports = { judge, suitsOther };
