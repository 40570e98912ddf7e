#!/usr/bin/env bats
# What the operator of `batch run` sees and types, on a real terminal.
load common

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    lutc batch new lot --panel GDEY0213B74H --accept-inferred --id-template 'LOT{n:07}' --range 1..9
    mkfifo keys
}

teardown() {
    [ -z "${station:-}" ] || kill "$station" 2>/dev/null || true
}

# start COMMAND: runs it on a terminal, whose keyboard is descriptor 5.
start() {
    TERM=xterm script -qfec "$1" /dev/null <keys >printed 3>&- &
    station=$!
    exec 5>keys
}

# await TEXT COUNT
await() {
    timeout 60 sh -c "until [ \$(grep -c '$1' printed) -ge $2 ]; do sleep 0.02; done"
}

# What was printed since the screen was last cleared.
screen() {
    local all
    all=$(cat printed)
    echo "${all##*$'\e[2J'}"
}

@test "a result is alone on the screen, with or without colour" {
    for colour in "" 1; do
        : >printed
        start "NO_COLOR=$colour lutc batch run lot --device sim:tray --yes --wait enter"
        for panel in 1 2; do
            await "Put in" $panel
            echo >&5
        done
        await "Put in" 3
        [ "$(screen | grep -c PASS)" = 1 ]
        lacks "$(screen)" Working
        [[ $(cat printed) == *PASS*$'\e[2J'Working*PASS* ]]
        printf '\4' >&5
        wait "$station"
        exec 5>&-
    done
}

@test "neither CR LF nor a scan ahead of the prompt starts a cycle" {
    start "lutc batch run lot --device sim:tray,false-burn --wait enter"
    await "Type" 1
    printf 'burn\r\n' >&5
    await "Put in" 1
    printf 'A\r\nEARLY\r\nHALF' >&5
    await "Put in" 2
    printf 'B\r\n' >&5
    await "Put in" 3
    printf '\4' >&5
    wait "$station" || [ $? = 4 ]
    [ "$(lutc batch report lot --json --attempts | jq -c '[.attempts[].barcode]')" = '["A","B"]' ]
}

@test "PASS leaves the screen with its panel" {
    [ -f "$BUILD/fakes/libusb-1.0.so.0" ] # or it would reach a real adapter
    export FAKE_SOCKET=$PWD/socket
    echo "sim:$PWD/a.sim,chip=ssd1680" >socket
    export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}verify_asan_link_order=0
    start "LD_PRELOAD='$BUILD/fakes/libusb-1.0.so.0' lutc batch run lot --device ftdi --wait detect --yes"
    await "Take the panel out" 1
    contains "$(screen)" "PASS  LOT0000001"
    echo >empty && mv empty socket
    await "Put in" 2
    lacks "$(screen)" PASS
    contains "$(screen)" "NOT programmed"
    printf '\3' >&5
    wait "$station"
}

@test "a stopped line sends the operator to the engineer, and only a log has the remedy" {
    start "lutc batch run lot --device sim:tray,no-panel --wait enter --yes"
    for panel in 1 2 3; do
        await "Put in" $panel
        echo >&5
    done
    await "error" 1
    contains "$(cat printed)" ">> Try this panel again."
    contains "$(screen)" ">> Keep this panel."
    contains "$(screen)" "3 failures in a row; call the engineer"
    lacks "$(screen)" "check "
    run -3 lutc batch run lot --device sim:tray,no-panel --yes
    contains "$output" "3 failures in a row; check the fixture"
}

@test "the operator's page has every instruction" {
    run -0 sed -n 's/^#define [A-Z]* "\(.*\)"$/\1/p' "$ROOT/programmer/batch/attempt.c"
    [ "${#lines[@]}" = 5 ]
    for advice in "${lines[@]}"; do
        grep -qF "| $advice |" "$ROOT/docs/operator.md"
    done
}
