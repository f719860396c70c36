export const CONNECTIONS = ['virtual', 'gpio', 'pcf8574', 'mcp23008', 'mcp23017', 'aip31068'] as const;
export type Connection = (typeof CONNECTIONS)[number];

// prettier-ignore
export const SIGNALS = [
  'e', 'e2', 'rs', 'rw', 'd0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7', 'backlight', 'red', 'green', 'blue',
] as const;
export type Signal = (typeof SIGNALS)[number];
export type Pins = Partial<Record<Signal, number>>;

/** A known board or wiring, as the settings that describe it. */
export interface Board {
  id: string;
  connection: Connection;
  pins: Pins;
  backlightInverted?: boolean;
  rgbAddress?: number;
}

const LOW_NIBBLE = { d4: 0, d5: 1, d6: 2, d7: 3 };
const USUAL_PCF8574 = { rs: 0, rw: 1, e: 2, backlight: 3, d4: 4, d5: 5, d6: 6, d7: 7 };

/** For an I2C connection, the first board is the usual one, whose pins are the default. */
export const BOARDS: readonly Board[] = [
  { id: 'gpio-adafruit', connection: 'gpio', pins: { rs: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 } },
  { id: 'gpio-pi-spy', connection: 'gpio', pins: { rs: 7, e: 8, d4: 25, d5: 24, d6: 23, d7: 18 } },
  { id: 'pcf8574', connection: 'pcf8574', pins: USUAL_PCF8574 },
  { id: 'lcm1602', connection: 'pcf8574', pins: USUAL_PCF8574, backlightInverted: true },
  {
    id: 'mjkdz',
    connection: 'pcf8574',
    pins: { rs: 6, rw: 5, e: 4, ...LOW_NIBBLE, backlight: 7 },
    backlightInverted: true,
  },
  {
    id: 'lcdxio',
    connection: 'pcf8574',
    pins: { rs: 4, rw: 5, e: 6, ...LOW_NIBBLE, backlight: 7 },
    backlightInverted: true,
  },
  {
    id: 'adafruit-backpack',
    connection: 'mcp23008',
    pins: { rs: 1, e: 2, d4: 3, d5: 4, d6: 5, d7: 6, backlight: 7 },
  },
  {
    id: 'adafruit-plate',
    connection: 'mcp23017',
    pins: { rs: 15, rw: 14, e: 13, d4: 12, d5: 11, d6: 10, d7: 9, red: 6, green: 7, blue: 8 },
    backlightInverted: true,
  },
  { id: 'aip31068', connection: 'aip31068', pins: {} },
  { id: 'grove', connection: 'aip31068', pins: {}, rgbAddress: 0x62 },
  { id: 'grove-v5', connection: 'aip31068', pins: {}, rgbAddress: 0x30 },
  { id: 'dfrobot-waveshare', connection: 'aip31068', pins: {}, rgbAddress: 0x60 },
];
