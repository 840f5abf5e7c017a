/** A time whose readings have moved to InfluxDB may have had several, and all of them were voided. */
const TWINS_IN_INFLUX = '[0, 1, 2, 3, 4, 5, 6, 7]';

const DUE = `(doc ->> '$.deadline.due')`;
const OWED = `(doc ->> 'owedUntil')`;
const IS_LATE = `coalesce(${OWED} > ${DUE}, false)`;
const HAS_SENSOR = `coalesce((SELECT summary ->> 'hasSensor' FROM level_states s WHERE s.vessel = orders.vessel), false)`;

/** Where the clock alone was no evidence, a sensor must have been awaited. */
const BY_SENSOR = `(${HAS_SENSOR} OR (vessel IS NOT NULL AND coalesce(${OWED} = doc ->> 'missingAt', ${OWED} IS NULL)))`;

/** What each order's page and penalty already rested on, so that the upgrade itself changes no amount. */
const REASON = `CASE
  WHEN ${DUE} IS NULL THEN 'not-told'
  WHEN ${IS_LATE} THEN CASE
    WHEN EXISTS (SELECT 1 FROM deliveries d WHERE d."order" = orders.id AND d.state != 'void'
      AND d.doc ->> '$.note.time' = orders.doc ->> 'owedUntil') THEN 'note'
    WHEN ${OWED} = doc ->> 'missingAt' THEN 'person'
    ELSE iif(${BY_SENSOR}, 'readings', 'clock') END
  WHEN closedAt IS NULL THEN iif(EXISTS (SELECT 1 FROM alerts a WHERE a."order" = orders.id AND a.closedAt IS NULL
    AND a.kind = 'order-unconfirmed'), 'no-evidence', 'not-due')
  WHEN state = 'rejected' THEN 'sent-back'
  WHEN doc ->> 'deliveredAt' <= ${DUE} THEN 'came-in-time'
  WHEN closedAt <= ${DUE} THEN 'called-off'
  ELSE 'no-evidence' END`;

const CODE = `CASE WHEN ${IS_LATE} THEN 'late' ELSE CASE doc ->> '$.verdict.reason'
  WHEN 'came-in-time' THEN 'on-time' WHEN 'no-evidence' THEN 'unconfirmed' ELSE 'pending' END END`;

/** A supplier who has heard of an order is taken to know it as it stands, so that the upgrade itself sends nothing. */
const HAS_HEARD = `doc ->> 'notifiedAt' IS NOT NULL OR EXISTS (SELECT 1 FROM outbox WHERE "order" = orders.id AND state = 'sent')`;
const TOLD = `json_object(
  'at', coalesce(closedAt, doc ->> 'notifiedAt', createdAt),
  'calledOff', json(iif(doc ->> 'cancellation' IS NULL, 'false', 'true')),
  'urgent', json(iif(doc ->> 'kind' = 'urgent', 'true', 'false')),
  'quantity', doc -> 'quantity',
  'runsFrom', iif(doc ->> 'kind' = 'replacement', doc ->> 'notifiedAt', NULL),
  'excuses', json((SELECT json_group_array(json_remove(value, '$.reason')) FROM json_each(orders.doc, '$.excuses'))),
  'disputes', 0)`;

/** The deadline on the page of an open order stands, even where a late excuse had moved it. */
const TOLD_DEADLINES = `iif(closedAt IS NULL AND ${DUE} IS NOT NULL,
  json_array(json_object('at', doc ->> 'notifiedAt', 'due', ${DUE})), '[]')`;

/** Format 10 worked these two out as it needed them. They are set so that each load counts for what it did. */
const TOLERANCE = `max(coalesce(doc ->> '$.sensor.margin', 0), iif(doc ->> 'doubts' LIKE '%quantity%', 0,
  coalesce(doc ->> '$.note.quantity' - (doc ->> '$.sensor.quantity'), 0)))`;
const COMPLETED_ITS_ORDER = `EXISTS (SELECT 1 FROM orders o WHERE o.id = deliveries."order" AND o.state = 'delivered'
  AND NOT o.doc ->> 'closedShort' AND o.doc ->> 'deliveredAt' <= deliveries.time)`;

export const corrections = `
ALTER TABLE voided RENAME TO voided_times;
CREATE TABLE voided (vessel TEXT, time INTEGER, twin INTEGER, PRIMARY KEY (vessel, time, twin)) WITHOUT ROWID;
INSERT INTO voided SELECT vessel, time, twin FROM voided_times JOIN readings USING (vessel, time);
INSERT INTO voided SELECT vessel, time, twins.value FROM voided_times, json_each('${TWINS_IN_INFLUX}') AS twins
  WHERE (vessel, time) NOT IN (SELECT vessel, time FROM voided);
DROP TABLE voided_times;

-- Its past has changed since its orders were last held against it.
ALTER TABLE level_states ADD COLUMN corrected INTEGER NOT NULL DEFAULT 0;
CREATE INDEX level_states_corrected ON level_states (vessel) WHERE corrected;
-- Its reading stands still although the forecast says that it should have fallen.
ALTER TABLE level_states ADD COLUMN restDoubted INTEGER NOT NULL DEFAULT 0;
UPDATE level_states SET restDoubted = 1 WHERE vessel IN (SELECT vessel FROM alerts WHERE kind = 'dip-wanted' AND closedAt IS NULL);
-- A heat meter's level now keeps what was burnt beyond empty, counted from the last dip.
UPDATE level_states SET rebuildFrom = min(coalesce(rebuildFrom, summary ->> 'provenUntil'), summary ->> 'provenUntil')
  WHERE summary ->> 'source' = 'heat-meter' AND summary ->> 'provenUntil' IS NOT NULL;

UPDATE deliveries SET doc = json_set(doc, '$.disputes', 0, '$.counted', NULL);
-- A note that the site had vouched for went on counting after an objection, and does so until the site says what came.
UPDATE deliveries SET doc = json_set(doc, '$.counted', doc -> '$.note.quantity', '$.attested', json('false'))
  WHERE state = 'objected' AND doc ->> 'attested';
UPDATE deliveries SET doc = json_set(doc,
    '$.sensor.tolerance', ${TOLERANCE}, '$.sensor.filled', json(iif(${COMPLETED_ITS_ORDER}, 'true', 'false')))
  WHERE doc ->> 'sensor' IS NOT NULL;

UPDATE orders SET doc = json_set(doc,
  '$.disputes', 0, '$.relaxedBy', NULL, '$.closedOnClaim', json('false'), '$.acts', json('[]'),
  '$.sizedAt', coalesce((SELECT max(time) FROM events e WHERE e."order" = orders.id AND e.doc ->> 'type' = 'amended'), createdAt),
  '$.told', json(iif(${HAS_HEARD}, ${TOLD}, NULL)), '$.toldDeadlines', json(${TOLD_DEADLINES}),
  '$.watch', json_object('bySensor', json(iif(${BY_SENSOR}, 'true', 'false')), 'until', ${OWED}),
  '$.verdict', json_object('reason', ${REASON}, 'owedUntil', ${OWED}, 'lateBy', iif(${IS_LATE}, ${OWED} - ${DUE}, 0)));
UPDATE orders SET doc = json_remove(json_set(doc, '$.verdict.code', ${CODE}), '$.owedUntil');
`;
