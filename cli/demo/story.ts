import type { Instant, ManualClock } from '../../core/clock.ts';
import type { PlanRow } from '../../core/model/plan.ts';
import { DAY, HOUR } from '../../core/time.ts';
import type { Service } from '../../service/service.ts';
import type { ApiClient } from '../../simulators/api-client.ts';
import type { SimulatedOffice } from '../../simulators/office.ts';
import type { SimulatedTown } from '../../simulators/town.ts';
import { METERED_SILO } from './config.ts';

export const HISTORY_STARTS = Date.parse('2026-01-01T00:00:00+01:00');
export const OPENS = Date.parse('2026-02-12T10:00:00+01:00');
const HISTORY_STEP = 2 * HOUR;

/** Whatever the seed, a delivery has been late, one is late now, and one is on its way when the demo opens. */
const STAGED = [
  { ordered: OPENS - 23 * DAY, arrives: OPENS - 19 * DAY + 4 * HOUR },
  { ordered: OPENS - 3 * DAY - 2 * HOUR, arrives: OPENS + 2 * DAY },
  { ordered: OPENS - 2 * HOUR, arrives: OPENS + DAY + 5 * HOUR },
];

/** A village school is robbed in the last night, so the demo also opens on an alert that threatens heat. */
const THEFT = { at: OPENS - 12 * HOUR, vessel: 'canada', shareLeft: 0.11 };

/** Moves the simulated towns and the real service through time together. */
export class Story {
  constructor(
    private readonly clock: ManualClock,
    private readonly service: Service,
    private readonly town: SimulatedTown,
    private readonly office: SimulatedOffice,
    private readonly dispatcher: ApiClient,
    private readonly keeper: ApiClient,
  ) {}

  async stepTo(time: Instant): Promise<void> {
    // In longer steps the simulated boilers would burn all day at one hour's rate.
    do {
      this.clock.set(Math.min(time, this.clock.now() + HISTORY_STEP));
      await this.town.advanceTo(this.clock.now());
      await this.office.workUntil(this.clock.now());
      await this.service.background.step();
    } while (this.clock.now() < time);
  }

  async playHistory(): Promise<void> {
    for (let time = HISTORY_STARTS; time <= OPENS; time += HISTORY_STEP) {
      if (time === THEFT.at) this.steal();
      await this.stepTo(time);
      if (time === HISTORY_STARTS) await this.dipMeteredSilo();
      for (const { arrives } of STAGED.filter(({ ordered }) => ordered === time)) await this.stage(arrives);
    }
    await this.bookFirstInPlan();
  }

  /** The dispatcher books one tank, and leaves the rest of the plan to the visitor. */
  private async bookFirstInPlan(): Promise<void> {
    const rows = await this.dispatcher.call<PlanRow[]>('/plan');
    const row = rows.find(({ bookable, status }) => bookable && status !== 'urgent');
    if (!row) return;
    await this.dispatcher.call('/plan/bookings', { day: row.day ?? row.earliest, vessels: [row.vessel] });
    await this.service.background.step();
  }

  /** A heat meter needs one measurement to start from. */
  private async dipMeteredSilo(): Promise<void> {
    const value = Math.round(this.town.vessels.get(METERED_SILO.id)?.level ?? 0);
    await this.keeper.call(`/vessels/${METERED_SILO.id}/dips`, { value });
  }

  private steal(): void {
    const tank = this.town.vessels.get(THEFT.vessel);
    if (tank) tank.level = THEFT.shareLeft * tank.vessel.capacity;
  }

  /** A caretaker orders for the emptiest tank that has no truck coming. */
  private async stage(arrives: Instant): Promise<void> {
    const { trips } = this.town.supplier;
    const [emptiest] = [...this.town.vessels.values()]
      .filter(
        ({ vessel }) =>
          !vessel.solid &&
          vessel.usage !== 'standby' &&
          vessel.id !== THEFT.vessel &&
          ![...trips.values()].some((trip) => trip.vessel === vessel.id),
      )
      .sort((a, b) => a.level / a.vessel.capacity - b.level / b.vessel.capacity);
    if (!emptiest) return;
    const { number } = await this.office.call<{ number: string }>('/orders', { vessel: emptiest.vessel.id });
    await this.service.background.step();
    const trip = trips.get(number);
    if (trip) trip.arrives = arrives;
  }
}
