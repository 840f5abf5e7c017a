/** A table of JSON documents; the named keys become columns that can be searched and indexed. */
const documents = (table: string, ...keys: string[]): string =>
  `CREATE TABLE ${table} (id INTEGER PRIMARY KEY, doc TEXT NOT NULL, ${keys.map((key) => `"${key}" AS (doc ->> '${key}') STORED`).join(', ')});`;

const appendOnly = (table: string): string =>
  ['UPDATE', 'DELETE']
    .map(
      (change) =>
        `CREATE TRIGGER ${table}_no_${change} BEFORE ${change} ON ${table} BEGIN SELECT RAISE(ABORT, '${table} is append-only'); END;`,
    )
    .join('\n');

export const ledger = `
${documents('events', 'time', 'subject', 'order', 'actor')}
CREATE INDEX events_by_subject ON events (subject);
CREATE INDEX events_by_order ON events ("order") WHERE "order" IS NOT NULL;
${appendOnly('events')}

${documents('orders', 'number', 'vessel', 'contract', 'state', 'createdAt', 'closedAt')}
CREATE UNIQUE INDEX orders_by_number ON orders (number);
CREATE UNIQUE INDEX one_open_order ON orders (vessel) WHERE closedAt IS NULL;
CREATE INDEX orders_by_vessel ON orders (vessel);
CREATE INDEX orders_by_contract ON orders (contract, closedAt);
CREATE TABLE order_links (hash TEXT PRIMARY KEY, "order" INTEGER NOT NULL, expires INTEGER NOT NULL) WITHOUT ROWID;

${documents('deliveries', 'order', 'vessel', 'contract', 'state', 'time')}
CREATE INDEX deliveries_by_order ON deliveries ("order");
CREATE INDEX deliveries_by_vessel ON deliveries (vessel, time);
CREATE INDEX deliveries_by_contract ON deliveries (contract, time);
CREATE TABLE attachments (id INTEGER PRIMARY KEY, delivery INTEGER NOT NULL, type TEXT NOT NULL, hash TEXT NOT NULL, data BLOB NOT NULL);
CREATE UNIQUE INDEX attachments_once ON attachments (delivery, hash);

${documents('penalties', 'source', 'contract', 'order', 'state')}
CREATE UNIQUE INDEX penalties_by_source ON penalties (source);
CREATE INDEX penalties_by_contract ON penalties (contract);
${documents('defects', 'order', 'correctedAt')}

${documents('outbox', 'order', 'state', 'channel', 'nextAt')}
CREATE INDEX outbox_queued ON outbox (nextAt) WHERE state = 'queued';
CREATE INDEX outbox_by_order ON outbox ("order");

${documents('alerts', 'key', 'kind', 'vessel', 'order', 'closedAt', 'announced')}
CREATE UNIQUE INDEX one_open_alert ON alerts (key) WHERE closedAt IS NULL;
CREATE INDEX open_alerts_by_vessel ON alerts (vessel) WHERE closedAt IS NULL;
CREATE INDEX open_alerts_by_order ON alerts ("order") WHERE closedAt IS NULL;
CREATE INDEX alerts_to_announce ON alerts (id) WHERE announced = 0;

CREATE TABLE prices (series TEXT, day INTEGER, value TEXT NOT NULL, source TEXT NOT NULL, PRIMARY KEY (series, day)) WITHOUT ROWID;

${documents('statements', 'contract', 'month')}
CREATE UNIQUE INDEX statements_by_month ON statements (contract, month);
${appendOnly('statements')}

${documents('vehicles', 'contract', 'plateKey')}
CREATE UNIQUE INDEX vehicles_by_plate ON vehicles (contract, plateKey);
${documents('refuellings', 'contract', 'key', 'time')}
CREATE UNIQUE INDEX refuellings_once ON refuellings (contract, key);
CREATE INDEX refuellings_by_time ON refuellings (contract, time);
`;
