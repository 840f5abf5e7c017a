import type { Span } from '../../contract/periods.ts';
import type { Instant } from '../../core/clock.ts';
import { type Delivery, isReceived } from '../../core/model/deliveries.ts';
import { whatCame } from '../../core/model/loads.ts';
import { inSlices } from '../../core/slices.ts';
import { type Month, monthOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import { Biller } from '../statements/lines.ts';
import { historyOf } from '../terms/history.ts';

/** A load that came for a vessel. Its cost is null until it is accepted and priced. */
export interface Purchase {
  month: Month;
  euros: number | null;
  provisional: boolean;
}

export interface Purchases {
  byVessel: Map<string, Purchase[]>;
  /** What each contract's loads cost by the unit, oldest first. */
  prices: Map<string, { time: Instant; unit: string; perUnit: number }[]>;
}

/** The loads of a span, at the amounts that the statements give them. */
export async function purchasesIn(
  context: Context,
  { from, to }: Span,
  isWanted: (load: Delivery) => boolean,
): Promise<Purchases> {
  const purchases: Purchases = { byVessel: new Map(), prices: new Map() };
  for (const contract of context.config.contracts.values()) {
    const biller = new Biller(context, historyOf(context, contract));
    const loads = context.deliveries
      .ofContract(contract.id, from, to)
      .filter((load) => isReceived(load) && isWanted(load));
    const prices: NonNullable<ReturnType<Purchases['prices']['get']>> = [];
    await inSlices(loads, (load) => {
      const { vessel, time, unit, terms } = load;
      const quote = load.state === 'accepted' ? biller.priceDelivery(load) : null;
      const own = purchases.byVessel.get(vessel ?? '') ?? [];
      own.push({
        month: monthOf(time, terms.timezone),
        euros: quote && Number(quote.total),
        provisional: quote?.provisional ?? false,
      });
      purchases.byVessel.set(vessel ?? '', own);
      if (quote) prices.push({ time, unit, perUnit: Number(quote.total) / whatCame(load).certain });
    });
    purchases.prices.set(contract.id, prices);
  }
  return purchases;
}
