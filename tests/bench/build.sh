#!/bin/bash
# Builds a 36-band source, against xmllint merely parsing it and against lutc merely starting.
set -euo pipefail
lutc=$BUILD/lutc
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

{
    cat <<'END'
<waveform format="1" name="wide" controller="ssd1680" panel="GDEY0213B74H">
  <voltages vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1.2"/>
  <mode name="full" kind="full" rate="50">
    <param name="push" value="15"/>
    <phase frames="push" black="VSL" white="VSH1"/>
    <repeat times="3">
      <phase frames="push/2" black="VSH1" white="VSH1"/>
      <phase frames="push/2" black="VSL" white="VSL"/>
    </repeat>
    <phase frames="push" black="VSH1" white="VSL"/>
END
    for band in $(seq 0 35); do
        echo "    <band above=\"$((2 * band - 12))\" upto=\"$((2 * band - 10))\">"
        echo "      <param name=\"push\" value=\"$((28 - band / 2))\"/></band>"
    done
    echo '</mode></waveform>'
} >wide.xml

"$lutc" build --strict wide.xml >/dev/null
# Many short rounds, so that a slow spell of the machine falls on all the commands alike.
for round in $(seq 40); do
    hyperfine --shell none --warmup 1 --runs 9 --export-json "round-$round.json" \
        'xmllint --noout wide.xml' "'$lutc' --version" "'$lutc' build wide.xml" \
        "'$lutc' build wide.xml -o wide.otp" "'$lutc' build wide.xml -o wide.h" >/dev/null 2>&1
done
jq -s '{results: map(.results) | transpose | map({median: map(.median) | sort | .[length / 2]})}' \
    round-*.json >times.json
hyperfine --shell none --runs 50 --export-json first.json --prepare 'rm -r out' \
    "'$lutc' build wide.xml" >/dev/null 2>&1
kilobytes=$(/usr/bin/time -f %M "$lutc" build wide.xml 2>&1 >/dev/null)

jq -r --argjson kilobytes "$kilobytes" '
    def places: . * 100 | round / 100;
    [.results[].median * 1000] as [$xmllint, $start, $all, $otp, $header]
    | "xmllint --noout: \($xmllint | places) ms; lutc --version: \($start | places) ms",
      ({"36 tables and the header, unchanged": $all, "the OTP image": $otp, "the header": $header}
       | to_entries[]
       | "build of \(.key): \(.value | places) ms, \(.value / $xmllint | places) x xmllint"
         + " (target: at most 3)" + (if .value > 3 * $xmllint then " MISSED" else "" end)),
      "build memory: \($kilobytes / 1000 | places) MB (target: under 20)"
        + (if $kilobytes >= 20000 then " MISSED" else "" end)' times.json | tee report
jq -r '"build of all 37 files into a new folder: \(.results[0].median * 1e5 | round / 100) ms"
    + " (no target: this is the file system)"' first.json
! grep -q MISSED report
