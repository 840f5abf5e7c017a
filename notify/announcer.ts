import type { Instant } from '../core/clock.ts';
import { groupBy } from '../core/collections.ts';
import { ALERT_KINDS, type AlertKind } from '../core/model/alert-kinds.ts';
import { inSlices } from '../core/slices.ts';
import { atLocalTime, dayOf, SECOND } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import type { Alert, Told } from '../store/notices/alerts.ts';
import { AlertPost } from './alert-post.ts';
import type { Occasion } from './alert-wording.ts';
import {
  belongingOf,
  chatWants,
  isAway,
  isReachable,
  isSuppliersChore,
  keeperOf,
  listedFor,
  type Matter,
  type Person,
  personOf,
  turnOf,
  wants,
} from './audience.ts';
import { dueFor } from './escalation.ts';

/** What the forecast says of an alert's vessel. Either is null while it cannot be told. */
interface Threat {
  threatensHeat: boolean | null;
  days: number | null;
}

type Circumstances = Threat & Pick<Matter, 'belonging' | 'keeper'>;

/** An alert, and who is to hear of it in this round. */
interface Telling extends Matter {
  isNew: boolean;
  remindLists: boolean;
  woken: Person[];
  /** People are being woken for it for the first time. */
  isFirstCall: boolean;
}

const AT_A_TIME = 500;
/** More than these at once go as one message, so that a dead gateway does not send hundreds. */
const MOST_SEPARATE = 5;
const REVIEW_EVERY = 20 * SECOND;
/** `low` threatens heat once the stock is short enough. */
const REPEATABLE = (Object.keys(ALERT_KINDS) as AlertKind[]).filter(
  (kind) => kind === 'low' || ALERT_KINDS[kind].threatensHeat || ALERT_KINDS[kind].blocksOrdering,
);

const inBatches = <T>(items: T[]): T[][] => (items.length > MOST_SEPARATE ? [items] : items.map((item) => [item]));

function matterOf(alert: Alert, { threatensHeat, days, belonging, keeper }: Circumstances): Matter {
  return { alert, belonging, keeper, threatensHeat: threatensHeat === true, days };
}

/** Decides who hears of each alert and when, and puts the messages in the outbox. */
export class Announcer {
  private reviewedAt: Instant | null = null;
  private round: Promise<void> | null = null;

  constructor(
    private readonly context: Context,
    private readonly pagesUrl: () => string,
    private readonly threatOf: (alert: Alert) => Threat,
  ) {}

  /** Each channel asks before it sends, and those that ask together share one round. */
  run(): Promise<void> {
    this.round ??= this.sizeUpAndTell().finally(() => {
      this.round = null;
    });
    return this.round;
  }

  private async sizeUpAndTell(): Promise<void> {
    const reviewing = this.reviewedAt === null || Math.abs(this.context.clock.now() - this.reviewedAt) >= REVIEW_EVERY;
    const due = this.alertsDue(reviewing);
    if (due.length === 0 && !reviewing) return;
    // Looking up thousands of vessels and orders takes too long to be done inside the transaction.
    const circumstances = new Map<number, Circumstances>();
    await inSlices(due, (alert) => circumstances.set(alert.id, this.circumstancesOf(alert)));
    this.tell(reviewing, circumstances);
  }

  private alertsDue(reviewing: boolean): Alert[] {
    const { alerts } = this.context;
    const standing = reviewing ? alerts.openOfKinds(REPEATABLE).filter(({ announced }) => announced) : [];
    return [...alerts.unannounced(AT_A_TIME), ...standing];
  }

  private circumstancesOf(alert: Alert): Circumstances {
    const { context } = this;
    const keeper = context.config.suppliers.get(keeperOf(context, alert) ?? '');
    return { ...this.threatOf(alert), belonging: belongingOf(context, alert), keeper };
  }

  private tell(reviewing: boolean, known: ReadonlyMap<number, Circumstances>): void {
    const { users, clock, db } = this.context;
    const now = clock.now();
    const post = new AlertPost(this.context, this.pagesUrl());
    const everybody = users.all().map((user) => personOf(this.context, user));
    const people = everybody.filter(isReachable);
    db.transaction(() => {
      // Read again, since somebody may have acknowledged one meanwhile.
      const tellings = this.alertsDue(reviewing).flatMap(
        (alert) => this.advance(alert, known.get(alert.id) ?? this.circumstancesOf(alert), people) ?? [],
      );
      this.tellLists(
        post,
        'raised',
        tellings.filter(({ isNew }) => isNew),
      );
      this.tellLists(
        post,
        'repeated',
        tellings.filter(({ remindLists }) => remindLists),
      );
      for (const person of people) this.tellPerson(post, person, tellings);
      if (!reviewing) return;
      this.sendDigests(post, everybody);
      this.forgetRemovedWebhooks();
    });
    if (reviewing) this.reviewedAt = now;
  }

  /** Stores how far the alert's telling has got, and says who is to hear of it now. Null if it has already closed. */
  private advance(given: Alert, threat: Circumstances, people: Person[]): Telling | null {
    const { alerts, config, clock } = this.context;
    const now = clock.now();
    if (given.closedAt !== null) {
      alerts.save({ ...given, announced: true });
      return null;
    }
    const before: Told = given.told ?? { listsAt: given.announced ? given.openedAt : now };
    // Having seen that a truck is late with weeks in stock is not having seen that the tank is about to run dry.
    const hasWorsened = threat.threatensHeat === true && before.wasHarmless === true;
    const alert = hasWorsened ? { ...given, acknowledged: null } : given;
    const matter = matterOf(alert, threat);
    const concerned = people.filter(({ user }) => turnOf(user) !== null && wants(user, matter));
    const present = concerned.filter(({ user }) => !isAway(user, dayOf(now, config.timezone)));
    // A cold school comes before a holiday.
    const onCall = present.length > 0 ? present : concerned;
    const situation = {
      told:
        threat.threatensHeat === false && before.pressingSince === undefined
          ? { ...before, wasHarmless: true }
          : before,
      threatensHeat: matter.threatensHeat,
      blocksOrdering: ALERT_KINDS[alert.kind].blocksOrdering,
      acknowledged: alert.acknowledged !== null,
      turns: onCall.flatMap(({ user }) => turnOf(user) ?? []),
    };
    const { told, wakeUpTo, remindLists } = dueFor(situation, config.alerts, now);
    if (!alert.announced || JSON.stringify(told) !== JSON.stringify(given.told))
      alerts.save({ ...alert, announced: true, told });
    const woken = wakeUpTo === null ? [] : onCall.filter(({ user }) => (turnOf(user) ?? 0) <= wakeUpTo);
    return { ...matter, isNew: !given.announced, remindLists, woken, isFirstCall: before.woken === undefined };
  }

  private tellLists(post: AlertPost, occasion: Occasion, matters: Matter[]): void {
    const { config } = this.context;
    const batchesOf = (own: Matter[]): Matter[][] => (occasion === 'raised' ? inBatches(own) : [own]);
    const forTown = matters.filter((matter) => !isSuppliersChore(matter));
    for (const [addresses, own] of groupBy(forTown, ({ alert }) => listedFor(config, alert).join()))
      for (const batch of addresses ? batchesOf(own) : []) post.toAddresses(addresses.split(','), occasion, batch);
    for (const [keeper, own] of groupBy(matters, (matter) => matter.keeper))
      if (keeper) for (const batch of batchesOf(own)) post.toAddresses(keeper.email, occasion, batch, keeper.language);
    for (const gateway of config.alerts.webhooks)
      for (const batch of batchesOf(forTown.filter((matter) => chatWants(gateway, matter))))
        post.toChat(gateway, occasion, batch);
  }

  private tellPerson(post: AlertPost, person: Person, tellings: Telling[]): void {
    const waking = tellings.filter(({ woken }) => woken.includes(person));
    post.toPerson(person, waking.some(({ isFirstCall }) => isFirstCall) ? 'raised' : 'repeated', waking, true);
    const { clock, config } = this.context;
    if (person.user.contact.digest || isAway(person.user, dayOf(clock.now(), config.timezone))) return;
    const others = tellings.filter((each) => each.isNew && !each.woken.includes(person) && wants(person.user, each));
    for (const batch of inBatches(others)) post.toPerson(person, 'raised', batch, false);
  }

  /** Once a morning: what nobody has acknowledged, and whatever keeps the service from ordering. */
  private sendDigests(post: AlertPost, people: Person[]): void {
    const { alerts, users, config, clock } = this.context;
    const now = clock.now();
    const today = dayOf(now, config.timezone);
    const mornings = [today, today - 1].map((day) => atLocalTime(day, config.alerts.digestAt, config.timezone));
    const morning = mornings.find((time) => time <= now) ?? now;
    let open: Matter[] | undefined;
    for (const person of people) {
      const { user } = person;
      const last = users.digestedAt(user.name);
      if (last >= morning && last <= now) continue;
      users.setDigestedAt(user.name, now);
      if (!isReachable(person) || last > now || isAway(user, today)) continue;
      open ??= alerts.newest({ state: 'open' }).items.map((alert) => matterOf(alert, this.circumstancesOf(alert)));
      const belongs = ({ alert }: Matter): boolean =>
        ALERT_KINDS[alert.kind].blocksOrdering || (user.contact.digest && !alert.acknowledged);
      post.toPerson(
        person,
        'digest',
        open.filter((matter) => belongs(matter) && wants(user, matter)),
        false,
      );
    }
  }

  private forgetRemovedWebhooks(): void {
    const { endpoints, alerts, config } = this.context;
    const ofSuppliers = [...config.suppliers.values()].flatMap(({ webhook }) => webhook ?? []);
    for (const topic of endpoints.keepOnly([...ofSuppliers, ...config.alerts.webhooks]))
      alerts.set('recipient-refused', { topic }, null);
  }
}
