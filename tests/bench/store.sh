#!/bin/bash
# The store at 10,000 revisions of five bands each. "Instant" is a tenth of a second.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
PATH=$BUILD:$PATH
unset LUTC_DB

"$BUILD/tests/bench/store_fill" lutc.db 10000
lutc store tag w@5000 released >/dev/null
lutc build store:w@5000 --temp 5 --format bin -o table.bin >/dev/null 2>&1
[ "$(lutc store log w | wc -l)" = 10000 ]
hyperfine --shell none --warmup 2 --runs 15 --export-json times.json 'lutc store log' \
    'lutc store log w' 'lutc store log w@5000' 'lutc store get w@released' \
    'lutc store find table.bin' >/dev/null 2>&1
jq -r '.results[] | "\(.command) at 10,000 revisions: \(.median * 1e4 | round / 10) ms"
    + " (target: under 100)" + (if .median >= 0.1 then " MISSED" else "" end)' times.json |
    tee report
! grep -q MISSED report
