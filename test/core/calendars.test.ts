import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readClosures } from '../../core/files/closures.ts';
import { isoDay } from '../../core/time.ts';
import { ROOT } from '../support/needs.ts';

const sample = (name) => readFileSync(join(ROOT, 'test/fixtures/files', name));
const closed = async (content) =>
  (await readClosures(Buffer.from(content))).map(({ from, to }) => `${isoDay(from)} ${isoDay(to)}`);
const calendar = (...events) =>
  [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    ...events.flatMap((lines) => ['BEGIN:VEVENT', ...lines, 'END:VEVENT']),
    'END:VCALENDAR',
  ].join('\r\n');

test('an .ics ends a closure the day before its end date, in any encoding', async () => {
  const text = sample('holidays.ics').toString();
  for (const content of [text, text.replace(/$/gm, ' '), `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect(await closed(content)).toEqual(['2026-12-23 2027-01-06']);
});

test('repeats, exceptions and moved days are followed, and meetings and cancelled events are not closures', async () => {
  const content = calendar(
    ['UID:a', 'DTSTART;VALUE=DATE:20261012', 'RRULE:FREQ=YEARLY;COUNT=3', 'EXDATE;VALUE=DATE:20271012'],
    ['UID:a', 'RECURRENCE-ID;VALUE=DATE:20281012', 'DTSTART;VALUE=DATE:20281013'],
    ['UID:b', 'DTSTART:20261102T160000Z', 'DTEND:20261102T180000Z', 'RRULE:FREQ=WEEKLY'],
    ['UID:c', 'DTSTART;VALUE=DATE:20261207', 'STATUS:CANCELLED'],
    ['UID:d', 'DTSTART:20261222T230000Z', 'DTEND:20261224T230000Z'],
    ['UID:e', 'DTSTART:20270301', 'DURATION:P2D'],
  );
  expect(await closed(content)).toEqual([
    '2026-10-12 2026-10-12',
    '2028-10-13 2028-10-13',
    '2026-12-23 2026-12-24',
    '2027-03-01 2027-03-02',
  ]);
});

test.each([
  [sample('holidays.ics').toString().slice(0, 150), /not a valid \.ics calendar/],
  [calendar(['DTSTART:20261102T160000Z', 'DTEND:20261102T180000Z']), /no event that lasts a whole day/],
  ['from,to\n2026-12-23,2027-02-30', /Line 2: "2027-02-30" is not a date/],
])('a calendar that cannot be right is refused: %#', async (content, message) => {
  await expect(closed(content)).rejects.toThrow(message);
});

test('a single day in the first row does not cut later closures short', async () => {
  expect(await closed(sample('cal-single-first-weekday.csv'))).toEqual([
    '2026-10-12 2026-10-12',
    '2026-12-23 2027-01-06',
  ]);
});

test('the last day may stand first in every row, but not in one', async () => {
  expect(await closed('to,from\n2026-12-08,2026-12-07\n2027-01-06,2026-12-23')).toContain('2026-12-23 2027-01-06');
  await expect(closed('from,to\n2026-12-07,2026-12-08\n2027-01-06,2026-12-23')).rejects.toThrow(
    /^Line 3: a closure must end after/,
  );
});
