export const health = `
-- The model keeps its state in another form, so it is derived again. The jumps found so far have closed orders, and stay.
DELETE FROM level_checkpoints;
UPDATE level_states SET tracker = NULL, rebuildFrom = 0, sealedUntil = max(sealedUntil, coalesce(summary ->> 'time', 0));
`;
