#!/usr/bin/env bats
# lutc import, and every command's way of taking what is not XML.
# shellcheck disable=SC2154 # bats sets $stderr
load common
set -o pipefail

DRIVERS=$FIXTURES/drivers
VENDOR=$ROOT/docs/examples/epd_2in13.c
LABEL=$ROOT/waveforms/label-2in13.xml

# The registers of a waveform, without comments.
regs() {
    lutc build "$@" --format regs -o - 2>/dev/null | grep '^[0-9A-F][0-9A-F]:'
}

# same_regs A B, each a waveform with its options
same_regs() {
    # shellcheck disable=SC2086 # each holds several words
    regs $1 >a.txt && regs $2 >b.txt && diff a.txt b.txt
}

@test "every public table comes back through XML, and has its figures" {
    need_public_data
    count=0
    while IFS=$'\t' read -r file controller frames ms b2b b2w w2b w2w imbalance _; do
        echo "$file"
        lutc import "$DATA/tables/$file" --controller "$controller" -o t.xml 2>/dev/null
        regs t.xml >back.regs
        # A short line may come back longer, and register 25 is not the chip's.
        grep -v '^25:' "$DATA/tables/$file" | while read -r line; do
            grep -q "^$line" back.regs
        done
        lutc show "$DATA/tables/$file" --controller "$controller" --kind partial --json 2>/dev/null |
            jq -e --argjson want "[$frames, $ms, $b2b, $b2w, $w2b, $w2w, $imbalance]" '
                .modes[0].bands[0] | [.frames, .ms, .rows["b2b", "b2w", "w2b", "w2w"].impulse,
                .imbalance] | [., $want] | transpose | all(.[0] - .[1] | fabs < 0.001)'
        count=$((count + 1))
    done < <(tail -n +2 "$DATA/tables/expected.tsv")
    [ "$count" -eq 89 ]
}

@test "faulty tables and other chips' tables are reported by table-length" {
    need_public_data
    cd "$DATA/tables"
    run -0 lutc check faulty/adafruit_213_mfgn_gray4.regs --controller ssd1680
    contains "$output" "the last 80 are ignored"
    run -1 lutc check faulty/bbepaper_epd213z_gray.regs --controller ssd1680
    contains "$output" "that fits the ssd1675b"
    for file in faulty/*_partial.regs; do
        run -0 lutc check "$file" --controller ssd1680
        contains "$output" "so have the driver send them to 3F, 03, 04 and 2C [table-length]"
    done
    for file in faulty/*.regs relatives/ssd*/*.regs; do
        run -1 lutc check --strict "$file" --controller ssd1680
        contains "$output" "[table-length]"
    done
    for file in relatives/{uc8253,il91874}/*.regs; do
        run -1 lutc show "$file" --controller uc8151c
        contains "$output" "that fits the $(basename "$(dirname "$file")")"
    done
}

@test "the relatives' tables import with --controller, and their bytes alone give the same figures" {
    need_public_data
    count=0
    while IFS=$'\t' read -r file controller frames _; do
        echo "$file"
        lutc import "$DATA/tables/$file" --controller "$controller" -o t.xml 2>/dev/null
        lutc diff t.xml "$DATA/tables/$file" --controller "$controller" 2>/dev/null
        lutc show t.xml --json >told.json 2>/dev/null
        told=()
        if [ "$controller" = uc8253 ] && grep -qE '^(01|30|82):' "$DATA/tables/$file"; then
            run -2 lutc show - <"$DATA/tables/$file" # its lookalikes have other codes
            told=(--controller uc8253)
        fi
        lutc show - --json "${told[@]}" <"$DATA/tables/$file" 2>/dev/null | jq -e --slurpfile told told.json \
            "[., \$told[0]] | map(.modes[0] | [.kind, (.bands[0] | .frames, .ms)]) |
             .[0] == .[1] and .[0][1] == $frames"
        count=$((count + 1))
    done < <(tail -n +2 "$DATA/tables/relatives/expected.tsv")
    [ "$count" -eq 51 ]
}

@test "real dumps import with all their bands, and damaged ones are named" {
    need_public_data
    lutc import "$DATA/otp/uc8176_bw.repaired.bin" --controller uc8176 -o bw.xml
    lutc show bw.xml --json | jq -e '[.modes[0].bands[].frames] == [400,400,250,230,195,150,146,146]'
    lutc import "$DATA/otp/uc8176_bwr.repaired.bin" --json |
        jq -e '.modes[0] | .kind == "color" and (.bands | length) == 9'
    run -1 lutc import "$DATA/otp/uc8176_bw.raw.hex" -o raw.xml
    contains "$output" "do not ascend"
    [ ! -e raw.xml ]
}

@test "--list gives each table's line, length and controller, and no picture or font" {
    run -0 lutc import "$VENDOR" --list
    [[ ${lines[1]} =~ ^\ *10\ +159\ +array\ +ssd1680\ +WF_FULL$ ]]
    lutc import "$DRIVERS/Panel_290.cpp" --list --json |
        jq -e '[.candidates[] | [.line, .controller]] == [[63, "uc8151d"], [86, "uc8151d"]]'
    lutc import "$DRIVERS/epd1in02.py" --list --json |
        jq -e '[.candidates[].symbol] == ["lut_w1,lut_b1", "lut_w,lut_b"]'
    lutc import "$DRIVERS/sequences.inl" --list --json | jq -e '[.candidates[].shape] ==
        ["bb_epaper sequence", "Adafruit sequence", "CircuitPython sequence"]'
}

@test "a messy driver gives the same table in any encoding and from standard input" {
    symbols=$(lutc import "$DRIVERS/Panel_290.cpp" --list --json | jq -r '.candidates[1].symbol')
    regs "$DRIVERS/Panel_290.cpp#$symbols" >want.txt
    grep '^22: 80 20 01 00 00 01 00' want.txt
    sed 's|more white|更白的波形|; s|$|\r|' "$DRIVERS/Panel_290.cpp" >utf8.cpp
    for encoding in GBK UTF-16; do
        iconv -f UTF-8 -t "$encoding" utf8.cpp >"my panel.cpp"
        regs "my panel.cpp" --symbol "$symbols" | diff want.txt -
    done
    regs - --symbol "$symbols" <utf8.cpp | diff want.txt -
    regs - --symbol lut_w,lut_b <"$DRIVERS/epd1in02.py" | grep '^23: 80 11 00 00 00 01 00'
}

@test "init sequences bring their voltages and rate" {
    while read -r symbols expected; do
        lutc show "$DRIVERS/sequences.inl#$symbols" --controller uc8151c --json |
            jq -e ".modes[0].bands[0] | [.ms, .voltages.vsh1] == $expected"
    done <<'END'
epd29_init_sequence_part [160, 11]
ti_290_mono_lut_code,ti_290_mono_init_code [240, 11]
display_start_sequence [400, 11]
END
}

@test "a bare list imports by itself, and through the array that includes it" {
    sed -n '/^UBYTE WF_PARTIAL/,/^};/p' "$VENDOR" | sed '1,2d; $d' >partial.inc
    printf 'const uint8_t lut[159] = {\n#include "partial.inc"\n};\n' >panel.cpp
    same_regs "$VENDOR#WF_PARTIAL" partial.inc
    same_regs "$VENDOR#WF_PARTIAL" panel.cpp
}

@test "with several tables it asks, and writes nothing" {
    run -2 lutc import "$VENDOR" -o out.xml
    contains "$output" "--symbol WF_FULL | WF_PARTIAL"
    [ ! -e out.xml ]
}

@test "a table that breaks a rule imports with its findings" {
    sed 's/^04: .*/04: A8 41 32/' "$FIXTURES/pinned-ssd1680.regs" >bad.regs
    run -0 lutc import bad.regs -o bad.xml
    contains "$output" "[voltage-order]"
    run -1 lutc check bad.xml
}

@test "--params names lengths and keeps the bytes; --json reports; the input is never replaced" {
    lutc import "$VENDOR#WF_FULL" --params -o full.xml --json |
        jq -e '.controller == "ssd1680" and .output == "full.xml" and .modes[0].bands[0].ms == 1760'
    grep '<param name="t1" value="20"' full.xml
    same_regs full.xml "$VENDOR#WF_FULL"
    cp "$VENDOR" epd.c
    run -2 lutc import epd.c#WF_FULL -o ./epd.c
    cmp epd.c "$VENDOR"
}

@test "--panel is recorded so that the source finds it" {
    mkdir out
    cp "$ROOT"/waveforms/panels/[Gg][Dd][Ee][Yy]0213[Bb]74*.xml mine.xml
    lutc import "$VENDOR#WF_FULL" --panel mine.xml -o out/full.xml
    lutc check out/full.xml
}

@test "single-image exports import again without options, with or without their marker" {
    while read -r chip formats; do
        source=$FIXTURES/pinned-$chip.xml
        for format in $formats; do
            echo "$chip $format"
            lutc build "$source" --format "${format%:*}" -o - >"image.${format#*:}" 2>/dev/null
            regs "$source" | grep -E '^(32|2[0-4]):' >want.txt
            regs "image.${format#*:}" | grep -E '^(32|2[0-4]):' | diff want.txt -
            grep -v lutc-image "image.${format#*:}" >"plain.${format#*:}"
            regs "plain.${format#*:}" --controller "$chip" | grep -E '^(32|2[0-4]):' | diff want.txt -
        done
    done <<'END'
ssd1680 c:h python:py rust:rs zephyr:overlay circuitpython:py gxepd2:cpp waveshare:c json:json
uc8151c c:h python:py rust:rs zephyr:overlay circuitpython:py gxepd2:cpp waveshare:c json:json
uc8175 c:h rust:rs gxepd2:cpp waveshare:c
END
}

@test "an export of several images is one source again, by its name" {
    lutc build "$LABEL" --format c -o all.h
    run -2 lutc import all.h
    contains "$output" "take all with --symbol label-2in13"
    same_regs "$LABEL" all.h#label-2in13
    for format in regs json; do
        lutc build "$LABEL" --format "$format" -o "all.$format"
        lutc import "all.$format" -o back.xml
        lutc diff "$LABEL" back.xml
    done
}

@test "OTP images import as binary, Intel HEX and a hex dump" {
    lutc build "$LABEL" --format otp -o label.otp
    lutc build "$LABEL" --format ihex -o label.hex
    lutc import label.otp -o a.xml
    lutc import label.hex -o b.xml
    lutc build a.xml --format otp -o a.otp
    cmp a.otp label.otp
    same_regs a.xml b.xml
    cp label.otp.regs dump.txt.regs
    od -A x -t x1z label.otp | sed -E 's/^([0-9a-f]{6})/00\1 /; s/>(.*)<$/|\1|/' >dump.txt
    same_regs a.xml dump.txt
    run -1 lutc import label.otp --controller uc8175
    contains "$output" "that length belongs to the ssd1680"
}

@test "what panel load puts on the wire imports from its trace, its VCD and sigrok's reading of that" {
    for chip in ssd1680 uc8151c; do
        source=$FIXTURES/pinned-$chip.xml
        lutc panel load "$source" --device "sim:$chip.sim" --controller "$chip" \
            --trace trace.txt --vcd pins.vcd
        sigrok-cli -I vcd:compress=1000 -i pins.vcd -P spi:clk=SCL:mosi=SDA:miso=DC:cs=CS \
            -A spi=mosi-data:miso-data >words.txt
        for capture in trace.txt pins.vcd words.txt; do
            regs "$capture" --controller "$chip" | grep -vE '^(00|50):' | diff <(regs "$source") -
        done
    done
}
