#!/usr/bin/env bash
# Importing drivers full of pictures or of awkward code, and a capture, at one size and at ten times that.
set -euo pipefail

root=$(realpath "$(dirname "$0")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# driver PICTURES: the example, and that many pictures of 4,000 bytes
driver() {
    cat "$root/docs/examples/epd_2in13.c"
    awk -v count="$1" 'BEGIN { for (p = 0; p < count; p++) {
        printf "const UBYTE picture%d[] = {", p
        for (i = 0; i < 4000; i++) printf "0x%02X,%s", (i * 7 + p) % 256, i % 16 == 15 ? "\n" : ""
        print "};" } }'
}

# code SHAPE COUNT: the example, and that much more code in a shape that is hard to follow
code() {
    cat "$root/docs/examples/epd_2in13.c"
    awk -v shape="$1" -v count="$2" 'BEGIN { for (i = 0; i < count; i++) {
        set = sprintf("EPD_SendCommand(0x2C); EPD_SendData(%d);", i % 100)
        if (shape == "functions")
            printf "void f%d(void) { %s EPD_Refresh(0); }\n", i, "EPD_SendCommand(0x11); EPD_SendData(3);"
        if (shape == "calls")
            printf "void f%d(int x) { %s f%d(x); f%d(x); }\n", i, set, i + 1, i + 2
        if (shape == "branches")
            printf "%sif (a%d) { %s EPD_Refresh(b%d); }%s\n", i % 20 ? "" : "void f" i "(void) { ", i, set, i, i % 20 == 19 ? " }" : ""
        } }'
}

# capture REFRESHES: the changes of one load, that many times over
capture() {
    sed '/enddefinitions/q' load.vcd
    for ((i = 0; i < $1; i++)); do sed '1,/enddefinitions/d' load.vcd; done
}

"$BUILD/lutc" panel load "$root/tests/fixtures/pinned-ssd1680.xml" --device sim:panel.sim \
    --controller ssd1680 --vcd load.vcd >/dev/null 2>&1
driver 30 >small.c
driver 300 >large.c
for shape in functions calls branches; do
    code "$shape" 200 >"small.$shape.c"
    code "$shape" 2000 >"large.$shape.c"
done
capture 1 >small.vcd
capture 10 >large.vcd

failed=0
for input in {,functions.,calls.,branches.}'c#WF_FULL' vcd; do
    hyperfine -N --warmup 1 --runs 5 --export-json times.json \
        "'$BUILD/lutc' import 'small.$input'" "'$BUILD/lutc' import 'large.$input'" >/dev/null 2>&1
    jq -r --arg file "large.${input%#*}" --argjson bytes "$(wc -c <"large.${input%#*}")" '
        .results | map(.median * 1000) | "import of \($file), \($bytes / 1e5 | round / 10) MB: " +
        "\(.[1] | round) ms, \(.[1] / .[0] * 10 | round / 10) times a tenth of it " +
        "(target: at most 15)"' times.json
    jq -e '.results[1].median <= 15 * .results[0].median' times.json >/dev/null || failed=1
done
exit "$failed"
