#!/bin/sh
# A tour: compile a shipped waveform, explain and plot it, then burn it into a virtual panel.
# Usage: demo.sh LUTC
set -eu

lutc=$1
source=waveforms/label-2in13.xml
panel=out/demo.sim

step() {
    printf '\n$ lutc %s\n' "$*"
    "$lutc" "$@"
}

step build "$source" --strict
step show "$source" --mode full --temp 25
step plot "$source" --mode full --temp 25 -o out/label-2in13.png

rm -f "$panel" # a virtual panel's OTP is as permanent as a real one's
step otp burn "$source" --user-id LOT0000042 --vcom sense --device "sim:$panel" --accept-inferred --yes
step otp read --device "sim:$panel" --panel GDEY0213B74H

printf '\nThe tables, their C header, the plot and the virtual panel are in out/. Next: %s --help\n' "$lutc"
