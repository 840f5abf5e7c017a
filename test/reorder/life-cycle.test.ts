import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deadlineOf } from '../../contract/deadline.ts';
import { shareOut } from '../../contract/overlap.ts';
import { contractSchema } from '../../core/config/contract.ts';
import { Decimal, sum } from '../../core/model/money.ts';
import { isOpen, ORDER_STATES } from '../../core/model/orders.ts';
import { untranslated } from '../../core/text.ts';
import { dayOf } from '../../core/time.ts';
import { newDelivery, nextDelivery } from '../../reorder/deliveries/machine.ts';
import { newOrder } from '../../reorder/orders/draft.ts';
import { nextOrder } from '../../reorder/orders/machine.ts';
import { waitAfter } from '../../reorder/orders/waiting.ts';
import { newPenalty, nextPenalty } from '../../reorder/penalties/machine.ts';
import { doubtAbout, remainderOf } from '../../reorder/penalties/remainder.ts';
import { DAY, HOUR, oilTown, winter } from '../support/service.ts';

const SEEDED = { seed: 11, numRuns: 200 };
const NOW = winter('2026-01-05T12:00');
const terms = { contract: contractSchema.parse(oilTown().contracts[0]), timezone: 'Europe/Madrid' };
const why = untranslated('because');

/** What an event leads to, or `-` if it is refused. Any other error is a fault. */
function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!['conflict', 'invalid'].includes(error.code)) throw error;
    return null;
  }
}

describe('an order', () => {
  const draft = { vessel: 'school', place: {}, terms, kind: 'ordinary', quantity: 1000, unit: 'L', why };
  const start = (more = {}) => newOrder({ ...draft, ...more }, 'PED-2026-0001', { id: 'gasoleos' }, NOW);
  const withDeadline = (order) => ({ ...order, deadline: deadlineOf(order) });
  const after = (order, ...events) =>
    events.reduce((current, event) => withDeadline(nextOrder(current, event, event.time ?? NOW)), order);
  const cancellation = { cause: 'cancelled', reason: why };
  const notify = (time) => ({ type: 'notify', time, how: 'phone', byChannel: false });
  const EVENTS = {
    hold: { type: 'hold', reason: why },
    approve: { type: 'approve' },
    release: { type: 'release' },
    notify: notify(NOW),
    'lose-notice': { type: 'lose-notice', reason: '', toldAt: null },
    deliver: { type: 'deliver', time: NOW },
    'send-back': { type: 'send-back', time: NOW },
    cancel: { type: 'cancel', cancellation },
    reopen: { type: 'reopen' },
    lapse: { type: 'lapse' },
  };
  const notified = after(start(), EVENTS.notify);
  const IN = {
    'awaiting-approval': start({ heldBecause: why }),
    'awaiting-notice': start(),
    notified,
    delivered: after(notified, EVENTS.deliver),
    rejected: after(notified, EVENTS['send-back']),
    cancelled: after(notified, EVENTS.cancel),
  };
  const ENDINGS = { deliver: 'delivered', 'send-back': 'rejected' };

  test.each([
    [
      'awaiting-approval',
      { hold: 'awaiting-approval', approve: 'awaiting-notice', release: 'awaiting-notice', cancel: 'cancelled' },
    ],
    ['awaiting-notice', { hold: 'awaiting-approval', notify: 'notified', cancel: 'cancelled', ...ENDINGS }],
    ['notified', { 'lose-notice': 'awaiting-notice', cancel: 'cancelled', ...ENDINGS }],
    ['delivered', { reopen: 'notified', lapse: 'cancelled', ...ENDINGS }],
    ['rejected', { reopen: 'notified', lapse: 'cancelled', ...ENDINGS }],
    ['cancelled', {}],
  ])('leaves %s only as the diagram shows', (state, expected) => {
    const outcomes = Object.entries(EVENTS).map(([name, event]) => [
      name,
      attempt(() => after(IN[state], event).state),
    ]);
    expect(Object.fromEntries(outcomes.filter(([, outcome]) => outcome))).toEqual(expected);
  });

  test('that the service withdrew can still turn out to have been delivered', () => {
    const withdrawn = after(notified, { type: 'cancel', cancellation: { cause: 'superseded', reason: why } });
    expect(after(withdrawn, EVENTS.deliver).state).toBe('delivered');
  });

  test('stays consistent through any events, and is never changed in place', () => {
    const more = [
      { type: 'escalate', why },
      { type: 'acknowledge' },
      { type: 'count', received: 100 },
      { type: 'close-short', time: NOW, cancellation },
      { type: 'amend', quantity: 800, fillsTo: 1900, why },
    ];
    const histories = fc.array(fc.constantFrom(...Object.values(EVENTS), ...more), { maxLength: 12, size: 'max' });
    fc.assert(
      fc.property(fc.constantFrom(...ORDER_STATES), histories, (state, events) => {
        let order = IN[state];
        for (const event of events) {
          order = attempt(() => after(Object.freeze(order), event)) ?? order;
          expect(order.closedAt === null).toBe(isOpen(order));
          expect(order.deadline === null).toBe(order.notifiedAt === null);
          expect(order.deliveredAt !== null).toBe(order.state === 'delivered' || order.state === 'rejected');
          if (isOpen(order)) expect(order.notifiedAt !== null).toBe(order.state === 'notified');
        }
      }),
      SEEDED,
    );
  });

  test.each([
    [2, '2026-01-05T22:00'],
    [46, '2026-01-07T12:00'],
  ])('made urgent after %d hours is due at %s, the earlier of its two deadlines', (hours, due) => {
    const urgent = after(notified, { type: 'escalate', why }, notify(NOW + hours * HOUR));
    expect(urgent.deadline.due).toBe(winter(due));
  });

  test('remembers the quantity first asked for, unless the supplier never knew it', () => {
    const amend = (quantity) => ({ type: 'amend', quantity, fillsTo: 1900, why });
    expect(after(notified, amend(1200), amend(1400)).firstQuantity).toBe(1000);
    expect(after(IN['awaiting-approval'], amend(1200)).firstQuantity).toBeNull();
  });

  test('counts a day from each letter after its deadline, and starts its letters afresh with a lost notice', () => {
    const sent = (purpose) => after(notified, { type: 'follow-up', purpose });
    expect(['overdue', 'enquiry', 'reminder'].map((purpose) => sent(purpose).chasedAt)).toEqual([NOW, NOW, null]);
    expect(after(sent('emergency'), { ...EVENTS['lose-notice'], toldAt: NOW }).chased).toEqual([]);
  });

  test('is flagged where the same day leaves under an hour', () => {
    const flagged = (kind, time) => after(start({ kind }), notify(winter(`2026-01-05T${time}`))).deadline.shortNotice;
    expect([flagged('urgent', '23:00'), flagged('urgent', '23:01'), flagged('ordinary', '23:30')]).toEqual([
      false,
      true,
      false,
    ]);
  });

  test('is due at the end of its booked day, unless the contract gives longer', () => {
    const due = (days) => after(start({ bookedFor: dayOf(NOW, terms.timezone) + days }), EVENTS.notify).deadline.due;
    expect([due(9), due(1)]).toEqual([winter('2026-01-15T00:00'), NOW + 48 * HOUR]);
  });

  test('holds back the next only as long as its ending calls for', () => {
    const declined = after(IN['awaiting-approval'], {
      type: 'cancel',
      cancellation: { cause: 'declined', reason: why },
    });
    const unneeded = after(notified, { type: 'cancel', cancellation: { cause: 'unneeded', reason: why } });
    const hours = (orders, need) => ((waitAfter(orders, need, NOW)?.until ?? NOW) - NOW) / HOUR;
    const histories = [[IN.delivered], [IN.cancelled], [IN.cancelled, IN.cancelled], [declined], [unneeded]];
    expect(histories.map((orders) => hours(orders, 'ordinary'))).toEqual([24, 24, 168, 168, 0]);
    expect(histories.map((orders) => hours(orders, 'urgent'))).toEqual([6, 0, 0, 0, 0]);
  });
});

describe('a delivery', () => {
  const blank = newDelivery({ vessel: 'school', place: {}, terms, unit: 'L' }, undefined, NOW);
  const note = { number: 'A1', time: NOW, quantity: 1000, moisture: [], fields: {} };
  const noting = (more) => ({
    type: 'note',
    note,
    atSite: false,
    tooWet: false,
    questioned: false,
    reason: '',
    ...more,
  });
  const deciding = (decision) => ({ type: 'decide', decision, remark: 'why', question: null });
  const after = (...events) => events.reduce((delivery, event) => nextDelivery(delivery, event, NOW), blank);

  test.each([
    [{}, 'noted', false],
    [{ reason: 'says the driver' }, 'noted', false],
    [{ tooWet: true }, 'rejected', false],
    [{ atSite: true }, 'accepted', true],
    [{ atSite: true, tooWet: true }, 'rejected', true],
    [{ atSite: true, questioned: true }, 'noted', true],
    [{ atSite: true, questioned: true, reason: 'two tanks' }, 'accepted', true],
  ])('with a note of %j is %s', (more, state, attested) => {
    expect(after(noting(more))).toMatchObject({ state, attested });
  });

  test.each([
    [[], ['void']],
    [[noting()], ['accepted', 'objected', 'rejected', 'void']],
    [
      [noting(), deciding('objected')],
      ['accepted', 'objected', 'rejected', 'void'],
    ],
    [
      [noting(), deciding('accepted')],
      ['objected', 'void'],
    ],
    [[noting({ tooWet: true })], ['rejected', 'void']],
    [[noting(), deciding('rejected')], ['void']],
    [[deciding('void')], []],
  ])('takes only the decisions of the diagram (%#)', (events, allowed) => {
    const decisions = ['accepted', 'objected', 'rejected', 'void'];
    const anew = (decision) => ({ ...deciding(decision), remark: 'another reason' });
    expect(decisions.filter((decision) => attempt(() => after(...events, anew(decision))))).toEqual(allowed);
  });

  test('can be corrected by the supplier only until the site vouches for it or voids it', () => {
    const corrected = (atSite, ...events) =>
      attempt(() => after(...events, { type: 'correct', note, atSite, tooWet: false, wasTooWet: false }).state);
    const histories = [[], [noting()], ...['objected', 'accepted', 'void'].map((each) => [noting(), deciding(each)])];
    expect(histories.map((events) => corrected(false, ...events))).toEqual([null, 'noted', 'noted', null, null]);
    expect(corrected(true, noting(), deciding('accepted'))).toBe('accepted');
  });

  test('needs a remark for every decision but acceptance', () => {
    const bare = (decision) => attempt(() => after(noting(), { ...deciding(decision), remark: '' }).state);
    expect(['accepted', 'objected', 'rejected', 'void'].map(bare)).toEqual(['accepted', null, null, null]);
  });

  test('is never accepted by anything that the supplier or the sensor does', () => {
    const correcting = (tooWet, wasTooWet) => ({ type: 'correct', note, atSite: false, tooWet, wasTooWet });
    const events = fc.constantFrom(
      noting(),
      noting({ tooWet: true }),
      correcting(false, true),
      correcting(true, false),
      { type: 'detect', sensor: { step: 1, start: NOW, end: NOW, quantity: 1000 } },
      { type: 'retract' },
    );
    fc.assert(
      fc.property(fc.array(events), (history) => {
        const last = history.reduce((now, event) => attempt(() => nextDelivery(now, event, NOW)) ?? now, blank);
        expect([last.state === 'accepted', last.attested]).toEqual([false, false]);
      }),
      SEEDED,
    );
  });
});

describe('a penalty', () => {
  const breach = (amount, days = 1) => ({
    source: 'delay:1',
    running: true,
    time: NOW,
    amount,
    working: [],
    period: { from: NOW, until: NOW + days * DAY },
  });
  const deciding = (state) => ({ type: 'decide', state, by: 'manager', reason: 'why' });

  test('keeps its amount, period and decision through everything but a revocation', () => {
    const events = fc.constantFrom(
      { type: 'restate', proposal: breach('99.00', 9) },
      { type: 'withdraw' },
      { type: 'send', by: 'manager', supplier: 'gasoleos' },
      { type: 'answer', by: 'supplier', text: 'no' },
      { type: 'question', doubt: why },
      deciding('confirmed'),
      deciding('waived'),
    );
    fc.assert(
      fc.property(fc.constantFrom('confirmed', 'waived'), fc.array(events), (state, history) => {
        const decided = nextPenalty(newPenalty(breach('14.88')), deciding(state), NOW);
        const last = history.reduce((now, event) => attempt(() => nextPenalty(now, event, NOW + DAY)) ?? now, decided);
        expect({ ...last, sent: null, doubt: null }).toEqual({ ...decided, running: false });
      }),
      SEEDED,
    );
  });

  test('leaves to be proposed exactly what its decisions do not cover', () => {
    const decided = [breach('14.88'), breach('14.87', 2)];
    expect(remainderOf(breach('178.51', 12), decided)).toMatchObject({
      amount: '148.76',
      time: NOW + 2 * DAY,
      period: { from: NOW + 2 * DAY, until: NOW + 12 * DAY },
    });
    expect([remainderOf(breach('29.75', 2), decided), remainderOf(null, decided)]).toEqual([null, null]);
  });

  test('leaves its follow-up only the shared charge that is not yet decided', () => {
    const decided = [{ ...breach('14.88'), shared: '14.876' }];
    expect(remainderOf({ ...breach('44.63', 3), shared: '44.628' }, decided).shared).toBe('29.752');
  });

  test('is in doubt once confirmed for more than the facts leave after earlier decisions', () => {
    const confirmed = { ...breach('29.75'), state: 'confirmed' };
    const doubt = (earlier, now) => doubtAbout(confirmed, earlier, now)?.en.match(/support ([\d.]+)/)[1];
    expect([
      doubt([], breach('29.75')),
      doubt([breach('14.88')], breach('29.75')),
      doubt([breach('14.88')], null),
    ]).toEqual([undefined, '14.87', '0.00']);
  });

  test('takes ten answers at most, and stops running when it is withdrawn', () => {
    const answer = (penalty, text) => nextPenalty(penalty, { type: 'answer', by: 'supplier', text }, NOW);
    const sent = nextPenalty(newPenalty(breach('14.88')), { type: 'send', by: 'manager', supplier: 'gasoleos' }, NOW);
    expect(() => answer([...'0123456789'].reduce(answer, sent), 'more')).toThrow(/at most 10 answers/);
    expect(nextPenalty(sent, { type: 'withdraw' }, NOW)).toMatchObject({ state: 'withdrawn', running: false });
  });

  test('charges each day once, however late orders overlap, whatever is excused and whichever was decided', () => {
    const spans = fc.array(fc.tuple(fc.nat(12), fc.integer({ min: 1, max: 6 }), fc.nat(18)), {
      minLength: 1,
      maxLength: 6,
    });
    const perDay = new Decimal('14.876028');
    fc.assert(
      fc.property(spans, fc.nat(5), (given, chosen) => {
        const claims = given.map(([first, days, snow]) => ({
          terms,
          late: { from: NOW + first * DAY, until: NOW + (first + days) * DAY },
          excused: [{ from: NOW + snow * DAY, until: NOW + (snow + 1) * DAY }],
          decided: [],
        }));
        const lateDays = new Set(
          given.flatMap(([first, days, snow]) =>
            Array.from({ length: days }, (_, day) => first + day).filter((day) => day !== snow),
          ),
        );
        const shares = shareOut(claims);
        expect(sum(shares).toFixed()).toBe(perDay.times(lateDays.size).toFixed());

        const index = chosen % claims.length;
        claims[index].decided = [{ period: claims[index].late, shared: shares[index] }];
        expect(sum(shareOut(claims)).toFixed()).toBe(perDay.times(lateDays.size).toFixed());
      }),
      SEEDED,
    );
  });
});
