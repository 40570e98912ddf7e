#!/usr/bin/env bash
# Runs each fuzzer in turn. fuzz_NAME starts from tests/fuzz/seeds/NAME/, keeps its corpus beside
# the program, and leaves there any input that crashes, leaks, or takes too much time or memory.
# Usage: tests/fuzz/run.sh SECONDS FUZZER...
set -euo pipefail

seconds=$1
shift
failed=0
for fuzzer in "$@"; do
    mkdir -p "$fuzzer.corpus"
    if "$fuzzer" "$fuzzer.corpus" "tests/fuzz/seeds/${fuzzer##*/fuzz_}" -max_len=16384 \
        -max_total_time="$seconds" -timeout=60 -rss_limit_mb=2048 \
        -artifact_prefix="$fuzzer." >"$fuzzer.log" 2>&1; then
        echo "ok     $fuzzer: $(tail -n 1 "$fuzzer.log")"
    else
        echo "FAILED $fuzzer"
        tail -n 40 "$fuzzer.log"
        failed=1
    fi
done
exit "$failed"
