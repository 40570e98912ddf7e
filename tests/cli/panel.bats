# panel probe, load, read and vcom, on virtual panels.
load common
load chips

CHIPS=(ssd1680 ssd1681 uc8151c uc8151d uc8175 uc8176)

@test "probe finds what fits without being told" {
    for chip in "${CHIPS[@]}"; do
        run -0 lutc panel probe --device "sim:$chip.sim,chip=$chip,temp=-7" --json
        expected=$chip
        [[ $chip != uc8151c && $chip != uc8176 ]] || expected="uc8151c uc8176"
        [ "$(jq -r '.fits | sort | join(" ")' <<<"$output")" = "$expected" ]
        [ "$(jq .temp <<<"$output")" = -7 ]
    done
}

@test "probe reports VCOM, User ID and version" {
    source_for ssd1680
    lutc otp burn ssd1680.xml --user-id LOT0000042 --vcom -1.4 --device sim:p.sim --yes --accept-inferred
    run -0 lutc panel probe --device sim:p.sim --panel GDEY0213B74H
    for fact in Solomon 0x01 "25 C" "-1.4 V" '"LOT0000042"' 0x00000021; do
        contains "$output" "$fact"
    done
}

@test "silence gets wiring hints" {
    run -3 lutc panel probe --device sim:p.sim,no-panel --controller ssd1680
    contains "$output" "BUSY stays high"
    run -3 lutc panel probe --device sim:p.sim,mute --controller ssd1680
    contains "$output" "SDA"
}

@test "a panel that loses power, or a noisy wire, never gives a wrong fact" {
    for chip in ssd1681 uc8175; do
        local probe=(panel probe --controller "$chip" --device) truth steps fault
        truth=$(lutc "${probe[@]}" "sim:$chip.sim,factory" --trace t.regs)
        steps=$(grep -c '^[0-9A-F]' t.regs)
        for fault in $(seq -f power-loss=%g $((steps - 8)) "$steps"); do
            run lutc "${probe[@]}" "sim:$chip.sim,$fault"
            [[ $status == 3 || $output == "$truth" ]]
        done
    done
    local passed=0
    for seed in {1..60}; do
        run lutc panel vcom --controller uc8175 --device "sim:uc8175.sim,noisy=15,seed=$seed" --json
        [ "$status" = 0 ] || continue
        [ "$(jq -c '[.temp, .vcom]' <<<"$output")" = '[25,-1.2]' ]
        passed=$((passed + 1))
    done
    ((passed > 5))
}

@test "every other chip that can be told apart is refused, and sent no waveform" {
    for wanted in "${CHIPS[@]}"; do
        source_for "$wanted"
        for chip in "${CHIPS[@]}"; do
            [[ $chip != "$wanted" && $chip$wanted != uc8151cuc8176 && $chip$wanted != uc8176uc8151c ]] || continue
            run -1 lutc panel load "$wanted.xml" --device "sim:$chip.sim,chip=$chip" --trace t.regs
            contains "$output" "check the panel in the socket"
            run -1 grep -E '^(30|2A|36|08|A1|20|23)\b' t.regs
            never_burnt "$chip.sim"
        done
    done
}

@test "load sends the band for the measured temperature, and does not reload from OTP" {
    run -0 --separate-stderr lutc panel load "$FIXTURES/shelf.xml" --mode full --device sim:p.sim,temp=5,factory --trace t.regs --json
    [ "$(jq -c '[.temp, .upto, .ms, (.busy_ms - .ms | . >= 0 and . < 100)]' <<<"$output")" = '[5,10,3000,true]' ]
    lutc build "$FIXTURES/shelf.xml" --mode full --temp 5 --format regs -o - | grep -v '^#' >wanted.regs
    tac t.regs | sed '/@reset/q' >last.regs
    run -1 grep -vxFf last.regs wanted.regs
    [ "$(grep '^22:' last.regs)" = "22: C7" ]
    run -0 --separate-stderr lutc panel load "$FIXTURES/shelf.xml" --mode quick --temp 40 --device sim:p.sim --trace t.regs --json
    [ "$(jq -c '[.temp, .ms]' <<<"$output")" = '[40,400]' ]
    [ "$(grep '^22:' t.regs | sort -u)" = "22: CF" ]
}

@test "an UltraChip is powered down after the refresh, and reset after a timeout" {
    source_for uc8151d
    lutc panel load uc8151d.xml --device sim:p.sim --trace t.regs
    [ "$(grep -v '^@' t.regs | tail -2 | tr -d : | xargs)" = "12 02" ]
    run -3 lutc panel load uc8151d.xml --device sim:p.sim,stuck-busy=refresh --trace t.regs
    [ "$(tail -1 t.regs)" = @reset ]
}

@test "errors stop only the band that they are in" {
    sed 's|<band above="30" rate="75"/>|<band above="30" rate="76"/>|' "$FIXTURES/shelf.xml" >broken.xml
    run -0 lutc panel load broken.xml --device sim:p.sim
    run -1 lutc panel load broken.xml --device sim:p.sim,temp=35 --trace t.regs
    run -1 grep '^22: C' t.regs
    run -1 lutc panel load broken.xml --temp 35 --device sim:untouched.sim
    sed 's/"uc8151c"/"uc8151"/' "$FIXTURES/pinned-uc8151c.xml" >vague.xml
    run -1 lutc panel load vague.xml --device sim:untouched.sim
    contains "$output" "write uc8151c or uc8151d"
    [ ! -e untouched.sim ]
}

@test "a saved picture can be shown again, at the panel's size only" {
    source_for uc8175 30
    run -0 lutc panel load uc8175.xml --device sim:p.sim --model "$FIXTURES/ink.xml" --save-picture bars.png --trace bars.regs
    contains "$output" "does not certify"
    lutc panel load uc8175.xml --device sim:p.sim --picture bars.png --trace again.regs
    [ "$(grep '^13:' again.regs)" = "$(grep '^13:' bars.regs | tail -1)" ]
    [[ $(grep '^13:' again.regs) == "13: 00 00 00 00 00 FF FF FF FF FF 00 "* ]]
    run -1 lutc panel load "$FIXTURES/shelf.xml" --device sim:q.sim --picture bars.png
    contains "$output" "80 x 128 pixels, and the panel 144 x 296"
    run -2 lutc panel load uc8175.xml --device sim:p.sim --model "$FIXTURES/ink.xml"
}

# waits_seen N: until the watcher has come to rest N times.
waits_seen() {
    for _ in {1..600}; do
        (($(grep -c 'waiting for' log) < $1)) || return 0
        sleep 0.05
    done
    return 1
}

@test "--watch loads each save, but never one with errors" {
    source_for ssd1680 5
    touch log
    lutc panel load ssd1680.xml --watch --json --device sim:p.sim --trace t.regs >loads.json 2>log 3>&- &
    local watcher=$! code=0
    waits_seen 1 && echo '<waveform' >ssd1680.xml && waits_seen 2 &&
        source_for ssd1680 7 && waits_seen 3 || code=$?
    kill -TERM $watcher
    wait $watcher
    [ $code = 0 ]
    [ "$(jq .ms loads.json | xargs)" = "200 280" ]
    grep -q syntax log
}

@test "read gives back what was burnt, by the dump and by the sweep" {
    sed 's/upto="10"/upto="9.8125"/; s/above="10"/above="9.8125"/; s|<voltages|<otp version="0x01020304" ping-pong="true"/>&|' "$FIXTURES/shelf.xml" >fine.xml
    lutc otp burn fine.xml --device sim:p.sim --yes --accept-inferred
    for case in dump: sweep:,no-load; do
        run -0 --separate-stderr lutc panel read --device "sim:p.sim${case#*:}" --panel GDEY0213B74H -o read.xml --json
        [ "$(jq -r .method <<<"$output")" = "${case%:*}" ]
        lutc otp verify read.xml --device sim:p.sim
    done
}

@test "the sweep keeps the two display modes apart, whatever --kind says" {
    lutc panel read --device sim:p.sim,factory --controller ssd1681 --kind partial -o read.xml
    [ "$(lutc show read.xml --json | jq -c '[.modes[].kind]')" = '["full","partial"]' ]
}

@test "vcom scans the panel's own gates" {
    lutc panel vcom --panel QYEG0097RWS800F1 --device sim:s.sim --trace t.regs
    grep -qx '01: B7 00 00' t.regs
    lutc otp burn --vcom sense --panel QYEG0097RWS800F1 --device sim:s.sim --trace t.regs \
        --accept-inferred --dry-run
    grep -qx '01: B7 00 00' t.regs
    lutc panel vcom "$ROOT/waveforms/badge-2in9.xml" --device sim:u.sim --trace t.regs
    grep -qx '00: BF' t.regs
}

@test "read refuses a blank panel" {
    for chip in ssd1680 ssd1681 uc8175; do
        run -1 lutc panel read --device sim:$chip.sim --controller $chip -o read.xml
        contains "$output" "blank"
    done
    [ ! -e read.xml ]
}

@test "vcom measures with the waveform's voltages" {
    run -0 lutc panel vcom "$FIXTURES/shelf.xml" --device sim:p.sim,vcom=-2.1 --trace t.regs --vcd t.vcd
    contains "$output" "-2.1 V"
    grep -qx '03: 17' t.regs
    grep -qx '29: 49' t.regs
    grep -q SCL t.vcd
    never_burnt p.sim
}

@test "an early UC8175 is known by its CRC, and another chip without a mark is not" {
    run -0 lutc panel probe --panel GDEW0102I4F --device sim:early.sim,early --trace wire.regs
    grep -qx '72< E1 F0' wire.regs
    run -1 lutc panel probe --panel GDEW0102I4F --device sim:other.sim,chip=uc8151c
    contains "$output" "the chip is not the uc8175"
}
