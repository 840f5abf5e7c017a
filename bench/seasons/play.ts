import type { Instant } from '../../core/clock.ts';
import { total } from '../../core/numbers.ts';
import { DAY, HOUR } from '../../core/time.ts';
import { reportOf } from '../../simulators/sensors.ts';
import type { Context } from '../../store/context.ts';
import type { Scope } from '../../test/support/processes.ts';
import { driven, iso, oilTown } from '../../test/support/service.ts';
import type { Season, Site } from './sites.ts';
import { CAPACITY, countOf, dipOf, entryOf, NORMALS, sendTruck, trueHeatPerKilogram } from './town.ts';

/** Readings carry their own times, so the service need only take a turn this often. */
const TURN = 6 * HOUR;
/** While the order stays open, the rest of a short load, or of an order that has grown, follows after this long. */
const REST_COMES_AFTER = 3 * DAY;
/** The alerts that send the caretaker to the vessel. */
const REQUESTS = ['dip-wanted', 'order-unconfirmed', 'sensor-fault', 'silent-sensor'];
const ANSWERS_WITHIN = 3 * DAY;
/** How far outside the range still counts as inside, as a share of capacity. */
const RANGE_SLACK = 0.01;

export type Rig = Awaited<ReturnType<typeof driven>>;

function settingsFor(sites: readonly Site[]): object {
  const town = oilTown({
    contract: { budget: undefined, price: undefined, unit: undefined, load: { step: 10, topUp: false } },
  });
  const vessels = sites.map((site) => ({
    ...entryOf(site),
    contract: `${site.kind.fuel}-${site.troubled ? 'troubled' : 'calm'}`,
  }));
  // Troubled sites have contracts of their own, so that late trucks there do not bring the others' orders forward.
  const units = new Map(vessels.map(({ contract, unit }) => [contract, unit]));
  const contracts = [...units].map(([id, unit]) => ({ ...town.contracts[0], id, unit }));
  return {
    ...town,
    contracts,
    vessels,
    timezone: 'UTC',
    weather: { topic: 'roof', normals: NORMALS },
    backup: { enabled: false },
  };
}

/** The people and machines around one vessel. They act through MQTT and the API, as real ones would. */
class Surroundings {
  private readonly heatPerKilogram: number;
  private readonly answered = new Set<number>();
  private readonly noted = new Set<Instant>();
  private visitAt: Instant | null;

  constructor(
    private readonly rig: Rig,
    private readonly site: Site,
    from: Instant,
  ) {
    this.heatPerKilogram = trueHeatPerKilogram(site);
    // A heat meter needs one dip to start from.
    this.visitAt = site.kind.measures === 'heat' ? from : null;
  }

  private get context(): Context {
    return this.rig.service.services.context;
  }

  private broughtFor(order: string): number {
    return total(this.site.trucks.filter((truck) => truck.order === order).map((truck) => truck.unloaded ?? 0));
  }

  async passHour(time: Instant): Promise<void> {
    const { id, building, trucks, sensor, kind } = this.site;
    building.passHour(time);
    for (const truck of trucks) {
      if (truck.arrives > time || truck.unloaded !== null || truck.calledOff) continue;
      const order = this.context.orders.byNumber(truck.order);
      truck.calledOff = !order || order.state === 'cancelled';
      if (!order || truck.calledOff) continue;
      truck.unloaded = Math.max(0, Math.round(truck.brings * (order.quantity - this.broughtFor(truck.order))));
      building.fill(time, truck.unloaded / CAPACITY);
    }
    if ((time / HOUR) % sensor.everyHours !== 0) return;
    const level = reportOf(sensor, time, building.level);
    if (level !== null) await this.rig.level(id, Number((CAPACITY * level).toFixed(1)), time);
    if (kind.measures === 'heat')
      await this.rig.publish(`silowatch/${id}/heat`, {
        value: countOf(this.site, time) * this.heatPerKilogram,
        time: iso(time),
      });
  }

  /** The supplier takes each new order, and sends one truck with whatever the order says on the day. */
  async supply(now: Instant): Promise<void> {
    const { id, trucks } = this.site;
    const order = this.context.orders.openFor(id);
    if (!order) return;
    const last = trucks.findLast((truck) => truck.order === order.number);
    const restIsOwed =
      last?.unloaded && order.quantity > this.broughtFor(order.number) && now - last.arrives > REST_COMES_AFTER;
    if (last && !restIsOwed) return;
    if (order.state === 'awaiting-notice') await this.rig.post(`/orders/${order.number}/notified`, { how: 'phone' });
    const due = this.context.orders.get(order.id)?.deadline?.due ?? now;
    sendTruck(this.site, order.number, now, due);
  }

  /** The caretaker comes some time after being asked, and dips the vessel. Beside a heat meter they enter the notes too. */
  async takeCare(now: Instant): Promise<void> {
    const { id, kind, random, trucks } = this.site;
    if (!kind.needsCaretaker) return;
    if (this.context.alerts.openKinds(id).some((open) => REQUESTS.includes(open))) {
      for (const alert of await this.rig.get(`/alerts?vessel=${id}`)) {
        if (!REQUESTS.includes(alert.kind) || this.answered.has(alert.id)) continue;
        this.answered.add(alert.id);
        this.visitAt ??= now + random.between(0, ANSWERS_WITHIN - TURN);
      }
    }
    if (this.visitAt === null || this.visitAt > now) return;
    this.visitAt = null;
    for (const { order, arrives, unloaded } of kind.measures === 'heat' ? trucks : []) {
      if (!unloaded || this.noted.has(arrives)) continue;
      this.noted.add(arrives);
      await this.rig.call('POST', `/orders/${order}/notes`, {
        number: `N${arrives / HOUR}`,
        time: iso(arrives),
        quantity: unloaded,
      });
    }
    await this.rig.post(`/vessels/${id}/dips`, { value: dipOf(this.site) });
    this.site.dips += 1;
  }

  checkRange(): void {
    const { site } = this;
    const outlook = this.rig.service.services.outlooks.cached(site.id);
    if (!outlook?.range) return;
    const { level } = site.building;
    site.looks += 1;
    site.covered += Number(
      outlook.range.low / CAPACITY - RANGE_SLACK <= level && level <= outlook.range.high / CAPACITY + RANGE_SLACK,
    );
  }
}

/** Runs the real service through the season, and returns it, still running, to be judged. */
export async function play(scope: Scope, season: Season, sites: readonly Site[]): Promise<Rig> {
  const rig = await driven(scope, settingsFor(sites), season.from);
  const all = sites.map((site) => new Surroundings(rig, site, season.from));
  for (let now = season.from + TURN; now <= season.to; now += TURN) {
    rig.clock.advance(TURN);
    const sent: Promise<unknown>[] = [];
    for (let time = now - TURN + HOUR; time <= now; time += HOUR) sent.push(...all.map((each) => each.passHour(time)));
    const celsius = season.file.temperatures.get(Math.floor(now / DAY));
    if (celsius !== undefined) sent.push(rig.publish('roof', String(celsius)));
    await Promise.all(sent);
    for (const each of all) await each.takeCare(now);
    await rig.step();
    for (const each of all) await each.supply(now);
    for (const each of all) each.checkRange();
  }
  return rig;
}
