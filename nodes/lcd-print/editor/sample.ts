// The message that the preview prints: what the person typed, or a guess that suits the settings.
import type { Raw } from '../../editor/red';
import { textOf, wordOf } from '../../editor/values';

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

export function sampleMessage(print: Raw, typed: string): Raw {
  const value = guessValue(print);
  let msg: unknown = wordOf(print.dialect) === 'i2clcd' ? { topic: 'line1' } : {};
  for (const path of [...pathsIn(textOf(print.template)), ['payload']]) {
    msg = withValue(msg, path, path[0] === 'payload' ? value : path.at(-1));
  }
  return typed === '' ? (msg as Raw) : { ...(msg as Raw), payload: parse(typed) };
}
