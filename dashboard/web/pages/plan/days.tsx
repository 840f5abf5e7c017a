import type { VNode } from 'preact';
import { groupBy } from '../../../../core/collections.ts';
import type { PlanTotal } from '../../../../core/model/plan.ts';
import { dayName, quantity } from '../../format.ts';
import { Badge } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';

export const PLAN_DAYS = 14;

interface DaysProps {
  totals: PlanTotal[];
  chosen: string;
  choose(day: string): void;
}

const sum = (totals: PlanTotal[], key: 'stops' | 'quantity'): number =>
  totals.reduce((before, total) => before + total[key], 0);

/** The totals of each day that has deliveries, and of all together. Pressing a day shows only its deliveries. */
export function Days({ totals, chosen, choose }: DaysProps): VNode | null {
  if (totals.length === 0 && chosen === '') return null;
  const days: [string, PlanTotal[]][] = [['', totals], ...groupBy(totals, ({ day }) => day)];
  return (
    <fieldset class="plan-days" aria-label={t('plan.totals')}>
      {days.map(([day, ofDay]) => (
        <button key={day} type="button" aria-pressed={day === chosen} onClick={() => choose(day)}>
          <strong>{day ? dayName(day) : t('plan.allDays', { count: PLAN_DAYS })}</strong>
          <span class="soft small">{t('plan.stops', { count: sum(ofDay, 'stops') })}</span>
          {day && ofDay[0]?.overloaded && <Badge tone="bad">{t('plan.overloaded')}</Badge>}
          {[...groupBy(ofDay, ({ product, unit }) => `${product} ${unit}`)].map(([key, ofProduct]) => (
            <span key={key} class="small">
              {quantity(sum(ofProduct, 'quantity'), ofProduct[0]?.unit ?? '')}{' '}
              <span class="soft">{ofProduct[0]?.product}</span>
            </span>
          ))}
        </button>
      ))}
    </fieldset>
  );
}
