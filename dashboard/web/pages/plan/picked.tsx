import type { VNode } from 'preact';
import { groupBy } from '../../../../core/collections.ts';
import type { PlanRow } from '../../../../core/model/plan.ts';
import type { BookedView, BookingPreview } from '../../../views/plan.ts';
import type { Wire } from '../../../wire.ts';
import { ask, download, get, may, send, useApi, withQuery } from '../../api.ts';
import { DAY, dayName, quantity, today, weekdayOf } from '../../format.ts';
import { Action } from '../../ui/action.tsx';
import type { Field, Values } from '../../ui/form.tsx';
import { Callout, Facts } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { PLAN_DAYS } from './days.tsx';
import type { Picking, Row } from './table.tsx';

const suits = (row: Row, day: string): boolean =>
  row.earliest <= day &&
  day <= row.latest &&
  row.unloading.days.includes(weekdayOf(day)) &&
  !row.unloading.closed.includes(day);

/** Offers each day that suits some of the rows, and starts on the first that suits the most. */
function dayField(rows: Row[]): Field {
  const days = Array.from({ length: PLAN_DAYS }, (_, ahead) => {
    const day = new Date(Date.parse(today()) + ahead * DAY).toISOString().slice(0, 10);
    return { day, count: rows.filter((row) => suits(row, day)).length };
  }).filter(({ count }) => count > 0);
  const most = Math.max(...days.map(({ count }) => count));
  const labelOf = (day: string, count: number): string =>
    count === rows.length ? dayName(day) : t('plan.suitsSome', { day: dayName(day), count, all: rows.length });
  return {
    name: 'day',
    label: t('plan.day'),
    value: days.find(({ count }) => count === most)?.day,
    options: days.map(({ day, count }) => [day, labelOf(day, count)]),
  };
}

function Caveats({ refused, overloaded }: Pick<Wire<BookedView>, 'refused' | 'overloaded'>): VNode {
  return (
    <>
      {overloaded && <Callout tone="bad">{t('plan.overloadedHint')}</Callout>}
      {refused.map(({ vessel, name, reason }) => (
        <Callout key={vessel} tone="warn">
          <strong>{t('plan.notBooked', { name })}</strong> {reason}
        </Callout>
      ))}
    </>
  );
}

function Outcome({ orders, ...caveats }: Wire<BookedView>): VNode {
  return (
    <>
      <Callout tone="good">
        {t('plan.booked', { count: orders.length })}
        {orders.map(({ number, name, quantity: amount, unit }) => (
          <div key={number} class="small">
            {number} · {name} · {quantity(amount, unit)}
          </div>
        ))}
      </Callout>
      <Caveats {...caveats} />
    </>
  );
}

function Preview({ loads, ...caveats }: Wire<BookingPreview>): VNode {
  return (
    <>
      <Facts rows={loads.map(({ name, quantity: amount, unit }) => [name, quantity(amount, unit)])} />
      <Caveats {...caveats} />
    </>
  );
}

function leastLoad(rows: Row[]): string {
  const byUnit = [...groupBy(rows, ({ unit }) => unit)];
  const total = (some: Row[]): number => some.reduce((before, row) => before + row.quantity, 0);
  return byUnit.map(([unit, some]) => quantity(total(some), unit)).join(' + ');
}

/** The bar that acts on the picked vessels, on whichever page of the plan they were picked. */
export function Picked({ picked, pick, report }: Picking & { report(outcome: VNode): void }): VNode {
  const path = withQuery('/plan', { vessels: picked.join() });
  const loaded = useApi<PlanRow[]>(path);
  const rows = (loaded.data ?? []).filter(({ vessel }) => picked.includes(vessel));
  const bookable = rows.filter((row) => row.bookable);
  const bookingIn = async (values: Values): Promise<object> => {
    // On a slow line, `rows` still lacks the latest picks.
    const allPicked = await get<PlanRow[]>(path);
    return { day: values.text('day'), vessels: allPicked.filter(({ order }) => !order).map(({ vessel }) => vessel) };
  };
  const preview = async (values: Values): Promise<VNode> => (
    <Preview {...(await ask<BookingPreview>('/plan/bookings/preview', await bookingIn(values)))} />
  );
  const book = async (values: Values): Promise<string> => {
    const outcome = await send<BookedView>('/plan/bookings', await bookingIn(values));
    report(<Outcome {...outcome} />);
    pick(outcome.refused.map(({ vessel }) => vessel));
    return t('plan.booked', { count: outcome.orders.length });
  };
  const print = (values: Values): Promise<void> =>
    download('/plan/day-sheet.pdf', { day: values.text('day'), vessels: picked.join() });
  return (
    <div class="row picked-bar">
      <span class="grow" role="status">
        <strong>{t('plan.picked', { count: picked.length })}</strong> <span class="soft">{leastLoad(rows)}</span>
      </span>
      <button type="button" class="button quiet" onClick={() => pick([])}>
        {t('plan.clear')}
      </button>
      {rows.length > 0 && (
        <Action
          label={t('plan.daySheet')}
          icon="printer"
          fields={[dayField(rows)]}
          submit={print}
          done={t('did.daySheet')}
        />
      )}
      {may('operatorsAndSuppliers') && bookable.length > 0 && (
        <Action
          label={t('plan.book')}
          icon="truck"
          look="primary"
          intro={t('plan.bookIntro')}
          fields={[dayField(bookable)]}
          preview={preview}
          submit={book}
        />
      )}
    </div>
  );
}
