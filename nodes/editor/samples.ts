// The messages that a preview prints: what the person typed, else what an Inject node sends, else a guess.
import { isList, isRecord } from '../../lib/base/values';
import { guessSample, topicThrough } from '../../lib/preview/made-up';
import { withMessages } from '../../lib/preview/pick-messages';
import { inputOf, type Source } from '../../lib/preview/source';
import { topicFits } from '../../lib/messages/topic-index';
import type { EditorNode, Raw } from './red';
import { wiredInto } from './upstream';
import { textOf, usesEnvironment, wordOf } from './values';

const typedByNode = new WeakMap<EditorNode, Map<string, string>>();

/**
 * The sample payloads that were typed for a node. A print or a question has one, under ''.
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

/** Settings without those that are a `${NAME}`, which the editor can't know. */
export const knownSettings = (settings: Raw): Raw =>
  Object.fromEntries(Object.entries(settings).filter(([, value]) => !usesEnvironment(value)));

/** The message for a print, or for a field with this topic filter, when no sample has been typed. */
export function untypedMessage(node: EditorNode, settings: Raw, filter = ''): Raw {
  const { input, injected } = inputOf(node, wiredInto);
  const real = injected.find(({ topic }) => topicFits(filter, textOf(topic)));
  const madeUp = {
    ...guessSample(knownSettings(settings)).msg,
    ...(filter && { topic: topicThrough(filter) }),
  };
  // One value makes no graph.
  if (!real || (wordOf(settings.format) === 'sparkline' && !isList(real.payload))) return madeUp;
  return input === 'injects' ? real : { ...madeUp, ...real };
}

export function printMessage(node: EditorNode, settings: Raw): Raw {
  const typed = typedSamples(node).get('');
  return { ...untypedMessage(node, settings), ...(typed && { payload: parseSample(typed) }) };
}

/** One message for a field of an lcd-screen. Its topic is one that the field's topic filter lets through. */
export const fieldMessage = (node: EditorNode, field: Raw): Raw =>
  untypedMessage(node, field, textOf(field.topic).trim());

/** Whether a sample's payload is the one that is made up for these settings. */
export const isMadeUp = (msg: Raw, settings: Raw): boolean =>
  textOf(msg.payload) === textOf(guessSample(knownSettings(settings)).msg.payload);

const storedSettings = (node: EditorNode): Raw =>
  Object.fromEntries(Object.keys(node._def.defaults).map((name) => [name, node[name]]));

/** The settings that say where and how a print's text is laid out, and not what it is. */
// prettier-ignore
const LAYOUT = [
  'name', 'row', 'col', 'width', 'height', 'align', 'overflow', 'scrollMs', 'scrollPauseMs', 'moreRows', 'rowSeconds',
  'page', 'everyPage',
];

const makesDeployedText = (node: EditorNode, values: Raw): boolean =>
  !node.changed &&
  Object.entries(values).every(
    ([name, value]) => LAYOUT.includes(name) || textOf(value) === textOf(node[name]),
  );

/**
 * An lcd-print or an lcd-screen, ready to preview. An open form passes its own `values`.
 * `known` are the real messages of a screen, oldest first.
 */
export function sourceOf(
  node: EditorNode,
  values: Raw = storedSettings(node),
  known: readonly Raw[] = [],
): Source {
  const settings = knownSettings(values);
  const wired = { id: node.id, ...inputOf(node, wiredInto) };
  if (node.type !== 'lcd-screen') {
    const messages = typedSamples(node).get('') ? [printMessage(node, settings)] : [];
    return { ...wired, type: 'lcd-print', settings, messages, isAsDeployed: makesDeployedText(node, values) };
  }
  const fields = (isList(values.fields) ? values.fields : []).map((each) =>
    isRecord(each) ? knownSettings(each) : {},
  );
  const screen: Source = { ...wired, type: 'lcd-screen', settings: { ...settings, fields }, messages: [] };
  return withMessages(screen, known);
}
