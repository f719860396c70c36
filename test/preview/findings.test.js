const assert = require('node:assert/strict');
const { got, injects, preview, print, screen } = require('./flows');

const ownerOf = ({ id, field }) => (field === undefined ? id : `${id}${field + 1}`);
const SAID = {
  cut: ({ text, shown = 'digits', lacksGlass }) => `${text} > ${shown}${lacksGlass ? ', lacks glass' : ''}`,
  covered: ({ by, page }) => `under ${ownerOf(by)} on ${page}`,
  unknown: ({ typed, meant }) => `${typed}? ${meant ?? ''}`.trim(),
  overflow: ({ name }) => `${name} > ###`,
  offGlass: () => 'off the glass',
};

/** The cases are listed long before they run, so the time is read only then. */
const JUST_NOW = {
  messages: [
    {
      get payload() {
        return Date.now();
      },
    },
  ],
};

/** Each case is what it is about, the nodes, what is found, and the display. */
function finds(cases) {
  for (const [what, sources, expected, display] of cases) {
    it(what, () => {
      const { findings } = preview(sources, display);
      const said = findings
        .filter(({ kind }) => SAID[kind])
        .map((each) => `${ownerOf(each.owner)}: ${SAID[each.kind](each)}`);
      assert.deepEqual(said, expected);
    });
  }
}

const at = (col, width, template, rest) => ({ row: 1, col, width, template, ...rest });
const one = (field, rest) => [screen('s', [field], rest)];

describe('what a preview finds', () => {
  // prettier-ignore
  describe('cut', () => finds([
    ["a rule's text, before the rule fits", one(at(1, 6, '{{payload}}', { rules: [{ t: 'gt', v: 30, show: 'zu heiss' }] }), got(21)), ['s1: zu heiss > zu hei']],
    ["a state's other word", one(at(1, 4, '{{payload|onoff("Heating", "Off")}}'), got(false)), ['s1: Heating > Heat']],
    ['a word of a map', one(at(1, 4, '{{payload|map(1, "Eco", 2, "Comfort")}}'), got(1)), ['s1: Comfort > Comf']],
    ['an age in days', one(at(1, 10, '{{payload|ago}}'), JUST_NOW), ['s1: vor 12 Tagen > vor 12 Tag'], { language: 'de' }],
    ['a number that a filter leaves no room for', one(at(1, 8, '{{payload|right(3)}}W'), got(1850)), ['s1: payload > ###']],
    ['a unit', one(at(1, 6, '{{payload|1}}°C'), got(-12.6)), ['s1: -12.6°C > -12.6°']],
    ['decimals', one(at(1, 3, '{{payload}}'), got(23.5)), ['s1: 23.5 > 24']],
    ['a number that is set to clip', one(at(1, 3, '{{payload}}', { overflow: 'clip' }), got(12345)), ['s1: 12345 > ###']],
    ["a label that runs into the screen's next field", [screen('s', [at(1, '', 'Living room'), at(8, 4, '21')])], ['s1: Living room > Living']],
    ["an alert's last row", [print('p', { template: '\nBoost for\n30 min', hold: 2 })], ['p: Boost for 30 min > Boost for, lacks glass']],
    ['large digits', [print('p', { format: 'big' }, got('10:00'))], ['p: 10:00 > digits, lacks glass'], { size: '8x2' }],
    ['a row that was laid out for a wider display', one({ row: 1, template: 'Target{{payload|1|right(12)}}°C' }, got(23.5)), ['s1: Target 23.5°C > Target 24, lacks glass']],
    ['nothing in digits that only lose their gaps', [print('p', { format: 'big' }, got('10:00'))], [], { size: '14x2' }],
    ['nothing that is meant to scroll, clip or wrap', [screen('s', [at(1, 4, 'Long text', { overflow: 'scroll' }), at(6, 4, 'Long text', { overflow: 'ellipsis' }), at(11, 4, 'Long text', { height: 2 })])], []],
    ['nothing in a value that is only made up', one(at(1, 1, '{{payload}}')), []],
  ]));

  const door = screen('door', [{ row: 1, template: 'Front door {{payload|onoff("Open", "-")}}' }], {
    page: 'house',
    ...got(false),
  });
  const clock = (col) => screen('clock', [at(col, '', '9:41', { everyPage: true })]);
  const when = (v) => ({ showWhen: { t: 'eq', v } });
  // prettier-ignore
  describe('hidden', () => finds([
    ["a state's longer word, by a field on every page", [door, clock(13)], ['door1: under clock1 on house']],
    ['nothing where that field keeps clear', [door, clock(17)], [], { size: '20x4' }],
    ['nothing on a page that takes no turns', [{ ...door, settings: { ...door.settings, page: '_house' } }, clock(13)], []],
    ['a screen, by its copy', ['a', 'b'].map((id) => screen(id, [at(1, 8, 'In {{payload}}')])), ['a1: under b1 on main', 'b1: under a1 on main']],
    ["a label, by another node's field", [print('label', at(1, '', 'Living room')), print('value', at(8, 4))], ['label: under value on main']],
    ['a print, by one on its whole row', [print('row', { row: 1, template: 'In' }), print('end', at(13, 4, 'On'))], ['end: under row on main']],
    ['nothing in prints that take turns', [print('a', at(1, 8)), print('b', at(1, 8)), print('all', {})], []],
    ['nothing in screens that each have a condition', ['a', 'b'].map((id) => screen(id, [at(1, 8, id)], when(id))), []],
    ['nothing under an alert', [print('alert', { hold: 5 }), screen('s', [at(1, 8, 'In')])], []],
    ['fields off the glass', [screen('s', [{ row: 3 }, at(17, 3), { row: 2, format: 'big' }, at(1, 3, 'On')])], ['s1: off the glass', 's2: off the glass', 's3: off the glass']],
  ]));

  const room = { topic: 'home/kitchen', payload: '{"temperature": 21.5}' };
  const heard = { messages: [room] };
  const shows = (template, rest) => [print('p', { template }, rest)];
  // prettier-ignore
  describe('unknown', () => finds([
    ['a capital, with no message', shows('{{Payload}}'), ['p: Payload? payload']],
    ['another word for the payload', shows('{{value}}', injects({ payload: 5 })), ['p: value? payload']],
    ['a slip in JSON text', shows('{{msg.payload.temperture|1}}', heard), ['p: msg.payload.temperture? payload.temperature']],
    ['a name without its payload', shows('{{temperature}}', heard), ['p: temperature? payload.temperature']],
    ['a name that no Inject node sends', shows('{{payload.wind}}', injects(room)), ['p: payload.wind?']],
    ['nothing that another source may yet send', shows('{{payload.wind}} {{value}}', heard), []],
    ['nothing that has a default', shows('{{payload.wind|default(0)}}', injects(room)), []],
    ['a topic', one({ topic: 'home/kitchn' }, heard), ['s1: home/kitchn? home/kitchen']],
    ['a topic with a wildcard', one({ topic: 'hoem/+' }, heard), ['s1: hoem/+? home/+']],
    ['nothing in the next topic of a series', one({ topic: 'room2' }, { messages: [{ topic: 'room1', payload: 1 }] }), []],
    ['an icon', shows(':hart: :zzz: :drop:'), ['p: :hart:? :heart:', 'p: :zzz:?'], { size: '20x4' }],
    ["a flow's own glyph", shows(':gost: :ghost:'), ['p: :gost:? :ghost:'], { glyphs: [{ glyph: 'ghost' }] }],
    ['nothing in a time or in literal text', [print('p', { row: 1, template: '{{now|time("HH:mm:ss")}}' }), print('q', { row: 2, template: ':zzz:', literal: true })], []],
  ]));
});
