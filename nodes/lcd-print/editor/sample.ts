// The message that the preview prints: what the person typed, what an Inject node sends, or a guess.
import type { Form } from '../../editor/form';
import type { Content } from '../../editor/live-preview';
import type { Editor, EditorNode, Raw } from '../../editor/red';
import { textOf, usesEnvironment, wordOf } from '../../editor/values';
import { drawnGlyphs } from './glyphs';

declare const RED: Editor;

/** A sample is no setting, but it is kept until the editor closes. */
export const typedSamples = new WeakMap<EditorNode, string>();

const NUMBER = 21.5;
const WORD = 'Hello';
const WAVE = [2, 3, 5, 8, 9, 7, 4, 3, 4, 6, 9, 10, 8, 5, 3, 1, 2, 4, 7, 8];
// Fixed, so that the preview is asked for only when the form changes.
const OPENED = new Date().toISOString();

const DIALECTS: Partial<Record<string, unknown>> = {
  pilcd: `1:${WORD}`,
  'pcf8574-lcd': [{ text: WORD }],
  'lcd20x4-i2c': { msgs: [{ msg: WORD }] },
};

/** The properties of `msg` that a template names, each as its path. */
function pathsIn(template: string): string[][] {
  const tags = template.matchAll(/\{\{[{&#]?\s*(\w[\w.]*)/g);
  return [...tags].map(([, path = '']) => path.split('.'));
}

/** A copy of `target` that has `value` at `path`, unless something is there already. */
function withValue(target: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return target ?? value;
  const object = typeof target === 'object' && target !== null ? (target as Raw) : {};
  return { ...object, [key]: withValue(Object.hasOwn(object, key) ? object[key] : undefined, rest, value) };
}

function guessValue(print: Raw): unknown {
  const [min, max] = [Number(wordOf(print.min) || 0), Number(wordOf(print.max) || 100)];
  const format = wordOf(print.format);
  if (wordOf(print.time)) return OPENED;
  if (format === 'bar') return min + (max - min) * 0.62;
  if (format === 'sparkline') return [...WAVE, ...WAVE].map((step) => min + ((max - min) * step) / 10);
  if (format === 'big' || wordOf(print.decimals) || wordOf(print.template)) return NUMBER;
  return DIALECTS[wordOf(print.dialect)] ?? WORD;
}

function parse(typed: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    return typed.replaceAll('\\n', '\n');
  }
}

const sourcesOf = (target: EditorNode) => RED.nodes.filterLinks({ target }).map(({ source }) => source);

/** The fixed payload of an Inject node that is wired to this one. */
function injectedInto(target: EditorNode): unknown {
  const isFixed = ({ type, payloadType, payload }: EditorNode) =>
    type === 'inject' && ['str', 'num', 'bool', 'json'].includes(textOf(payloadType)) && payload;
  const source = sourcesOf(target)
    .flatMap((node) => (node.type === 'junction' ? sourcesOf(node) : node))
    .find(isFixed);
  return source && (source.payloadType === 'str' ? source.payload : parse(textOf(source.payload)));
}

function guessMessage(node: EditorNode, print: Raw): Raw {
  const value = guessValue(print);
  let msg: unknown = wordOf(print.dialect) === 'i2clcd' ? { topic: 'line1' } : {};
  for (const path of [...pathsIn(textOf(print.template)), ['payload']]) {
    msg = withValue(msg, path, path[0] === 'payload' ? value : path.at(-1));
  }
  // One value makes no graph.
  const payload = wordOf(print.format) === 'sparkline' ? undefined : injectedInto(node);
  return payload === undefined ? (msg as Raw) : { ...(msg as Raw), payload };
}

export const guessedPayload = (form: Form): string => textOf(guessMessage(form.node, form.values()).payload);

/** What to preview of a node with these settings, on the display that the form has chosen. */
export function sampleOf(form: Form, node: EditorNode, settings: Raw): Content {
  const print = Object.fromEntries(Object.entries(settings).filter(([, value]) => !usesEnvironment(value)));
  const typed = typedSamples.get(node);
  const msg = { ...guessMessage(node, print), ...(typed && { payload: parse(typed) }) };
  return { print, msg, glyphs: drawnGlyphs(form) };
}
