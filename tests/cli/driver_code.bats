#!/usr/bin/env bats
# Drivers whose figures are right only if their code is followed.
load common
set -o pipefail

DRIVERS=$FIXTURES/drivers

# band FILE FILTER [OPTION..]: the filter holds for the file's only band
band() {
    echo "$1"
    lutc show "$DRIVERS/$1" --json "${@:3}" | jq -e ".modes[0].bands[0] | $2"
}

@test "voltages and the rate come from the calls that send them" {
    band calls-uc.c '[.ms, .voltages.vsh1, .voltages.vcom] == [780, 10.6, -0.7]'
    band calls-ssd.c '.voltages | [.vgh, .vsh1, .vcom] == [19, 13, -0.9]'
    band tables-as-arguments.cpp '[.frames, .ms, .voltages.vsh1] == [18, 180, 10.6]'
}

@test "the last six bytes of a Solomon array count only where the code sends them" {
    band tail-sent.cpp '.voltages.vsh1 == 13'
    band struct-159.cpp '.voltages.vcom == -1.1'
    run -0 lutc check "$DRIVERS/tail-unsent.c"
    contains "$output" "warning: the driver sends 153 of the 159 bytes"
    contains "$output" "[voltage-missing]"
}

@test "rows go to the registers that the code sends them to" {
    lutc build "$DRIVERS/named-swap.c" --format regs -o - | grep '^24: 00 '
    band alias.py '[.ms, .imbalance] == [840, 0]'
    band shared-tables.cpp '[.ms, .imbalance] == [840, 0]'
}

@test "records and sequences are read by their opcodes and by the names of their commands" {
    band three-records.c '[.ms, .imbalance] == [320, 0]'
    run -0 lutc build "$DRIVERS/command-names.h" --format regs -o -
    contains "$output" "IL0398_LUT1 as 20, IL0398_LUTWW as 21, IL0398_LUTBW as 22"
    [ "$(grep -c '^2[0-4]:' <<<"$output")" -eq 5 ]
}

@test "a table with a variable among its pieces is refused by the variable's name" {
    run -1 lutc show "$DRIVERS/table-in-pieces.cpp"
    contains "$output" "register 32 cannot be read reliably: 'runs' is a variable"
}

@test "a list that holds itself is sent to a limited depth" {
    cd "$BATS_TEST_TMPDIR"
    sed '36s/.*/00x0,0x0,0x0,0x0,0x0,0x0,0x0,0x,/' "$BATS_TEST_DIRNAME/../../docs/examples/epd_2in13.c" >x.c
    run -0 lutc import x.c --list
    contains "$output" WF_FULL
    printf '%s\n' 'def init():' '    lut = [1, 2]' '    lut[1] = lut' '    send_command(0x32)' '    send_data(lut)' >x.py
    run -1 lutc show x.py
}

# driver DEFINITIONS STATEMENTS: writes x.cpp, which sends a table and then `v` as VCOM
driver() {
    cd "$BATS_TEST_TMPDIR" || return
    echo "/* SSD1680 */ uint8_t lut[153] = {0x80, $(printf '0, %.0s' {1..59}) 10, $(printf '0, %.0s' {1..83})
        0x22, 0x22, 0x22, 0x22, 0x22, 0x22, 0, 0, 0}; $1
        void init() { uint8_t v = 0x28; $2
        SendCommand(0x32); SendData(lut, 153); SendCommand(0x2C); SendData(v); }" >x.cpp
}

sends_3c() {
    driver "$@"
    DRIVERS=. band x.cpp '.voltages.vcom == -1.5'
}

@test "references, copies of structs and narrow integers behave as in the language" {
    sends_3c 'void set(uint8_t &to) { to = 0x3C; }' 'set(v);'
    sends_3c 'struct S { uint8_t v; };' 'S a = {0x3C}; S b = a; b.v = 0x20; v = a.v;'
    sends_3c '' 'int8_t celsius = 0xF0; if (celsius < 0) v = 0x3C;'
    sends_3c '' 'uint16_t sum = 0xFFFF; sum += 2; if (sum == 1) v = 0x3C;'
    echo "/* SSD1680 */ const LUT: [u8; 153] = [$(tr -d '\n' <x.cpp | cut -d'{' -f2 | cut -d'}' -f1)];
        fn set(to: &mut u8) { *to = 0x3C; }
        fn init() { let mut v = 0x28; set(&mut v); command(0x32, &LUT); command(0x2C, &[v]); }" >x.rs
    DRIVERS=. band x.rs '.voltages.vcom == -1.5'
}

@test "a table that is read from a memory at run time is reported" {
    driver '' 'eeprom_read(0, lut, 153);'
    run -0 lutc show x.cpp
    contains "$output" "changes 'lut' here at run time"
}
