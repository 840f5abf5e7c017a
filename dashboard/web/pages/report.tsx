import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ServiceReport, Share } from '../../../core/model/report.ts';
import { useApi, withQuery } from '../api.ts';
import { exact, percent, today } from '../format.ts';
import { Badge, Card, FileLink, Pager, Stat } from '../ui/parts.tsx';
import { PeriodFields } from '../ui/period.tsx';
import { Loading } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { t } from '../words/index.ts';

type Row = ServiceReport['vessels'][number];

const PAGE_SIZE = 25;

/** A vessel of which nothing is known has no shortfall to show, so it goes with those at 100%. */
const worstFirst = (a: Row, b: Row): number =>
  (a.stocked.percent ?? 100) - (b.stocked.percent ?? 100) || (a.uptime.percent ?? 100) - (b.uptime.percent ?? 100);

function Figure({ label, share, unit = '' }: { label: string; share: Share; unit?: string }): VNode {
  return (
    <Stat
      label={label}
      value={percent(share.percent)}
      note={t('shareOf', { share: exact(share.count), whole: `${exact(share.of)} ${unit}` })}
    />
  );
}

export function Report({ contract }: { contract: { id: string; budget?: { from: string } | null } }): VNode {
  const [period, setPeriod] = useState({
    from: contract.budget?.from ?? `${today().slice(0, 4)}-01-01`,
    until: today(),
  });
  const [offset, setOffset] = useState(0);
  const base = `/contracts/${contract.id}`;
  return (
    <>
      <div class="row spread">
        <PeriodFields period={period} change={setPeriod} />
        <div class="row">
          <FileLink path={`${base}/traceability.csv`} query={period} label={t('traceability')} />
          <FileLink path={`${base}/report.pdf`} query={period} label="PDF" />
        </div>
      </div>
      <Loading of={useApi<ServiceReport>(withQuery(`${base}/report`, period), 10_000)}>
        {(report) => {
          const stocked = t('timeStocked', { days: report.autonomyDays });
          const { priorityOrigins: priority } = report;
          return (
            <>
              <Card>
                <div class="stats">
                  <Figure label={stocked} share={report.stocked} unit="h" />
                  <Figure label={t('withoutManualNotice')} share={report.withoutManualNotice} />
                  <Figure label={t('onTime')} share={report.onTime} />
                  <Figure label={t('sensorUptime')} share={report.uptime} unit="h" />
                </div>
              </Card>
              <Card title={t('vessels')}>
                <Table
                  rows={report.vessels.toSorted(worstFirst).slice(offset, offset + PAGE_SIZE)}
                  keyOf={({ id }) => id}
                  columns={[
                    [t('name'), ({ id, name }) => <a href={`#/vessels/${id}`}>{name}</a>, 'wide'],
                    [stocked, (row) => percent(row.stocked.percent), 'number'],
                    [t('sensorUptime'), ({ uptime }) => percent(uptime.percent), 'number'],
                  ]}
                />
                <Pager offset={offset} size={PAGE_SIZE} total={report.vessels.length} go={setOffset} />
              </Card>
              {priority && (
                <Card
                  title={t('woodOrigin')}
                  actions={
                    priority.promisedPercent !== null && (
                      <Badge tone={(priority.percent ?? 100) >= priority.promisedPercent ? 'good' : 'warn'}>
                        {t('priorityShare', {
                          share: percent(priority.percent),
                          promised: percent(priority.promisedPercent),
                        })}
                      </Badge>
                    )
                  }
                >
                  <Table
                    rows={report.origins}
                    keyOf={({ name }) => name}
                    columns={[
                      [t('name'), ({ name }) => name, 'wide'],
                      [t('quantity'), ({ count }) => exact(count), 'number'],
                      [t('share'), (row) => percent(row.percent), 'number'],
                    ]}
                  />
                </Card>
              )}
            </>
          );
        }}
      </Loading>
    </>
  );
}
