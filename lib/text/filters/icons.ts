// These give an icon by its character and not by its :name:, so that they also work where `literal` is on.
import { Written } from '../value';
import { onNumber, type Filter } from './filter';
import { weatherIcon } from './weather';

/** From empty to full. */
const BATTERIES = ['🪫', '◔', '◑', '◕', '▮'];
const SIGNALS = ['⣀', '⣠', '⣴', '⣾', '⣿'];

function iconFor(percent: number, icons: readonly string[]): Written {
  const share = Math.min(Math.max(percent / 100, 0), 1);
  return new Written(icons[Math.round(share * (icons.length - 1))] ?? '');
}

/** The usual scale for Wi-Fi: -100 dBm is no signal, and -50 dBm is full strength. */
const percentOfDbm = (dbm: number): number => 2 * (dbm + 100);

export const ICON_FILTERS: readonly Filter[] = [
  {
    name: 'battery',
    group: 'icons',
    job: 'write',
    takes: ['number'],
    gives: 'text',
    keepsOrder: true,
    example: 'battery',
    sample: 80,
    parameters: [],
    apply: onNumber((percent) => iconFor(percent, BATTERIES)),
  },
  {
    name: 'signal',
    group: 'icons',
    job: 'write',
    takes: ['number'],
    gives: 'text',
    example: 'signal',
    sample: -67,
    parameters: [],
    apply: onNumber((strength) => iconFor(strength < 0 ? percentOfDbm(strength) : strength, SIGNALS)),
  },
  {
    name: 'weather',
    group: 'icons',
    job: 'write',
    takes: ['number', 'text'],
    gives: 'text',
    example: 'weather',
    sample: 'rainy',
    parameters: [],
    apply(value) {
      const icon = weatherIcon(value);
      return icon === undefined ? value : new Written(icon);
    },
  },
];
