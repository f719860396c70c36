// What a preview is told of a node, and how that follows from a flow. The editor runs this too.
import { isList, isRecord, type Raw } from '../base/values';
import type { Content } from '../screen/commands';
import { parseJson } from '../text/json';

/** What is wired to a node: nothing, only Inject nodes whose messages are known, or anything else. */
export const INPUTS = ['unwired', 'injects', 'other'] as const;

/** For one source. */
export const MAX_MESSAGES = 1024;

/** A node that prints on a display. A field shows the first of `messages`, `injected` and a guess that has its values. */
export interface Source {
  id: string;
  type: 'lcd-print' | 'lcd-screen';
  settings: Raw;
  /** They arrive in this order. A screen hands them to its fields by their topic. */
  messages: Raw[];
  /** What the deployed node keeps, as its `Memory` exports it. It comes before `messages`. */
  kept?: unknown;
  /** For a print: it makes the same text of a message as the deployed node does. */
  isAsDeployed?: boolean;
  /** For such a print: what it has on the display now. It counts unless there are `messages`. */
  shown?: Content;
  /** What the Inject nodes that are wired to it send. */
  injected?: Raw[];
  /** Without this, nothing is made up. */
  input?: (typeof INPUTS)[number];
  /** It is looked through for findings, and drawn even while its condition hides it. */
  inFocus?: boolean;
  /** For a screen: a message for the field with the same index, and for no other. It comes before `messages`. */
  fieldMessages?: (Raw | null)[];
  /** Sample values for the context variables that templates read. */
  context?: { flow?: Raw; global?: Raw };
}

/** Whose a field is: a node's id and, for a screen, the index in its `fields`. */
export interface Owner {
  id: string;
  field?: number;
}

export const ownerKey = ({ id, field }: Owner): string => `${id} ${field ?? ''}`;

/** The settings of each field that a node prints. */
export const fieldsOf = ({ type, settings }: Pick<Source, 'type' | 'settings'>): Raw[] =>
  type === 'lcd-print' ? [settings] : isList(settings.fields) ? settings.fields.filter(isRecord) : [];

/** A node as a flow or the editor has it. */
export interface FlowNode extends Raw {
  id: string;
  type: string;
}

/** Gives the nodes that are wired to a node's input. */
export type Wiring<Node> = (target: Node) => Node[];

/** The present time in whole seconds, so that a preview is asked for again once a second at most. */
export const sampleTime = (): number => Math.floor(Date.now() / 1000) * 1000;

/** The value of one of an Inject node's properties, unless only the runtime can know it. */
function injectedValue(type: unknown = 'str', value: unknown = ''): unknown {
  if (type === 'date') {
    const time = new Date(sampleTime());
    return value === 'iso' || value === 'object' ? time.toISOString() : time.getTime();
  }
  if (type === 'str') return value;
  if (type === 'num') return Number(value);
  if (type === 'bool') return String(value) === 'true';
  return type === 'json' && typeof value === 'string' ? (parseJson(value.trim()) ?? undefined) : undefined;
}

/** The message of an Inject node, if all of it is known. A blank payload is most likely yet to be filled in. */
function messageOfInject(node: FlowNode): Raw | undefined {
  const props = isList(node.props) ? node.props.filter(isRecord) : [{ p: 'payload' }, { p: 'topic' }];
  const entries = props.map(({ p, v, vt }: Raw) => {
    if (p === 'payload') return [p, injectedValue(node.payloadType, node.payload)] as const;
    return [String(p), injectedValue(vt, p === 'topic' && v === undefined ? node.topic : v)] as const;
  });
  const isKnown = entries.every(
    ([name, value]) => value !== undefined && /^\w+$/.test(name) && (name !== 'payload' || value !== ''),
  );
  return isKnown ? Object.fromEntries(entries.filter(([, value]) => value !== '')) : undefined;
}

/** What the wires tell of the messages that will reach a node. */
export function inputOf<Node extends FlowNode>(
  target: Node,
  wiredInto: Wiring<Node>,
): Required<Pick<Source, 'input' | 'injected'>> {
  // A Set is walked to its end even as it grows, and a loop of junctions adds nothing twice.
  const before = new Set(wiredInto(target));
  for (const node of before)
    if (node.type === 'junction') for (const each of wiredInto(node)) before.add(each);
  const senders = [...before].filter(({ type, d }) => type !== 'junction' && !d);
  const injected = senders
    .filter(({ type }) => type === 'inject')
    .map(messageOfInject)
    .filter((msg) => msg !== undefined);
  if (senders.length === 0) return { input: 'unwired', injected };
  return { input: injected.length === senders.length ? 'injects' : 'other', injected };
}
