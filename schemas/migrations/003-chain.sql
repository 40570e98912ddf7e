-- A hash chain over the ledger, and attempts that skipped the chip tests. lutc links the rows that
-- are already there in the same transaction; see lutlib/store/chain.c.

ALTER TABLE attempts ADD COLUMN chip_assumed INTEGER NOT NULL DEFAULT 0;

-- A link for each row of the ledger, in the order of writing. A job's list of IDs has one link.
CREATE TABLE links (
    id         INTEGER PRIMARY KEY, -- from 1, without gaps
    table_name TEXT NOT NULL,
    row_key    INTEGER NOT NULL,
    row_subkey INTEGER NOT NULL, -- 0 where the key has one column
    sha256     TEXT NOT NULL     -- over the link before, and the row
);

-- One row: the newest link. It shows when the end of the chain has been cut off.
CREATE TABLE chain_head (
    link   INTEGER NOT NULL,
    sha256 TEXT NOT NULL
);
INSERT INTO chain_head VALUES (0, '');

CREATE TRIGGER links_never_change BEFORE UPDATE ON links
BEGIN SELECT raise(ABORT, 'links are never changed'); END;
CREATE TRIGGER links_never_go BEFORE DELETE ON links
BEGIN SELECT raise(ABORT, 'links are never deleted'); END;
CREATE TRIGGER chain_head_only_advances BEFORE UPDATE ON chain_head WHEN new.link < old.link
BEGIN SELECT raise(ABORT, 'the chain only grows'); END;
CREATE TRIGGER chain_head_never_goes BEFORE DELETE ON chain_head
BEGIN SELECT raise(ABORT, 'the chain only grows'); END;
