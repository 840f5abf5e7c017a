export const inbox = `
-- Acknowledged readings that have yet to be filed in the journal: one commit's a row, as JSON.
CREATE TABLE inbox (id INTEGER PRIMARY KEY, arrivals TEXT NOT NULL);
`;
