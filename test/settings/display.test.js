const assert = require('node:assert/strict');
const { InputError } = require('../../dist/lib/base/errors');
const { worded } = require('../../dist/lib/base/phrase');
const { claimsOf, keyClaimsOf } = require('../../dist/lib/settings/claims');
const { parseDisplay } = require('../../dist/lib/settings/display');
const { GPIO_PINS, rig } = require('../support/rig');

const SHIFT_REGISTER = { connection: 'hc595', serialPins: { data: 10, clock: 11, latch: 8 } };
const gpio = (pins, more) => ({ connection: 'gpio', pins: { ...GPIO_PINS, ...pins }, ...more });

const namesOf = (claims) => claims.map((claim) => worded(claim));

describe("a display's settings", () => {
  it('are the defaults when missing, and when the editor saved them blank', () => {
    const names = ['size', 'split', 'connection', 'pins', 'rom', 'font', 'timing', 'healSeconds', 'onStop'];
    const settings = parseDisplay({});
    assert.deepEqual(parseDisplay(Object.fromEntries(names.map((name) => [name, '']))), settings);
    const { geometry, connection, rom, healSeconds, pageSeconds, backlightSeconds, timing } = settings;
    assert.deepEqual(
      [geometry.cols, geometry.rows, connection, rom, healSeconds, pageSeconds, backlightSeconds],
      [16, 2, 'virtual', 'A00', 5, 5, 0],
    );
    assert.deepEqual([timing.execUs, timing.clearUs], [100, 4100]);
  });

  it('take any letter case, stray spaces and numbers as text', () => {
    assert.deepEqual(
      parseDisplay({
        size: ' 20 X 4',
        connection: 'PCF8574 ',
        rom: 'a02',
        readBack: 'TRUE',
        healSeconds: ' 0',
      }),
      parseDisplay({ size: '20x4', connection: 'pcf8574', rom: 'A02', readBack: true, healSeconds: 0 }),
    );
  });

  it('take an address as i2cdetect prints it, and a number as its value', () => {
    const addressOf = (i2cAddress) => parseDisplay({ connection: 'pcf8574', i2cAddress }).i2cAddress;
    assert.deepEqual(['0x27', '0X3f', '3F', ' 27 ', 39].map(addressOf), [0x27, 0x3f, 0x3f, 0x27, 0x27]);
  });

  it('take a language and a time zone in any letter case, and refuse those that do not exist', () => {
    const { language, timeZone } = parseDisplay({ language: ' pt_br', timeZone: 'europe/berlin' });
    assert.deepEqual([language, timeZone], ['pt-BR', 'Europe/Berlin']);
    for (const bad of [{ language: 'german' }, { language: 'd e' }, { timeZone: 'Berlin' }]) {
      assert.throws(() => parseDisplay(bad), { setting: Object.keys(bad)[0] });
    }
  });

  const HEADER_PINS = { rs: '22', e: '18', d4: '16', d5: '11', d6: '12', d7: '15' };
  const PHYSICAL = {
    'physical numbers': { numbering: 'physical', pins: HEADER_PINS },
    "pilcd's pin list": { pins: '22,18, 16,11,12,15' },
  };
  for (const [name, wiring] of Object.entries(PHYSICAL)) {
    it(`take ${name}`, async () => {
      const lcd = await rig({ ...wiring, panel: { pins: GPIO_PINS } });
      await lcd.print('Hello');
      lcd.shows(['Hello']);
    });
  }

  it("take keys as header pins with any connection, and claim them apart from the panel's", () => {
    const keys = { up: '11', down: '', encoderA: 29, encoderB: 'pin 31' };
    for (const connection of ['virtual', 'pcf8574']) {
      const settings = parseDisplay({ connection, numbering: 'physical', keys, encoderEdges: '2' });
      assert.deepEqual([settings.keys, settings.encoderEdges], [{ up: 17, encoderA: 5, encoderB: 6 }, 2]);
      assert.deepEqual(
        [namesOf(claimsOf(settings)), namesOf(keyClaimsOf(settings))],
        [[], ['GPIO 17', 'GPIO 5', 'GPIO 6']],
      );
    }
  });

  it("claim a shift register's three wires, and not its outputs", () => {
    const settings = parseDisplay({ ...SHIFT_REGISTER, keys: { up: 4 } });
    assert.deepEqual(namesOf(claimsOf(settings)), ['GPIO 10', 'GPIO 11', 'GPIO 8']);
  });

  it('take the night as minutes of the day', () => {
    const { night } = parseDisplay({ nightFrom: '22:00:00', nightTo: '6:30', nightBrightness: '15' });
    assert.deepEqual(night, { from: 1320, to: 390, brightness: 15 });
  });

  const REFUSED = [
    [gpio({}, { keys: { up: 25 } }), /keys\.up is on the same pin as pins\.rs/],
    [{ keys: { up: 5, down: 5 } }, /keys\.down is on the same pin as keys\.up/],
    [{ ...SHIFT_REGISTER, keys: { back: 8 } }, /keys\.back is on the same pin as serialPins\.latch/],
    [{ connection: 'pcf8574', keys: { up: 2 } }, /keys\.up is GPIO 2, which carries this display's I2C bus/],
    [{ keys: { encoderA: 5 } }, /keys\.encoderB is not set; an encoder needs both/],
    [{ keys: { enter: 5 } }, /a name in keys is "enter"/],
    [{ keys: { up: 6 }, numbering: 'physical' }, /keys\.up is header pin 6, a power pin/],
    [{ encoderEdges: 3 }, /encoderEdges is 3; it must be 4, 2 or 1/],
    [{ connection: 'hc595', serialPins: { data: 10, clock: 11 } }, /serialPins\.latch is not set/],
    [{ ...SHIFT_REGISTER, pins: { rw: 0 }, readBack: true }, /readBack is on, but this panel can't be read/],
    [{ nightFrom: '22:00' }, /nightTo is not set/],
    [{ nightFrom: '22:00', nightTo: '22:00' }, /nightTo is the same as nightFrom/],
    [{ nightFrom: '25:00' }, /nightFrom is "25:00"; it must be a time of day/],
    [gpio({}, { pwm: '18' }), /pwm is "18"; it must be a PWM channel/],
    [{ connection: 'st7032', contrast: 64 }, /contrast is 64/],
    [{ connection: 'st7032', supplyVolts: 12 }, /supplyVolts is 12; it must be 3\.3 or 5/],
    [
      { connection: 'st7032', size: '8x1', font: '5x10' },
      /font is "5x10"; it must be 5x8 on this controller/,
    ],
    [gpio({}, { controller: 'ws0010', rom: 'A02' }), /rom is "A02"; it must be A00, cyrillic or ascii/],
    [gpio({ e: 25 }), /GPIO 25 is used twice, by pins\.rs and pins\.e/],
    [{ connection: 'pcf8574', pins: { rs: 2, e: 2 } }, /bit 2 is used twice/],
    [{ connection: 'st7032', supplyVolts: 'unknown' }, /supplyVolts is not chosen yet/],
    [gpio({ ...HEADER_PINS, rs: 2 }, { numbering: 'physical' }), /pins\.rs is header pin 2, a power pin/],
    [gpio({ ...HEADER_PINS, e: 6 }, { numbering: 'physical' }), /pins\.e is header pin 6, a power pin/],
    [gpio({ rs: 40 }), /pins\.rs is 40; it must be a GPIO number from 0 to 27/],
    [gpio({ d7: '' }), /pins\.d7 is not set/],
    [gpio({ d0: 5 }), /pins\.d1 is not set; an 8-bit bus needs/],
    [gpio({ enable: 5 }), /"enable"; it must be one of e, e2, rs/],
    [gpio({}, { size: '40x4' }), /pins\.e2 is not set/],
    [gpio({}, { readBack: true }), /readBack is on, but pins\.rw is not set/],
    [gpio({}, { gpioChip: '/etc/passwd' }), /gpioChip is "\/etc\/passwd"; it must be a device/],
    [{ connection: 'gpio' }, /pins\.rs is not set/],
    [{ connection: 'spi' }, /connection is "spi"; it must be virtual, pcf8574, gpio/],
    [{ connection: 'pcf8574', pins: { rs: 8 } }, /pins\.rs is 8; it must be a bit from 0 to 7/],
    [{ connection: 'pcf8574', i2cAddress: '0x127' }, /i2cAddress is "0x127"/],
    [{ connection: 'aip31068', readBack: true }, /this panel can.t be read/],
    [{ size: '41x2' }, /size is "41x2"; it must have 8 to 40 columns and 1 to 4 rows/],
    [{ size: '20x5' }, /size is "20x5"/],
    [{ size: 'big' }, /size is "big"; it must be columns x rows/],
    [{ split: true }, /split is on for 16x2/],
    [{ font: '5x10' }, /font is "5x10" on 16x2/],
    [{ healSeconds: -1 }, /healSeconds is -1/],
    [{ timing: 'custom', pulseUs: 0 }, /pulseUs is 0; it must be a number from 0.45/],
  ];
  for (const [raw, expected] of REFUSED) {
    it(`are refused with: ${expected.source.replaceAll('\\', '')}`, () => {
      assert.throws(() => parseDisplay(raw), InputError);
      assert.throws(() => parseDisplay(raw), expected);
    });
  }
});
