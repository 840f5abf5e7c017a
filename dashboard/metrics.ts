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

/** Prometheus's text format. Everything is read at the moment of the scrape, so there is no registry to keep. */
export function metricsText(services: Services): string {
  const { config, db, clock, unmatched, outbox, penalties, readings } = services.context;
  const status = services.status();
  const vessels = [...config.vessels.values()].map((vessel) => ({
    vessel,
    outlook: services.outlooks.cached(vessel.id),
  }));
  const each = (value: (entry: (typeof vessels)[number]) => number | null | undefined): Sample[] =>
    vessels.map((entry) => [{ vessel: entry.vessel.id }, value(entry)]);
  const openBy = (table: string, label: string): Sample[] =>
    db
      .all<{ key: string; count: number }>(
        `SELECT ${label} AS key, count(*) AS count FROM ${table} WHERE closedAt IS NULL GROUP BY 1`,
      )
      .map(({ key, count }) => [{ [label]: key }, count]);
  return [
    family('readings_total', 'counter', 'Readings stored since the start.', [[{}, status.readingsStored]]),
    family('unmatched_messages_total', 'counter', 'Messages that gave no reading.', [[{}, unmatched.total()]]),
    family('mqtt_connections', 'gauge', 'Clients of the built-in broker.', [[{}, status.connections]]),
    family('influx_backlog', 'gauge', 'Readings that InfluxDB has yet to confirm.', [[{}, status.influxBacklog]]),
    family('influx_refused', 'gauge', 'Readings that InfluxDB refused, kept in SQLite.', [
      [{}, readings.refusedCount()],
    ]),
    family('engine_age_seconds', 'gauge', 'Time since the engine last finished.', [[{}, status.engineAgeSeconds]]),
    family(
      'part_up',
      'gauge',
      'Whether each part works.',
      status.parts.map(({ name, error }) => [{ part: name }, Number(error === null)]),
    ),
    family('notices_queued', 'gauge', 'Notices waiting in the outbox.', [[{}, outbox.count("state = 'queued'")]]),
    family('orders_open', 'gauge', 'Open orders.', openBy('orders', 'state')),
    family('alerts_open', 'gauge', 'Open alerts.', openBy('alerts', 'kind')),
    family('penalties_proposed', 'gauge', 'Penalties that await a decision.', [
      [{}, penalties.count("state = 'proposed'")],
    ]),
    family(
      'vessel_fill_ratio',
      'gauge',
      'Level over capacity.',
      each(({ vessel, outlook }) => (outlook?.level == null ? null : outlook.level / vessel.capacity)),
    ),
    family(
      'vessel_autonomy_days',
      'gauge',
      'Days of stock at the expected use.',
      each(({ outlook }) => outlook?.autonomy?.expected),
    ),
    family(
      'vessel_reading_age_seconds',
      'gauge',
      'Time since the last trusted level.',
      each(({ outlook }) => outlook?.measured?.time && (clock.now() - outlook.measured.time) / 1000),
    ),
    family('resident_memory_bytes', 'gauge', 'Resident memory of the process.', [[{}, process.memoryUsage.rss()]]),
  ].join('');
}
