import type { VNode } from 'preact';
import type { PlanRow, PlanStatus } from '../../../../core/model/plan.ts';
import type { Wire } from '../../../wire.ts';
import { dayName, exact, quantity, unloadingHours } from '../../format.ts';
import { OrderBadge } from '../../ui/badges.tsx';
import { Badge, Card, type Tone } from '../../ui/parts.tsx';
import { PhoneLink } from '../../ui/phone-link.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { t } from '../../words/index.ts';

export type Row = Wire<PlanRow>;

export interface Picking {
  picked: string[];
  pick(vessels: string[]): void;
}

export const PLAN_TONES: Record<PlanStatus, Tone> = {
  late: 'bad',
  unconfirmed: 'warn',
  urgent: 'bad',
  ordered: 'info',
  forecast: 'warn',
  optional: 'plain',
};

function Place({ row, picked, pick }: Picking & { row: Row }): VNode {
  const isPicked = picked.includes(row.vessel);
  const toggle = (): void => pick(isPicked ? picked.filter((id) => id !== row.vessel) : [...picked, row.vessel]);
  return (
    <div class="picking">
      <input type="checkbox" aria-label={t('plan.pick', { name: row.name })} checked={isPicked} onChange={toggle} />
      <div class="grow">
        <a href={`#/vessels/${row.vessel}`}>{row.name}</a>
        <div class="soft small">{row.address ?? (row.site.name !== row.name && row.site.name)}</div>
      </div>
    </div>
  );
}

function windowOf({ earliest, latest, openEnded, day, order }: Row): VNode {
  const span = earliest === latest ? dayName(latest) : `${dayName(earliest)} – ${dayName(latest)}`;
  return (
    <>
      {openEnded ? t('plan.fromDay', { day: dayName(earliest) }) : span}
      {order && day && day !== latest && <div class="soft small">{t('plan.comesOn', { day: dayName(day) })}</div>}
      {order?.arrivalWarning && <Badge tone="warn">{t('plan.checkArrival')}</Badge>}
    </>
  );
}

function loadOf(row: Row): VNode {
  const from = row.quantityOnDay > row.quantity && !row.openEnded ? `${exact(row.quantity)} – ` : '';
  return (
    <>
      {row.estimated && !row.order && '≈ '}
      {from}
      {quantity(from ? row.quantityOnDay : row.quantity, row.unit)}
      <div class="soft small">{row.product}</div>
    </>
  );
}

function siteOf({ unloading, contact, phone }: Row): VNode | null {
  const hours = unloadingHours(unloading);
  if (!hours && !contact && !phone) return null;
  return (
    <div class="small">
      <div>{hours}</div>
      <span class="soft">{contact}</span> {phone && <PhoneLink phone={phone} />}
    </div>
  );
}

function statusOf({ status, order, day }: Row): VNode {
  return (
    <div class="row tight">
      {status === 'urgent' && (
        <Badge tone="bad" icon="bolt">
          {t('plan.urgent')}
        </Badge>
      )}
      {status === 'forecast' && (
        <Badge tone="warn" icon="calendar">
          {t('plan.forecast')}
        </Badge>
      )}
      {status === 'optional' && (
        <Badge tone="plain" icon={null}>
          {t('plan.optional')}
        </Badge>
      )}
      {order && (day ? <OrderBadge order={order} /> : <Badge tone="plain">{t('plan.noteEntered')}</Badge>)}
      {order && (
        <a class="small" href={`#/orders/${order.number}`}>
          {order.number}
        </a>
      )}
    </div>
  );
}

export function PlanTable({ rows, picked, pick }: Picking & { rows: Row[] }): VNode {
  const columns: Column<Row>[] = [
    [t('plan.vessel'), (row) => <Place row={row} picked={picked} pick={pick} />, 'wide'],
    [t('plan.window'), windowOf],
    [t('plan.load'), loadOf, 'number'],
    [t('plan.atSite'), siteOf, 'wide'],
    [t('vesselStatus'), statusOf, 'wide'],
  ];
  return (
    <Card>
      <Table rows={rows} columns={columns} keyOf={({ vessel }) => vessel} />
    </Card>
  );
}
