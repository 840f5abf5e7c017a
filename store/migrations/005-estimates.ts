export const estimates = `
ALTER TABLE level_steps ADD COLUMN margin REAL NOT NULL DEFAULT 0;

-- The last id of the journal that the vessel's state has taken in.
ALTER TABLE level_states ADD COLUMN taken INTEGER NOT NULL DEFAULT 0;
-- Steps up to this time were found by an earlier model, and orders have been closed on them.
ALTER TABLE level_states ADD COLUMN sealedUntil INTEGER NOT NULL DEFAULT 0;

-- The model's state just before the first reading of a week, from which a rebuild can start.
CREATE TABLE level_checkpoints (
  vessel TEXT, week INTEGER, time INTEGER NOT NULL, tracker TEXT NOT NULL, UNIQUE (vessel, week)
);

-- Every history is derived again. Until its turn comes the summary serves, so it needs the fields that are now read.
UPDATE level_states SET
  tracker = NULL,
  rebuildFrom = 0,
  sealedUntil = coalesce(summary ->> 'time', 0),
  summary = json_set(
    summary,
    '$.range', iif(summary ->> 'level' IS NULL, NULL, json_object('low', summary ->> 'level', 'high', summary ->> 'level')),
    '$.resolution', 5 * (summary ->> 'noise'),
    '$.step', 0,
    '$.rest', NULL,
    '$.provenUntil', summary ->> 'time',
    '$.blind', NULL,
    '$.hasSensor', json(iif(summary ->> 'interval' IS NULL, 'false', 'true')),
    '$.distrusted', json(iif(summary ->> 'fault' IS NULL, 'false', 'true'))
  )
WHERE summary IS NOT NULL;
`;
