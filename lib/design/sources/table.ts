import type { DeviceSource } from '../description';
import { discovery } from './discovery';
import { homeAssistant } from './home-assistant';
import { payloadUnits } from './payload-units';
import { shelly } from './shelly';
import { tasmota } from './tasmota';
import { zigbee2mqtt } from './zigbee2mqtt';

/** Where two know the same value, the earlier counts. */
export const SOURCES: readonly DeviceSource[] = [
  homeAssistant,
  zigbee2mqtt,
  discovery,
  tasmota,
  shelly,
  payloadUnits,
];

export const isChatter = (topic: string): boolean => SOURCES.some((source) => source.isChatter?.(topic));
