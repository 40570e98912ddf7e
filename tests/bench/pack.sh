#!/usr/bin/env bash
# The packer alone, and `lutc check` of 1,024 bands that each fill the chip and all differ.
set -euo pipefail
"$BUILD/tests/bench/pack_speed"

# Each of $1 groups runs two pairs $2 times each, and that $2 times.
heavy_source() {
    echo '<waveform format="1" name="heavy" controller="ssd1680"><mode name="full" kind="full">'
    for ((group = 1; group <= $1; group++)); do
        echo "<repeat times='$2'><repeat times='$2'>"
        echo "<phase frames='p' black='VSL'/><phase frames='q' black='VSH1'/></repeat>"
        echo "<repeat times='$2'><phase frames='$group' white='VSH1'/>"
        echo "<phase frames='$group' white='VSL'/></repeat></repeat>"
    done
    for ((band = 0; band < 1024; band++)); do
        printf '<band above="%d.%d" upto="%d.%d">' \
            $((band / 10)) $((band % 10)) $(((band + 1) / 10)) $(((band + 1) % 10))
        echo "<param name='p' value='$((255 - band % 128))'/>"
        echo "<param name='q' value='$((255 - band / 128))'/></band>"
    done
    echo '</mode></waveform>'
}

missed=0
for size in '12 256 0' '12 200 0' '13 256 1'; do
    read -r groups times wanted <<<"$size"
    start_ms=$(date +%s%3N)
    status=0
    heavy_source "$groups" "$times" | "$BUILD/lutc" check - >/dev/null 2>&1 || status=$?
    ms=$(($(date +%s%3N) - start_ms))
    echo "check of 1,024 bands of $groups groups, every repeat $times: $ms ms (target: under 15000)"
    ((status == wanted && ms < 15000)) || missed=1
done
exit $missed
