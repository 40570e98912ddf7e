-- The production ledger. A position is a value of a template's counter, or a place in a list.
-- A token is random, and names a row in whichever database it is merged into.

CREATE TABLE jobs (
    id             INTEGER PRIMARY KEY,
    name           TEXT NOT NULL UNIQUE,
    definition     INTEGER NOT NULL REFERENCES contents, -- JSON; its SHA-256 is the job's hash
    first_position INTEGER NOT NULL, -- of the share that this database was given
    last_position  INTEGER NOT NULL,
    is_part        INTEGER NOT NULL, -- that share was split from another database
    author         TEXT NOT NULL,
    time_ms        INTEGER NOT NULL
);

CREATE TABLE listed_ids (
    job      INTEGER NOT NULL REFERENCES jobs,
    position INTEGER NOT NULL,
    user_id  BLOB NOT NULL UNIQUE,
    PRIMARY KEY (job, position)
) WITHOUT ROWID;

-- Shares that were split off, always from the top.
CREATE TABLE handovers (
    job            INTEGER NOT NULL REFERENCES jobs,
    first_position INTEGER NOT NULL,
    last_position  INTEGER NOT NULL,
    file           TEXT NOT NULL,
    author         TEXT NOT NULL,
    time_ms        INTEGER NOT NULL,
    PRIMARY KEY (job, first_position)
) WITHOUT ROWID;

-- One `batch run`.
CREATE TABLE runs (
    id           INTEGER PRIMARY KEY,
    token        BLOB NOT NULL UNIQUE,
    job          INTEGER NOT NULL REFERENCES jobs,
    station      TEXT NOT NULL,
    operator     TEXT NOT NULL,
    is_virtual   INTEGER NOT NULL,
    lutc_version TEXT NOT NULL
);

-- An ID that has been given to a panel.
CREATE TABLE units (
    id       INTEGER PRIMARY KEY,
    job      INTEGER NOT NULL REFERENCES jobs,
    position INTEGER NOT NULL,
    user_id  BLOB NOT NULL,
    twin     INTEGER NOT NULL, -- 0, but for a duplicate that a merge found
    run      INTEGER NOT NULL REFERENCES runs, -- with `sequence`, the attempt that took the ID
    sequence INTEGER NOT NULL,
    UNIQUE (user_id, twin)
);
CREATE INDEX units_by_position ON units (job, position);

-- A panel in a socket. One that burns is written before the burn.
CREATE TABLE attempts (
    id            INTEGER PRIMARY KEY,
    job           INTEGER NOT NULL REFERENCES jobs,
    run           INTEGER NOT NULL REFERENCES runs,
    sequence      INTEGER NOT NULL,
    unit          INTEGER REFERENCES units, -- NULL where the panel got no ID
    time_ms       INTEGER NOT NULL,
    adapter       TEXT NOT NULL,
    barcode       TEXT,
    temperature_c REAL,
    vcom_code     INTEGER,
    vcom_v        REAL,
    burn_sha256   TEXT, -- NULL where no burn was planned
    with_waveform INTEGER NOT NULL, -- the waveform area was still to be burnt, after the ID
    UNIQUE (run, sequence)
);
CREATE INDEX attempts_by_job ON attempts (job);
CREATE INDEX attempts_by_unit ON attempts (unit);
CREATE INDEX attempts_by_barcode ON attempts (barcode) WHERE barcode IS NOT NULL;

-- An attempt without one is in doubt, unless its station is still running.
CREATE TABLE outcomes (
    attempt  INTEGER PRIMARY KEY REFERENCES attempts,
    outcome  TEXT NOT NULL,
    cause    TEXT,
    reason   TEXT,
    cycle_ms INTEGER NOT NULL,
    id_read  BLOB -- what the User ID read as in the end, where that is known
);

-- Not a record, but an index that the triggers keep: the units that have not passed.
CREATE TABLE unfinished (
    unit INTEGER PRIMARY KEY REFERENCES units,
    job  INTEGER NOT NULL
);
CREATE INDEX unfinished_by_job ON unfinished (job);
CREATE TRIGGER units_start_unfinished AFTER INSERT ON units
BEGIN INSERT INTO unfinished VALUES (new.id, new.job); END;
CREATE TRIGGER passing_finishes AFTER INSERT ON outcomes WHEN new.outcome = 'pass'
BEGIN DELETE FROM unfinished WHERE unit = (SELECT unit FROM attempts WHERE id = new.attempt); END;

CREATE TRIGGER jobs_never_change BEFORE UPDATE ON jobs
BEGIN SELECT raise(ABORT, 'jobs are never changed'); END;
CREATE TRIGGER jobs_never_go BEFORE DELETE ON jobs
BEGIN SELECT raise(ABORT, 'jobs are never deleted'); END;
CREATE TRIGGER listed_ids_never_change BEFORE UPDATE ON listed_ids
BEGIN SELECT raise(ABORT, 'listed_ids are never changed'); END;
CREATE TRIGGER listed_ids_never_go BEFORE DELETE ON listed_ids
BEGIN SELECT raise(ABORT, 'listed_ids are never deleted'); END;
CREATE TRIGGER handovers_never_change BEFORE UPDATE ON handovers
BEGIN SELECT raise(ABORT, 'handovers are never changed'); END;
CREATE TRIGGER handovers_never_go BEFORE DELETE ON handovers
BEGIN SELECT raise(ABORT, 'handovers are never deleted'); END;
CREATE TRIGGER runs_never_change BEFORE UPDATE ON runs
BEGIN SELECT raise(ABORT, 'runs are never changed'); END;
CREATE TRIGGER runs_never_go BEFORE DELETE ON runs
BEGIN SELECT raise(ABORT, 'runs are never deleted'); END;
CREATE TRIGGER units_never_change BEFORE UPDATE ON units
BEGIN SELECT raise(ABORT, 'units are never changed'); END;
CREATE TRIGGER units_never_go BEFORE DELETE ON units
BEGIN SELECT raise(ABORT, 'units are never deleted'); END;
CREATE TRIGGER attempts_never_change BEFORE UPDATE ON attempts
BEGIN SELECT raise(ABORT, 'attempts are never changed'); END;
CREATE TRIGGER attempts_never_go BEFORE DELETE ON attempts
BEGIN SELECT raise(ABORT, 'attempts are never deleted'); END;
CREATE TRIGGER outcomes_never_change BEFORE UPDATE ON outcomes
BEGIN SELECT raise(ABORT, 'outcomes are never changed'); END;
CREATE TRIGGER outcomes_never_go BEFORE DELETE ON outcomes
BEGIN SELECT raise(ABORT, 'outcomes are never deleted'); END;
