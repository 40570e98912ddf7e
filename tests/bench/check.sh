#!/usr/bin/env bash
# `lutc check` of 1,000 sources in one call, against xmllint validating them with the XSD.
set -euo pipefail

root=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

examples=("$root"/waveforms/*.xml)
for ((i = 0; i < 1000; i++)); do
    cp "${examples[i % ${#examples[@]}]}" "$i.xml"
done
files=$(echo ./*.xml)
hyperfine -N --warmup 3 --runs 20 --export-json times.json \
    "xmllint --noout --schema '$root/schemas/waveform.xsd' $files" \
    "'$BUILD/lutc' check --strict $files" >/dev/null 2>&1
jq -r '.results | map(.median * 1000) | "check of 1,000 sources: \(.[1] | round) ms, " +
    "\(.[1] / .[0] * 100 | round / 100) times xmllint --schema (target: at most 3)"' times.json
jq -e '.results[1].median <= 3 * .results[0].median' times.json >/dev/null
