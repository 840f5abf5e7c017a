export const readings = `
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

-- twin tells apart different readings that carry the same time. origin fingerprints the transmission.
CREATE TABLE readings (
  id INTEGER PRIMARY KEY,
  vessel TEXT NOT NULL, time INTEGER NOT NULL, twin INTEGER NOT NULL, received INTEGER NOT NULL,
  quantity TEXT, value REAL, unit TEXT, source TEXT NOT NULL, origin INTEGER,
  temperature REAL, batteryVolts REAL, batteryPercent REAL, signal REAL, fault TEXT
);
CREATE UNIQUE INDEX readings_by_vessel ON readings (vessel, time, twin);
CREATE TABLE voided (vessel TEXT, time INTEGER, PRIMARY KEY (vessel, time)) WITHOUT ROWID;
CREATE TABLE influx_refused (reading INTEGER PRIMARY KEY);

CREATE TABLE unmatched (
  topic TEXT, reason TEXT, vessel TEXT, payload TEXT NOT NULL, time INTEGER NOT NULL, count INTEGER NOT NULL,
  UNIQUE (topic, reason)
);

CREATE TABLE level_states (
  vessel TEXT PRIMARY KEY, summary TEXT, fingerprint TEXT, rebuildFrom INTEGER, unsentFrom INTEGER, tracker TEXT
);
CREATE INDEX level_states_to_rebuild ON level_states (rebuildFrom) WHERE rebuildFrom IS NOT NULL;
CREATE INDEX level_states_to_send ON level_states (unsentFrom) WHERE unsentFrom IS NOT NULL;
CREATE TABLE level_hours (vessel TEXT, hour INTEGER, level REAL NOT NULL, PRIMARY KEY (vessel, hour)) WITHOUT ROWID;
-- 128 days to a row, as little-endian float32 pairs of use and closing level; NaN is missing.
CREATE TABLE level_days (vessel TEXT, block INTEGER, data BLOB NOT NULL, UNIQUE (vessel, block));
CREATE TABLE level_rejects (
  vessel TEXT, time INTEGER, level REAL, reason TEXT NOT NULL, PRIMARY KEY (vessel, time)
) WITHOUT ROWID;
CREATE TABLE level_steps (
  id INTEGER PRIMARY KEY, vessel TEXT NOT NULL, kind TEXT NOT NULL, start INTEGER NOT NULL, "end" INTEGER NOT NULL,
  quantity REAL NOT NULL, density REAL NOT NULL, gone INTEGER NOT NULL DEFAULT 0, handled INTEGER NOT NULL
);
CREATE INDEX level_steps_by_vessel ON level_steps (vessel, start);
CREATE INDEX level_steps_to_handle ON level_steps (id) WHERE handled = 0;

-- Hours of each day with at least the contract's autonomy, with less, and with a live sensor, as bit masks.
CREATE TABLE service_days (
  day INTEGER, vessel TEXT, above INTEGER NOT NULL, below INTEGER NOT NULL, live INTEGER NOT NULL,
  PRIMARY KEY (day, vessel)
) WITHOUT ROWID;

CREATE TABLE temperatures (
  station TEXT, day INTEGER, source TEXT, total REAL NOT NULL, hours INTEGER NOT NULL,
  PRIMARY KEY (station, day, source)
) WITHOUT ROWID;
`;
