#!/usr/bin/env bats
# The ledger's hash chain, and stores that release 1.0 left behind.
load common

# Two stores of release 1.0 whose stations were killed, so all their attempts are in the logs.
# lutc.db has a list job, and units 1 to 3 of `lot`; part.db has units 8 and 9.
unpack_crashed() {
    tar -xzf "$FIXTURES/store-1-crashed.tar.gz" --no-same-owner "$@"
}

burn_one() {
    lutc batch run lot --device sim:tray --yes --count 1 --confirm-date "$(date +%F)" "$@"
}

units() {
    "${as[@]}" lutc batch report lot --json "$@" | jq -r '[.units[].id[-1:]] | join("")'
}

schema_of() {
    sqlite3 "$1" 'PRAGMA user_version'
}

# Rows that were upgraded, merged and newly written, in a store that no trigger guards.
make_unguarded() {
    unpack_crashed
    lutc batch merge part.db
    burn_one --wait barcode <<<D
    sqlite3 lutc.db "SELECT 'DROP TRIGGER ' || name || ';' FROM sqlite_master
        WHERE type = 'trigger'" >drops
    sqlite3 lutc.db <drops
    lutc store verify
}

# expect_found SQL MESSAGE
expect_found() {
    cp lutc.db edited.db
    sqlite3 edited.db "$1"
    run -1 lutc store verify --db edited.db
    contains "$output" "$2"
}

@test "verify finds a change in any column of the ledger, and any row that is gone" {
    make_unguarded
    for table in jobs listed_ids handovers runs units attempts outcomes; do
        local key
        key=$(sqlite3 lutc.db "SELECT name FROM pragma_table_info('$table') ORDER BY pk DESC")
        key=${key%%$'\n'*}
        for column in $(sqlite3 lutc.db "SELECT name FROM pragma_table_info('$table')"); do
            expect_found "UPDATE $table SET $column = coalesce($column, 0) + 1000
                WHERE $key = (SELECT max($key) FROM $table)" "table '$table'"
        done
        expect_found "DELETE FROM $table WHERE $key = (SELECT min($key) FROM $table)" "table '$table'"
    done
    expect_found "UPDATE attempts SET vcom_v = vcom_v + 1e-9 WHERE id = 1" \
        "row 1 of the ledger's table 'attempts', for the unit hex:4C4F5430303030303031, has changed"
    [ "${#lines[@]}" = 1 ]
    expect_found "UPDATE units SET user_id = CAST(user_id AS TEXT) WHERE id = 1" "has changed"
}

@test "verify finds the newest unit gone with its links, and a row that lutc did not write" {
    make_unguarded
    expect_found "DELETE FROM outcomes WHERE attempt = 6; DELETE FROM attempts WHERE id = 6;
        DELETE FROM units WHERE id = 6; DELETE FROM links WHERE id > (SELECT max(id) - 3 FROM links)" \
        "has lost 3 records"
    expect_found "DELETE FROM links WHERE id = 2" "has lost 1 record after record 1"
    expect_found "DELETE FROM chain_head" "head of the ledger's hash chain"
    expect_found "INSERT INTO runs VALUES (NULL, x'00', 1, 'a', 'b', 0, 'c')" "1 row outside"
}

@test "a station does not give the ID of a deleted unit again, and a new job runs" {
    make_unguarded
    sqlite3 lutc.db "DELETE FROM outcomes WHERE attempt = 6; DELETE FROM attempts WHERE id = 6;
        DELETE FROM units WHERE id = 6"
    run -2 burn_one
    contains "$output" "units are gone from the ledger"
    lutc batch new next --panel GDEY0213B74H --accept-inferred --id-template 'NEW{n:07}' --range 1..2
    lutc batch run next --device sim:tray --yes
}

@test "merge does not give a damaged part new hashes" {
    unpack_crashed
    burn_one --db part.db
    sqlite3 part.db "DROP TRIGGER attempts_never_change; UPDATE attempts SET time_ms = 1"
    run -1 lutc batch merge part.db
    contains "$output" "has changed"
    [ "$(units)" = 123 ]
}

@test "an outcome that is merged after its attempt is linked too" {
    unpack_crashed
    cp part.db early.db
    cp part.db-wal early.db-wal
    sqlite3 early.db "DROP TRIGGER outcomes_never_go; DELETE FROM outcomes WHERE attempt = 1"
    run -0 lutc batch merge early.db part.db
    contains "$output" "part.db: 0 new units, 0 attempts, 1 outcome"
    lutc store verify
}

@test "a crashed store of the first release opens whole, and only a writer upgrades it" {
    unpack_crashed
    [ "$(units)" = 123 ]
    contains "$(lutc store verify 2>&1)" "from an older lutc"
    [ "$(schema_of lutc.db)" = 2 ]
    unpack_crashed
    burn_one
    lutc batch merge part.db
    [ "$(units)" = 123489 ]
    [ "$(schema_of lutc.db)$(schema_of part.db)" = 32 ]
    [ "$(lutc store verify --json | jq -c '[.intact, .ledger_records, .findings]')" = "[true,25,[]]" ]
}

@test "a crashed store is read and merged whole from a read-only file or folder" {
    unshare -U true || skip "this system lets no user give up privileges"
    for locked in old "old/lutc.db old/part.db"; do
        rm -rf old
        mkdir old
        unpack_crashed -C old
        unpack_crashed
        sha256sum old/* >before
        # shellcheck disable=SC2086 # several words
        chmod a-w $locked
        as=(unshare -U)
        [ "$(units --db old/lutc.db)" = 123 ]
        unshare -U lutc store verify --db old/lutc.db
        unshare -U lutc batch merge old/part.db
        [ "$(units)" = 12389 ]
        chmod u+w old
        sha256sum old/* | cmp - before
    done
}

@test "a crashed store is read whole on a full disk" {
    unshare -Urm true || skip "this system lets no user mount a file system"
    unpack_crashed
    mkdir small
    unshare -Urm sh -c 'mount -t tmpfs -o size=5m none small && cp lutc.db* small &&
        ! cat /dev/zero >small/filler && lutc batch report lot --db small/lutc.db' >full
    lutc batch report lot | cmp - full
}

# Release 1.0 made the jobs. `red` and `bare` have a three-colour waveform for a black-and-white
# panel, and the revision of `bare` has no profile. `good` takes the one mode that suits the panel.
@test "a job of the first release for other colours than its panel's is not burnt" {
    gunzip <"$FIXTURES/store-1-colors.db.gz" >lutc.db
    for job in red bare; do
        run -1 lutc batch run $job --device sim:tray --yes
        contains "$output" panel-colors
        run -1 lutc batch split $job part.db
        lutc batch report $job
    done
    [ ! -e tray ]
    lutc batch run good --device sim:tray --yes --count 1 --confirm-date "$(date +%F)"
    sed 's|<voltages|<waive rule="panel-colors" reason="a trial"/>&|' "$FIXTURES/red-on-bw.xml" >waived.xml
    lutc batch new lot --waveform waived.xml --panel GDEY0213B74H --accept-inferred \
        --id-template 'LOT{n:07}' --range 1..2
    burn_one
}

@test "no upgrade happens under a program that has the store open" {
    unpack_crashed
    run -0 sqlite3 lutc.db "SELECT count(*) FROM units" \
        ".shell lutc batch split lot new.db; lutc batch report lot" "PRAGMA user_version"
    contains "$output" "cannot be upgraded while another program has it open"
    contains "$output" "3 passed"
    [ "${lines[-1]}" = 2 ]
}

@test "stations that start together upgrade a store once" {
    unpack_crashed
    for _ in 1 2 3 4; do
        burn_one >/dev/null &
        stations+=($!)
    done
    for station in "${stations[@]}"; do wait "$station"; done
    [ "$(units)" = 1234567 ]
    lutc store verify
}

@test "a reader that never ends holds up no station" {
    lutc batch new lot --panel GDEY0213B74H --accept-inferred --id-template 'LOT{n:07}' --range 1..100
    lutc batch run lot --device sim:tray --yes --count 1
    sqlite3 lutc.db BEGIN "SELECT count(*) FROM units" \
        ".shell lutc batch run lot --device sim:tray --yes >/dev/null"
    [ "$(lutc batch report lot --json | jq .summary.passed)" = 100 ]
}
