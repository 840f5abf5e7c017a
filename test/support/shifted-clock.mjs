// Preloaded into a process to move its wall clock by the milliseconds in the file that CLOCK_SHIFT names.
import { readFileSync } from 'node:fs';

const read = () => Number(readFileSync(process.env.CLOCK_SHIFT, 'utf8'));
let shift = read();
process.on('SIGUSR2', () => {
  shift = read();
});

const RealDate = Date;
const now = () => RealDate.now() + shift;
globalThis.Date = new Proxy(RealDate, {
  construct: (_, values, target) => Reflect.construct(RealDate, values.length > 0 ? values : [now()], target),
  get: (_, key) => (key === 'now' ? now : RealDate[key]),
});
