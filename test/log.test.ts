import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { streamLog } from '../core/log.ts';

function linesOf(settings, message = 'said') {
  const stream = new PassThrough();
  const log = streamLog(stream, settings);
  for (const level of ['debug', 'info', 'warn', 'error']) log[level](message);
  return String(stream.read() ?? '')
    .split('\n')
    .slice(0, -1);
}

test('a log is text from the level info on, unless told otherwise', () => {
  const levels = (settings) => linesOf(settings).map((line) => /^\d{4}-\S+Z (\w+) said$/.exec(line)?.[1]);
  expect(levels({})).toEqual(['info', 'warn', 'error']);
  expect(levels({ level: 'debug' })).toEqual(['debug', 'info', 'warn', 'error']);
  expect(levels({ level: 'silent' })).toEqual([]);
});

test('as JSON each event is one object, with no password and no forged line', () => {
  const lines = linesOf({ level: 'error', format: 'json' }, 'mqtt://user:secret@host "100%s"\ninfo forged');
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    { time: expect.stringMatching(/^\d{4}-.*Z$/), level: 'error', msg: 'mqtt://host "100%s" info forged' },
  ]);
});

test("the config's settings hold where no flag says otherwise", () => {
  const stream = new PassThrough();
  const log = streamLog(stream, { level: 'debug' });
  log.configure({ level: 'error', format: 'json' });
  log.debug('said');
  expect(JSON.parse(stream.read())).toMatchObject({ level: 'debug', msg: 'said' });
});
