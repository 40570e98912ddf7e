#!/usr/bin/env bats
# The pins, decoded by sigrok-cli, against the trace; and the adapters as a user meets them.
# shellcheck disable=SC2154,SC2030,SC2031 # bats sets $stderr, and runs each test in a subshell

load common
load fakes

# words_in_trace FILE: each byte on the wire, after 0 for a command or 1 for data. A read that
# follows a wait repeats the command in the trace, but not on the wire.
words_in_trace() {
    awk '/^[0-9A-F][0-9A-F][:<]/ {
        if ($1 != "40<") print "0" substr($1, 1, 2)
        for (i = 2; i <= NF; i++) print "1" $i
    }' "$1"
}

# words_in_vcd FILE 4-wire|9-bit: the same, as sigrok-cli finds them.
words_in_vcd() {
    local decoder=spi:clk=SCL:mosi=SDA:cs=CS
    if [ "$2" = 9-bit ]; then
        sigrok-cli -I vcd:compress=1000 -i "$1" -P $decoder:wordsize=9 -A spi=mosi-data |
            awk '{ print (length($2) == 2 ? "0" : "") $2 }'
    else
        sigrok-cli -I vcd:compress=1000 -i "$1" -P $decoder:miso=DC -A spi=mosi-data:miso-data |
            awk 'NR % 2 { dc = $2 == "00" ? 0 : $2 == "FF" ? 1 : "?"; next } { print dc $2 }'
    fi
}

# agree PROGRAM DEVICE CHIP SPI: the fake's own pins, and those that --vcd draws, carry the trace.
agree() {
    plug_in "$3" factory
    [ "$4" = 4-wire ] || export FAKE_NINE_BIT=1
    FAKE_VCD=fake.vcd "$1" panel probe --controller "$3" --device "$2,spi=$4" \
        --trace trace --vcd drawn.vcd
    wire_was_clean
    words_in_trace trace >expected
    [ "$(wc -l <expected)" -gt 15 ]
    words_in_vcd fake.vcd "$4" | cmp expected -
    words_in_vcd drawn.vcd "$4" | cmp expected -
}

@test "sigrok reads the trace off the FTDI's pins: Solomon, 4-wire" {
    agree lutc ftdi ssd1680 4-wire
}

@test "sigrok reads the trace off the FTDI's pins: UltraChip, 4-wire" {
    agree lutc ftdi uc8175 4-wire
}

@test "sigrok reads the trace off the FTDI's pins: UltraChip, 9-bit" {
    agree lutc ftdi uc8151d 9-bit
}

@test "sigrok reads the trace off the GPIO lines: UltraChip, 4-wire" {
    agree lutc_gpio gpio uc8176 4-wire
}

@test "sigrok reads the trace off the GPIO lines: UltraChip, 9-bit" {
    agree lutc_gpio gpio uc8175 9-bit
}

# shortest_ns FILE PIN EDGE: the shortest time between such edges, by sigrok's timing decoder.
shortest_ns() {
    sigrok-cli -I vcd:compress=1000 -i "$1" -P "timing:data=$2:edge=$3" -A timing=time |
        awk '$3 == "ns" && (!least || $2 < least) { least = $2 + 0 } END { print least }'
}

@test "sigrok measures a clock of 10 MHz at most, and CS# pulses of 250 ns at least" {
    plug_in uc8175
    FAKE_VCD=fake.vcd lutc panel probe --controller uc8175 --device ftdi
    [ "$(shortest_ns fake.vcd SCL rising)" -eq 100 ]
    [ "$(shortest_ns fake.vcd CS any)" -ge 250 ]
}

burn_label() {
    "$1" otp burn "$ROOT/waveforms/label-2in13.xml" --user-id LOT0000001 --accept-inferred --yes \
        --device "${@:2}"
}

@test "every kind of device burns the same bytes" {
    burn_label lutc sim:direct.sim
    plug_in ssd1680
    burn_label lutc_gpio gpio,vpp=5
    wire_was_clean
    cmp direct.sim panel.sim
    rm panel.sim
    FAKE_NINE_BIT=1 FAKE_READS=short FAKE_PACKET=64 burn_label lutc ftdi,spi=9-bit
    wire_was_clean
    cmp direct.sim panel.sim
}

@test "a HAT without a VPP switch is refused before any burn" {
    plug_in ssd1680
    run ! burn_label lutc_gpio gpio
    contains "$output" "vpp="
    [ "$(jq .burns panel.sim)" = 0 ]
}

@test "the wrong SPI mode is a silent panel, and burns nothing" {
    plug_in ssd1680
    run -3 burn_label lutc ftdi,spi=9-bit
    FAKE_NINE_BIT=1 run -3 burn_label lutc ftdi
    [ "$(jq .burns panel.sim)" = 0 ]
}

@test "a full burn keeps within its budget of round trips and time" {
    BUILD=$BUILD "$ROOT/tests/bench/burn.sh"
}

@test "list devices finds adapters, and names the udev rule" {
    FAKE_ADAPTERS="ft232h:FT4ZX1 ft2232h:B:denied" run -0 --separate-stderr lutc list devices
    contains "$output" "ftdi:FT4ZX1"
    contains "$output" "ftdi,usb=1/5"
    contains "$stderr" "60-lutc.rules"
}

@test "every device option is in the docs" {
    options=$(grep -rhoE '^ *\{"[a-z-]+", (NULL|")' "$ROOT/programmer/bus" | cut -d'"' -f2)
    [ "$(wc -l <<<"$options")" -gt 25 ]
    for option in $options; do
        grep -qE "[\`,]${option}[=[\`]" "$ROOT/docs/wiring.md" "$ROOT/docs/virtual-panels.md"
    done
}

@test "sigrok finds a D/C bit before each byte of a 9-bit read: Solomon" {
    agree lutc ftdi ssd1681 9-bit
}

@test "an awkward chip gets the same bytes through both adapters" {
    burn_label lutc sim:direct.sim
    plug_in ssd1680 late-busy=8,late-burn,read-offset=2,floating,unsteady-ram
    burn_label lutc ftdi
    wire_was_clean
    cmp direct.sim panel.sim
    rm panel.sim
    plug_in ssd1680 late-busy=8,late-burn,read-offset=0,floating,lut-read=0
    FAKE_NINE_BIT=1 burn_label lutc_gpio gpio,vpp=5,spi=9-bit
    wire_was_clean
    cmp direct.sim panel.sim
    for adapter in lutc:ftdi lutc_gpio:gpio,vpp=5; do
        rm panel.sim
        plug_in uc8175 early,factory-vcom,late-busy=8,late-burn,floating,sensor-needs-power
        "${adapter%:*}" otp burn "$FIXTURES/version-7.xml" --yes --device "${adapter#*:}"
        wire_was_clean
        "${adapter%:*}" otp verify "$FIXTURES/version-7.xml" --device "${adapter#*:}"
        plug_in uc8175 mute
        "${adapter%:*}" panel load "$FIXTURES/version-7.xml" --assume-chip --device "${adapter#*:}"
        wire_was_clean
    done
}

@test "VPP on an FTDI pin whose level at rest is not known gets a warning" {
    plug_in uc8175
    run -0 lutc panel probe --device ftdi,vpp=9
    contains "$output" "warning: the idle level of pin 9 is not known"
    run -0 lutc panel probe --device ftdi
    lacks "$output" warning
}
