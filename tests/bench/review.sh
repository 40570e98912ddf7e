#!/bin/bash
# Shows, plots and compares the largest legal table, against a small table in the same run.
set -euo pipefail
FIXTURES=$(realpath "$(dirname "$0")/../fixtures")
DATA=
# shellcheck source=tests/cli/review.bash
source "$FIXTURES/../cli/review.bash"
PATH=$BUILD:$PATH
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

cp "$FIXTURES/pinned-ssd1680.xml" small.xml
sed 's/repeat="3"/repeat="4"/' small.xml >small-2.xml
write_largest >largest.xml
write_largest 255 >largest-2.xml

hyperfine --shell none --warmup 1 --runs 10 --ignore-failure --export-json times.json \
    --parameter-list size small,largest \
    'lutc show {size}.xml' 'lutc plot {size}.xml -o plot.svg' 'lutc diff {size}.xml {size}-2.xml' \
    >/dev/null 2>&1

jq -r '
    def places: . * 10 | round / 10;
    .results | group_by(.command | split(" ")[1])[]
    | (map({(.parameters.size): (.median * 1000)}) | add) as {$small, $largest}
    | "\(.[0].command | split(" ")[1]) of 802 million frames: \($largest | places) ms,"
      + " \($largest / $small | places) x that of 895 frames (target: at most 5)"
      + (if $largest > 5 * $small or any(.[].exit_codes[]; . > 1) then " MISSED" else "" end)' \
    times.json | tee report
! grep -q MISSED report
