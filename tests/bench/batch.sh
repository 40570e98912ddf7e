#!/bin/bash
# The line's cost per unit, and the memory of its reports, at 1,000 and 1,000,000 recorded units.
# The job burns an ID alone into virtual panels, so that the ledger is as much of the cost as it
# can be. The history is written by SQL into a store of schema 2, with one unit in a hundred failed,
# and gets its hash chain from the upgrade.
set -euo pipefail
migrations=$(realpath "$(dirname "$0")/../../schemas/migrations")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
PATH=$BUILD:$PATH
units=300

fill() {
    lutc batch new lot --db "new-$1.db" --panel GDEY0213B74H --accept-inferred \
        --id-template 'LOT{n:07}' --range 1..9999999 >/dev/null
    sqlite3 "$1.db" <<END
$(cat "$migrations"/00[12]-*.sql)
PRAGMA user_version = 2;
ATTACH 'new-$1.db' AS new;
BEGIN;
INSERT INTO contents SELECT * FROM new.contents;
INSERT INTO jobs SELECT * FROM new.jobs;
INSERT INTO runs VALUES (1, randomblob(16), 1, 'line-a', 'op1', TRUE, 'benchmark');
INSERT INTO units SELECT value, 1, value, CAST(printf('LOT%07d', value) AS BLOB), 0, 1, value
    FROM generate_series(1, $1);
INSERT INTO attempts SELECT id, 1, 1, id, id, 1700000000000 + 5000 * id, 'sim:tray', 'BC' || id,
    25, 48, -1.2, lower(hex(randomblob(32))), FALSE FROM units;
INSERT INTO outcomes SELECT id, iif(id % 100, 'pass', 'fail'), iif(id % 100, NULL, 'burn'), NULL,
    900 + id % 200, user_id FROM units;
COMMIT;
END
    /usr/bin/time -f "upgrade of $1 units: %e s" lutc batch run lot --db "$1.db" --device sim:tray \
        --count 1 --yes >/dev/null
    /usr/bin/time -f "verify of $1 units: %e s" lutc store verify --db "$1.db" >/dev/null
}

run() {
    echo "seq $units | sed s/^/\$(date +%N)-/ | lutc batch run lot --db $1.db --device sim:tray" \
        "--wait barcode --count $units --yes"
}

fill 1000
fill 1000000
for format in text csv json html; do
    for size in 1000 1000000; do
        /usr/bin/time -f '%M %e' -o "$size.used" lutc batch report lot --db $size.db \
            --format $format >/dev/null
    done
    read -r small _ <1000.used
    read -r large seconds <1000000.used
    # SQLite's page cache takes 2 MB, which the small ledger does not fill.
    echo "$format report: $small kB at 1,000 units, $large kB at 1,000,000, in $seconds s" \
        "(target: within 4,000 kB)$( ((large <= small + 4000)) || echo ' MISSED')"
done | tee report
sync ./*.db
hyperfine --runs 5 --prepare 'rm -rf tray' --export-json times.json "$(run 1000)" \
    "$(run 1000000)" >/dev/null 2>&1
jq -r --argjson units $units 'def places: . * 100 | round / 100;
    [.results[].median * 1000 / $units] as [$small, $large]
    | "a unit: \($small | places) ms at 1,000 recorded, \($large | places) ms at 1,000,000:"
      + " \($large / $small | places) x (target: at most 2)"
      + (if $large > 2 * $small then " MISSED" else "" end)' times.json | tee -a report
! grep -q MISSED report
