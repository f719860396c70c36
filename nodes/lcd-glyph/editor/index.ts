import { badSetting } from '../../../lib/base/errors';
import { glyphReader, glyphSpec } from '../../../lib/messages/glyph';
import type { DisplaySettings } from '../../../lib/settings/display';
import { flowNode } from '../../editor/definition';
import { ANY_GEOMETRY, isEnabled, neighboursOf } from '../../editor/displays';
import { hint } from '../../editor/dom';
import type { Form, Problem } from '../../editor/form';
import type { EditorNode, Raw } from '../../editor/red';
import { wiredInto } from '../../editor/upstream';
import { textOf, wordOf } from '../../editor/values';
import { Words } from '../../editor/words';
import { addDrawingBoard, tidyDrawing } from './drawing-board';
import { nameInText } from '../../editor/glyph-name';

const words = new Words('lcd-glyph');

const isDrawn = ({ rows, code }: Raw): boolean => Boolean(wordOf(rows) || wordOf(code));

/** The ways in which text can call a glyph. Each can stand for only one drawing. */
const callsOf = ({ glyph, char, slot }: Raw) => ({
  glyph: nameInText(glyph).toLowerCase(),
  char: textOf(char).trim(),
  slot: wordOf(slot),
});

/** Of two drawings with one name, one never shows. Wires make it an animation, as each message redraws it. */
function checkUnique(values: Raw, node: EditorNode): void {
  const isFixed = (each: EditorNode) => wiredInto(each).length === 0;
  if (!isDrawn(values) || !isEnabled(node) || !isFixed(node)) return;
  const own = callsOf(values);
  const others = neighboursOf('lcd-glyph', values, node).filter(isDrawn);
  for (const setting of ['glyph', 'char', 'slot'] as const) {
    if (own[setting] && others.some((other) => callsOf(other)[setting] === own[setting] && isFixed(other)))
      throw badSetting(setting, words.text('error.taken', { value: textOf(values[setting]).trim() }));
  }
}

function check(values: Raw, display: DisplaySettings, node: EditorNode): void {
  glyphReader(values, display);
  checkUnique(values, node);
}

/** A drawing is defined as it would be by a message that brings no name. */
function checkAlone(values: Raw, display: DisplaySettings): void {
  if (isDrawn(values)) glyphReader(values, display).commandsOf({});
}

const warn = ({ rows, code }: Raw): Problem[] =>
  wordOf(rows) && wordOf(code) ? [{ message: words.text('warning.drawingUnused'), setting: 'code' }] : [];

function open(form: Form): void {
  const usage = form.block('glyph').appendChild(hint(''));
  usage.dataset.part = 'usage';
  form.onChange(() => {
    const name = nameInText(form.get('glyph'));
    usage.textContent = name && form.text('glyph.usage', { name });
  });
  addDrawingBoard(form);
}

const describe = (node: EditorNode): string =>
  node._('label', { name: nameInText(node.glyph) || textOf(node.char) }).trim();

export const editor = flowNode(
  { spec: glyphSpec(ANY_GEOMETRY), words, check, checkAlone, warn, open, beforeSave: tidyDrawing },
  describe,
);
