import type { Reading } from '../../core/model/readings.ts';
import { sizeOf } from '../../core/model/units.ts';
import { DAY } from '../../core/time.ts';
import { levelOf } from './convert.ts';
import { burn, reliesOnMeter } from './heat-meter.ts';
import { learnNoise, significantChange, usualUse } from './noise.ts';
import { acceptRun, dismissRun, weigh } from './runs.ts';
import type { Point, Tracking } from './state.ts';
import { takeStep } from './steps.ts';
import { isStuck } from './stuck.ts';
import { moveTo } from './usage.ts';

/** Notes that a reading came, whatever it says. */
export function hear({ state }: Tracking, reading: Reading): void {
  if (state.heardAt !== null && reading.source !== 'manual' && reading.time > state.heardAt) {
    // Quick to lengthen and slow to shorten: a burst must not make the usual silence look long.
    const gap = Math.min(reading.time - state.heardAt, 3 * (state.interval ?? DAY) + DAY / 4);
    state.interval =
      state.interval === null ? gap : state.interval + (gap > state.interval ? 0.3 : 0.02) * (gap - state.interval);
  }
  state.startedAt ??= reading.time;
  state.heardAt = reading.time;
  state.receivedAt = Math.max(state.receivedAt ?? 0, reading.received);
  if (reading.source === 'import') state.importedUntil = reading.time;
  state.temperature = reading.temperature ?? state.temperature;
  state.batteryVolts = reading.batteryVolts ?? state.batteryVolts;
  state.batteryPercent = reading.batteryPercent ?? state.batteryPercent;
  state.signal = reading.signal ?? state.signal;
}

/** A person's measurement is believed at once, and settles whatever the sensor had left in doubt. */
function takeDip(tracking: Tracking, point: Point): void {
  const { state, vessel, findings } = tracking;
  const { run, trusted } = state;
  const agrees = (level: number): boolean =>
    Math.abs(level - point.level) <= Math.max(2 * significantChange(tracking), 0.05 * vessel.capacity);
  if (run && agrees(run.points.at(-1)?.level ?? 0))
    acceptRun(tracking, run, run.side === 'up' ? 'rise' : vessel.solid ? 'use' : 'loss');
  else if (state.source !== 'sensor' || !trusted || run || state.flat?.stuck || point.time - trusted.time > DAY) {
    dismissRun(tracking);
    // A flat line that a dip confirms is an idle vessel.
    if (
      state.flat?.stuck &&
      state.lastRaw &&
      Math.abs(state.lastRaw.level - point.level) < usualUse(tracking, point.time - state.flat.since) / 2
    ) {
      Object.assign(state.flat, { stuck: false, rate: 0 });
    }
    if (trusted && reliesOnMeter(tracking, point.time) && state.source === 'heat-meter') moveTo(tracking, point, 0);
    else if (trusted && point.level > trusted.level && !agrees(trusted.level))
      takeStep(tracking, 'rise', trusted, point);
    else moveTo(tracking, point);
    state.source = 'manual';
    return;
  }
  // The sensor is healthy. Any difference is its bias, and must not turn into a delivery or a theft.
  state.dip = point;
  findings.level(point);
}

/** Takes a vessel's readings in order of time. The service, `replay` and every rebuild run this same code. */
export function track(tracking: Tracking, reading: Reading): void {
  const { state, vessel, findings } = tracking;
  const { time, source } = reading;
  hear(tracking, reading);
  if (reading.quantity === 'heat' && vessel.heatMeter && reading.value !== null) {
    state.faults = null;
    burn(tracking, time, reading.value * sizeOf(reading.unit ?? 'kWh', 'heat'));
    return;
  }
  const converted = levelOf(reading, vessel);
  if ('fault' in converted) {
    findings.rejected(time, null, converted.reason);
    const { count = 0, since = time, text = null } = state.faults ?? {};
    state.faults = { count: count + 1, since, text: text ?? (count > 0 ? converted.fault() : null) };
    return;
  }
  const point = { time, level: converted.level };
  if (source === 'manual') {
    takeDip(tracking, point);
    return;
  }
  state.faults = null;
  const stuck = isStuck(tracking, point);
  if (stuck) {
    findings.rejected(time, point.level, 'stuck');
    return;
  }
  learnNoise(tracking, point);
  const before = state.trusted;
  // An estimate gives way to a measurement with no delivery or theft in between.
  if (state.source === 'heat-meter' && point.level > 0) moveTo(tracking, point, 0);
  else weigh(tracking, point);
  if (state.trusted !== before) state.source = source === 'import' ? 'import' : 'sensor';
}
