// Puts a backup in place without undoing what the world outside has already seen: numbers, orders and revocations.
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Clock } from '../core/clock.ts';
import type { Config } from '../core/config/model.ts';
import { invalid } from '../core/errors.ts';
import type { Log } from '../core/log.ts';
import type { Cancellation, Order } from '../core/model/orders.ts';
import { joinTexts, type Text } from '../core/text.ts';
import { DAY, dayOf, isoDay } from '../core/time.ts';
import { holdUnsent } from '../reorder/orders/actions.ts';
import { dropNotices } from '../reorder/orders/notices.ts';
import { applyToOrder } from '../reorder/orders/record.ts';
import { chase } from '../reorder/orders/reminders.ts';
import { takeAsTold } from '../reorder/orders/telling.ts';
import { copyDatabase, putInPlace, removeDatabase, setAside, verifyBackup } from '../store/backup/backup.ts';
import { stampOf } from '../store/backup/backup-files.ts';
import { carryAccounts } from '../store/backup/carry-accounts.ts';
import { restoreHoldOn, setRestoreHold } from '../store/backup/restore-holds.ts';
import * as succession from '../store/backup/succession.ts';
import { type Context, createContext } from '../store/context.ts';
import { Database, LINEAGE, migrate, refuseUnreadable } from '../store/database.ts';
import { DATABASE_FILE, explained } from '../store/folder.ts';
import { lockFolder } from '../store/lock.ts';
import { Meta } from '../store/meta.ts';
import * as say from '../store/phrases.ts';

export interface Restored {
  /** Where the database that was there has been moved to, if there was one. */
  kept: string | null;
  lostOrders: Pick<Order, 'number' | 'vessel' | 'state' | 'quantity' | 'unit'>[];
  /** Orders that the backup has open, and that have moved on since. */
  outdatedOrders: string[];
  revoked: string[];
  /** Entries of the audit trail that only the replaced database has. */
  lostEvents: number;
  /** How many numbers each series skips; 0 where the replaced database told the last ones. */
  gap: number;
  message: Text;
}

type Findings = Omit<Restored, 'kept' | 'message'>;

/** By then an order that was lost has been delivered or given up. */
const HOLD_FOR = 30 * DAY;
/** A gap allows for one order a vessel in this time, and is rounded up so that it shows in the numbers. */
const SHORTEST_REFILL = 3 * DAY;
const GAP_STEP = 100;
const MOST_NAMED = 40;

const listed = (names: readonly string[]): string =>
  [...names.slice(0, MOST_NAMED), ...(names.length > MOST_NAMED ? [`… (${names.length})`] : [])].join(', ');

/** The hold ends when an order goes out: a new one, or the one that is waiting in the backup. */
function hold(context: Context, vessel: string, reason: Text): void {
  const open = context.orders.openFor(vessel);
  const afterOrder = open?.notifiedAt === null ? open.id - 1 : succession.lastOrderId(context.db);
  setRestoreHold(context, vessel, { reason, afterOrder, until: context.clock.now() + HOLD_FOR });
}

function holdIfUnsent(context: Context, order: Order, actor: string): void {
  if (order.state !== 'awaiting-notice' && order.state !== 'awaiting-approval') return;
  if (order.vessel) hold(context, order.vessel, say.maybeSentHold());
  holdUnsent(context, order, say.maybeSentHold(), actor);
}

/**
 * An order that has ended since must not be chased or called late, and its supplier needs no letter. One that was
 * delivered is withdrawn in the way that still lets its delivery be entered.
 */
function closeQuietly(context: Context, order: Order, later: Order, actor: string): void {
  const ended: Cancellation = { cause: 'superseded', reason: say.endedSince() };
  const cancellation = later.state === 'cancelled' ? (later.cancellation ?? ended) : ended;
  dropNotices(context, order);
  chase(context, takeAsTold(context, applyToOrder(context, order, { type: 'cancel', cancellation }, actor)), actor);
  // The level in the backup is from before the truck came.
  if (order.vessel) hold(context, order.vessel, say.endedOrderHold({ number: order.number }));
}

function takeOverFrom(context: Context, replaced: Database, actor: string): Findings {
  const { db, config, clock, log, meta } = context;
  const lostEvents = succession.eventsSince(db, replaced);
  const { lost, since } = succession.laterOrders(db, replaced);
  const outdated = succession
    .openOrders(db)
    .filter(({ number, state }) => (since.get(number)?.state ?? state) !== state);
  for (const order of outdated) {
    const later = since.get(order.number) ?? order;
    if (later.closedAt === null) holdIfUnsent(context, order, actor);
    else closeQuietly(context, order, later, actor);
  }
  succession.carryNotices(db, replaced);
  succession.carryCalendarFeeds(db, replaced);
  meta.set(LINEAGE, new Meta(replaced).get(LINEAGE, null));

  // A hold from an earlier restore still stands.
  const before = createContext(replaced, config, clock, log);
  for (const vessel of config.vessels.keys()) {
    const reason = restoreHoldOn(before, vessel);
    if (reason) hold(context, vessel, reason);
  }
  for (const { vessel, number } of lost) if (vessel) hold(context, vessel, say.lostOrderHold({ number }));
  return {
    lostOrders: lost.map(({ number, vessel, state, quantity, unit }) => ({ number, vessel, state, quantity, unit })),
    outdatedOrders: outdated.map(({ number }) => number),
    revoked: carryAccounts(db, replaced),
    lostEvents,
    gap: 0,
  };
}

function assumeTheWorst(context: Context, actor: string): Findings {
  const { db, config, clock } = context;
  const now = clock.now();
  const madeAt = Math.min(now, succession.lastActivity(db) ?? now);
  const most = Math.max(1, config.vessels.size) * (1 + Math.floor((now - madeAt) / SHORTEST_REFILL));
  const gap = Math.ceil(most / GAP_STEP) * GAP_STEP;
  const years = new Set([madeAt, now].map((time) => isoDay(dayOf(time, config.timezone)).slice(0, 4)));
  const series = [...config.contracts.values()].flatMap(({ orderPrefix }) =>
    [...years].map((year) => `${orderPrefix}-${year}`),
  );
  succession.skipNumbers(db, series, gap);
  for (const vessel of config.vessels.keys()) hold(context, vessel, say.unknownOrderHold());
  for (const order of succession.openOrders(db)) holdIfUnsent(context, order, actor);
  return { lostOrders: [], outdatedOrders: [], revoked: [], lostEvents: 0, gap };
}

function describe(backup: string, { lostOrders, outdatedOrders, revoked, lostEvents, gap }: Findings): Text {
  const lost = lostOrders.map(({ number, vessel }) => (vessel ? `${number} (${vessel})` : number));
  const sentences = [say.restored({ file: basename(backup) })];
  if (gap > 0) sentences.push(say.nothingToCompare({ gap }));
  else sentences.push(lost.length > 0 ? say.ordersLost({ orders: listed(lost) }) : say.nothingLost());
  if (outdatedOrders.length > 0) sentences.push(say.ordersOutdated({ orders: listed(outdatedOrders) }));
  if (lostEvents > 0) sentences.push(say.eventsLost({ count: lostEvents }));
  if (revoked.length > 0) sentences.push(say.stillRevoked({ names: listed(revoked) }));
  return joinTexts(sentences);
}

/** The database that is there, in the newest format. The file itself stays as it is. Null if it cannot be opened. */
function openReplaced(file: string, scratch: string): Database | null {
  try {
    if (!existsSync(file) || refuseUnreadable(file) === 0) return null;
    const db = new Database(file, { readOnly: true });
    if (db.isCurrent) return db;
    db.close();
    copyDatabase(file, scratch);
    const copy = new Database(scratch);
    migrate(copy);
    return copy;
  } catch {
    return null;
  }
}

function reconcile(context: Context, replaced: Database | null, actor: string): Findings {
  const { db, log } = context;
  // A damaged database may give its counters and still fail on its orders.
  const attempt = <T>(work: (replaced: Database) => T): T | null => {
    try {
      return replaced && db.transaction(() => work(replaced));
    } catch (error) {
      log.warn(`The replaced database could not be read in full: ${(error as Error).message}`);
      return null;
    }
  };
  const isReadable = attempt((other) => succession.carryCounters(db, other)) !== null;
  const findings = isReadable
    ? attempt((other) => (succession.areRelated(db, other) ? takeOverFrom(context, other, actor) : null))
    : null;
  return findings ?? db.transaction(() => assumeTheWorst(context, actor));
}

/** Everything is settled in a copy, which then takes the database's place in one step. */
export function restoreBackup(backup: string, config: Config, clock: Clock, log: Log, actor: string): Restored {
  if (!existsSync(backup)) throw invalid(`${backup}: no such file`);
  verifyBackup(backup);
  const lock = lockFolder(config.dataDir);
  const target = join(config.dataDir, DATABASE_FILE);
  const partial = `${target}.partial`;
  const scratch = `${target}.replaced`;
  let db: Database | undefined;
  let replaced: Database | null = null;
  try {
    copyDatabase(backup, partial);
    db = new Database(partial);
    migrate(db);
    replaced = openReplaced(target, scratch);
    const context = createContext(db, config, clock, log);
    const findings = reconcile(context, replaced, actor);
    const message = describe(backup, findings);
    context.ledger.record(actor, 'database', 'restored', message, { detail: findings });
    context.alerts.set('restored', { topic: String(clock.now()) }, message);
    db.close();
    replaced?.close();
    const kept = setAside(config.dataDir, stampOf(clock.now()));
    putInPlace(partial, target);
    return { kept, ...findings, message };
  } catch (error) {
    throw explained(error, config.dataDir);
  } finally {
    db?.close();
    replaced?.close();
    for (const file of [partial, scratch]) removeDatabase(file);
    lock.release();
  }
}
