# panel probe, load, read and vcom, where a chip differs from the SSD1680 or the UC8151.
load common
load chips

# bare_source CHIP [KIND]: writes CHIP.xml without voltages, for 128 x 250 pixels.
bare_source() {
    echo "<panel format=\"1\" name=\"p\" controller=\"$1\" sources=\"128\" gates=\"250\" border=\"white\"/>" >p.xml
    cat >"$1.xml" <<XML
<waveform format="1" name="test" controller="$1" panel="p.xml">
  <mode name="m" kind="${2:-full}" rate="50">
    <phase frames="4" b2w="VSH1" w2b="VSL" b2b="VSL" w2w="VSH1"/>
    <phase frames="4" b2w="VSL" w2b="VSH1" b2b="VSH1" w2w="VSL"/>
  </mode>
</waveform>
XML
}

# sent PATTERN: those commands of the last refresh in t.regs, with at most four bytes each.
sent() {
    tac t.regs | sed '/@reset/q' | tac | grep -E "^($1):" | cut -c1-15 | xargs
}

@test "the SSD1608 needs --assume-chip, and is refused whatever needs a read" {
    bare_source ssd1608
    run -3 lutc panel probe --device sim:p.sim,chip=ssd1608
    contains "$output" "--controller ssd1608 --assume-chip"
    for command in "panel probe --controller ssd1608" "panel load ssd1608.xml"; do
        # shellcheck disable=SC2086 # several words
        run -1 lutc $command --device sim:p.sim
        contains "$output" "cannot be read over SPI, so lutc cannot identify it"
    done
    for command in "panel read" "panel vcom" "otp read"; do
        # shellcheck disable=SC2086
        run -1 lutc $command --controller ssd1608 --device sim:p.sim --assume-chip
        contains "$output" "cannot be read over SPI"
    done
    run -1 lutc panel load ssd1608.xml --device sim:q.sim,chip=ssd1680 --assume-chip
    contains "$output" "it answers reads"
    run -3 lutc panel load ssd1608.xml --device sim:p.sim,loose-busy --assume-chip
}

@test "the SSD1608 gets the old picture by a refresh at 0 V, and is powered down" {
    bare_source ssd1608 partial
    lutc panel load ssd1608.xml --device sim:p.sim --assume-chip --temp 20 --trace t.regs
    [ "$(sent '12|22|26|37|3C')" = "3C: 71 22: C4 22: C4 22: 03" ]
    [ "$(tac t.regs | sed '/@reset/q' | tac | grep -E '^(24|32|22):' | cut -c1-6 | tail -7 | xargs)" = \
        "24: 00 32: 00 22: C4 32: 66 24: 00 22: C4 22: 03" ]
}

@test "each Solomon chip gets its own registers" {
    while IFS='|' read -r chip kind commands wanted; do
        bare_source "$chip" "$kind"
        lutc panel load "$chip.xml" --device "sim:$chip.sim,factory" --temp 12.5 --trace t.regs
        echo "$chip $kind: $(sent "${commands// /|}")"
        [ "$(sent "${commands// /|}")" = "$wanted" ]
    done <<'END'
ssd1675a|partial|01 22 37 3C|22: 90 3C: 80 01: F9 00 00 22: C7
ssd1619a|partial|22 37|22: 91 22: 99 22: CF
ssd1675b|full|01 1A 3C|1A: 0C 80 3C: 01 01: F9 00 00
ssd1677|full|44 4E|44: 00 00 BF 03 4E: 00 00 44: 00 00 BF 03 4E: 00 00
ssd1683|full|1A 22|1A: 0D 22: 91 1A: 0D 22: 99 22: CF
END
}

@test "a chip without a sensor says so" {
    bare_source ssd1675a
    run -0 lutc panel load ssd1675a.xml --device sim:p.sim,temp=5
    contains "$output" "no temperature sensor, so 25 C is assumed"
    run -0 --separate-stderr lutc panel vcom ssd1675a.xml --device sim:p.sim --json
    [ "$(jq -c '[.temp, .vcom]' <<<"$output")" = '[null,-1.2]' ]
}

@test "a waveform's own gate count is sent, with a warning where the panel has another" {
    bare_source ssd1675b
    lutc build ssd1675b.xml -o own.regs
    local load=(panel load other.regs --controller ssd1675b --panel p.xml --device sim:p.sim --trace t.regs)
    { grep -v '^01:' own.regs && echo '01: C7 00 00'; } >other.regs
    run -0 lutc "${load[@]}"
    contains "$output" "scans 200 gates, and the p has 250, so the last rows are not driven"
    [ "$(sent 01)" = "01: C7 00 00" ]
    sed -i 's/^01: .*/01: FF 01 00/' other.regs
    run -1 lutc "${load[@]}"
    contains "$output" "512"
}

@test "probe says which chips its replies leave possible" {
    run -0 --separate-stderr lutc panel probe --device sim:a.sim,chip=ssd1675a,lut-read=0 --json
    [ "$(jq -c '[.fits, .not_ruled_out]' <<<"$output")" = '[["ssd1675a"],["ssd1675b"]]' ]
    run -0 lutc panel probe --device sim:c.sim,chip=ssd1675b,lut-read=0 --controller ssd1675a
    contains "$output" "the chip may be the ssd1675b"
    run -0 lutc panel vcom --device sim:i.sim --controller il91874
    contains "$output" "uc8151c, uc8176: no reply proves the difference"
    lutc panel probe --device sim:b.sim,lut-read=153 --controller ssd1683
}

@test "a version that looks like a mark does not make a UC8253 a UC8175" {
    lutc panel probe --device sim:p.sim,chip=uc8253,factory
    jq '.otp.memory |= .[:46] + "0E" + .[48:]' p.sim >q.sim
    run -0 lutc panel probe --device sim:q.sim --json
    [ "$(jq -c .fits <<<"$output")" = '["uc8253"]' ]
}

@test "the sweep and the dump give the factory's bands" {
    for chip in ssd1675a ssd1619a ssd1675b ssd1677; do
        lutc panel read --controller $chip --kind full --device sim:$chip.sim,factory -o dump.xml
        lutc panel read --controller $chip --kind full --device sim:$chip.sim,no-load -o sweep.xml
        diff dump.xml sweep.xml
        grep -q 'above="15" upto="30"' dump.xml
    done
    for chip in ssd1683 ssd1680a; do
        lutc panel read --controller $chip --device sim:$chip.sim,factory -o read.xml
        [ "$(lutc show read.xml --json | jq -c '[.modes[].kind] | sort')" = '["color","full"]' ]
        [ "$(grep -c 'above="15" upto="30"' read.xml)" = 2 ]
    done
}

@test "otp read dumps every byte of the waveform area, and vcom has each chip's scale" {
    for case in ssd1675a:1975 ssd1619a:1975 ssd1675b:3960 ssd1677:3910 ssd1683:5640 ssd1680a:5640 \
        uc8179:6144 uc8253:8192 il91874:4096; do
        local chip=${case%:*} size=${case#*:}
        lutc otp read --controller "$chip" --device "sim:$chip.sim,factory" -o dump.otp
        [ "$(od -An -v -tx1 dump.otp | tr -d ' \n')" = \
            "$(jq -r ".otp | (.memory // .waveforms)[:2 * $size] | ascii_downcase" "$chip.sim")" ]
        run -0 --separate-stderr lutc panel vcom --controller "$chip" --device "sim:$chip.sim,vcom=-2.5" --json
        [ "$(jq .vcom <<<"$output")" = -2.5 ]
        never_burnt "$chip.sim"
    done
}

@test "a virtual SSD1680A of release 1.0 opens" {
    lutc panel probe --controller ssd1680 --device sim:p.sim,factory
    jq '.chip = "ssd1680a"' p.sim >old.sim
    [ "$(jq -c '[.format, (.otp[] | length / 2)]' old.sim)" = '[1,5832,10,10,2,4]' ]
    run -0 lutc panel probe --device sim:old.sim
    [[ $output == *ssd1680a*FACTORY-01* ]]
}

@test "a vendor's procedure cannot send the SSD1683's other burn commands" {
    lutc otp procedure --controller ssd1683 >own.xml
    for opcode in 16 17; do
        sed "s|<wait/>|&<command address=\"0x$opcode\" data=\"30\"/>|" own.xml >vendor.xml
        run -1 lutc otp read --controller ssd1683 --procedure vendor.xml --device sim:p.sim
        contains "$output" "0x$opcode burns"
    done
    never_burnt p.sim
}

@test "a virtual panel keeps its damage, and a wrong count is refused" {
    run lutc otp burn --controller ssd1680 --user-id LOT0000001 --accept-inferred --yes --device sim:p.sim,vpp-volts=8.25
    contains "$output" "VPP is above its limit"
    [ "$(jq -c '[.burns, .damage]' p.sim)" = '[0,1]' ]
    jq '.damage = -1' p.sim >q.sim
    run -2 lutc panel probe --device sim:q.sim
    contains "$output" '"damage" is missing or wrong'
}

@test "--target takes a panel that has the target chip" {
    bare_source ssd1680
    lutc build - --target ssd1675b --panel GDEH0213D30LT --format regs -o out.regs <ssd1680.xml
    grep -q '^01: D3 00' out.regs
    # The same codes would run faster on fewer gates.
    bare_source ssd1675a
    lutc build ssd1675a.xml --target ssd1675b --panel GDEH0213D30LT --format regs -o out.regs
    grep -q '^01: D3 00' out.regs
    lutc show out.regs --json | jq -e '.modes[0].bands[0].ms | . > 159 and . < 161'
}

@test "a bare table takes its gate count from the other side of a diff, and keeps its panel in the store" {
    bare_source ssd1675a
    lutc build ssd1675a.xml --format regs -o - | grep -v '^01:' >bare.regs
    run -0 lutc diff ssd1675a.xml bare.regs
    contains "$output" "timed for 250 gates"
    lutc store add bare.regs --panel epd2in13_V2 -m first --db s.db >label
    lutc store get "$(cat label)" --db s.db -o back.xml
    lutc show back.xml --json | jq -e '.modes[0].bands[0].ms | . > 159 and . < 161'
}

@test "the codes beside 7-byte groups are not read until the chip is named" {
    bare_source uc8253
    sed -i 's/ border="white"//' p.xml
    lutc build uc8253.xml --format regs -o - | grep '^[23].:' | cut -d'#' -f1 >bare.regs
    run -2 lutc show bare.regs
    contains "$output" "JD79653A"
    lutc show bare.regs --controller uc8253 --json | jq -e '.modes[0].bands[0].ms == 160'
}
