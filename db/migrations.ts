/**
 * Migration n takes a workspace from format n to format n + 1. A released migration never
 * changes: add another, and a fixture of the old format under test/fixtures/workspaces.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE batches (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    file_name    TEXT NOT NULL,
    sha256       TEXT NOT NULL,
    format       TEXT NOT NULL,
    mapping      TEXT NOT NULL, -- JSON
    synthetic    INTEGER NOT NULL,
    observations INTEGER NOT NULL,
    imported_at  TEXT NOT NULL,
    undone_at    TEXT -- an undone batch keeps its rows, since saved runs may have used them
  ) STRICT;

  CREATE TABLE batch_entities (
    batch_id INTEGER NOT NULL REFERENCES batches,
    facts    TEXT NOT NULL -- JSON
  ) STRICT;

  CREATE TABLE batch_documents (
    batch_id INTEGER NOT NULL REFERENCES batches,
    kind     TEXT NOT NULL,
    name     TEXT NOT NULL,
    body     TEXT NOT NULL -- JSON
  ) STRICT;

  CREATE TABLE series (
    batch_id     INTEGER NOT NULL REFERENCES batches,
    entity       TEXT NOT NULL,
    measure      TEXT NOT NULL,
    currency     TEXT,
    horizon_days INTEGER,
    first_day    INTEGER NOT NULL,
    last_day     INTEGER NOT NULL,
    count        INTEGER NOT NULL,
    days         BLOB NOT NULL, -- little-endian int32, days since 1970-01-01
    numbers      BLOB NOT NULL  -- little-endian float64
  ) STRICT;
  CREATE INDEX series_by_measure ON series (measure, batch_id);

  CREATE TABLE entity_edits (
    key   TEXT PRIMARY KEY,
    facts TEXT NOT NULL -- JSON
  ) STRICT;

  CREATE TABLE documents (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    body TEXT NOT NULL, -- JSON
    PRIMARY KEY (kind, name)
  ) STRICT;

  CREATE TABLE runs (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    fingerprint TEXT NOT NULL UNIQUE,
    analysis    TEXT NOT NULL,
    as_of       TEXT,
    options     TEXT NOT NULL, -- JSON, with the seed
    snapshot    TEXT NOT NULL, -- JSON: batches, edits and documents
    version     TEXT NOT NULL,
    saved_at    TEXT NOT NULL,
    result      BLOB NOT NULL  -- deflated JSON
  ) STRICT;
  `,
  `
  ALTER TABLE series ADD COLUMN months INTEGER; -- that each value of a flow covers
  ALTER TABLE series ADD COLUMN estimated INTEGER NOT NULL DEFAULT 0;

  CREATE TABLE filings (
    id       INTEGER PRIMARY KEY,
    batch_id INTEGER NOT NULL REFERENCES batches,
    day      INTEGER NOT NULL,
    firms    TEXT NOT NULL -- JSON: keys
  ) STRICT;

  CREATE TABLE filing_items (
    filing_id INTEGER NOT NULL REFERENCES filings,
    measure   TEXT NOT NULL,
    currency  TEXT,
    months    INTEGER,
    estimated INTEGER NOT NULL,
    count     INTEGER NOT NULL,
    numbers   BLOB NOT NULL -- little-endian float64, one for each of the filing's firms; NaN for none
  ) STRICT;
  CREATE INDEX filing_items_by_measure ON filing_items (measure, filing_id, currency, count);

  -- Each quarter's file says the same about thousands of banks, so a statement is kept once.
  CREATE TABLE statements (
    id    INTEGER PRIMARY KEY,
    facts TEXT NOT NULL UNIQUE -- JSON
  ) STRICT;

  CREATE TABLE batch_statements (
    batch_id INTEGER PRIMARY KEY REFERENCES batches,
    ids      TEXT NOT NULL -- JSON
  ) STRICT;

  INSERT OR IGNORE INTO statements (facts) SELECT facts FROM batch_entities ORDER BY rowid;
  INSERT INTO batch_statements
    SELECT batch_id, json_group_array(id ORDER BY position)
    FROM (SELECT batch_id, id, batch_entities.rowid AS position FROM batch_entities JOIN statements USING (facts))
    GROUP BY batch_id;
  DROP TABLE batch_entities;
  `,
];
