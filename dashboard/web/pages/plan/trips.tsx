import type { VNode } from 'preact';
import type { Round, Trip } from '../../../../core/model/plan.ts';
import { useApi, withQuery } from '../../api.ts';
import { amount, figure, quantity } from '../../format.ts';
import { Badge, Callout, Card } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';

function TripCard({ trip, number }: { trip: Trip; number: number }): VNode {
  const { truck, load, capacity, unit, km, extra, stops } = trip;
  return (
    <div class="stack tight">
      <div class="row tight">
        <strong>{t('plan.trip', { number })}</strong>
        {extra ? <Badge tone="bad">{t('plan.noTruck')}</Badge> : truck}
        <span class="soft small">
          {extra ? amount(load, unit) : t('shareOf', { share: figure(load), whole: amount(capacity, unit) })}
          {km !== null && ` · ${t('plan.straightKm', { km })}`}
        </span>
      </div>
      <ol class="trip-stops">
        {stops.map((stop) => (
          <li key={stop.vessel}>
            {stop.name} · {quantity(stop.quantity, stop.unit)}{' '}
            {stop.afterHours && <Badge tone="warn">{t('plan.afterHours')}</Badge>}
          </li>
        ))}
      </ol>
    </div>
  );
}

/** The chosen day as trips, for each supplier whose trucks are known. */
export function Trips({ query }: { query: Record<string, string> }): VNode {
  const rounds = useApi<Round[]>(withQuery('/plan/trips', query), 1000).data ?? [];
  return (
    <>
      {rounds.map(({ supplier, overloaded, trips, uncarried }) => (
        <Card key={supplier.id} title={t('plan.tripsOf', { supplier: supplier.name })}>
          {overloaded && <Callout tone="bad">{t('plan.overloadedHint')}</Callout>}
          {uncarried.map(({ vessel, name, product }) => (
            <p key={vessel}>{t('plan.uncarried', { name, product: product ?? '—' })}</p>
          ))}
          {trips.map((trip, index) => (
            <TripCard key={index} trip={trip} number={index + 1} />
          ))}
        </Card>
      ))}
    </>
  );
}
