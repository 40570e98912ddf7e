#!/usr/bin/env bats
# Warnings that must stop a strict command, and a burn.
# shellcheck disable=SC2154 # bats sets $output
load common

LABEL=$ROOT/waveforms/label-2in13.xml

@test "--strict stops at a --controller that disagrees with the source" {
    for command in check build 'store add -m first'; do
        # shellcheck disable=SC2086 # several words
        run -1 lutc $command "$LABEL" --controller ssd1681 --strict
        contains "$output" "error: this waveform is for the ssd1680"
    done
    [ -z "$(ls)" ]
    run -0 lutc check "$LABEL" --controller ssd1681
    contains "$output" "1 warning"
}

@test "--strict stops where a stream would lose the display options" {
    run -1 lutc build "$LABEL" --format otp -o - --strict
    contains "$output" "cannot be written to a stream"
}

@test "a waveform for other colours than the panel's builds with a warning, and is never burnt" {
    sed 's/GDEY0213B74H/QYEG0097RWS800F1/' "$LABEL" >bw-on-red.xml
    for source in "$FIXTURES/red-on-bw.xml" bw-on-red.xml; do
        run -0 lutc build "$source"
        contains "$output" "[panel-colors]"
        run -1 lutc otp burn "$source" --device sim:p.sim --accept-inferred --yes
        contains "$output" "[panel-colors]"
        run -1 lutc batch new lot --waveform "$source" --accept-inferred --range 1..5 \
            --id-template 'LOT{n:07}' --panel "$(xmllint --xpath 'string(/*/@panel)' "$source")"
        contains "$output" "[panel-colors]"
    done
    [ ! -e p.sim ]
}

@test "an OTP image for other colours than the panel's is not burnt either" {
    lutc build "$LABEL" --mode full -o bw.otp
    lutc build "$ROOT/waveforms/red-0in97.xml" -o red.otp
    burn() { lutc otp burn --image "$1" --panel "$2" --device sim:p.sim --accept-inferred --dry-run; }
    run -1 burn bw.otp QYEG0097RWS800F1
    contains "$output" "[panel-colors]"
    run -1 burn red.otp GDEY0213B74H
    contains "$output" "[panel-colors]"
    run -0 burn red.otp QYEG0097RWS800F1
}
