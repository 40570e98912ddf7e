#!/usr/bin/env bash
# Runs Check suites and bats files, several at a time, and totals them.
# Usage: tests/run.sh BUILD_FOLDER TEST...
set -euo pipefail

BUILD=$(realpath "$1")
shift
export BUILD
# A sanitizer's exit code must not pass for one of the program's own.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1
export CK_DEFAULT_TIMEOUT=300

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

run_one() {
    local log=$logs/${1//\//_} code=0
    if [[ $1 == *.bats ]]; then
        bats --tap --print-output-on-failure "$1" >"$log.tap" 2>&1 </dev/null || code=$?
    else
        CK_TAP_LOG_FILE_NAME=$log.tap "$1" >"$log.out" 2>&1 </dev/null || code=$?
    fi
    if ((code == 0)); then
        echo "ok     $1 ($(grep -c '^ok' "$log.tap"))"
        grep -hi '# skip' "$log".* || true
    else
        echo "FAILED $1"
        grep -hv '^ok' "$log".* || true
        grep -qs '^not ok' "$log.tap" || echo "not ok - exit $code" >>"$log.tap"
    fi
}

for test in "$@"; do
    while (($(jobs -rp | wc -l) >= ${JOBS:-$(nproc)})); do wait -n; done
    run_one "$test" &
done
wait

count() { cat "$logs"/*.tap | grep -ci "$1" || true; }
skipped=$(count '^ok.*# skip')
passed=$(($(count '^ok') - skipped))
failed=$(count '^not ok')
echo "$passed passed, $failed failed, $skipped skipped"
((failed == 0 && passed + skipped > 0))
