import { SECOND } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import type { Who } from './accounts/roles.ts';
import { reachOf, vesselsFor } from './scope.ts';
import type { Services } from './services.ts';

type Sample = [labels: Record<string, string>, value: number | null | undefined];

const escaped = (value: string): string => value.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');

function family(name: string, type: 'gauge' | 'counter', help: string, samples: Sample[]): string {
  const lines = samples.flatMap(([labels, value]) => {
    const pairs = Object.entries(labels)
      .map(([label, text]) => `${label}="${escaped(text)}"`)
      .join(',');
    return value === null || value === undefined ? [] : [`silowatch_${name}${pairs && `{${pairs}}`} ${value}\n`];
  });
  return `# HELP silowatch_${name} ${help}\n# TYPE silowatch_${name} ${type}\n${lines.join('')}`;
}

/** The state of the service itself, which is not for somebody who is limited to a part of it. */
function serviceFamilies(services: Services): string[] {
  const { unmatched, outbox, readings } = services.context;
  const status = services.status();
  const parts = status.parts.map(({ name, error }): Sample => [{ part: name }, Number(error === null)]);
  return [
    family('readings_total', 'counter', 'Readings stored since the start.', [[{}, status.readingsStored]]),
    family('unmatched_messages_total', 'counter', 'Messages that gave no reading.', [[{}, unmatched.total()]]),
    family('mqtt_connections', 'gauge', 'Clients of the built-in broker.', [[{}, status.connections]]),
    family('influx_backlog', 'gauge', 'Readings that InfluxDB has yet to confirm.', [[{}, status.influxBacklog]]),
    family('influx_refused', 'gauge', 'Readings that InfluxDB refused, kept in SQLite.', [
      [{}, readings.refusedCount()],
    ]),
    family('engine_age_seconds', 'gauge', 'Time since the engine last finished.', [[{}, status.engineAgeSeconds]]),
    family('part_up', 'gauge', 'Whether each part works.', parts),
    family('notices_queued', 'gauge', 'Notices waiting in the outbox.', [[{}, outbox.queuedCount()]]),
    family('resident_memory_bytes', 'gauge', 'Resident memory of the process.', [[{}, process.memoryUsage.rss()]]),
  ];
}

function recordFamilies(context: Context, who: Who): string[] {
  const { tallies, alerts, penalties } = context;
  const by = (label: string, counts: Map<string, number>): Sample[] =>
    [...counts].map(([key, count]) => [{ [label]: key }, count]);
  return [
    family('orders_open', 'gauge', 'Open orders.', by('state', tallies.openOrdersByState(who.limits))),
    family('alerts_open', 'gauge', 'Open alerts.', by('kind', alerts.openCountsByKind(reachOf(context, who)))),
    family('penalties_proposed', 'gauge', 'Penalties that await a decision.', [
      [{}, penalties.countProposed(who.limits)],
    ]),
  ];
}

function vesselFamilies({ context, outlooks }: Services, who: Who): string[] {
  const vessels = vesselsFor(context, who).map((vessel) => ({ vessel, outlook: outlooks.cached(vessel.id) }));
  const each = (value: (entry: (typeof vessels)[number]) => number | null | undefined): Sample[] =>
    vessels.map((entry) => [{ vessel: entry.vessel.id }, value(entry)]);
  const fill = each(({ vessel, outlook }) => (outlook?.level == null ? null : outlook.level / vessel.capacity));
  const days = each(({ outlook }) => outlook?.autonomy?.expected);
  const age = each(({ outlook }) => outlook?.measured?.time && (context.clock.now() - outlook.measured.time) / SECOND);
  return [
    family('vessel_fill_ratio', 'gauge', 'Level over capacity.', fill),
    family('vessel_autonomy_days', 'gauge', 'Days of stock at the expected use.', days),
    family('vessel_reading_age_seconds', 'gauge', 'Time since the last trusted level.', age),
  ];
}

/** Prometheus's text format. Everything is read at the moment of the scrape, so there is no registry to keep. */
export function metricsText(services: Services, who: Who): string {
  const own = [...recordFamilies(services.context, who), ...vesselFamilies(services, who)];
  return [...(who.limits ? [] : serviceFamilies(services)), ...own].join('');
}
