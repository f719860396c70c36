// Says what is wrong with the glass that one click gave. It reads only the glass, and knows nothing of lib/design.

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
const ICON = /[💧🪫◔◑◕▮⣀⣠⣴⣾⣿]/gu;

/** A panel may draw ℃ as two cells, and has one shape for both mus. */
const plain = (text) => text.replace(/[º˚]/g, '°').normalize('NFKC').replace(/\s+/g, ' ').trim();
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
    return found ? { label: text.slice(0, found.index) } : { fault: 'state' };
  }
  const time = /^\d{4}-\d\d-\d\dt/.test(own) && /(\d+ \w+ ago|now|\d\d:\d\d|\d+ [A-Z]\w\w)$/.exec(text)?.[0];
  const word = [own, SYNONYMS[own], time && time.toLowerCase()].find(
    (each) => each && text.toLowerCase().endsWith(each),
  );
  return word ? { label: text.slice(0, -word.length) } : { fault: 'state' };
}

/** Every word of the label starts a word of the reading's names, and one has three letters or is whole. */
function isNamed(label, names) {
  const known = names.flatMap((name = '') => [
    ...wordsIn(name),
    ...wordsIn(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')),
  ]);
  const words = wordsIn(label);
  const starts = (word) => known.some((each) => each.startsWith(word));
  return words.every(starts) && words.some((word) => /\D{3}/.test(word) || known.includes(word));
}

/** `lines` are the glass with this value of the reading. Gives the `fault`, or else the `label`. */
function judge(lines, reading, value) {
  const text = plain(lines.join(' ').replace(ICON, ''));
  const verdict =
    reading.unit === undefined ? judgeWord(text, reading, value) : judgeNumber(text, reading.unit, value);
  return verdict.fault || isNamed(verdict.label, reading.names) ? verdict : { fault: 'name' };
}

module.exports = { judge };
