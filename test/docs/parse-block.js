// Reads an ```lcd block of the manual. A block reads from the top, a step a line:
//
//   lcd-display  size=20x4              a display for the nodes below it. Without this line it is a 16x2
//   clock        2026-12-25 14:05       sets the date and time, in the display's time zone
//   lcd-print    row=2  align=right     a node, with two spaces or more between its settings
//   payload      "Hi"                   a message to the node above, by its payload in JSON
//   msg          {"topic": "a"}         the same, by the whole message
//   wire         lcd-menu to lcd-screen from the latest node of one type to the latest of another
//   keys         select cw 7            presses and releases these keys, or types these characters
//   wait         5 s                    or min, or h
//   sends        {"payload": 21}        the next message that a menu, a question or a watch node has sent, or `nothing`
//   ┌────────┐
//   │      Hi│                          what the latest display shows by then
//   └────────┘
//
// An indented line is an entry in the list of the line above it:
//
//   lcd-screen   page=climate           lcd-menu
//     field      topic=shed  row=1        menu      label=Settings
//       rule     t=lt  v=0  blink=true      choice  label=Mode
//                                             option  label=Eco  value=eco
//
// `\n` in a setting is a line end.
const assert = require('node:assert/strict');
const { ITEM_TYPES } = require('../../dist/lib/menu/kinds/kinds');

const LIST_OF = { field: 'fields', rule: 'rules', option: 'options' };

function settingsOf(text) {
  const pairs = text.split(/ {2,}/).filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const parts = /^(\w+)=(.*)$/s.exec(pair.replaceAll('\\n', '\n'));
      assert.ok(parts, `"${pair}" is not a setting of the form name=value`);
      return parts.slice(1);
    }),
  );
}

function addEntry(parent, word, rest) {
  assert.ok(parent, `"${word}" is indented, but there is no node above it`);
  const isItem = ITEM_TYPES.includes(word);
  assert.ok(isItem || word in LIST_OF, `"${word}" is not a field, rule, option or type of menu item`);
  const entry = { ...(isItem && { type: word }), ...settingsOf(rest) };
  (parent[isItem ? 'items' : LIST_OF[word]] ??= []).push(entry);
  return entry;
}

/** Gives a list of `{word, rest}`. A node has `settings` too, and a picture of the glass is `{word: 'glass', rows}`. */
function parseBlock(block) {
  const steps = [];
  let parents = [];
  for (const line of block.match(/┌[^┘]*┘| *\S.*/g)) {
    if (line.startsWith('┌')) {
      steps.push({ word: 'glass', rows: line.match(/(?<=│).*(?=│)/g) });
      continue;
    }
    const [, { length: indent }, word, rest] = /^( *)(\S+) *(.*)$/.exec(line);
    parents = parents.filter((parent) => parent.indent < indent);
    if (indent > 0) {
      parents.push({ indent, settings: addEntry(parents.at(-1)?.settings, word, rest) });
    } else {
      const settings = word.startsWith('lcd-') ? settingsOf(rest) : undefined;
      steps.push({ word, rest, settings });
      parents.push({ indent, settings });
    }
  }
  return steps;
}

module.exports = { parseBlock };
