// Looks through a saved flow as the editor does for the marks on its canvas.
const { marksNode } = require('../../dist/lib/preview/findings');
const { previewPage } = require('../../dist/lib/preview/page');
const { inputOf } = require('../../dist/lib/preview/source');

/** What marks the prints and screens of a flow. `changes` are made to each of its displays, such as another `size`. */
function reviewFlow(flow, changes = {}) {
  const wiredInto = ({ id }) => flow.filter(({ wires }) => wires?.flat().includes(id));
  return flow
    .filter(({ type }) => type === 'lcd-display')
    .flatMap((display) => {
      const users = flow.filter((node) => node.display === display.id && !node.d);
      const sources = users
        .filter(({ type }) => type === 'lcd-print' || type === 'lcd-screen')
        .map((node) => ({
          id: node.id,
          type: node.type,
          settings: node,
          messages: [],
          inFocus: true,
          ...inputOf(node, wiredInto),
        }));
      const glyphs = users.filter(({ type }) => type === 'lcd-glyph');
      return previewPage({ display: { ...display, ...changes }, sources, glyphs }).findings.filter(marksNode);
    });
}

module.exports = { reviewFlow };
