const assert = require('node:assert/strict');
const { ICONS } = require('../../dist/lib/charset/icons');
const { WATCH_SPEC } = require('../../dist/lib/display/watch/watch-settings');
const { ITEM_KINDS } = require('../../dist/lib/menu/kinds/kinds');
const { MENU_SPEC } = require('../../dist/lib/menu/menu-spec');
const { OPTION_SPEC } = require('../../dist/lib/menu/options');
const { ASK_SPEC } = require('../../dist/lib/menu/questions/ask-spec');
const { clearSpec } = require('../../dist/lib/messages/clear');
const { CONTROL_SPEC } = require('../../dist/lib/messages/control');
const { cursorSpec } = require('../../dist/lib/messages/cursor');
const { glyphSpec } = require('../../dist/lib/messages/glyph');
const { printSpec } = require('../../dist/lib/messages/print-settings');
const { RULE_SPEC } = require('../../dist/lib/messages/rule-settings');
const { SCREEN_SPEC } = require('../../dist/lib/messages/screen-settings');
const { parseDisplay } = require('../../dist/lib/settings/display');
const { DISPLAY_SPEC } = require('../../dist/lib/settings/display-spec');
const { iconSheet } = require('./icon-sheet');
const { readPage } = require('./pages');

const { geometry } = parseDisplay({});

/** The text under one second-level heading of a page. */
const sectionOf = (page, heading) =>
  readPage(`docs/${page}`)
    .split(/^## /m)
    .find((section) => section.startsWith(`${heading}\n`));
const inNodes = (type) => sectionOf('nodes.md', type);
const absent = (names, text) => names.filter((name) => !text.includes(`\`${name}\``));

/** For each node, its spec and the part of the manual that lists its settings. */
const NODES = {
  'lcd-display': [DISPLAY_SPEC, inNodes('lcd-display')],
  'lcd-print': [printSpec(geometry), inNodes('lcd-print')],
  'lcd-screen': [SCREEN_SPEC, sectionOf('screens.md', 'Settings')],
  'lcd-menu': [MENU_SPEC, sectionOf('menus.md', 'Settings')],
  'lcd-ask': [ASK_SPEC, sectionOf('pages.md', 'Questions')],
  'lcd-clear': [clearSpec(geometry), inNodes('lcd-clear')],
  'lcd-glyph': [glyphSpec(geometry), inNodes('lcd-glyph')],
  'lcd-cursor': [cursorSpec(geometry), inNodes('lcd-cursor')],
  'lcd-control': [CONTROL_SPEC, inNodes('lcd-control')],
  'lcd-watch': [WATCH_SPEC, inNodes('lcd-watch')],
};

describe('the reference pages', () => {
  it('cover every node of the package', () => {
    const types = Object.keys(require('../../package.json')['node-red'].nodes);
    assert.deepEqual(Object.keys(NODES).sort(), types.sort());
  });

  for (const [type, [spec, text]] of Object.entries(NODES)) {
    it(`give the name and the form's label of every setting of ${type}`, () => {
      const names = Object.keys(spec);
      assert.deepEqual(absent(names, text), []);
      const words = require(`../../nodes/${type}/locales/en-US/${type}.json`);
      const labels = names.map((name) => words[name]?.label).filter(Boolean);
      assert.deepEqual(
        labels.filter((label) => !text.includes(label)),
        [],
      );
    });
  }

  it('name every part of a rule', () => {
    assert.deepEqual(absent(Object.keys(RULE_SPEC), sectionOf('text.md', 'Rules')), []);
  });

  it('name every type of menu item, and all its settings', () => {
    const names = [ITEM_KINDS, OPTION_SPEC, ...Object.values(ITEM_KINDS).map(({ spec }) => spec)].flatMap(
      Object.keys,
    );
    assert.deepEqual(absent(names, readPage('docs/menus.md')), []);
  });

  it('name every icon', () => {
    const names = ICONS.map(({ name }) => name);
    assert.deepEqual(absent(names, readPage('docs/characters.md')), []);
  });

  it('picture the icons as they are', () => {
    assert.ok(
      readPage('docs/images/icons.svg') === iconSheet(),
      'draw the picture again, as icon-sheet.js says',
    );
  });
});
