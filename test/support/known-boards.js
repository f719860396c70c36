// How each known board is wired, as other drivers document it. It is written out here, and not taken from the
// product's table, so that a wrong pin in that table fails the tests.
const KNOWN_BOARDS = {
  'gpio-adafruit': { connection: 'gpio', pins: { rs: 25, e: 24, d4: 23, d5: 17, d6: 18, d7: 22 } },
  'gpio-pi-spy': { connection: 'gpio', pins: { rs: 7, e: 8, d4: 25, d5: 24, d6: 23, d7: 18 } },
  pcf8574: { connection: 'pcf8574', pins: { rs: 0, rw: 1, e: 2, backlight: 3, d4: 4, d5: 5, d6: 6, d7: 7 } },
  lcm1602: {
    connection: 'pcf8574',
    pins: { rs: 0, rw: 1, e: 2, backlight: 3, d4: 4, d5: 5, d6: 6, d7: 7 },
    litWhenLow: true,
  },
  mjkdz: {
    connection: 'pcf8574',
    pins: { d4: 0, d5: 1, d6: 2, d7: 3, e: 4, rw: 5, rs: 6, backlight: 7 },
    litWhenLow: true,
  },
  lcdxio: {
    connection: 'pcf8574',
    pins: { d4: 0, d5: 1, d6: 2, d7: 3, rs: 4, rw: 5, e: 6, backlight: 7 },
    litWhenLow: true,
  },
  'adafruit-backpack': {
    connection: 'mcp23008',
    pins: { rs: 1, e: 2, d4: 3, d5: 4, d6: 5, d7: 6, backlight: 7 },
  },
  'adafruit-plate': {
    connection: 'mcp23017',
    pins: { red: 6, green: 7, blue: 8, d7: 9, d6: 10, d5: 11, d4: 12, e: 13, rw: 14, rs: 15 },
    litWhenLow: true,
  },
  aip31068: { connection: 'aip31068', pins: {} },
  grove: { connection: 'aip31068', pins: {}, rgbAddress: 0x62 },
  'grove-v5': { connection: 'aip31068', pins: {}, rgbAddress: 0x30 },
  'dfrobot-waveshare': { connection: 'aip31068', pins: {}, rgbAddress: 0x60 },
  'dfrobot-rgb-v2': { connection: 'aip31068', pins: {}, rgbAddress: 0x2d },
  'dfrobot-v1-1': { connection: 'aip31068', pins: {}, rgbAddress: 0x6b },
  'waveshare-i2c': { connection: 'aip31068', pins: {}, rgbAddress: 0x6b, lightMilliamps: 42 },
  st7032: { connection: 'st7032', pins: {} },
  'adafruit-spi': { connection: 'hc595', pins: { rs: 1, e: 2, d7: 3, d6: 4, d5: 5, d4: 6, backlight: 7 } },
};

module.exports = { KNOWN_BOARDS };
