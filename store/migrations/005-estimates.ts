export const estimates = `
ALTER TABLE level_steps ADD COLUMN margin REAL NOT NULL DEFAULT 0;

-- A summary serves until its vessel's history has been derived again, so it needs the fields that are now read.
UPDATE level_states SET summary = json_set(
  summary,
  '$.range', iif(summary ->> 'level' IS NULL, NULL, json_object('low', summary ->> 'level', 'high', summary ->> 'level')),
  '$.resolution', 5 * (summary ->> 'noise')
) WHERE summary IS NOT NULL;
`;
