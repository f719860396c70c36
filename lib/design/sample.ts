// Reads what was pasted as a sample, for when nothing has been deployed yet.
import { isRecord, type Raw } from '../base/values';
import { topicOf } from '../messages/message-values';
import { entityOf } from '../text/entity';
import { parseJson } from '../text/json';
import type { KnownMessage } from './description';

/** A line of Tasmota's console: 12:00:01.123 MQT: tele/porch/SENSOR = {…} (retained). With no broker it says RSL. */
const TASMOTA_LINE = /^(?:[\d:.T-]+ )?(?:MQT|RSL): (.+?) = (.*?)(?: \(retained\))?$/s;
/** The console's other lines, which tell of commands and connections. */
const TASMOTA_LOG = /^[\d:.T-]{8,} [A-Z]{3}: /;
/** A line of mosquitto_sub -v. A topic may hold spaces, so it ends where JSON starts, or else before the last word. */
const MOSQUITTO_LINE = /^([^\s{["]*\/[^{[\n]*?|[^\s{["]+(?=\s+\{))\s+([{[].*|\S+)$/s;

export interface Sample {
  messages: Raw[];
  problem?: 'badJson';
}

/** A pasted message in the shape of those that were received. */
export function listedOf(msg: Raw): KnownMessage & { title?: string } {
  const entity = entityOf(msg);
  return {
    topic: topicOf(msg),
    payload: msg.payload,
    ...(entity && { entity, title: entity.name }),
  };
}

function payloadOf(text: string): unknown {
  try {
    return parseJson(text) ?? JSON.parse(text);
  } catch {
    return text.replaceAll('\\n', '\n');
  }
}

function messageInLine(line: string): Raw | undefined {
  const [, topic, payload] =
    TASMOTA_LINE.exec(line) ?? (TASMOTA_LOG.test(line) ? null : MOSQUITTO_LINE.exec(line)) ?? [];
  // A date such as 25/12/2026 14:05 looks the same, but its topic would have no letter.
  return payload === undefined || !/\p{L}/u.test(topic ?? '')
    ? undefined
    : { topic, payload: payloadOf(payload) };
}

function messagesIn(text: string, hasTopic: boolean): Raw[] {
  const whole = parseJson(text);
  if (isRecord(whole) && ('_msgid' in whole || ('payload' in whole && ('topic' in whole || 'data' in whole))))
    return [whole];
  // With a topic typed beside it, "km/h 12" is a payload.
  if (whole === undefined && (!hasTopic || /[:/].*\s\{|MQT: /.test(text))) {
    const lines = text.split(/\s*\n\s*/).filter((line) => TASMOTA_LINE.test(line) || !TASMOTA_LOG.test(line));
    const found = lines.map(messageInLine);
    if (found.length > 0 && found.every((each) => each !== undefined)) return found;
    // JSON may run over several lines.
    const single = /^[^\n]*\{/.test(text) && messageInLine(text);
    if (single) return [single];
  }
  return [{ topic: '', payload: payloadOf(text) }];
}

/**
 * Reads a payload, a whole message as the debug sidebar copies it, or lines of Tasmota's console or of
 * `mosquitto_sub -v`. A typed topic takes the place of a single message's own.
 */
export function readSample(typedTopic: string, text: string): Sample {
  const topic = typedTopic.trim();
  const found = messagesIn(text.trim(), topic !== '');
  const messages = topic && found.length === 1 ? found.map((msg) => ({ ...msg, topic })) : found;
  const isBroken = ({ payload }: Raw) =>
    typeof payload === 'string' && /^[{[]/.test(payload) && parseJson(payload) === undefined;
  return messages.some(isBroken) ? { messages: [], problem: 'badJson' } : { messages };
}
