// The messages that a preview prints: what the person typed, else what an Inject node sends, else a guess.
import { isList, isRecord } from '../../lib/base/values';
import type { Source } from '../../lib/preview/sources';
import { guessSample, sampleTime } from './guess-sample';
import type { EditorNode, Raw } from './red';
import { wiredInto } from './upstream';
import { textOf, usesEnvironment, wordOf } from './values';

const typedByNode = new WeakMap<EditorNode, Map<string, string>>();

/**
 * The sample payloads that were typed for a node, by topic. An lcd-print has one, under ''.
 * They are no settings, but they are kept until the editor closes.
 */
export function typedSamples(node: EditorNode): Map<string, string> {
  const typed = typedByNode.get(node) ?? new Map<string, string>();
  typedByNode.set(node, typed);
  return typed;
}

/** Typed text as a payload: JSON if it is that, and otherwise text in which `\n` starts a new row. */
export function parseSample(typed: string): unknown {
  try {
    return JSON.parse(typed);
  } catch {
    return typed.replaceAll('\\n', '\n');
  }
}

function payloadOfInject({ payloadType, payload }: EditorNode): unknown {
  const type = textOf(payloadType);
  if (type === 'date') {
    const time = new Date(sampleTime());
    return payload === 'iso' || payload === 'object' ? time.toISOString() : time.getTime();
  }
  if (!textOf(payload) || !['str', 'num', 'bool', 'json'].includes(type)) return undefined;
  return type === 'str' ? payload : parseSample(textOf(payload));
}

/** What the Inject nodes that are wired to a node send, as far as the editor can know it. */
function injectedInto(target: EditorNode): Raw[] {
  return wiredInto(target)
    .flatMap((node) => (node.type === 'junction' ? wiredInto(node) : node))
    .filter((node) => node.type === 'inject' && !node.d)
    .map((node) => ({ payload: payloadOfInject(node), ...(textOf(node.topic) && { topic: node.topic }) }))
    .filter(({ payload }) => payload !== undefined);
}

/** Settings without those that are a `${NAME}`, which the editor can't know. */
export const knownSettings = (settings: Raw): Raw =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => !usesEnvironment(value)));

/** The message for an lcd-print with these settings, when no sample has been typed. */
export function untypedMessage(node: EditorNode, settings: Raw): Raw {
  // One value makes no graph.
  const [injected] = wordOf(settings.format) === 'sparkline' ? [] : injectedInto(node);
  return { ...guessSample(knownSettings(settings)).msg, ...injected };
}

export function printMessage(node: EditorNode, settings: Raw): Raw {
  const typed = typedSamples(node).get('');
  return { ...untypedMessage(node, settings), ...(typed && { payload: parseSample(typed) }) };
}

/** The message for one field of an lcd-screen. Its topic is one that the field's topic filter lets through. */
export function fieldMessage(node: EditorNode, field: Raw): Raw {
  const filter = textOf(field.topic).trim();
  const typed = typedSamples(node).get(filter);
  const injected = injectedInto(node).find(({ topic }) => !filter || topic === filter);
  return {
    ...guessSample(field).msg,
    ...(filter && { topic: filter.replace(/[+#]/g, 'any') }),
    ...(wordOf(field.format) !== 'sparkline' && injected),
    ...(typed && { payload: parseSample(typed) }),
  };
}

function contextOf(fields: readonly Raw[]): Source['context'] {
  const guesses = fields.map((field) => guessSample(field).context);
  const merged = (scope: 'flow' | 'global') =>
    Object.fromEntries(guesses.flatMap((each) => Object.entries(each[scope] ?? {})));
  return { flow: merged('flow'), global: merged('global') };
}

const storedSettings = (node: EditorNode): Raw =>
  Object.fromEntries(Object.keys(node._def.defaults).map((name) => [name, node[name]]));

/** An lcd-print or an lcd-screen with its samples, ready to preview. An open form passes its own `values`. */
export function sourceOf(node: EditorNode, values: Raw = storedSettings(node)): Source {
  const { id } = node;
  const settings = knownSettings(values);
  if (node.type !== 'lcd-screen') {
    const messages = [printMessage(node, settings)];
    return { id, type: 'lcd-print', settings, messages, context: contextOf([settings]) };
  }
  const fields = (isList(values.fields) ? values.fields : []).map((each) =>
    isRecord(each) ? knownSettings(each) : {},
  );
  return {
    id,
    type: 'lcd-screen',
    settings: { ...settings, fields },
    messages: [],
    fieldMessages: fields.map((field) => fieldMessage(node, field)),
    context: contextOf(fields),
  };
}
