export const imports = `
CREATE TABLE level_imports (
  id INTEGER PRIMARY KEY, doc TEXT NOT NULL,
  vessel AS (doc ->> 'vessel') STORED, state AS (doc ->> 'state') STORED, received AS (doc ->> 'received') STORED
);
CREATE UNIQUE INDEX level_imports_by_vessel ON level_imports (vessel, received);
`;
