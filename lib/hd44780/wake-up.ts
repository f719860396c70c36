import type { Geometry } from './geometry';
import { functionSet, WRITING_MODE } from './instructions';
import { FIRST_WAKE_US, SECOND_WAKE_US, type Timing } from './timing';
import type { Transfer } from './transfer';

/**
 * The datasheet's initialisation by instruction, without its clear and display-off. It brings a controller
 * into step from any state, and changes nothing on the glass of one that was in step.
 */
export function wakeUp(geometry: Geometry, eightBit: boolean, { execUs, clearUs }: Timing): Transfer[] {
  const to = { controllers: (1 << geometry.controllers) - 1, isData: false };
  const lines = { twoLines: geometry.twoLines, tallFont: geometry.font === '5x10' };
  const width = (wide: boolean) => ({
    ...to,
    value: functionSet({ ...lines, eightBit: wide }),
    half: !eightBit,
  });
  return [
    // After a half-sent byte this one completes it, and may make a slow "home" of it.
    { ...width(true), waitUs: Math.max(FIRST_WAKE_US, clearUs) },
    // From here to the last function set, a controller that was in step shows one line only.
    { ...width(true), waitUs: Math.max(SECOND_WAKE_US, execUs), hurry: true },
    { ...width(true), waitUs: execUs, hurry: true },
    ...(eightBit ? [] : [{ ...width(false), waitUs: execUs, hurry: true }]),
    { ...width(eightBit), half: false, waitUs: execUs },
    { ...to, value: WRITING_MODE },
  ];
}
