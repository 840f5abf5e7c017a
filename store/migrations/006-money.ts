export const money = `
CREATE TABLE contract_terms (contract TEXT PRIMARY KEY, periods TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE memberships (id INTEGER PRIMARY KEY, doc TEXT NOT NULL,
  vessel AS (doc ->> 'vessel') STORED, contract AS (doc ->> 'contract') STORED, "to" AS (doc ->> 'to') STORED);
CREATE INDEX memberships_by_vessel ON memberships (vessel);
CREATE INDEX memberships_by_contract ON memberships (contract);

CREATE TABLE fleet_imports (id INTEGER PRIMARY KEY AUTOINCREMENT, doc TEXT NOT NULL, state AS (doc ->> 'state') STORED);
CREATE TABLE import_lines (refuelling INTEGER, import INTEGER, PRIMARY KEY (refuelling, import)) WITHOUT ROWID;
CREATE INDEX lines_by_import ON import_lines (import);
CREATE TABLE withdrawn_sales (sale INTEGER PRIMARY KEY, doc TEXT NOT NULL);
ALTER TABLE refuellings ADD COLUMN corrects AS (doc ->> 'corrects') VIRTUAL;
CREATE INDEX refuellings_by_corrected ON refuellings (corrects) WHERE corrects IS NOT NULL;
`;
