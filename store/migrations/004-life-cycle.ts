const LAST_TRUSTED_READING = `(SELECT summary ->> 'time' FROM level_states s WHERE s.vessel = orders.vessel
  AND summary ->> 'source' = 'sensor' AND summary ->> 'fault' IS NULL AND summary ->> 'time' > orders.doc ->> '$.deadline.due')`;

/** What each order's penalty already rested on, so that the upgrade itself changes no amount. */
const OWED_UNTIL = `coalesce(doc ->> 'deliveredAt', closedAt, ${LAST_TRUSTED_READING})`;

/** Format 3 kept a delivery's doubts only as sentences. */
const DOUBTS = `(SELECT json_group_array(column1) FROM (VALUES
    ('unseen', 'The sensor saw no rise%'), ('quantity', 'The note says%but the sensor measured%'), ('time', 'The note says%but the level rose%'))
  WHERE EXISTS (SELECT 1 FROM json_each(deliveries.doc, '$.flags') WHERE value ->> 'en' LIKE column2))`;

const RECEIVED = `(SELECT total(coalesce(d.doc ->> '$.note.quantity', d.doc ->> '$.sensor.quantity')) FROM deliveries d
  WHERE d."order" = orders.id AND d.state NOT IN ('rejected', 'void')
    AND (d.doc ->> 'attested' OR d.doc ->> 'sensor' IS NOT NULL))`;

const ATTESTED = `state IN ('accepted', 'rejected')
  OR EXISTS (SELECT 1 FROM events WHERE subject = 'delivery:' || deliveries.id AND doc ->> '$.detail.state' = 'accepted')`;

const NOTED_AT = `(SELECT min(time) FROM events WHERE subject = 'delivery:' || deliveries.id AND doc ->> 'type' = 'noted')`;

export const lifeCycle = `
CREATE TABLE pauses (id INTEGER PRIMARY KEY, doc TEXT NOT NULL,
  vessel AS (doc ->> 'vessel') STORED, "from" AS (doc ->> 'from') STORED, until AS (doc ->> 'until') STORED);
CREATE INDEX pauses_by_vessel ON pauses (vessel, until);

UPDATE deliveries SET doc = json_set(doc,
  '$.attested', json(iif(${ATTESTED}, 'true', 'false')), '$.notedAt', ${NOTED_AT}, '$.doubts', json(${DOUBTS}));

UPDATE orders SET doc = json_set(doc,
  '$.firstQuantity', NULL, '$.received', ${RECEIVED}, '$.fillsTo', NULL, '$.bookedFor', NULL,
  '$.notifiedByChannel', json('false'), '$.chasedAt', NULL, '$.missingAt', NULL,
  '$.owedUntil', ${OWED_UNTIL}, '$.cancellation', NULL);

UPDATE penalties SET doc = json_set(doc, '$.doubt', NULL, '$.sent', NULL, '$.answers', json('[]'));
UPDATE penalties SET doc = json_set(doc, '$.period', json_object(
    'from', (SELECT o.doc ->> '$.deadline.due' FROM orders o WHERE o.id = penalties."order"),
    'until', iif(doc ->> 'running', doc ->> '$.decision.at', doc ->> 'time')))
  WHERE state IN ('confirmed', 'waived') AND doc ->> 'kind' = 'delay' AND "order" IS NOT NULL;
UPDATE penalties SET doc = json_set(doc, '$.running', json('false')) WHERE state IN ('confirmed', 'waived');
DROP INDEX penalties_by_source;
CREATE INDEX penalties_by_source ON penalties (source);
CREATE UNIQUE INDEX one_open_proposal ON penalties (source) WHERE state = 'proposed';
CREATE INDEX penalties_by_order ON penalties ("order") WHERE "order" IS NOT NULL;
CREATE TABLE breaches (source TEXT PRIMARY KEY, assessment TEXT NOT NULL);
CREATE TABLE penalty_links (hash TEXT PRIMARY KEY, penalty INTEGER NOT NULL, expires INTEGER NOT NULL) WITHOUT ROWID;
`;
