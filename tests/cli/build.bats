#!/usr/bin/env bats
# lutc build: what it writes, and where.
# shellcheck disable=SC2154 # bats sets $stderr
load common

SHELF=$FIXTURES/shelf.xml

@test "the pinned sources give exactly their listings" {
    for chip in ssd1680 uc8151c uc8175; do
        lutc build "$FIXTURES/pinned-$chip.xml" --format regs -o - | cmp - "$FIXTURES/pinned-$chip.regs"
    done
}

@test "by default: every table and one header in out/, and a summary" {
    run --separate-stderr -0 lutc build --strict "$SHELF"
    [ -z "$stderr" ]
    [ "$(echo out/*)" = "out/shelf-full-10to30.bin out/shelf-full-above30.bin out/shelf-full-upto10.bin out/shelf-quick.bin out/shelf.h" ]
    [ "$(stat -c %s out/*.bin | sort -u)" = 153 ]
    contains "$(tr -s ' ' <<<"$output")" "full full up to 10 C 150 3000 0 out/shelf-full-upto10.bin"
    contains "$output" "wrote out/shelf.h"
}

@test "--json reports the bands, the files and the findings" {
    lutc build "$SHELF" --json >report
    jq -e '.modes[0].bands[0] | .above == null and .upto == 10 and .ms == 3000' report
    jq -e '.files[0] == {path: "out/shelf-full-upto10.bin", bytes: 153} and .findings == []' report
    sed 's/vgh="20"/vgh="30"/' "$SHELF" >bad.xml
    run --separate-stderr -1 lutc build bad.xml --json
    jq -e '.files == [] and .findings[0].rule == "voltage-range"' <<<"$output"
    run -2 lutc build "$SHELF" --json -o -
}

@test "a file's extension chooses the format, and standard output gets the header" {
    lutc build "$SHELF" -o "my wave.h"
    lutc build "$SHELF" -o - | cmp - "my wave.h"
    lutc build "$SHELF" -o shelf.otp
    [ "$(stat -c %s shelf.otp)" = 5832 ]
    grep -x '37: 00 08 00 00 00 00 00 00 00 00' shelf.otp.regs
    run -2 lutc build "$SHELF" -o shelf.txt
    contains "$output" "give --format"
    [ ! -e out ]
}

@test "a new name is a folder for several files, and a file for one" {
    lutc build "$SHELF" -o a/b
    lutc build "$SHELF" --format ws -o several
    lutc build "$SHELF" --format ws --mode quick -o one
    lutc build "$SHELF" --format ws --mode quick -o folder/
    [ -f a/b/shelf.h ]
    [ "$(stat -c %s one)" = 159 ]
    cmp one several/shelf-quick.ws
    cmp one folder/shelf-quick.ws
}

@test "several images do not go into one binary file" {
    for target in - x.bin; do
        run -2 lutc build "$SHELF" --format bin -o "$target"
        contains "$output" "there are 4 images"
    done
    [ ! -e x.bin ]
    lutc build "$SHELF"
    lutc build "$SHELF" --format bin --mode full --temp 10 -o - | cmp - out/shelf-full-upto10.bin
}

@test "UltraChip records are a file each, or joined in opcode order" {
    lutc build "$FIXTURES/pinned-uc8151c.xml" --format bin
    [ "$(stat -c %s out/* | xargs)" = "45 43 43 43 43" ]
    lutc build "$FIXTURES/pinned-uc8151c.xml" -o joined.bin
    cat out/* | cmp - joined.bin
    [ "$(od -An -v -tx1 joined.bin | tr -d ' \n')" = "$(head -5 "$FIXTURES/pinned-uc8151c.regs" | tr -d ': \n' | tr A-F a-f)" ]
}

@test "on standard output, the display options go into a warning" {
    lutc build "$SHELF" --format otp -o - >image 2>messages
    [ "$(stat -c %s image)" = 5832 ]
    grep 'warning: .*37: 00 08 00' messages
}

@test "ws and otp need every voltage, even one whose register is written" {
    sed 's/ vsl="-15"//' "$SHELF" >no-vsl.xml
    for format in ws otp waveshare; do
        run -1 lutc build no-vsl.xml --format "$format"
        contains "$output" "does not give vsl"
    done
    run -1 lutc build "$FIXTURES/pinned-uc8175.xml" --format ws
    contains "$output" "has no waveform setting"
    [ ! -e out ]
}

@test "a failed build leaves earlier output untouched" {
    lutc build "$SHELF"
    cp -r out before
    sed 's/vsh1="15"/vsh1="15.1"/' "$SHELF" >bad.xml
    run -1 lutc build bad.xml
    sed 's/value="30"/value="32"/' "$SHELF" >longer.xml
    rm out/shelf.h before/shelf.h
    mkdir out/shelf.h before/shelf.h
    run -2 lutc build longer.xml
    diff -r before out
}

@test "a second build replaces what changed, and dates every file anew" {
    lutc build "$SHELF"
    touch -d yesterday out/*
    touch -d '1 hour ago' stamp
    echo longer >>out/shelf-quick.bin
    sed 's/value="30"/value="32"/' "$SHELF" >longer.xml
    lutc build longer.xml
    lutc build longer.xml -o fresh/
    diff -r out fresh
    [ -z "$(find out -type f ! -newer stamp)" ]
}

@test "the input is never replaced" {
    cp "$SHELF" shelf.xml
    ln -s shelf.xml link.h
    run -2 lutc build shelf.xml -o link.h
    contains "$output" "would replace a file that this command reads"
    run -2 bash -c 'lutc build - --format c -o shelf.xml <shelf.xml'
    cmp shelf.xml "$SHELF"
    lutc build shelf.xml --mode quick -o table.h
    run -2 lutc build 'table.h#shelf_quick_lut' --controller ssd1680 -o table.h
    contains "$output" "would replace a file that this command reads"
}

@test "the display options of a dump are input too" {
    lutc build "$SHELF" -o dump.otp
    run -2 lutc build dump.otp --format regs -o dump.otp.regs
    mv dump.otp.regs dump.regs
    run -2 lutc build dump.otp -o dump.regs
    contains "$output" "would replace a file that this command reads"
    grep '^37: ' dump.regs
}

@test "an unknown format gets the nearest name" {
    run -2 lutc build "$SHELF" --format pyton
    contains "$output" "did you mean 'python'?"
}

@test "--target keeps frames and volts, or says what does not carry over" {
    lutc build "$FIXTURES/pinned-uc8151c.xml" --target ssd1680 --strict -o moved.json
    jq -e '.controller == "ssd1680" and (.modes[0].bands[0] | .frames == 43 and .ms == 430 and
        .voltages == {vgh: 16, vsh1: 11, vsh2: 3, vsl: -11, vcom: -1})' moved.json
    run -1 lutc build "$SHELF" --target uc8175
    contains "$output" "vgh 20 V is outside"
    [ ! -e out ]
    run -2 lutc build "$SHELF" --target ssd1682
}

@test "--target runs the rules once, on the chip that is built for" {
    run -0 lutc build "$FIXTURES/pinned-ssd1680.xml" --target ssd1681
    [ "$(grep -c dc-balance <<<"$output")" = 1 ]
    run -1 lutc build "$FIXTURES/pinned-ssd1680.xml" --target ssd1681 --strict
    lutc build "$SHELF" --target ssd1680 --temp 5 --strict -o - | cmp - <(lutc build "$SHELF" --temp 5 -o -)
}

@test "--target says each problem once, at its line in the source" {
    run -1 lutc build "$SHELF" --target uc8151d
    [ "$(grep -c 'error' <<<"$output")" = 1 ]
    contains "$output" "shelf.xml:$(grep -n 'rate="75"' "$SHELF" | cut -d: -f1): error: mode 'full', band above 30 C: does not carry over: rate 75 Hz"
    sed 's/<phase ms="400"/& w2w="VSL"/' "$SHELF" >tilted.xml
    run -0 lutc build tilted.xml --target ssd1681
    contains "$output" "tilted.xml:$(grep -n 'name="quick"' tilted.xml | cut -d: -f1): warning"
    sed -i 's/<mode name="quick"[^>]*>/&<waive rule="dc-balance" reason="brief"\/>/' tilted.xml
    run -0 lutc build tilted.xml --target ssd1681 --strict
    contains "$output" "(waived: brief)"
}

@test "--controller is not mistaken for --target in silence" {
    run -0 lutc build "$SHELF" --controller ssd1681
    contains "$output" "warning: this waveform is for the ssd1680, and --controller does not"
    run -0 lutc build "$SHELF" --controller SSD1680
    lacks "$output" warning
}

@test "a refused side register stops build, and not show" {
    sed 's/<voltages/<register address="0x30" data="00"\/>&/' "$SHELF" >burns.xml
    run -1 lutc build burns.xml
    run -1 lutc build burns.xml --target ssd1681
    run -1 lutc panel load burns.xml --mode quick --device sim:p.sim --controller ssd1680
    [ ! -e out ]
    run -0 lutc show burns.xml
    contains "$output" "[register]"
    contains "$output" "3000 ms"
}
