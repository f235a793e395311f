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
];
