#!/usr/bin/env bats
# No output of any command replaces an input, another output, a store or a virtual panel.
# shellcheck disable=SC2154,SC2086,SC2016 # bats sets $output; the commands are lists of words
load common

LIMITS='--white-min 66 --black-max 20 --max-ghost 0.2'
SIM='--device sim:panel.sim'

# Each command, with OUT for its output, and then the files that it reads.
COMMANDS=(
    'build own.xml --format c -o OUT: own.xml profile.xml'
    'build store:label-2in13@1 --format c -o OUT:'
    'build dump.otp --format regs -o OUT: dump.otp dump.otp.regs'
    'import epd_2in13.c#WF_FULL --panel profile.xml -o OUT: epd_2in13.c profile.xml'
    'show epd_2in13.c#WF_FULL --html OUT: epd_2in13.c'
    'diff own.xml epd_2in13.c#WF_FULL --mode full --html OUT: own.xml profile.xml epd_2in13.c'
    'plot own.xml --mode full --temp 25 -o OUT: own.xml profile.xml'
    'balance draft.xml --panel profile.xml -o OUT: profile.xml'
    'balance epd_2in13.c#WF_FULL -o OUT: epd_2in13.c'
    'bands own.xml --edges 0,20,50 -o OUT: profile.xml'
    "tune draft.xml --model ink.xml $LIMITS -o OUT: ink.xml"
    "tune draft.xml --model ink.xml $LIMITS -o new.xml --plot OUT: draft.xml ink.xml"
    'fit kit/readings.csv -o OUT: kit/readings.csv'
    'ghost ghost.csv --panel profile.xml --plot OUT: ghost.csv profile.xml'
    'simulate own.xml --mode full --temp 25 --model ink.xml -o OUT: own.xml profile.xml ink.xml'
    'store get label-2in13@1 -o OUT:'
    'batch report lot --format csv -o OUT:'
    'batch run lot --device sim:tray --count 1 --yes --vcd OUT:'
    'otp procedure --controller ssd1680 -o OUT:'
    "otp read $SIM --panel profile.xml --procedure vendor.xml -o OUT: profile.xml vendor.xml"
    "otp verify --image dump.otp --panel profile.xml $SIM --trace OUT: dump.otp dump.otp.regs"
    "otp burn own.xml --procedure vendor.xml --accept-inferred --yes $SIM --vcd OUT: own.xml profile.xml vendor.xml"
    "panel read $SIM --panel profile.xml -o OUT: profile.xml"
    "panel probe $SIM --panel profile.xml --trace OUT: profile.xml"
    "panel vcom own.xml $SIM --trace OUT: own.xml profile.xml"
    "panel load own.xml $SIM --picture picture.png --model ink.xml --save-picture OUT: picture.png ink.xml"
    "panel load own.xml $SIM --picture picture.png --model ink.xml --save-picture new.png --trace OUT: picture.png ink.xml profile.xml"
)

setup_file() {
    mkdir "$BATS_FILE_TMPDIR/files"
    cd "$BATS_FILE_TMPDIR/files" || return
    cp "$ROOT"/docs/examples/* .
    echo '<panel format="1" name="own" controller="ssd1680" sources="122" gates="250"/>' >profile.xml
    sed 's/panel="GDEY0213B74H"/panel="profile.xml"/' "$ROOT/waveforms/label-2in13.xml" >own.xml
    lutc build own.xml -o dump.otp
    lutc calibrate --panel GDEY0213B74H --simulate ink.xml -o kit
    lutc otp procedure --controller ssd1680 -o vendor.xml
    lutc panel load own.xml $SIM,factory --save-picture picture.png
    lutc batch new lot --panel GDEY0213B74H --waveform "$ROOT/waveforms/label-2in13.xml" \
        --accept-inferred --id-template 'LOT{n:07}' --range 1..9
    cp lutc.db other.db
    cp panel.sim other.sim
}

setup() {
    cd "$BATS_TEST_TMPDIR" && cp -r "$BATS_FILE_TMPDIR"/files/* .
}

# refused COMMAND FILE: the output goes to the file, by a link whose name gives a known format.
refused() {
    local link=link.svg
    [[ $1 != *simulate* && $1 != *'save-picture OUT'* ]] || link=link.png
    ln -sf "$2" $link
    run -2 lutc ${1/OUT/$link}
    contains "$output" "the output would replace"
    cmp "$2" "$BATS_FILE_TMPDIR/files/$2"
    [ ! -e new.xml ]
}

@test "no output replaces a file that its command reads" {
    for line in "${COMMANDS[@]}"; do
        for file in ${line##*:}; do
            echo "$line: $file"
            refused "${line%:*}" "$file"
        done
    done
}

@test "no output replaces a store or a virtual panel, though its command does not read them" {
    for line in "${COMMANDS[@]}"; do
        echo "$line"
        refused "${line%:*}" other.db
        refused "${line%:*}" other.sim
    done
}

@test "the files beside a store are part of it, even before they exist" {
    for file in lutc.db lutc.db-journal other.db-wal other.db-shm; do
        run -2 lutc build store:label-2in13@1 --format c -o $file
        contains "$output" "store"
    done
    lutc store verify
    lutc build own.xml --format c -o notes-wal
}

@test "a file in an output folder is checked too, and then none is written" {
    mkdir out
    cp other.db out/label-2in13.h
    run -2 lutc build own.xml
    [ "$(ls out)" = label-2in13.h ]
    cmp other.db out/label-2in13.h
    cp other.sim kit/probes.xml
    run -2 lutc calibrate --panel GDEY0213B74H --simulate ink.xml -o kit
    cmp other.sim kit/probes.xml
}

@test "two outputs never share a file, however they spell it" {
    run -2 lutc tune draft.xml --model ink.xml $LIMITS -o new.svg --plot kit/../new.svg
    run -2 lutc panel probe $SIM --trace log --vcd ./log
    run -2 lutc otp read $SIM --panel profile.xml -o new.otp --trace new.otp.regs
    run -2 lutc panel read --device sim:new.sim,factory --panel profile.xml -o ./new.sim
    run -2 lutc panel probe --device sim:blank.sim --panel profile.xml --trace ./blank.sim
    [ ! -e new.svg ]
    [ ! -e log ]
    [ ! -e new.otp ]
    lutc panel probe $SIM --trace /dev/null --vcd /dev/null
}

@test "a log does not empty an input through a hard link" {
    ln own.xml log
    run -2 lutc panel load own.xml $SIM --trace log
    cmp own.xml "$BATS_FILE_TMPDIR/files/own.xml"
}

@test "a source may still be rewritten in place, and an old output replaced" {
    lutc bands own.xml --edges 0,5,20,50 -o ./own.xml
    grep -q 'upto="5"' own.xml
    bash -c 'lutc bands - --edges 0,7,50 -o draft.xml <draft.xml'
    grep -q 'upto="7"' draft.xml
    lutc calibrate --panel GDEY0213B74H --simulate ink.xml -o kit
    lutc build own.xml -o dump.otp
    run -1 cmp dump.otp "$BATS_FILE_TMPDIR/files/dump.otp"
}
