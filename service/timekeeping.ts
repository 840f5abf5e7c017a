// Remembers the clock, says when it is in doubt, and puts right what it stamped while it was wrong.

import type { Instant } from '../core/clock.ts';
import type { ClockMemory, Misstamped } from '../core/judged-clock.ts';
import type { Text } from '../core/template.ts';
import { joinTexts } from '../core/text.ts';
import { HOUR, MINUTE } from '../core/time.ts';
import { noticeAfresh } from '../reorder/orders/actions.ts';
import { chase } from '../reorder/orders/reminders.ts';
import type { Context } from '../store/context.ts';
import type { Database } from '../store/database.ts';
import { Readings } from '../store/journal/readings.ts';
import { SYSTEM } from '../store/ledger/ledger.ts';
import { Meta } from '../store/meta.ts';
import { restamp } from '../store/restamp.ts';
import * as say from './phrases.ts';

const KEY = 'clock';
const REMEMBER_EVERY = 5 * MINUTE;
/** An upgrade or a power cut takes less, and is no news. */
const SHORTEST_OUTAGE = 2 * HOUR;

/** A release that kept no such memory still left the time at which its last reading came. */
export function clockMemoryIn(db: Database): ClockMemory | null {
  const readings = new Readings(db);
  const seen = readings.after(readings.lastId() - 1, 1)[0]?.received;
  return new Meta(db).get<ClockMemory | null>(KEY, seen ? { seen, doubt: null, leap: null, misstamped: [] } : null);
}

export function doubtInWords({ clock, config }: Context): Text | null {
  const { doubt } = clock;
  if (!doubt) return null;
  const own = clock.now() - (doubt.follows === 'machine' ? doubt.ahead : 0);
  return say.clockInDoubt({ machine: own + doubt.ahead, own, zone: config.timezone });
}

/** Says what was missed while the service was stopped. */
function announceOutage({ config, orders, alerts, ledger, db }: Context, from: Instant, to: Instant): void {
  if (to - from < SHORTEST_OUTAGE) return;
  const numbers = orders.openIds().flatMap((id) => {
    const { number, deadline } = orders.get(id) ?? {};
    return deadline && deadline.due > from && deadline.due <= to ? [number] : [];
  });
  const missed = numbers.length > 0 ? [say.fellDue({ numbers: numbers.join(', ') })] : [];
  const text = joinTexts([say.wasStopped({ from, to, length: to - from, zone: config.timezone }), ...missed]);
  db.transaction(() => {
    alerts.set('outage', { topic: String(from) }, text);
    ledger.record(SYSTEM, 'service', 'outage', text);
  });
}

function repair(context: Context, span: Misstamped): void {
  const { orders, ledger, config, log } = context;
  const isWrong = (time: Instant | null): boolean => time !== null && time >= span.from && time <= span.to;
  const misdated = orders.openIds().filter((id) => orders.get(id)?.toldDeadlines.some(({ at }) => isWrong(at)));
  const count = restamp(context, span);
  for (const order of misdated.flatMap((id) => orders.get(id) ?? [])) {
    // A letter stated a date that cannot be held against the supplier. A phone call stands, with its time put right.
    if (order.state === 'notified' && order.notifiedByChannel)
      noticeAfresh(context, order, say.datedWrongly()[config.language]);
    else orders.save({ ...order, toldDeadlines: [] });
  }
  for (const order of orders.openIds().flatMap((id) => orders.get(id) ?? [])) chase(context, order, SYSTEM);
  const text = say.restamped({ from: span.from, right: span.from + span.shift, count, zone: config.timezone });
  ledger.record(SYSTEM, 'service', 'clock-corrected', text, { detail: span });
  log.warn(text.en);
}

export class Timekeeping {
  private kept: ClockMemory | undefined;
  private startedAt: Instant;

  /** `stoppedAt` is the last time known from before this start. `changed` is called when every level needs a new look. */
  constructor(
    private readonly context: Context,
    private stoppedAt: Instant | undefined,
    private readonly changed: () => void,
  ) {
    this.startedAt = context.clock.now();
  }

  look(): void {
    const { context } = this;
    const { clock, alerts, db } = context;
    const { seen, doubt, misstamped } = clock.remembered;
    const isNews = misstamped.length > 0 || Boolean(doubt) !== Boolean(this.kept?.doubt);
    if (!isNews && this.kept && Math.abs(seen - this.kept.seen) < REMEMBER_EVERY) return;
    clock.takeMisstamped((span) =>
      db.transaction(() => {
        repair(context, span);
        const memory = clock.remembered;
        context.meta.set(KEY, { ...memory, misstamped: memory.misstamped.slice(1) });
        if (this.startedAt >= span.from - MINUTE && this.startedAt <= span.to) this.startedAt += span.shift;
      }),
    );
    if (this.stoppedAt !== undefined && !doubt) {
      announceOutage(context, this.stoppedAt, this.startedAt);
      this.stoppedAt = undefined;
    }
    if (isNews || !this.kept) alerts.set('clock', {}, doubtInWords(context));
    this.remember();
    if (isNews) this.changed();
  }

  remember(): void {
    const { clock, meta, db } = this.context;
    const memory = clock.remembered;
    db.unsyncedTransaction(() => meta.set(KEY, memory));
    this.kept = memory;
  }
}
