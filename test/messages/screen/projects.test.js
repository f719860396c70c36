// Ordinary projects, each as one lcd-screen with nothing between it and its sources.
const assert = require('node:assert/strict');
const { rig } = require('../../support/rig');
const { deployPage } = require('../deployed');

const [MINUTE, HOUR] = [60_000, 3_600_000];

describe('one screen, and no other node', () => {
  let lcd;
  async function boot(time, display) {
    lcd = await rig({ size: '20x4', timeZone: 'Europe/Berlin', ...display });
    lcd.time.setWallClock(time);
  }
  beforeEach(() => boot('2026-06-15T10:20:00+02:00'));

  it("names Home Assistant's open windows", async () => {
    const template =
      '{{#all|where("entity.state", "on")|count}}Open: {{/all}}' +
      '{{all|where("entity.state", "on")|pick("entity.name")|join|default("All shut")}}';
    const { receive } = await deployPage(lcd, {
      fields: [{ topic: 'binary_sensor.*_window', row: 1, template }],
    });
    function report(room, state) {
      const entity_id = `binary_sensor.${room.toLowerCase()}_window`;
      const attributes = { friendly_name: room, device_class: 'window' };
      return receive({
        topic: entity_id,
        payload: state,
        data: { entity_id, new_state: { entity_id, state, attributes } },
      });
    }
    for (const [room, state] of [
      ['Kitchen', 'on'],
      ['Hall', 'off'],
      ['Bath', 'on'],
    ])
      await report(room, state);
    lcd.shows(['Open: Bath, Kitchen']);
    for (const room of ['Kitchen', 'Bath']) await report(room, 'off');
    lcd.shows(['All shut']);
  });

  it("finds the lowest of Zigbee2MQTT's batteries", async () => {
    const template = 'Low: {{#all|sort("payload.battery")|first}}{{name}} {{payload.battery}}%{{/all}}';
    const { send } = await deployPage(lcd, { fields: [{ topic: 'zigbee2mqtt/+', row: 1, template }] });
    await send('zigbee2mqtt/Hall', '{"battery":100,"linkquality":84,"occupancy":false,"voltage":3025}');
    await send('zigbee2mqtt/Shed', { battery: 9, humidity: 71.2, linkquality: 18, temperature: 4.31 });
    await send('zigbee2mqtt/Kettle', { linkquality: 140, power: 0, state: 'OFF' });
    await send('zigbee2mqtt/bridge/state', { state: 'online' });
    lcd.shows(['Low: Shed 9%']);
    await send('zigbee2mqtt/Shed', { battery: 100, linkquality: 18 });
    await send('zigbee2mqtt/Hall', { battery: 97 });
    lcd.shows(['Low: Hall 97%']);
  });

  it("shows solar less load, with today's peak and a trend, and is red while importing", async () => {
    const surplus = 'payload.ENERGY.Power|subtract(topics["shellyem/status/em1:0"].payload.act_power)';
    const topic = 'tele/solar/SENSOR';
    const page = {
      fields: [
        {
          topic,
          row: 1,
          template: `Net {{${surplus}|0}}W {{${surplus}|trend(100)}}`,
          rules: [{ t: 'lt', v: 0, light: 'red' }],
        },
        { topic, row: 2, template: `Peak {{${surplus}|highest|0}}W` },
      ],
    };
    let node = await deployPage(lcd, page);
    const solar = (Power) =>
      node.send(topic, { Time: '2026-06-15T10:20:00', ENERGY: { Today: 1.2, Power, Voltage: 231 } });
    const load = (act_power) =>
      node.send('shellyem/status/em1:0', { id: 0, current: 1.3, voltage: 230.4, act_power });
    const light = () => lcd.display.snapshot().light;
    await solar(1500);
    lcd.shows(['Net --W --', 'Peak --W']);
    await load(300.4);
    lcd.shows(['Net 1200W →', 'Peak 1200W']);
    assert.deepEqual(light(), [255, 255, 255]);
    await lcd.pass(10 * MINUTE);
    await load(2300);
    assert.equal(lcd.display.snapshot().lines[0].trim(), 'Net -800W ↓');
    assert.deepEqual(light(), [255, 0, 0]);

    const saved = node.saved();
    await boot('2026-06-15T23:59:00+02:00');
    node = await deployPage(lcd, page, saved);
    lcd.shows(['Net -800W →', 'Peak 1200W']);
    assert.deepEqual(light(), [255, 0, 0]);
    await lcd.pass(MINUTE + 100);
    lcd.shows(['Net -800W →', 'Peak -800W']);
  });

  it("draws the next twelve hours of Tibber's prices, and moves on by itself", async () => {
    const list = 'payload.viewer.homes[0].currentSubscription.priceInfo.today';
    const template = `{{${list}|upcoming("startsAt", 3600)|first(12)|pick("total")}}`;
    const { send } = await deployPage(lcd, {
      fields: [{ row: 1, width: 12, format: 'sparkline', min: 0.2, max: 0.4, template }],
    });
    const today = Array.from({ length: 24 }, (_, hour) => ({
      total: [12, 18, 22].includes(hour) ? 0.4 : 0.2,
      level: 'NORMAL',
      startsAt: `2026-06-15T${String(hour).padStart(2, '0')}:00:00.000+02:00`,
    }));
    await send('', { viewer: { homes: [{ currentSubscription: { priceInfo: { today } } }] } });
    lcd.shows(['▒▒█▒▒▒▒▒█▒▒▒']);
    await lcd.pass(HOUR);
    lcd.shows(['▒█▒▒▒▒▒█▒▒▒█']);
  });

  it("shows three days of Open-Meteo's forecast, with icons", async () => {
    const template =
      '{{#payload.daily|first(3)}}{{time|time("EEE")}} {{weather_code|weather}} {{temperature_2m_max|0}}°C\n{{/payload.daily}}';
    const { send } = await deployPage(lcd, { fields: [{ row: 1, height: 3, template }] });
    await send(
      '',
      JSON.stringify({
        latitude: 52.52,
        longitude: 13.419998,
        utc_offset_seconds: 7200,
        daily_units: { time: 'iso8601', weather_code: 'wmo code', temperature_2m_max: '°C' },
        daily: {
          time: ['2026-06-15', '2026-06-16', '2026-06-17', '2026-06-18'],
          weather_code: [0, 61, 3, 95],
          temperature_2m_max: [27.4, 18.6, 21, 24.2],
        },
      }),
    );
    lcd.shows(['Mon ▒ 27°C', 'Tue ▒ 19°C', 'Wed ▒ 21°C']);
    assert.deepEqual(
      lcd.display
        .snapshot()
        .lines.slice(0, 3)
        .map((line) => [...line][4]),
      ['☀', '🌧', '☁'],
    );
  });

  it('lists departures, which drop off as they leave', async () => {
    const template =
      '{{#payload.departures|upcoming("when")|first(2)}}{{line.name}} {{direction}} {{when|time("HH:mm")}}\n{{/payload.departures}}';
    const { send } = await deployPage(lcd, { fields: [{ row: 1, height: 2, template }] });
    const departure = (name, direction, time) => ({
      tripId: '1|1234|0|86|15062026',
      when: time && `2026-06-15T${time}:00+02:00`,
      cancelled: time === null,
      direction,
      line: { type: 'line', name, mode: 'bus' },
    });
    const departures = [
      ['M29', 'Zoo', '10:19'],
      ['200', 'Mitte', '10:31'],
      ['M41', 'Hbf', null],
      ['M29', 'Zoo', '10:24'],
      ['U2', 'Pankow', '10:40'],
    ];
    await send('', { departures: departures.map((each) => departure(...each)) });
    lcd.shows(['M29 Zoo 10:24', '200 Mitte 10:31']);
    await lcd.pass(5 * MINUTE);
    lcd.shows(['200 Mitte 10:31', 'U2 Pankow 10:40']);
    await lcd.pass(16 * MINUTE);
    lcd.shows([]);
  });

  it("brings OctoPrint's page to the front while it prints, and not afterwards, also after a restart", async () => {
    const state = 'octoPrint/event/PrinterStateChanged';
    const page = {
      page: 'printer',
      showWhen: { topic: state, property: 'payload.state_id', t: 'eq', v: 'PRINTING' },
      whenShown: 'stay',
      fields: [
        { topic: 'octoPrint/progress/printing', row: 1, template: '{{payload.path}} {{payload.progress}}%' },
      ],
    };
    let node;
    async function restart() {
      const saved = node?.saved();
      await boot(lcd.time.wallNow() + MINUTE, { pageSeconds: 5 });
      await lcd.print('Home');
      node = await deployPage(lcd, page, saved);
    }
    async function keepsShowing(line) {
      for (let n = 0; n < 3; n++) {
        lcd.shows([line]);
        await lcd.pass(5000);
      }
    }
    await restart();
    await keepsShowing('Home');
    await node.send(state, { state_id: 'PRINTING', state_string: 'Printing', _event: 'PrinterStateChanged' });
    await node.send('octoPrint/progress/printing', { location: 'local', path: 'boat.gcode', progress: 42 });
    await keepsShowing('boat.gcode 42%');
    await restart();
    await keepsShowing('boat.gcode 42%');
    await node.send(state, {
      state_id: 'OPERATIONAL',
      state_string: 'Operational',
      _event: 'PrinterStateChanged',
    });
    await keepsShowing('Home');
    await restart();
    await keepsShowing('Home');
  });
});
