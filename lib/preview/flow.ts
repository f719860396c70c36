// Looks through a saved flow as the editor does for the marks on its canvas.
import { isList, type Raw } from '../base/values';
import { marksNode, type Finding } from './findings';
import { previewPage } from './page';
import { inputOf, type FlowNode, type Source } from './source';

/** What marks the prints and screens of a flow. `changes` are made to each of its displays, such as another `size`. */
export function reviewFlow(flow: readonly FlowNode[], changes: Raw = {}): Finding[] {
  const wiredInto = ({ id }: FlowNode) =>
    flow.filter(({ wires }) => isList(wires) && wires.flat().includes(id));
  return flow
    .filter(({ type }) => type === 'lcd-display')
    .flatMap((display) => {
      const users = flow.filter((node) => node.display === display.id && !node.d);
      const sources = users.flatMap((node): Source[] => {
        const { id, type } = node;
        if (type !== 'lcd-print' && type !== 'lcd-screen') return [];
        return [{ id, type, settings: node, messages: [], inFocus: true, ...inputOf(node, wiredInto) }];
      });
      const glyphs = users.filter(({ type }) => type === 'lcd-glyph');
      return previewPage({ display: { ...display, ...changes }, sources, glyphs }).findings.filter(marksNode);
    });
}
