# panel probe, load, read and vcom, on virtual panels.
load common
load chips

CHIPS=(ssd1680 ssd1681 uc8151c uc8151d uc8175 uc8176)

@test "probe finds what fits without being told" {
    for chip in "${CHIPS[@]}"; do
        run -0 lutc panel probe --device "sim:$chip.sim,chip=$chip,temp=-7" --json
        expected=$chip
        [[ $chip != uc8151c && $chip != uc8176 ]] || expected="il91874 uc8151c uc8176"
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
        run lutc panel vcom --panel GDEW0102I4F --device "sim:uc8175.sim,noisy=15,seed=$seed" --json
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
    [ "$(tac t.regs | sed '/@reset/q' | grep '^22:')" = "22: CF" ]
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
    contains "$output" "has not been checked on an SPI panel"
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

# last_refresh: what t.regs holds since its last reset.
last_refresh() {
    tac t.regs | sed '/@reset/q' | tac
}

@test "bytes that no datasheet promises may float" {
    for chip in "${CHIPS[@]}"; do
        for seed in {1..12}; do
            lutc panel probe --controller "$chip" --device "sim:$chip.sim,floating,early,seed=$seed"
        done
    done
    for seed in {1..12}; do
        run -1 lutc panel probe --controller uc8151c --device "sim:uc8151d.sim,floating,seed=$seed"
        contains "$output" "is that of the uc8151d"
        run -1 lutc panel probe --controller uc8151d --device "sim:uc8151c.sim,floating,seed=$seed"
        contains "$output" "pass --assume-chip"
    done
    lutc panel read --controller ssd1681 --device sim:swept.sim,factory,floating,lut-read=153 -o read.xml
    [ "$(grep -c '<band' read.xml)" -ge 8 ]
}

@test "an unsteady read outside RAM is another chip, and not a bad wire" {
    for pair in ssd1680:ssd1681 ssd1681:ssd1680; do
        local chip=${pair%:*} other=${pair#*:}
        run -0 lutc panel probe --device "sim:$chip.sim,chip=$chip,unsteady-ram" --json
        [ "$(jq -r '.fits | join(" ")' <<<"$output")" = "$chip" ]
        run -1 lutc panel probe --device "sim:$chip.sim,unsteady-ram" --controller "$other"
        contains "$output" "the chip is not the $other"
        run -3 lutc panel probe --device "sim:$chip.sim,noisy=200" --controller "$chip"
    done
}

@test "an early UC8175 is itself, whatever mark its version looks like" {
    for version in 0007 0009 000A 000D FFFF; do
        sed "s/0x0007/0x$version/" "$FIXTURES/version-7.xml" >v.xml
        lutc otp burn v.xml --device "sim:$version.sim,early" --yes
        run -0 lutc panel probe --device "sim:$version.sim,early" --json
        [ "$(jq -c .fits <<<"$output")" = '["uc8175"]' ]
        for other in uc8151c uc8151d uc8176; do
            run -1 lutc panel probe --device "sim:$version.sim,early" --controller $other
            contains "$output" "picture CRC of a uc8175"
        done
    done
}

@test "--assume-chip is not suggested for a chip that is known to be another" {
    for pair in ssd1680:ssd1680a uc8151c:uc8151d uc8151d:uc8175; do
        run -1 lutc panel probe --controller "${pair%:*}" --device "sim:${pair#*:}.sim,chip=${pair#*:}"
        [[ $output == *"the chip is not the"* && $output != *--assume-chip* ]]
    done
    run -1 lutc panel probe --device sim:ssd1680.sim,chip=ssd1680,lut-read=50
    contains "$output" "none that lutc knows"
}

@test "a load without reads is suggested for bad reads, and not for a bad BUSY wire" {
    for chip in "${CHIPS[@]}"; do
        run -3 lutc panel probe --controller "$chip" --device "sim:$chip.sim,mute"
        contains "$output" "if only reads fail"
        for fault in loose-busy stuck-busy; do
            run -3 lutc panel probe --controller "$chip" --device "sim:$chip.sim,$fault"
            [[ $output == *BUSY* && $output != *"if only reads fail"* ]]
        done
    done
    run -3 lutc panel probe --controller ssd1680 --device sim:ssd1680.sim,noisy=5
    contains "$output" "if only reads fail"
}

@test "--assume-chip tries a waveform without any read" {
    for chip in "${CHIPS[@]}"; do
        source_for "$chip"
        run -3 lutc panel load "$chip.xml" --device "sim:$chip.sim,mute"
        contains "$output" "--assume-chip"
        run -0 lutc panel load "$chip.xml" --device "sim:$chip.sim,mute" --assume-chip --temp 5 --json --trace t.regs
        [ "$(jq -c '[.chip_assumed, .ms]' <<<"$output")" = '[true,800]' ]
        run -1 grep '<' t.regs
        lutc panel probe --controller "$chip" --device "sim:$chip.sim,mute" --assume-chip --trace t.regs
        run -1 grep '<' t.regs
    done
    run -0 lutc panel load ssd1680.xml --device sim:ssd1680.sim,mute --assume-chip
    contains "$output" "25 C (assumed)"
    contains "$output" "give the panel's with --temp"
    run -2 lutc panel probe --device sim:ssd1680.sim --assume-chip
}

@test "with --assume-chip, BUSY still guards the family" {
    source_for ssd1680
    source_for uc8175
    run -3 lutc panel load uc8175.xml --device sim:s.sim,chip=ssd1680 --assume-chip --trace t.regs
    contains "$output" "never skips this test"
    run -1 grep '^[0-9A-F]' t.regs
    run -3 lutc panel load ssd1680.xml --device sim:u.sim,chip=uc8175 --assume-chip --trace t.regs
    run -1 grep '^[0-9A-F]' t.regs
    # A Solomon chip whose BUSY wire is pulled high looks like an idle UltraChip.
    run -3 lutc panel load uc8175.xml --device sim:s.sim,stuck-busy --assume-chip --trace t.regs
    run -1 grep -E '^(30|2A)' t.regs
}

@test "--assume-chip gets every reading command past the chip tests, but not past bad reads" {
    for command in "panel read" "panel vcom" "otp read"; do
        # shellcheck disable=SC2206 # two words
        local words=($command --controller uc8151c --device)
        lutc otp read --controller uc8151c --device sim:c.sim,factory
        # A UC8151C with the D's mark.
        jq '.chip = "uc8151d"' c.sim >p.sim
        run -1 lutc "${words[@]}" sim:p.sim
        lutc "${words[@]}" sim:p.sim --assume-chip
        run -3 lutc "${words[@]}" sim:p.sim,mute --assume-chip
        contains "$output" "needs reads even with --assume-chip"
    done
}

@test "a Solomon chip gets the profile's source window and border, and 2B where VCOM swings" {
    lutc panel load "$FIXTURES/shelf.xml" --mode full --device sim:p.sim --trace t.regs
    [ "$(last_refresh | grep -E '^(21|3C|2B)' | xargs)" = "21: 00 80 3C: 05" ]
    lutc panel load "$FIXTURES/shelf.xml" --mode quick --device sim:p.sim --trace t.regs
    [ "$(last_refresh | grep '^3C')" = "3C: 80" ]
    source_for ssd1680
    sed -i 's/black="VSL" white="VSH1"/& vcom="VSH1"/; s/black="VSH1" white="VSL"/& vcom="VSL"/' ssd1680.xml
    lutc panel load ssd1680.xml --device sim:p.sim --trace t.regs
    [ "$(last_refresh | grep -E '^(21|3C|2B)')" = "2B: 04 63" ]
    run -0 lutc build ssd1680.xml --format otp
    contains "$output" "have the driver write 04 63"
    sed -i 's|/>| border="Black"/>|' ssd1680.panel.xml
    lutc panel load ssd1680.xml --device sim:p.sim --trace t.regs
    [ "$(last_refresh | grep '^3C')" = "3C: 04" ]
    sed -i 's|<otp|<register address="0x3C" data="C0"/>&|' ssd1680.xml
    lutc panel load ssd1680.xml --device sim:p.sim --trace t.regs
    [ "$(last_refresh | grep '^3C')" = "3C: C0" ]
}

@test "a profile's source window and border must suit its chip" {
    for case in 'ssd1680" first-source="4:0 or 8' 'ssd1681" first-source="8:no source window' \
        'ssd1680" first-source="8" ram-x-offset="1:from 0 to 0' 'ssd1680" border="red:white, black or floating' \
        'uc8151c" border="white:register 0x50'; do
        echo "<panel format=\"1\" name=\"p\" sources=\"160\" gates=\"8\" controller=\"${case%:*}\"/>" >p.xml
        run -2 lutc panel probe --panel p.xml --device sim:p.sim
        contains "$output" "${case#*:}"
    done
}

@test "a table without voltages runs on the factory's" {
    source_for ssd1680
    sed -i '/<voltages/d' ssd1680.xml
    run -0 lutc panel load ssd1680.xml --device sim:p.sim,factory,temp=12 --trace t.regs
    contains "$output" "are the factory's for 12 C"
    [ "$(last_refresh | grep -E '^(1A|22|32|03|04|2C)' | cut -c1-6 | xargs)" = "1A: 0C 22: 91 32: 90 22: C7" ]
    run -0 lutc panel load ssd1680.xml --device sim:blank.sim
    contains "$output" "keep their reset values"
    lutc panel load ssd1680.xml --device sim:p.sim,mute --assume-chip --temp 12 --trace t.regs
    last_refresh | grep -qx '22: 91'
    lutc panel vcom ssd1680.xml --device sim:p.sim --trace t.regs
    last_refresh | grep -qx '22: 91'
}

@test "a trial runs every byte that a burn would store" {
    sed 's|<voltages|<otp ping-pong="true"/>&|' "$FIXTURES/shelf.xml" >shelf.xml
    lutc build shelf.xml --mode quick --format ws -o stored.ws
    lutc panel load shelf.xml --mode quick --device sim:p.sim --trace t.regs
    sent=$(for address in 32 3F 03 04 2C; do last_refresh | sed -n "s/^$address: //p"; done | xargs)
    [ "${sent,,}" = "$(od -An -v -tx1 stored.ws | xargs)" ]
    [ "$(last_refresh | grep '^37')" = "37: 00 00 00 00 00 40 00 00 00 00" ]
    source_for uc8175
    lutc panel load uc8175.xml --device sim:u.sim --trace t.regs
    last_refresh | grep -qx '2A: 00 00'
}

@test "an UltraChip always gets its resolution, or there is a warning" {
    lutc panel load "$ROOT/waveforms/badge-2in9.xml" --device sim:p.sim --trace t.regs
    grep -qx '61: 80 01 28' t.regs
    run -0 lutc panel vcom --panel GDEW029T5 --device sim:p.sim --trace t.regs
    grep -qx '61: 80 01 28' t.regs
    lacks "$output" warning
    run -0 lutc panel vcom --controller uc8151c --device sim:p.sim
    contains "$output" "warning: the panel's resolution is unknown"
    run -0 lutc panel load "$FIXTURES/red-polarity.xml" --device sim:p.sim
    contains "$output" "warning: the panel's resolution is unknown"
    sed 's/ panel="[^"]*"//' "$ROOT/waveforms/badge-2in9.xml" >bare.xml
    run -0 lutc panel load bare.xml --device sim:p.sim --strict
    contains "$output" "note: the panel's resolution is unknown"
}

@test "a trial keeps the source's DDX, and sends the picture to match" {
    # The first pixels are black, and not red.
    for case in 57:00:00 77:00:FF 47:FF:00 67:FF:FF; do
        IFS=: read -r cdi white red <<<"$case"
        sed "s/data=\"77\"/data=\"$cdi\"/" "$FIXTURES/red-polarity.xml" >red.xml
        lutc panel load red.xml --device sim:p.sim --trace t.regs
        [ "$(last_refresh | grep -E '^(50|10|13):' | cut -c1-6 | xargs)" = "50: $cdi 10: $white 13: $red" ]
    done
}

@test "an UltraChip's temperature is read with the power on" {
    run -0 lutc panel probe --controller uc8175 --device sim:p.sim,sensor-needs-power,temp=31 --json
    [ "$(jq .temp <<<"$output")" = 31 ]
}

@test "only the UC8175 takes register D2, and gets it first" {
    for chip in uc8175 uc8151c; do
        source_for $chip
        sed -i 's|<otp|<register address="0xD2" data="3F"/>&|' $chip.xml
    done
    lutc panel load uc8175.xml --device sim:p.sim --trace t.regs
    [ "$(last_refresh | grep -m1 '^[0-9A-F]')" = "D2: 3F" ]
    lutc build uc8175.xml --temp 20 -o tag.regs
    lutc import tag.regs --controller uc8175 -o - | grep -q 'address="0xD2"'
    run -1 lutc check uc8151c.xml
}

@test "load warns outside the panel's rated temperature" {
    source_for ssd1680
    sed -i 's|/>|><operating min="0" max="30"/></panel>|' ssd1680.panel.xml
    run -0 lutc panel load ssd1680.xml --device sim:p.sim,temp=30
    lacks "$output" warning
    run -0 lutc panel load ssd1680.xml --device sim:p.sim,temp=45 --temp 20
    contains "$output" "warning: the panel is at 45 C, and the test-ssd1680 is rated up to 30 C"
    run -0 lutc panel load ssd1680.xml --device sim:p.sim --temp -5 --assume-chip
    contains "$output" "rated down to 0 C"
    run -1 lutc panel load ssd1680.xml --device sim:p.sim,temp=45 --strict --trace t.regs
    run -1 grep '^22: C7' t.regs
}
