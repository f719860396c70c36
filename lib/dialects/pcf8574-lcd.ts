import type { Geometry } from '../hd44780/geometry';
import { badValue, flag, integer, isList, isRecord, oneOf, readGiven, type Raw } from '../settings/values';
import { graphemesOf } from '../text/graphemes';
import { CLEAR_ALL, textOf, type Dialect, type Step } from './dialect';

const ACTION = { action: oneOf(['clearscreen', 'clearline', 'on', 'off']) };
const ROW = { clear: flag, alignment: oneOf(['left', 'center', 'right'], { centre: 'center' }) };

const clearRow = (row: number): Step => ({ kind: 'clear', place: { row }, onlyHolds: false });

/** The text isn't padded: the rest of its row stays as it is. */
function rowSteps(entry: Raw, row: number, { cols }: Geometry): Step[] {
  const { clear, alignment = 'left' } = readGiven(ROW, entry);
  const text = textOf('text', entry.text ?? '');
  const width = Math.min(graphemesOf(text).length, cols);
  const col = 1 + { left: 0, center: Math.floor((cols - width) / 2), right: cols - width }[alignment];
  return [
    ...(clear ? [clearRow(row)] : []),
    ...(width ? [{ fields: [{ text, row, col, width, height: 1 }] }] : []),
  ];
}

function payloadSteps({ payload, alignment }: Raw, line: number, geometry: Geometry): Step[] {
  if (payload === undefined || payload === null) return [];
  if (!isList(payload)) return rowSteps({ text: payload, alignment }, line, geometry);
  return payload.slice(0, geometry.rows).flatMap((entry, place) => {
    if (entry === null) return [];
    if (!isRecord(entry)) throw badValue(`payload[${place}]`, entry, 'an object such as {"text": "Hello"}');
    return rowSteps(entry, place + 1, geometry);
  });
}

/** node-red-contrib-pcf8574-lcd: `msg.action`, and then an entry for each row, or text for `msg.line`. */
export const pcf8574Lcd: Dialect = (msg, geometry) => {
  const { action, line = 1 } = readGiven({ ...ACTION, line: integer(1, geometry.rows) }, msg);
  // An inject node that only sets the action still sends its timestamp.
  const steps = action && typeof msg.payload === 'number' ? [] : payloadSteps(msg, line, geometry);
  if (action === undefined) return steps;
  if (action === 'clearscreen') return [CLEAR_ALL, ...steps];
  if (action === 'clearline') return [clearRow(line), ...steps];
  return [{ kind: 'display', to: action === 'on' }, { kind: 'backlight', to: action === 'on' }, ...steps];
};
