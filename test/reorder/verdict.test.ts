import { describe, expect, test } from 'vitest';
import { fulfilmentOf } from '../../contract/fulfilment.ts';
import { contractSchema } from '../../core/config/contract.ts';
import { whatCame } from '../../core/model/loads.ts';
import { newDelivery } from '../../reorder/deliveries/machine.ts';
import { isAccountedFor, mayHideLoad, stillWatchedUntil } from '../../reorder/lateness/readings.ts';
import { judge } from '../../reorder/lateness/verdict.ts';
import { newOrder } from '../../reorder/orders/draft.ts';
import { HOUR, oilTown, winter } from '../support/service.ts';

// Times are hours since the notice. The order is for 1,000 L, and due at hour 48.
const NOTICE = winter('2026-01-05T12:00');
const at = (hour) => NOTICE + hour * HOUR;
const hourOf = (time) => (time === null ? null : (time - NOTICE) / HOUR);
const terms = { contract: contractSchema.parse(oilTown().contracts[0]), timezone: 'Europe/Madrid' };
const draft = { vessel: 'school', place: {}, terms, kind: 'ordinary', quantity: 1000, unit: 'L', notifiedAt: NOTICE };
const ORDER = { ...newOrder(draft, 'PED-2026-0001', { id: 'gasoleos' }, NOTICE), id: 1, watch: { bySensor: true } };

const load = (hour, more) => ({ ...newDelivery(draft, ORDER, at(hour)), ...more });
const noted = (hour, more, quantity = 1000) =>
  load(hour, { note: { time: at(hour), quantity }, notedAt: at(hour), ...more });
const accepted = (hour, quantity) => noted(hour, { state: 'accepted', attested: true }, quantity);
const claimed = (hour, entered = hour, more = {}) => noted(hour, { state: 'noted', notedAt: at(entered), ...more });
const seen = (from, to, quantity = 1000) => ({ start: at(from), end: at(to), quantity, tolerance: 60 });
const rise = (from, to, quantity) => load(from, { sensor: seen(from, to, quantity) });
const refused = (hour, more) => noted(hour, { state: 'rejected', attested: true, ...more });

const NO_SENSOR = { watch: { bySensor: false } };
const closed = (state, hour, more) => ({
  state,
  closedAt: at(hour),
  deliveredAt: state === 'cancelled' ? null : at(hour),
  ...more,
});
const delivered = (hour, more) => closed('delivered', hour, more);
const cancelled = (hour, more) => closed('cancelled', hour, { cancellation: { cause: 'cancelled' }, ...more });
const short = (hour, cause) => delivered(hour, { closedShort: true, cancellation: { cause } });
const excused = (...spans) => ({ excuses: spans.map(([from, to]) => ({ from: at(from), to: at(to) })) });
const told = (...pairs) => ({ toldDeadlines: pairs.map(([hour, due]) => ({ at: at(hour), due: at(due) })) });
const urgentAt = (hour) => ({ kind: 'urgent', escalatedAt: at(hour), escalationNotifiedAt: at(hour) });

function judged({ order: more, loads = [], shown = null, now = 100 }) {
  const order = { ...ORDER, ...more };
  return judge({ order, came: fulfilmentOf(order, loads), shownUntil: shown && at(shown) }, at(now));
}

// biome-ignore format: one row a guard
test.each([
  ['no time runs before the notice', { order: { notifiedAt: null, ...NO_SENSOR } }, 'pending not-told 0'],
  ['the deadline itself is in time', { order: NO_SENSOR, now: 48 }, 'pending not-due 0'],
  ['a silent sensor proves nothing', {}, 'unconfirmed no-evidence 0'],
  ['readings up to the deadline prove nothing', { shown: 48 }, 'unconfirmed no-evidence 0'],
  ['readings prove as far as they go', { shown: 60 }, 'late readings 12'],
  ['readings from the future prove nothing', { shown: 200 }, 'unconfirmed no-evidence 0'],
  ['a person proves as far as they looked', { order: { missingAt: at(70) }, shown: 60 }, 'late person 22'],
  ['a person in the future proves nothing', { order: { missingAt: at(200) } }, 'unconfirmed no-evidence 0'],
  ['with no sensor the clock is enough', { order: NO_SENSOR }, 'late clock 52'],
  ["a supplier's note stops that clock", { order: NO_SENSOR, loads: [claimed(40)] }, 'unconfirmed suppliers-word 0'],
  ['it does so only from when it was entered', { order: NO_SENSOR, loads: [claimed(40, 60)] }, 'late clock 12'],
  ['it does not if it is for a part', { order: NO_SENSOR, loads: [noted(40, { state: 'noted' }, 500)] }, 'late clock 52'],
  ['it does not once it is objected to', { order: NO_SENSOR, loads: [claimed(40, 40, { state: 'objected' })] }, 'late clock 52'],
  ['it does not stop readings', { loads: [claimed(40)], shown: 60 }, 'late readings 12'],
  ['closing on it proves nothing either way', { order: delivered(40, { closedOnClaim: true }), loads: [claimed(40)] }, 'unconfirmed suppliers-word 0'],
  ['an accepted note in time outweighs all', { order: delivered(40, { missingAt: at(70) }), loads: [accepted(40)], shown: 90 }, 'on-time came-in-time 0'],
  ['a late note is evidence itself', { order: delivered(72), loads: [accepted(72)] }, 'late note 24'],
  ['a rise across the deadline is in time', { order: delivered(40), loads: [rise(40, 64)], shown: 64 }, 'on-time came-in-time 0'],
  ['a person narrows that window', { order: delivered(40, { missingAt: at(60) }), loads: [rise(40, 64)] }, 'late person 12'],
  ['but not beyond its end', { order: delivered(40, { missingAt: at(70) }), loads: [rise(40, 64)] }, 'late person 16'],
  ['a late rise alone proves nothing', { order: delivered(72), loads: [rise(72, 74)] }, 'unconfirmed no-evidence 0'],
  ['with readings it counts to its start', { order: delivered(72), loads: [rise(72, 74)], shown: 80 }, 'late readings 24'],
  ['a load sent back in time is not late', { order: closed('rejected', 40), loads: [refused(40)], shown: 90 }, 'pending sent-back 0'],
  ["a driver's refusal cannot be backdated", { order: closed('rejected', 40, NO_SENSOR), loads: [refused(40, { attested: false, notedAt: at(60) })] }, 'late clock 12'],
  ['cancelling in time ends the matter', { order: cancelled(40, NO_SENSOR) }, 'pending called-off 0'],
  ['cancelling later keeps the delay until then', { order: cancelled(60, NO_SENSOR) }, 'late clock 12'],
  ['and is no evidence by itself', { order: cancelled(60) }, 'unconfirmed no-evidence 0'],
  ['a truck after a withdrawal adds no delay', { order: delivered(60, { cancellation: { cause: 'unneeded' } }), loads: [accepted(90)] }, 'late note 12'],
  ['a person who closes short is a witness', { order: short(60, 'cancelled'), loads: [accepted(20, 400)] }, 'late person 12'],
  ['the service is not', { order: short(60, 'superseded'), loads: [accepted(20, 400)] }, 'unconfirmed no-evidence 0'],
  ['later excused time is not charged', { order: { ...NO_SENSOR, ...excused([60, 70]) } }, 'late clock 42'],
  ['excused time after the delivery counts for nothing', { order: delivered(72, excused([70, 99])), loads: [accepted(72)] }, 'late note 22'],
])('%s', (_, facts, expected) => {
  const { code, reason, lateBy } = judged(facts).verdict;
  expect(`${code} ${reason} ${lateBy / HOUR}`).toBe(expected);
});

// biome-ignore format: one row a guard
test.each([
  ['excused time that begins by it moves it in full', excused([48, 72]), 72],
  ['later excused time does not', excused([49, 72]), 48],
  ['unless an earlier period has moved it that far', excused([49, 72], [10, 12]), 73],
  ['overlapping periods count once, and from the notice', excused([-10, 10], [5, 20]), 68],
  ['an urgency brings it forward', urgentAt(2), 10],
  ['but never back', urgentAt(46), 48],
  ['the last one told stands', told([0, 48], [60, 120]), 120],
  ['until an earlier one is told in time', told([10, 120], [40, 48]), 48],
  ['which is too late once that has gone by', told([10, 120], [50, 48]), 120],
  ['unless they were late before they heard of the later one', told([0, 48], [60, 120], [61, 48]), 48],
  ['what is told after the delivery changes nothing', delivered(70, told([0, 48], [60, 120], [80, 48])), 120],
])('the deadline: %s', (_, order, due) => {
  expect(hourOf(judged({ order }).deadline.due)).toBe(due);
});

describe('readings', () => {
  const MEASURED = {
    source: 'sensor',
    provenUntil: at(80),
    resolution: 40,
    step: 0,
    useBetweenReadings: 10,
    level: 500,
    range: { low: 500 },
  };
  const GAP = { blind: { until: at(70), size: 900 } };

  // Each had shown the 900 L to be missing until hour 60.
  // biome-ignore format: one row a guard
  test.each([
    ['a working sensor proves up to its last reading', {}, {}, 80],
    ['imported history adds nothing', { source: 'import' }, {}, 60],
    ['nor does a gauge that is too coarse', { resolution: 895 }, {}, 60],
    ['unless it has since shown the load', { resolution: 895 }, { seenSince: true }, 80],
    ['nor a gap that could hide the load', GAP, {}, 60],
    ['unless that was before the order', { blind: { until: at(-1), size: 900 } }, {}, 80],
    ['nor a heap whose hollow could take it', { level: 1400 }, { solid: true }, 60],
    ['nor a gauge whose steps are unknown', { rest: { since: at(10), above: 900 } }, {}, 60],
    ["a distrusted sensor's earlier evidence goes", { ...GAP, distrusted: true }, {}, null],
    ['a reading that may stand still proves on', { rest: { since: at(30) } }, {}, 80],
    ['a doubted standstill proves nothing after it began', { rest: { since: at(30) } }, { isRestDoubted: true }, 30],
    ['nor does what it seemed to prove before the doubt', { rest: { since: at(-5) } }, { isRestDoubted: true }, -5],
    ['evidence goes back with a voided reading', { ...GAP, provenUntil: at(20) }, {}, 20],
  ])('%s', (_, measured, more, until) => {
    const sensor = { measured: { ...MEASURED, ...measured }, ...more };
    expect(hourOf(stillWatchedUntil(sensor, { since: NOTICE, size: 900, ...more }, at(60)))).toBe(until);
  });

  const other = (more, quantity = 1000) =>
    noted(10, { order: null, state: 'accepted', sensor: seen(10, 12, quantity), ...more });
  test.each([
    ["the order's own", rise(10, 12, 400), true],
    ['one that the site denies', other({ order: 1, state: 'objected', counted: 0 }), false],
    ['one with no order and no note', { ...rise(10, 12), order: null }, false],
    ['one that was voided', { ...rise(10, 12), order: null, state: 'void' }, true],
    ["another load's", other(), true],
    ["one that is larger than another load's note", other({}, 1500), false],
    ['a refused load that was tipped', other({ state: 'rejected' }), true],
    ['one long after a refusal', other({ state: 'rejected', sensor: seen(10, 20) }), false],
  ])('a rise is accounted for: %s', (_, delivery, expected) => {
    expect(isAccountedFor(delivery, 1)).toBe(expected);
  });

  test.each([
    ['ordinary use', [500, 490, 480, 470], false],
    ['a rise after it has ended', [500, 490, 480, 470, 1400], false],
    ['no reading since', [500, 490, 480], true],
    ['a slow rise', [500, 530, 560, 550], true],
    ['draining', [500, 490, 0, 0], true],
  ])('a pause may hide a truck: %s', (_, levels, expected) => {
    const hourly = levels.map((level, hour) => [at(hour), level]);
    expect(mayHideLoad({ from: at(1), until: at(3) }, hourly, 900, 40)).toBe(expected);
  });
});

// biome-ignore format: one row a guard
test.each([
  ["the site's note, whatever the sensor saw", { ...accepted(1), sensor: seen(1, 2, 600) }, [1000, 1000, 0]],
  ['a rise, within its tolerance', rise(1, 2), [1000, 1060, 0]],
  ["a driver's note alone", claimed(1), [0, 1000, 1000]],
  ["a driver's note that the sensor bears out", claimed(1, 1, { sensor: seen(1, 2, 950) }), [1000, 1000, 0]],
  ["a driver's note for more than the sensor saw", claimed(1, 1, { sensor: seen(1, 2, 600) }), [600, 660, 0]],
  ["a driver's note that the sensor would have seen", claimed(1, 1, { doubts: ['unseen'] }), [0, 0, 0]],
  ['a repeated note', claimed(1, 1, { attested: true, doubts: ['repeat'] }), [0, 0, 0]],
  ['an objection with a count', claimed(1, 1, { state: 'objected', counted: 400, sensor: seen(1, 2) }), [400, 400, 0]],
  ['an objection with none', claimed(1, 1, { state: 'objected' }), [0, 0, 0]],
  ['an objection with none, and a rise', claimed(1, 1, { state: 'objected', sensor: seen(1, 2, 980) }), [980, 1040, 0]],
  ['a note that the driver put in again after a count', claimed(1, 1, { counted: 400 }), [400, 1000, 600]],
  ['a load that was sent back', refused(1), [0, 0, 0]],
])('what came with %s', (_, delivery, [certain, atMost, claimed]) => {
  expect(whatCame(delivery)).toEqual({ certain, atMost, claimed });
});
