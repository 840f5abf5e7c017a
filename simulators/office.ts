import type { Instant } from '../core/clock.ts';
import { isSupplierManaged } from '../core/config/contract-on.ts';
import type { Config } from '../core/config/model.ts';
import { Decimal } from '../core/model/money.ts';
import type { Random } from '../core/random.ts';
import { DAY, dayOf, isoDay, monthOf, monthOfDay, shiftMonth, weekdayIndex } from '../core/time.ts';
import { ApiClient } from './api-client.ts';
import { refuellingList, type SimulatedVehicle } from './station.ts';

const DEPARTMENTS = ['Brigada', 'Policia local', 'Jardineria'];

/** The town's staff at their routine, through the API: prices, the station's list, and accepting delivery notes. */
export class SimulatedOffice extends ApiClient {
  private day = 0;
  private fleet: SimulatedVehicle[] = [];

  constructor(
    private readonly config: Config,
    service: { url: string; token: string },
    private readonly random: Random,
  ) {
    super(service.url, service.token);
  }

  async workUntil(now: Instant): Promise<void> {
    const day = dayOf(now, this.config.timezone);
    if (day === this.day) return;
    const first = this.day === 0;
    const newMonth = monthOfDay(day) !== monthOfDay(this.day);
    this.day = day;
    for (const { price } of this.config.contracts.values()) {
      if (price?.kind !== 'bulletin' || !(first || weekdayIndex(day) === 0)) continue;
      await this.call('/prices', {
        series: price.series,
        date: isoDay(day - weekdayIndex(day)),
        value: this.random.between(920, 990).toFixed(2),
      });
    }
    if (newMonth) await this.turnMonth(first);
    await this.acceptNotes(now);
  }

  /** The day after they come. Where the supplier manages the vessel, only once their month is over. */
  private async acceptNotes(now: Instant): Promise<void> {
    const pending =
      await this.call<{ id: number; state: string; time: string; contract: string }[]>('/deliveries?state=pending');
    for (const { id, state, time, contract } of pending) {
      const waits = isSupplierManaged(this.config.contracts.get(contract))
        ? monthOf(Date.parse(time), this.config.timezone) === monthOfDay(this.day)
        : now - Date.parse(time) <= DAY;
      if (state === 'noted' && !waits) await this.call(`/deliveries/${id}/decision`, { decision: 'accepted' });
    }
  }

  private async turnMonth(first: boolean): Promise<void> {
    const lots = [...this.config.contracts.values()].filter(({ kind }) => kind === 'fleet');
    const month = monthOfDay(this.day);
    if (lots[0] && this.fleet.length > 0) {
      const past = shiftMonth(month, -1);
      await this.call(
        `/contracts/${lots[0].id}/refuellings/import?name=${past}.csv`,
        refuellingList(past, this.fleet, this.random),
      );
    }
    this.fleet = [];
    for (const [lot, { id, price: rule, fuels }] of lots.entries()) {
      const product = Object.values(fuels)[0]?.names[0];
      if (rule?.kind !== 'reference' || !product) continue;
      const mean = this.random.between(1.4, 1.5).toFixed(3);
      await this.call('/prices', { series: rule.series, date: isoDay(this.day), value: mean });
      const price = new Decimal(rule.factor).times(mean).minus(rule.discount).toFixed(rule.decimals);
      for (const [index, department] of DEPARTMENTS.entries()) {
        const plate = `0${lot}0${index + 1} XYZ`;
        this.fleet.push({ plate, department, product, price });
        if (first) await this.call(`/contracts/${id}/vehicles`, { plate, fuel: product, department });
      }
    }
  }
}
