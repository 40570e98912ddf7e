#!/usr/bin/env bash
# A full SSD1680 burn through the real libftdi1 and the fake libusb: USB round trips, and the
# modelled time at 0.25 ms a trip. Both are counts, and the same on every machine.
# Everything from opening the adapter to closing it is included. A trip is left out as a BUSY poll
# only if it does nothing else; reset pulses and VPP settling count as overhead, not as wire time.
# The 10 ms that the datasheet asks for after each soft reset count as BUSY, which covers 2 of them.
set -euo pipefail

root=$(realpath "$(dirname "$0")/../..")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

[ -f "$BUILD/fakes/libusb-1.0.so.0" ]
FAKE_PANEL=sim:panel.sim,chip=ssd1680 FAKE_REPORT=fake.json LD_PRELOAD=$BUILD/fakes/libusb-1.0.so.0 \
    ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}verify_asan_link_order=0 \
    "$BUILD/lutc" otp burn "$root/waveforms/label-2in13.xml" --user-id LOT0000001 --vcom -1.3 \
    --accept-inferred --yes --device ftdi --trace wire.regs >/dev/null

jq -r --argjson resets "$(grep -c '^12:' wire.regs)" '
    .busy_ms += 8 * $resets
    | (.bytes_read / 512 + 40 | floor) as $most_trips
    | (.total_ms / (.wire_ms + .busy_ms)) as $ratio
    | "burn: \(.round_trips) round trips for \(.bytes_read) bytes read, beside \(.busy_polls)"
        + " BUSY polls (target: at most \($most_trips))",
      "burn: \(.total_ms | round) ms, \($ratio * 1000 | round / 1000) times the"
        + " \(.wire_ms | round) ms of wire and \(.busy_ms | round) ms of BUSY (target: under 1.25)",
      if .round_trips > $most_trips or $ratio >= 1.25 or .violations != [] then
          "burn: MISSED\n" | halt_error(1)
      else empty end
' fake.json
