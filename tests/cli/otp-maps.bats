# The OTP of the chips beyond the SSD1680 and UC8175. Offsets and bytes are from their datasheets.
load common
load chips

# bytes FILE OFFSET COUNT
bytes() {
    od -An -v -tx1 -j "$(($2))" -N "$3" "$1" | xargs | tr a-f A-F
}

# poke FILE OFFSET HEX
poke() {
    perl -e 'open F, "+<", shift; seek F, shift, 0; print F pack "H*", shift' "$1" "$(($2))" "$3"
}

# colour_source CHIP
colour_source() {
    source_for "$1"
    sed -i 's/kind="full"/kind="color"/; s/white="VSH1"/& red="VSH2"/; s/white="VSL"/& red="VSL"/' "$1.xml"
    sed -i 's|/>| colors="bwr"/>|' "$1.panel.xml"
}

# in_mode CHIP TEXT: adds to the source's mode.
in_mode() {
    sed -i "s|<param name=\"push\" value=\"4\"/>|$2&|" "$1.xml"
}

# round_trip CHIP: leaves CHIP.otp and back.xml.
round_trip() {
    rm -f back.xml
    lutc build "$1.xml" -o "$1.otp"
    lutc import "$1.otp" --controller "$1" --panel "$1.panel.xml" -o back.xml
    lutc build back.xml -o back.otp
    cmp "$1.otp" back.otp
    [[ $1 != ssd* ]] || cmp "$1.otp.regs" back.otp.regs
}

# burn CHIP ARGUMENTS...
burn() {
    lutc otp burn "${@:2}" --device "sim:$1.sim${QUIRK:+,$QUIRK}" --yes
}

factory_dump() {
    lutc otp read --controller "$1" --device "sim:factory-$1.sim,factory" -o "factory-$1.otp"
}

@test "slots: each image has its ranges and options in place, and comes back" {
    while IFS='|' read -r chip size at ranges options; do
        source_for "$chip"
        round_trip "$chip"
        [ "$(wc -c <"$chip.otp")" = "$size" ]
        [ "$(bytes "$chip.otp" "$at" 6)" = "$ranges" ]
        [ "$(tail -1 "$chip.otp.regs")" = "37: $options" ]
    done <<'END'
ssd1675a|1975|1900|00 08 0A A0 F0 7F|00 00 00 00 00 00 21
ssd1619a|1975|1900|00 08 0A A0 F0 7F|00 00 00 00 00 00 21
ssd1675b|3960|3852|00 08 0A A0 F0 7F|00 00 00 00 00 00 00 00 00 21
ssd1677|3910|3808|00 08 0A A0 F0 7F|00 00 00 00 00 00 00 00 00 21
ssd1683|5640|5592|80 0A 0A 7F 00 00|00 03 00 00 00 00 00 00 00 21
ssd1680a|5640|5592|80 0A 0A 7F 00 00|00 03 00 00 00 00 00 00 00 21
END
}

@test "ssd1683: the display mode is the table's form, and bounds are whole degrees" {
    colour_source ssd1683
    round_trip ssd1683
    [ "$(tail -1 ssd1683.otp.regs | cut -c1-9)" = "37: 00 00" ]
    grep -q 'kind="color"' back.xml
    sed -i 's/"10"/"10.5"/' ssd1683.xml
    run -1 lutc build ssd1683.xml -o half.otp
    contains "$output" "whole degrees, so it cannot store 10.5 C"

    factory_dump ssd1683
    rm factory-ssd1683.otp.regs
    run -0 --separate-stderr lutc show factory-ssd1683.otp --controller ssd1683 --json
    [ "$(jq -c '[.modes[] | [.kind, (.bands | length)]]' <<<"$output")" = '[["color",4],["full",4]]' ]
}

@test "what a 76-byte slot and 7 bytes of options cannot hold is said" {
    source_for ssd1619a
    run -0 lutc build ssd1619a.xml -o a.otp
    contains "$output" "no place for 'vcom'"
    contains "$output" "sets 200 gates in register 01"
    sed -i 's/<otp /&ping-pong="true" /' ssd1619a.xml
    run -1 lutc build ssd1619a.xml -o b.otp
    contains "$output" "no ping-pong option"
}

@test "uc8179: blocks in both forms, with end voltages and the border table" {
    source_for uc8179
    round_trip uc8179
    [ "$(bytes uc8179.otp 0 4)" = "A5 0A 7F FF" ]
    [ "$(bytes uc8179.otp 0x1E 3)" = "FF 00 00" ]
    [ "$(bytes uc8179.otp 0x49 12)" = "67 BF 3F 03 00 16 00 14 14 00 00 01" ]
    [ "$(bytes uc8179.otp 0xA3 1) $(bytes uc8179.otp 0xCD 1) $(bytes uc8179.otp 0x120 2)" = "60 90 00 FF" ]
    [ "$(bytes uc8179.otp 0x140 1) $(bytes uc8179.otp 0xBDF 5)" = "67 FF 00 00 21 FF" ]

    colour_source uc8179
    in_mode uc8179 '<register address="0x52" data="09"/><register address="0x2B" data="00 80 05"/><register address="0x25" data="40 02 00 00 00 01"/>'
    round_trip uc8179
    [ "$(bytes uc8179.otp 0x49 9)" = "6F 7F 3F 83 00 16 05 00 14" ]
    [ "$(bytes uc8179.otp 0x8C 1) $(bytes uc8179.otp 0xC8 1) $(bytes uc8179.otp 0x104 1)" = "E0 60 90" ]
    [ "$(bytes uc8179.otp 0x1F 7)" = "40 02 00 00 00 01 00" ]
    grep -q 'kind="color"' back.xml

    sed -i 's|<band above="10"/>|<band above="10"><register address="0x25" data="80 02 00 00 00 01"/></band>|' uc8179.xml
    run -1 lutc build uc8179.xml -o two.otp
    contains "$output" "another border table"
}

@test "uc8179: reserved bytes of zero do not make three colours, and defaults are listed" {
    source_for uc8179
    lutc build uc8179.xml -o a.otp
    poke a.otp 0x121 "$(printf '00%.0s' {1..31})"
    poke a.otp 0x0C A51F
    run -0 lutc import a.otp -o a.xml
    contains "$output" "power-on defaults: A5 1F"
    grep -q 'kind="full"' a.xml
}

@test "uc8253: blocks in both forms, the version low byte first, and no fine VDHR" {
    source_for uc8253
    round_trip uc8253
    [ "$(bytes uc8253.otp 0x17 5)" = "21 00 00 0A 7F" ]
    [ "$(bytes uc8253.otp 0x2A 12)" = "09 10 3F 3F 03 0B 00 00 00 01 14 14" ]
    [ "$(bytes uc8253.otp 0x87 3) $(bytes uc8253.otp 0x104 2)" = "01 54 94 00 FF" ]
    colour_source uc8253
    round_trip uc8253
    [ "$(bytes uc8253.otp 0x6B 3) $(bytes uc8253.otp 0xDB 3)" = "01 D4 94 01 94 54" ]
    sed -i 's/vsh2="3"/vsh2="3.1"/' uc8253.xml
    run -1 lutc build uc8253.xml -o fine.otp
    contains "$output" "holds only the bits 0x3F"
}

@test "il91874: a dump settles where the tables start, or is refused" {
    factory_dump il91874
    run -0 lutc import factory-il91874.otp -o five.xml
    contains "$output" "fits only byte 5"
    grep -q 'above="14" upto="29"' five.xml
    perl -0777 -pe 'for $b (1..4) { substr($_, 256 * $b + 5, 213) = "\0" . substr($_, 256 * $b + 5, 212) }' \
        factory-il91874.otp >six.otp
    run -0 lutc import six.otp --controller il91874 -o six.xml
    contains "$output" "fits only byte 6"
    diff <(grep -v '<waveform\|<!--' five.xml) <(grep -v '<waveform\|<!--' six.xml)
    poke six.otp 0x15D 01
    run -1 lutc import six.otp --controller il91874 -o never.xml
    contains "$output" "does not settle which"
}

@test "a map with a hole in it makes no image" {
    for case in "il91874:byte 5 or byte 6" "ssd1608:order of the bits"; do
        lutc new --controller "${case%:*}" -o "${case%:*}.xml"
        run -1 lutc build "${case%:*}.xml" -o never.otp
        contains "$output" "${case#*:}"
    done
}

@test "dumps of one size are not taken for one chip" {
    for case in ssd1675a:ssd1619a ssd1683:ssd1680a; do
        factory_dump "${case%:*}"
        run -1 lutc show "factory-${case%:*}.otp"
        [[ $output == *"${case#*:}"* && $output == *"cannot tell which"* ]]
    done
    factory_dump uc8176
    factory_dump il91874
    factory_dump uc8253
    head -c 4096 factory-uc8253.otp >bank.otp
    for case in factory-uc8176:uc8176 factory-il91874:il91874 bank:uc8253; do
        run -0 lutc import "${case%:*}.otp" -o "${case#*:}.xml"
        contains "$output" "OTP image of the ${case#*:}"
    done
    run lutc show factory-il91874.otp --controller uc8176
    contains "$output" "fit the OTP map of the il91874"
}

@test "burn, read back, decode and compare" {
    factory_dump uc8253
    while IFS='|' read -r chip vpp level id consent; do
        source_for "$chip"
        read -ra consent <<<"$consent"
        local wanted=(--vcom -1.2 ${id:+--user-id "$id"})
        run -0 --separate-stderr burn "$chip" "$chip.xml" "${wanted[@]}" "${consent[@]}" --json
        [ "$(jq -c '[.result, .vpp, ([.evidence[]] | unique)]' <<<"$output")" = "[\"verified\",$vpp,[\"$level\"]]" ]
        [[ $output != *"no place for 'vcom'"* && $(jq '.damage // 0' "$chip.sim") == 0 ]]
        lutc otp verify "$chip.xml" "${wanted[@]}" --device "sim:$chip.sim"
        run -1 lutc otp verify "$chip.xml" --vcom -1.3 --device "sim:$chip.sim"
        run -0 --separate-stderr lutc otp read --controller "$chip" --device "sim:$chip.sim" -o "dump-$chip.otp" --json
        [ "$(jq -r '[.vcom, .version[-2:]] | join(" ")' <<<"$output")" = "-1.2 21" ]
        lutc panel read --panel "$chip.panel.xml" --device "sim:$chip.sim" -o "read-$chip.xml"
        grep -q 'vcom="-1.2"' "read-$chip.xml"
        lutc build "read-$chip.xml" -o "read-$chip.otp"
        lutc build "$chip.xml" -o "$chip.otp"
        cmp "$chip.otp" "read-$chip.otp"
        rm "$chip.sim"
        burn "$chip" --image "dump-$chip.otp" --panel "$chip.panel.xml" --vcom -1.2 "${consent[@]}"
    done <<'END'
ssd1675a|7.5|datasheet||
ssd1619a|7.5|datasheet|LOT0000042|
uc8179|7.75|datasheet|LOT0000000042|
uc8253|8.25|inferred|LOT0000000000042|--accept-inferred --like factory-uc8253.otp
END
    run -1 burn p --image dump-ssd1619a.otp --panel ssd1619a.panel.xml
    contains "$output" "has no VCOM, which the rules need"
    [ "$(bytes dump-uc8179.otp 0xBE2 15)" = "21 4C 4F 54 30 30 30 30 30 30 30 30 34 32 FF" ]
}

@test "the line burns them too" {
    factory_dump uc8253
    while IFS='|' read -r chip digits consent; do
        source_for "$chip"
        read -ra consent <<<"$consent"
        run -0 lutc batch new "$chip" --db "$chip.db" --panel "$chip.panel.xml" --waveform "$chip.xml" \
            --vcom sense --id-template "L{n:0$digits}" --range 1..2 "${consent[@]}"
        contains "$output" VPP
        run -0 lutc batch run "$chip" --db "$chip.db" --device "sim:$chip.sim" --yes </dev/null
        contains "$output" PASS
        lutc otp verify "$chip.xml" --vcom -1.2 --user-id "$(printf "L%0${digits}d" 1)" --device "sim:$chip.sim"
    done <<'END'
ssd1619a|9|
uc8179|12|
uc8253|15|--accept-inferred --like factory-uc8253.otp
END
}

@test "ssd1619a: a partial mode is only inferred" {
    source_for ssd1619a
    sed -i 's/kind="full"/kind="partial"/' ssd1619a.xml
    sed -i 's/black="\([A-Z1]*\)" white=/w2b="\1" b2w=/' ssd1619a.xml
    run -1 burn ssd1619a ssd1619a.xml
    contains "$output" "which bit gives a slot display mode 2"
    run -0 --separate-stderr burn ssd1619a ssd1619a.xml --accept-inferred --json
    [ "$(jq -c '[.evidence.waveform, .loading]' <<<"$output")" = '["inferred","confirmed"]' ]
}

@test "uc8179: a dummy byte before the data is found, whatever its value" {
    source_for uc8179
    burn plain uc8179.xml
    for value in 0 255; do
        QUIRK=otp-dummy=$value burn "$value" uc8179.xml
        [ "$(jq .otp "$value.sim")" = "$(jq .otp plain.sim)" ]
        lutc otp verify uc8179.xml --device "sim:plain.sim,otp-dummy=$value"
    done
}

@test "uc8253: 8.25 V needs a whole factory dump, and a chip that is proved" {
    source_for uc8253
    factory_dump uc8253
    local like=(uc8253.xml --accept-inferred --like)
    run -1 burn p --controller uc8253 --user-id LOT0000000000042 --accept-inferred
    contains "$output" "two addresses for bank 1"
    head -c 4096 factory-uc8253.otp >bank.otp
    cat bank.otp bank.otp >wrapped.otp
    for dump in bank.otp wrapped.otp; do
        run -1 burn p "${like[@]}" $dump
        contains "$output" "does not show that the uc8253 has a second bank"
    done
    run -1 burn p "${like[@]}" factory-uc8253.otp --assume-chip
    contains "$output" "must pass the chip test"
    # A UC8179 whose product version has the UC8253's mark.
    lutc panel probe --device sim:p.sim,chip=uc8179
    jq '.otp.memory |= .[:6076] + "09" + .[6078:]' p.sim >q.sim
    run -1 burn q "${like[@]}" factory-uc8253.otp
    contains "$output" "not the uc8179, which this VPP would damage"
    never_burnt p.sim
    never_burnt q.sim
}

@test "a twin that is not ruled out stops a burn, until the user vouches for the chip" {
    source_for ssd1619a
    QUIRK=chip=ssd1683,lut-read=0 run -1 burn twin ssd1619a.xml
    contains "$output" "not the ssd1683, which has another OTP map"
    never_burnt twin.sim
    QUIRK=lut-read=0 burn own ssd1619a.xml --assume-chip
    source_for uc8176
    factory_dump uc8176
    factory_dump il91874
    run -0 burn uc8176 uc8176.xml --accept-inferred --like factory-uc8176.otp --dry-run
    contains "$output" "il91874, uc8151c: no reply proves"
    QUIRK=chip=il91874 run -1 burn other uc8176.xml --accept-inferred --like factory-il91874.otp
    never_burnt other.sim
}

@test "the other chips are refused with the reason" {
    while IFS='|' read -r chip reason; do
        source_for "$chip"
        run -1 burn p "$chip.xml" --accept-inferred
        contains "$output" "$reason"
        run -1 burn p --controller "$chip" --vcom -1.2 --accept-inferred
    done <<'END'
ssd1675b|gives no burn sequence
ssd1677|gives no burn sequence
ssd1683|gives no burn sequence
ssd1680a|gives no burn sequence
il91874|two addresses for each table
END
    run -1 burn p --controller ssd1608 --vcom -1.2 --assume-chip
    contains "$output" "cannot be read over SPI"
    run -1 burn p --controller ssd1675a --user-id LOT0000042
    contains "$output" "it has no User ID"
    never_burnt p.sim
}

@test "a vendor's procedure burns a chip without a published flow, if it has the options too" {
    lutc otp procedure --controller ssd1619a | sed 's/"ssd1619a"/"ssd1683"/; /"0x7[4E]"/d' >vendor.xml
    sed '/operation="user-id"/,/<\/procedure>/d' vendor.xml >part.xml
    source_for ssd1683
    run -1 burn p ssd1683.xml --procedure part.xml
    contains "$output" "add the vendor's 'user-id' sequence"
    never_burnt p.sim
    run -0 burn p ssd1683.xml --user-id LOT0000042 --vcom -1.2 --procedure vendor.xml
    contains "$output" "the chip loads each band from OTP"
}

@test "a panel that is known by name only is not enough for a burn" {
    run -1 burn p --panel GDEW075T7 --user-id LOT0000000042
    [[ $output == *"not enough for a burn"*"write a profile"* ]]
    run -1 lutc batch new lot --db a.db --panel GDEW075T7 --id-template 'L{n:012}' --range 1..2
    contains "$output" "not enough for a burn"
    never_burnt p.sim
    lutc otp read --panel GDEW075T7 --device sim:p.sim
}

@test "il91874: a vendor's procedure burns a factory's image, and never a source" {
    source_for il91874
    factory_dump il91874
    lutc otp procedure --controller uc8151c | sed 's/"uc8151c"/"il91874"/' >vendor.xml
    local vendor=(--procedure vendor.xml --like factory-il91874.otp)
    run -1 burn p il91874.xml "${vendor[@]}"
    never_burnt p.sim
    burn p --image factory-il91874.otp --panel il91874.panel.xml "${vendor[@]}"
    [ "$(jq .otp p.sim)" = "$(jq .otp factory-il91874.sim)" ]
}
