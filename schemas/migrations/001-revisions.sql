-- Waveform revisions. A migration's number is the user_version that it leads to, and a released
-- migration is never edited. Times are milliseconds since 1970 UTC.

PRAGMA application_id = 0x4C555443; -- "LUTC"

-- Files and images, each kept once.
CREATE TABLE contents (
    id     INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL UNIQUE,
    bytes  BLOB NOT NULL
);

CREATE TABLE revisions (
    id           INTEGER PRIMARY KEY,
    name         TEXT NOT NULL,
    number       INTEGER NOT NULL,
    controller   TEXT NOT NULL,
    source       INTEGER NOT NULL REFERENCES contents,
    profile      INTEGER REFERENCES contents,
    findings     INTEGER NOT NULL REFERENCES contents, -- a JSON array
    otp_version  INTEGER,
    ping_pong    INTEGER NOT NULL,
    author       TEXT NOT NULL,
    time_ms      INTEGER NOT NULL,
    message      TEXT NOT NULL,
    change       TEXT NOT NULL, -- against the revision before, in a line
    lutc_version TEXT NOT NULL,
    sha256       TEXT NOT NULL, -- over all of the above, and the images
    UNIQUE (name, number)
);
CREATE INDEX revisions_by_source ON revisions (source);

CREATE TABLE images (
    revision     INTEGER NOT NULL REFERENCES revisions,
    position     INTEGER NOT NULL,
    mode         TEXT NOT NULL,
    kind         TEXT NOT NULL,
    above_c      REAL,
    upto_c       REAL,
    registers    INTEGER NOT NULL REFERENCES contents, -- address, size and data of each
    table_sha256 TEXT NOT NULL,                        -- of the `bin` format
    PRIMARY KEY (revision, position)
) WITHOUT ROWID;
CREATE INDEX images_by_table ON images (table_sha256);

-- A tag moves by gaining a row: the newest holds.
CREATE TABLE tags (
    id      INTEGER PRIMARY KEY,
    name    TEXT NOT NULL,
    tag     TEXT NOT NULL,
    number  INTEGER NOT NULL,
    author  TEXT NOT NULL,
    time_ms INTEGER NOT NULL,
    sha256  TEXT NOT NULL, -- over the above
    FOREIGN KEY (name, number) REFERENCES revisions (name, number)
);
CREATE INDEX tags_by_name ON tags (name, tag);
CREATE INDEX tags_by_revision ON tags (name, number);

CREATE VIEW current_tags AS
SELECT name, tag, number FROM tags
WHERE id = (SELECT max(id) FROM tags AS later WHERE later.name = tags.name AND later.tag = tags.tag);

CREATE TRIGGER contents_never_change BEFORE UPDATE ON contents
BEGIN SELECT raise(ABORT, 'contents are never changed'); END;
CREATE TRIGGER contents_never_go BEFORE DELETE ON contents
BEGIN SELECT raise(ABORT, 'contents are never deleted'); END;
CREATE TRIGGER revisions_never_change BEFORE UPDATE ON revisions
BEGIN SELECT raise(ABORT, 'revisions are never changed'); END;
CREATE TRIGGER revisions_never_go BEFORE DELETE ON revisions
BEGIN SELECT raise(ABORT, 'revisions are never deleted'); END;
CREATE TRIGGER images_never_change BEFORE UPDATE ON images
BEGIN SELECT raise(ABORT, 'images are never changed'); END;
CREATE TRIGGER images_never_go BEFORE DELETE ON images
BEGIN SELECT raise(ABORT, 'images are never deleted'); END;
CREATE TRIGGER tags_never_change BEFORE UPDATE ON tags
BEGIN SELECT raise(ABORT, 'tags are never changed'); END;
CREATE TRIGGER tags_never_go BEFORE DELETE ON tags
BEGIN SELECT raise(ABORT, 'tags are never deleted'); END;
