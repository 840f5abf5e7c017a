import { setTimeout as sleep } from 'node:timers/promises';
import type { Instant } from '../core/clock.ts';
import { MINUTE, SECOND } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import type { Channel } from '../store/notices/outbox.ts';
import { Gathering, type Item, isStillFilling, type Parcel, parcelsOf } from './parcels.ts';

/** Microsoft 365's limits for one mailbox. Other services turn away more than a few connections too. */
const MICROSOFT = { hosts: /(^|\.)(office365|outlook)\.com$/i, connections: 3, perMinute: 30 };
const AT_ONCE = 3;
/** A message that has taken this long stops counting among those, so that others can pass it. */
const SLOW_AFTER = SECOND;
/** A receiver that hangs can tie up only so many connections, and all of them together only so many. */
const MOST_TO_ONE_RECEIVER = 4;
const MOST_UNDER_WAY = 24;
const LOOK_AGAIN = SECOND / 4;
const READ_AT_A_TIME = 500;

interface UnderWay {
  parcel: Parcel;
  /** On the monotonic clock. */
  startedAt: number;
  done: Promise<void>;
}

const receiverOf = ([{ notice }]: Parcel): string => notice.to.join();

/** Decides which of one channel's notices go out when. A message may take ten minutes, and holds up no other. */
export class Dispatcher {
  /** Set where another turn is sure to come within a moment, so that a mail can wait for the rest of a burst. */
  patient = false;
  private readonly underWay = new Set<UnderWay>();
  private readonly gathering = new Gathering();
  /** When each mail of the last minute began. */
  private startTimes: Instant[] = [];
  private readonly failures: unknown[] = [];

  constructor(
    private readonly context: Context,
    private readonly channel: Channel,
    private readonly send: (parcel: Parcel) => Promise<void>,
  ) {}

  /** Starts what may go now, and waits a moment for something to end. True while there is more to do. */
  async turn(): Promise<boolean> {
    for (const parcel of this.ready()) if (this.hasRoomFor(parcel)) this.start(parcel);
    if (this.underWay.size === 0 && this.failures.length === 0) return false;
    await Promise.race([...[...this.underWay].map(({ done }) => done), sleep(LOOK_AGAIN, null, { ref: false })]);
    if (this.failures.length > 0) throw this.failures.splice(0)[0];
    return true;
  }

  /** Resolves when all that is under way has ended. */
  async settled(): Promise<void> {
    await Promise.all([...this.underWay].map(({ done }) => done));
  }

  private ready(): Parcel[] {
    const { clock, config } = this.context;
    const now = clock.now();
    return parcelsOf(this.dueItems()).filter((parcel) => {
      if (this.patient && isStillFilling(parcel, now)) return false;
      const supplier = config.suppliers.get(parcel[0].order?.supplier.id ?? '');
      return !this.gathering.holds(parcel, supplier?.gatherMinutes ?? 0, now);
    });
  }

  /** One notice per order at a time, so that a cancellation cannot overtake the order. */
  private dueItems(): Item[] {
    const { outbox, orders, clock } = this.context;
    const sending = [...this.underWay].flatMap(({ parcel }) => parcel.map(({ notice }) => notice));
    const busyNotices = new Set(sending.map(({ id }) => id));
    const busyOrders = new Set(sending.map(({ order }) => order));
    const items: Item[] = [];
    for (const notice of outbox.due(this.channel, clock.now(), READ_AT_A_TIME)) {
      if (notice.order === null ? busyNotices.has(notice.id) : busyOrders.has(notice.order)) continue;
      busyOrders.add(notice.order);
      items.push({ notice, order: notice.order === null ? undefined : orders.get(notice.order) });
    }
    return items;
  }

  private hasRoomFor(parcel: Parcel): boolean {
    const all = [...this.underWay];
    const fresh = all.filter(({ startedAt }) => performance.now() - startedAt < SLOW_AFTER);
    const sameReceiver = all.filter((other) => receiverOf(other.parcel) === receiverOf(parcel));
    if (this.channel === 'email' && !this.mailServerHasRoom()) return false;
    return fresh.length < AT_ONCE && sameReceiver.length < MOST_TO_ONE_RECEIVER && all.length < MOST_UNDER_WAY;
  }

  private mailServerHasRoom(): boolean {
    const { config, clock } = this.context;
    const { host = '', oauth2, connections = MICROSOFT.connections, perMinute } = config.mail ?? {};
    const isMicrosoft = oauth2?.provider === 'microsoft' || MICROSOFT.hosts.test(host);
    this.startTimes = this.startTimes.filter((time) => Math.abs(clock.now() - time) < MINUTE);
    const most = perMinute ?? (isMicrosoft ? MICROSOFT.perMinute : Number.POSITIVE_INFINITY);
    return this.underWay.size < connections && this.startTimes.length < most;
  }

  private start(parcel: Parcel): void {
    this.gathering.noteSent(parcel, this.context.clock.now());
    if (this.channel === 'email') this.startTimes.push(this.context.clock.now());
    const done = this.send(parcel)
      .catch((error) => void this.failures.push(error))
      .finally(() => this.underWay.delete(entry));
    const entry: UnderWay = { parcel, startedAt: performance.now(), done };
    this.underWay.add(entry);
  }
}
