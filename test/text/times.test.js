const { prints, refuses } = require('../support/cases');

const BERLIN = { size: '40x2', timeZone: 'Europe/Berlin' };

describe('times', () => {
  describe('are read as devices and feeds spell them', () => {
    for (const payload of [
      '09.03.2025 14:05',
      '9.3.25, 14:05:09',
      '9. 3. 2025 14:05',
      '9 Mar 2025 14:05',
      '09-Mar-2025 14:05',
      '09/Mar/2025 14:05',
      'March 9th, 2025 at 2:05 PM',
      'Sunday, March 9, 2025 2:05:09\u202fp.m.',
      '14:05 09.03.2025',
      '2025.03.09 14:05',
      '2025/3/9 14:05',
      'Sun, 09 Mar 2025 13:05:09 GMT',
      'Sun, 09 Mar 2025 09:05:00 EDT',
      'Sun, 9 Mar 2025 07:35:00 -0530',
      'Sun Mar 09 2025 14:05:09 GMT+0100 (Central European Standard Time)',
      'Sun Mar  9 13:05:09 UTC 2025',
      '2025-03-09 14:05',
      '2025-03-09T13:05:09.123456Z',
      '2025-03-09 15:05:09 +02:00',
      '2025-03-09 13:05:09 UTC',
      '2025-03-09 2:05 PM',
      '20250309T130509Z',
      1741525509,
      1741525509.5,
      '1741525509000',
      1741525509e6,
      '1741525509000000000',
    ]) {
      prints(String(payload), payload, { display: BERLIN, time: 'yyyy-MM-dd HH:mm' }, '2025-03-09 14:05');
    }
    for (const payload of ['14:05:09', '14:05', '2:05 pm', '03/09/2025 14:05', '14:05 Uhr'])
      prints(`${payload} as a time of day`, payload, { time: 'HH:mm' }, '14:05');
    prints('midnight in the 12-hour clock', '12:05 AM', { time: 'HH:mm' }, '00:05');
    prints('a day that can only be one', ['25/03/2025', '03/25/2025'], { time: 'd MMM' }, '25 Mar', '25 Mar');
    prints(
      "a month in the display's language",
      'Do, 25. Dez. 2025',
      { display: { language: 'de' }, time: 'yyyy-MM-dd' },
      '2025-12-25',
    );
    prints(
      'but not where they may be something else',
      { a: '1:23', b: '1.2.25' },
      { template: '{{payload.a}} {{payload.b}}', time: 'd MMM' },
      '1:23 1.2.25',
    );
    prints(
      'and are missing in a part of the payload',
      { at: 'never' },
      { template: '{{payload.at|time("HH")}}' },
      '--',
    );

    refuses(
      'a day that could be two',
      '03/09/2025',
      { time: 'd MMM' },
      /"03\/09\/2025", which could be two different days/,
    );
    refuses('the age of such a day', '03/09/2025', { template: '{{payload|ago}}' }, /two different days/);
    for (const payload of ['25:00', '31.02.2025 14:05', '14:05 IST', 'in 5:00', '09:00-10:00'])
      refuses(payload, payload, { time: 'HH:mm' }, /payload is .*timestamp/);
  });

  describe("follow strftime's codes", () => {
    for (const [time, text] of [
      ['%H:%M', '14:05'],
      ['%a %-d %b %Y', 'Sun 9 Mar 2025'],
      ['%I:%M %p', '02:05 PM'],
      ['%F %T', '2025-03-09 14:05:09'],
      ["It's day %j, 5%%", "It's day 068, 5%"],
      ['%Hh%M', '14h05'],
      // From here on, each text is what GNU date 9.1 prints with TZ=Europe/Berlin.
      ['%m%b', '03Mar'],
      ['[%_d] [%e] [%-e] [%0e] [%l] [%_S]', '[ 9] [ 9] [9] [09] [ 2] [ 9]'],
      ['%g %G %C %q %Z %:z', '25 2025 20 1 CET +01:00'],
      ['%W %U %V %w %u %-j %^a', '09 10 10 0 7 68 SUN'],
      ['%c', 'Sun Mar  9 14:05:09 2025'],
    ]) {
      prints(time, '2025-03-09 14:05:09', { display: BERLIN, time }, text);
    }
    refuses('a code that strftime lacks', 1, { time: '%H:%Q' }, /time is "%H:%Q"; it can't have %Q,/);
    refuses('a flag that is not known', 1, { template: '{{now|time("%H %3N")}}' }, /it can't have %3N,/);
    const newYear = { display: BERLIN, time: '%g %y %W %U %V' };
    prints('in a week that began last year', '2027-01-01 12:00', newYear, '26 27 00 00 53');
    for (const [timeZone, name] of Object.entries({
      'Europe/Berlin': 'CEST',
      'America/Denver': 'MDT',
      'Europe/Moscow': 'MSK',
      'Asia/Kathmandu': '+0545',
      UTC: 'UTC',
    }))
      prints(`%Z in ${timeZone}`, '2025-07-01 12:00', { display: { timeZone }, time: '%Z' }, name);
  });

  describe("are written in the display's language and zone", () => {
    const at = '2026-12-25T13:05:00Z';
    const writes = (display, time, text) =>
      prints(text, at, { display: { ...BERLIN, ...display }, time }, text);
    writes({ language: 'de' }, 'EEEE, d. MMMM', 'Freitag, 25. Dezember');
    writes({ language: 'pl' }, 'd MMMM', '25 grudnia');
    writes({ language: 'nl' }, 'EEE d MMM', 'vr 25 dec');
    writes({ timeZone: 'Asia/Kolkata' }, 'HH:mm', '18:35');
    writes({ timeZone: 'Pacific/Auckland' }, 'EEE HH:mm', 'Sat 02:05');
    prints(
      'with a bare date at its own midnight',
      '2026-07-01',
      { display: { timeZone: 'America/Denver' }, time: 'd HH:mm' },
      '1 00:00',
    );
  });
});
