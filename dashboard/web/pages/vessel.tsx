import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { AlertView } from '../../routes/alerts.ts';
import type { ChartView, DailyUseView } from '../../views/chart.ts';
import type { DeliveryView } from '../../views/deliveries.ts';
import type { OrderView, StaffOrderView } from '../../views/orders.ts';
import type { VesselDetail } from '../../views/vessel-detail.ts';
import type { Wire } from '../../wire.ts';
import { may, mayEditConfig, mayKeep, send, useApi, withQuery } from '../api.ts';
import { ago, amount, DAY, date, days, exact, localInput, percent, span, unitOf } from '../format.ts';
import { goOnFromHere } from '../navigation.ts';
import { now } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { autonomyOf, VesselBadges } from '../ui/badges.tsx';
import { ComingDelivery } from '../ui/coming-delivery.tsx';
import { DipAction } from '../ui/dip-action.tsx';
import { typeForUnit } from '../ui/form.tsx';
import { Gauge } from '../ui/gauge.tsx';
import { Icon } from '../ui/icon.tsx';
import { LevelChart } from '../ui/level-chart.tsx';
import { Callout, Card, Choices, Facts, Stat } from '../ui/parts.tsx';
import { PauseAction, PausePanel } from '../ui/pause-panel.tsx';
import { PhoneLink } from '../ui/phone-link.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { StockRange } from '../ui/stock-range.tsx';
import { UseChart } from '../ui/use-chart.tsx';
import { t } from '../words/index.ts';
import { AlertList } from './alerts.tsx';
import { DeliveryCard } from './delivery.tsx';
import { NoteAction } from './note-form.tsx';
import { OrderRows } from './orders.tsx';
import { Readings } from './readings.tsx';

type Props = { vessel: Wire<VesselDetail> };

/** Days back, days ahead, and the label. */
const RANGES = [
  [1, 0, 'oneDayShort'],
  [7, 0, 'week'],
  [45, 30, 'weeks'],
  [365, 60, 'year'],
  [1825, 60, 'years'],
] as const;

function OrderAction({ vessel, kind }: Props & { kind: 'ordinary' | 'urgent' }): VNode | null {
  if (!vessel.ordering) return null;
  const { unit, fits } = vessel.ordering;
  const hint = fits === null ? undefined : t('fitsNow', { amount: amount(fits, unit) });
  return (
    <Action
      label={t(kind === 'urgent' ? 'orderUrgently' : 'orderNow')}
      icon={kind === 'urgent' ? 'bolt' : 'truck'}
      look={kind === 'urgent' ? undefined : 'primary'}
      intro={t(kind === 'urgent' ? 'orderUrgentlyIntro' : 'orderNowIntro')}
      fields={[
        {
          name: 'quantity',
          label: `${t('quantity')} (${unitOf(unit)})`,
          type: typeForUnit(unit),
          value: fits || '',
          hint,
        },
      ]}
      submit={async (values) => {
        const goOn = goOnFromHere();
        const { number } = await send<StaffOrderView>('/orders', {
          vessel: vessel.id,
          kind,
          quantity: values.number('quantity'),
        });
        goOn(`#/orders/${number}`);
      }}
      done={t('did.order')}
    />
  );
}

function Actions({ vessel }: Props): VNode {
  const { order } = vessel;
  return (
    <>
      {order?.kind === 'ordinary' && (
        <Action
          label={t('makeUrgent')}
          icon="bolt"
          intro={t('makeUrgentIntro')}
          submit={() => send(`/orders/${order.number}/escalate`)}
          done={t('did.escalate', { number: order.number })}
        />
      )}
      {!order && <OrderAction vessel={vessel} kind="ordinary" />}
      {!order && <OrderAction vessel={vessel} kind="urgent" />}
      <DipAction vessel={vessel} />
    </>
  );
}

function Summary({ vessel }: Props): VNode {
  const { level, unit, timezone, autonomyLowDays, orderByAt, runOutAt, unconfirmed, supplier } = vessel;
  const orderBy = orderByAt && (Date.parse(orderByAt) <= now() + 60_000 ? t('now') : date(orderByAt, timezone));
  return (
    <Card>
      <div class="hero">
        <Gauge vessel={vessel} />
        <div class="stats grow">
          <Stat
            label={t('autonomy')}
            value={autonomyOf(vessel)}
            note={
              vessel.usage !== 'standby' &&
              autonomyLowDays !== null &&
              autonomyLowDays !== vessel.autonomyDays &&
              t('ifUseIsHigh', { days: days(autonomyLowDays) })
            }
          />
          <Stat
            label={t('level')}
            value={level === null ? '—' : amount(level, unit)}
            note={
              level !== null &&
              t('shareOf', { share: percent(Math.round(vessel.percent ?? 0)), whole: amount(vessel.capacity, unit) })
            }
          />
          {runOutAt && <Stat label={t('runsOut')} value={date(runOutAt, timezone)} />}
          {vessel.mode !== 'watch' && !vessel.order && !vessel.orderedElsewhere && !vessel.paused && orderBy && (
            <Stat label={t('nextOrder')} value={orderBy} note={t(`mode.${vessel.mode}`)} />
          )}
        </div>
      </div>
      {unconfirmed && <Callout tone="plain">{t('unconfirmed', { amount: amount(unconfirmed.level, unit) })}</Callout>}
      <ComingDelivery vessel={vessel} />
      {vessel.orderedElsewhere && <Callout tone="info">{t('plan.orderedElsewhere')}</Callout>}
      {!(unconfirmed && vessel.trust?.code === 'good') && <StockRange vessel={vessel} />}
      <p>{vessel.why}</p>
      {vessel.usesOpenMeteo && (
        <a class="soft small" href="https://open-meteo.com/" rel="noreferrer">
          {t('openMeteoCredit')}
        </a>
      )}
      {may('staff') && supplier && (
        <p class="soft">
          {t('callSupplier', { name: supplier.name })} {supplier.phone && <PhoneLink phone={supplier.phone} />}
        </p>
      )}
    </Card>
  );
}

function History({ vessel }: Props): VNode {
  const [range, setRange] = useState<{ days: number; ahead: number; to?: string }>({ days: 45, ahead: 30 });
  const loaded = useApi<ChartView>(withQuery(`/vessels/${vessel.id}/chart`, range));
  const zoom = (from: number, to: number): void =>
    setRange({ days: Math.max(0.1, (to - from) / DAY), ahead: 0, to: localInput(to, vessel.timezone) });
  const choose = (back: number): void =>
    setRange({ days: back, ahead: RANGES.find(([each]) => each === back)?.[1] ?? 0 });
  return (
    <Card
      title={t('levelHistory')}
      actions={
        <Choices<number>
          label={t('period')}
          value={range.days}
          choose={choose}
          options={RANGES.map(([back, , label]) => [back, t(label)])}
        />
      }
    >
      <Loading of={loaded}>
        {(chart) => (
          <>
            {chart.levels.length + chart.rejected.length > 0 ? (
              <LevelChart chart={chart} vessel={vessel} zoom={zoom} />
            ) : (
              <Empty icon="ruler" text={t('noReadingsInPeriod')} />
            )}
            {chart.readings === null && <Callout tone="warn">{t('rawUnavailable')}</Callout>}
          </>
        )}
      </Loading>
    </Card>
  );
}

function Sensor({ vessel }: Props): VNode {
  const { sensor, stock, contact, phone } = vessel;
  const battery = [
    sensor.batteryPercent !== null && percent(sensor.batteryPercent),
    sensor.batteryVolts !== null && `${exact(sensor.batteryVolts, 2)} V`,
  ]
    .filter(Boolean)
    .join(' · ');
  const equivalents = ([vessel.kind === 'silo' ? 't' : 'kg', 'kWh'] as const).flatMap((unit) =>
    stock[unit] === null ? [] : [amount(stock[unit], unit)],
  );
  const edit = mayEditConfig() && (
    <a class="button quiet" href={`#/settings/vessels/${vessel.id}`}>
      <Icon name="pencil" />
      {t('edit')}
    </a>
  );
  return (
    <Card
      title={t('vesselAndSensor')}
      actions={
        <>
          {!vessel.paused && <PauseAction vessel={vessel.id} />}
          {edit}
        </>
      }
    >
      {sensor.fault && <Callout tone="warn">{sensor.fault}</Callout>}
      <Facts
        rows={[
          [t('siteAddress'), vessel.address],
          [
            t('siteContact'),
            (contact || phone) && (
              <>
                {contact} {phone && <PhoneLink phone={phone} />}
              </>
            ),
          ],
          [t('siteAccess'), vessel.access],
          [t('lastHeard'), sensor.heardAt ? ago(sensor.heardAt) : t('never')],
          [
            t('lastTrusted'),
            vessel.measuredAt &&
              sensor.source &&
              `${ago(vessel.measuredAt)} (${t(sensor.bySupplier && sensor.source === 'manual' ? 'source.supplier' : `source.${sensor.source}`)})`,
          ],
          [
            t('reportsEvery'),
            sensor.intervalSeconds &&
              (sensor.intervalSeconds < 60 ? `${sensor.intervalSeconds} s` : span(sensor.intervalSeconds * 1000)),
          ],
          [t('noise'), !!sensor.noise && `± ${amount(sensor.noise, vessel.unit)}`],
          [t('battery'), battery],
          [t('signal'), sensor.signal !== null && exact(sensor.signal)],
          [t('temperature'), sensor.temperature !== null && `${exact(sensor.temperature, 1)} °C`],
          [t('density'), `${exact(vessel.density)} kg/m³${vessel.densityLearned ? ` (${t('learned')})` : ''}`],
          [t('equivalent'), equivalents.join(' · ')],
          [t('nativeTopic'), !sensor.heardAt && may('operators') && <code>silowatch/{vessel.id}/level</code>],
        ]}
      />
    </Card>
  );
}

function Details({ vessel }: Props): VNode {
  const { id, ordering } = vessel;
  const alerts = useApi<AlertView[]>(mayKeep('staff', vessel) ? `/alerts?vessel=${id}` : null).data ?? [];
  const pending =
    useApi<DeliveryView[]>(mayKeep('staff', vessel) ? `/deliveries?vessel=${id}&state=pending&limit=5` : null).data ??
    [];
  const orders = useApi<OrderView[]>(`/orders?vessel=${id}&limit=5`).data ?? [];
  const use = useApi<DailyUseView>(`/vessels/${id}/use`, 5000);
  const unordered = mayKeep('operators', vessel) && ordering && !vessel.order && (
    <NoteAction
      label={t('unorderedDelivery')}
      path={`/vessels/${id}/notes`}
      rules={ordering.noteRules}
      unit={ordering.unit}
      zone={vessel.timezone}
    />
  );
  return (
    <Page
      title={vessel.name}
      back="#/vessels"
      subtitle={<VesselBadges vessel={vessel} />}
      actions={
        may('operators') ? <Actions vessel={vessel} /> : mayKeep('operators', vessel) && <DipAction vessel={vessel} />
      }
    >
      {alerts.length > 0 && <AlertList alerts={alerts} here />}
      <PausePanel vessel={id} timezone={vessel.timezone} />
      <Summary vessel={vessel} />
      <History vessel={vessel} />
      {pending.map((delivery) => (
        <DeliveryCard key={delivery.id} delivery={delivery} supplierBase={may('staff') ? undefined : ''} />
      ))}
      <div class="columns">
        <Card title={t('dailyUseIn', { unit: unitOf(vessel.unit) })}>
          <Loading of={use}>
            {(rows) =>
              rows.length > 0 ? (
                <UseChart days={rows} unit={vessel.unit} heats={vessel.usage === 'heating'} />
              ) : (
                <Empty icon="clock" text={t('noUseYet')} />
              )
            }
          </Loading>
        </Card>
        <Sensor vessel={vessel} />
      </div>
      {ordering && (
        <Card
          title={t('orders')}
          actions={
            <>
              {unordered}
              <a class="button quiet" href={`#/vessels/${id}/study`}>
                {t('study.title')}
              </a>
            </>
          }
        >
          {orders.length > 0 ? <OrderRows orders={orders} /> : <p class="soft">{t('noOrders')}</p>}
        </Card>
      )}
      {mayKeep('staff', vessel) && <Readings vessel={vessel} />}
    </Page>
  );
}

export function Vessel({ id }: { id: string }): VNode {
  return <Loading of={useApi<VesselDetail>(`/vessels/${id}`)}>{(vessel) => <Details vessel={vessel} />}</Loading>;
}
