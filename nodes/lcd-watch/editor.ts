import { badSetting } from '../../lib/base/errors';
import { isClick } from '../../lib/base/keys';
import { parseWatch, WATCH_SPEC } from '../../lib/display/watch/watch-settings';
import { flowNode } from '../editor/definition';
import type { EditorNode, Raw } from '../editor/red';
import { switchOf, wordOf } from '../editor/values';
import { Words } from '../editor/words';

const words = new Words('lcd-watch');

function describe(node: EditorNode): string {
  const event = wordOf(node.event) || 'screen';
  if (event !== 'buttons') return node._('label.event', { event });
  const button = wordOf(node.button) || node._('label.anyButton');
  return node._(`label.pressed.${String(switchOf(node.pressed) ?? 'either')}`, { button });
}

function check(values: Raw): void {
  const { event, button, pressed } = parseWatch(values);
  if (event === 'buttons' && button && isClick(button) && pressed === false)
    throw badSetting('pressed', words.text('error.clickHasNoRelease'));
}

export const editor = flowNode({ spec: WATCH_SPEC, words, check }, describe);
