import type { VNode } from 'preact';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { ago, amount, deadline, percent } from '../format.ts';
import { t } from '../words/index.ts';
import { autonomyOf, VesselBadges } from './badges.tsx';
import { Gauge } from './gauge.tsx';
import { Card } from './parts.tsx';
import { type Column, type Sorting, Table } from './table.tsx';

type Vessel = Wire<VesselView>;

const levelOf = (vessel: Vessel): string =>
  vessel.level === null
    ? t('noReadingYet')
    : `${amount(vessel.level, vessel.unit)} · ${percent(Math.round(vessel.percent ?? 0))}`;

function VesselCard({ vessel }: { vessel: Vessel }): VNode {
  const { measuredAt, site } = vessel;
  return (
    <a class={`card vessel ${vessel.status}`} href={`#/vessels/${vessel.id}`}>
      <Gauge vessel={vessel} />
      <div class="grow">
        <h2>{vessel.name}</h2>
        {site.name !== vessel.name && <div class="soft small">{site.name}</div>}
        <div class={vessel.autonomyDays === null ? 'autonomy none' : 'autonomy'}>{autonomyOf(vessel)}</div>
        <div class="soft small">
          {levelOf(vessel)}
          {measuredAt && ` · ${ago(measuredAt)}`}
        </div>
        <div class="row tight">
          <VesselBadges vessel={vessel} />
        </div>
      </div>
    </a>
  );
}

export function VesselCards({ vessels }: { vessels: Vessel[] }): VNode {
  return (
    <div class="vessels">
      {vessels.map((vessel) => (
        <VesselCard key={vessel.id} vessel={vessel} />
      ))}
    </div>
  );
}

export function VesselTable({ vessels, sorting }: { vessels: Vessel[]; sorting: Sorting }): VNode {
  const badges = (vessel: Vessel): VNode => (
    <div class="row tight">
      <VesselBadges vessel={vessel} />
    </div>
  );
  const columns: Column<Vessel>[] = [
    [t('name'), ({ id, name }) => <a href={`#/vessels/${id}`}>{name}</a>, 'wide', 'name'],
    [t('site'), ({ site, name }) => site.name !== name && site.name, 'text', 'site'],
    [t('autonomy'), autonomyOf, 'number', 'days'],
    [t('level'), levelOf, 'number', 'percent'],
    [t('lastReading'), ({ measuredAt }) => measuredAt && ago(measuredAt), 'number', 'measured'],
    [t('due'), ({ order, timezone }) => order?.due && deadline(order.due, timezone), 'number', 'due'],
    [t('vesselStatus'), badges, 'wide', 'risk'],
  ];
  return (
    <Card>
      <Table rows={vessels} columns={columns} keyOf={({ id }) => id} sorting={sorting} />
    </Card>
  );
}
