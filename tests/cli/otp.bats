# otp read, burn, verify and procedure, on virtual panels.
# shellcheck disable=SC2154 # bats sets $stderr
load common
load chips

ID=LOT0000042
LONG_ID=LOT0000042-line1

burn() {
    lutc otp burn --device "sim:p.sim${FAULT:+,$FAULT}" --accept-inferred --yes --trace t.regs "$@"
}

@test "an SSD1680 gets its ID first and its waveform last, with VPP only around each burn" {
    run -0 burn "$FIXTURES/shelf.xml" --user-id $ID --vcom -1.5
    contains "$output" "burnt and verified"
    contains "$output" "inferred"
    [ "$(burn_steps t.regs)" = "@vpp on 36 @vpp off @vpp on 2A @vpp off @vpp on 30 @vpp off" ]
    [ "$(jq -r .otp.user_id p.sim | tr -d ' ')" = 4C4F5430303030303432 ]

    run -0 lutc otp read --device sim:p.sim --controller ssd1680 --json -o dump.otp
    [ "$(jq -c '[.user_id, .vcom, .options]' <<<"$output")" = '["4C4F5430303030303432",-1.5,"00080000000000000000"]' ]
    sed 's/vcom="-1.2"/vcom="-1.5"/' "$FIXTURES/shelf.xml" >given.xml
    lutc build given.xml --format otp -o - | cmp - dump.otp
    grep -q '^37: 00 08 00' dump.otp.regs
    run -0 lutc otp verify --image dump.otp --user-id $ID --device sim:p.sim --controller ssd1680
    run -1 lutc otp verify "$FIXTURES/shelf.xml" --device sim:p.sim
    contains "$output" "4 bytes, from 0x9E"
}

@test "the same burn again is a reported no-op" {
    burn "$FIXTURES/shelf.xml" --user-id $ID
    run -0 burn "$FIXTURES/shelf.xml" --user-id $ID
    contains "$output" "nothing to burn"
    [ -z "$(burn_steps t.regs)" ]
}

@test "options and User ID burn together, and each keeps the other" {
    burn "$FIXTURES/shelf.xml"
    burn --controller ssd1680 --user-id $ID
    grep -q '^37: 00 08 00' t.regs
    lutc otp verify "$FIXTURES/shelf.xml" --user-id $ID --device sim:p.sim
    rm p.sim
    burn --controller ssd1680 --user-id $ID
    burn "$FIXTURES/shelf.xml"
    grep -q '^38: 4C 4F 54' t.regs
    lutc otp verify "$FIXTURES/shelf.xml" --user-id $ID --device sim:p.sim
}

@test "another User ID is a conflict, even where it only adds bits" {
    burn --controller ssd1680 --user-id LOT0000041
    run -1 burn --controller ssd1680 --user-id LOT0000043 --reburn
    contains "$output" '"LOT0000041", and an ID is never changed'
    run -1 lutc otp verify --controller ssd1680 --user-id LOT0000040 --device sim:p.sim
    [ "$(jq .burns p.sim)" = 1 ]
}

@test "a second burn needs --reburn, and must give exactly the wanted bytes" {
    burn --controller ssd1680 --vcom -1.2
    run -1 burn --controller ssd1680 --vcom -1.3
    contains "$output" "pass --reburn"
    run -0 burn --controller ssd1680 --vcom -1.3 --reburn
    run -1 burn --controller ssd1680 --vcom -1.2 --reburn
    contains "$output" "cannot be erased"
}

@test "a factory-programmed panel is refused" {
    FAULT=factory run -1 --separate-stderr burn "$FIXTURES/shelf.xml" --reburn --json
    [ "$(jq -r '.result + " " + .regions.waveform.state' <<<"$output")" = "refused conflict" ]
    [ -z "$(burn_steps t.regs)" ]
}

@test "a dry run, a wrong word and an empty input reach no burn command and no VPP" {
    local order=("$FIXTURES/shelf.xml" --vcom sense --device sim:p.sim --accept-inferred --trace t.regs)
    run -0 lutc otp burn "${order[@]}" --dry-run --yes
    contains "$output" "dry run"
    [ -z "$(burn_steps t.regs)" ]
    run -1 lutc otp burn "${order[@]}" <<<yes
    [ -z "$(burn_steps t.regs)" ]
    run -1 lutc otp burn "${order[@]}" </dev/null
    never_burnt p.sim
    run -0 lutc otp burn "${order[@]}" <<<burn
    contains "$output" "burnt and verified"
}

@test "a sensed VCOM goes into the cell and every slot, within the panel's limits" {
    FAULT=vcom=-1.7 burn "$FIXTURES/shelf.xml" --vcom sense
    lutc otp verify "$FIXTURES/shelf.xml" --vcom -1.7 --device sim:p.sim
    rm p.sim
    echo '<panel format="1" name="narrow" controller="ssd1680" sources="8" gates="8"><vcom min="-1.5" max="-1"/></panel>' >narrow.xml
    FAULT=vcom=-1.7 run -1 burn --panel narrow.xml --vcom sense
    contains "$output" "the sensed VCOM of -1.7 V is below"
    run -1 burn --panel narrow.xml --vcom -0.9
    never_burnt p.sim
}

@test "what is asked for is checked before the device is opened" {
    run -1 lutc otp burn "$FIXTURES/shelf.xml" --device sim:p.sim --yes
    contains "$output" "--accept-inferred"
    sed 's/name="GDEY0213B74H"/name="OTHER"/' "$ROOT/waveforms/panels/GDEY0213B74H.xml" >other.xml
    run -1 burn "$FIXTURES/shelf.xml" --panel ./other.xml
    contains "$output" "is for the panel GDEY0213B74H"
    run -1 burn "$FIXTURES/shelf.xml" --controller ssd1681
    sed 's/ panel="[^"]*"//' "$FIXTURES/shelf.xml" >bare.xml
    run -1 burn bare.xml
    contains "$output" "--panel"
    sed 's/ms="400"/ms="400" b2b="VSH1"/' "$FIXTURES/shelf.xml" >lopsided.xml
    run -1 burn lopsided.xml
    contains "$output" "error"
    contains "$output" "[dc-balance]"
    run -1 burn --controller ssd1680 --vcom -1.25
    contains "$output" "-1.3 or -1.2"
    run -2 burn --controller ssd1680 --vcom much
    run -2 burn --controller ssd1680
    run -1 burn --controller uc8151 --vcom -1
    for id in SHORT LOT00000042 hex:00000000000000000000 hex:0102 hex:xyz LOT00000é; do
        run -1 burn --controller ssd1680 --user-id "$id"
    done
    run -2 lutc otp burn bare.xml --panel GDEY0213B74H --accept-inferred --device sim:p.sim --trace bare.xml
    [ -s bare.xml ] && [ ! -e p.sim ]
}

@test "trouble before the burn is exit 3, and the wrong chip a refusal" {
    for chip in ssd1680 uc8175; do
        source_for $chip
        for fault in no-panel mute stuck-busy loose-busy noisy; do
            FAULT=$fault run -3 burn $chip.xml
            contains "$output" "nothing changed"
            [ -z "$(burn_steps t.regs)" ]
        done
        never_burnt p.sim
        rm -f p.sim
        FAULT=sister run -1 burn $chip.xml
        contains "$output" "the chip is not the $chip"
        never_burnt p.sim
        rm -f p.sim
    done
    FAULT=no-load run -3 burn ssd1680.xml
    contains "$output" "did not come from OTP"
    FAULT=no-load run -3 lutc otp read --controller ssd1680 --device sim:p.sim,no-load -o dump.otp
    [ ! -e dump.otp ]
}

@test "a failed burn is exit 4, and says what holds" {
    for chip in ssd1680 uc8175; do
        source_for $chip
        for case in "false-burn:nothing changed" "stuck-bit:these bytes changed" \
            "power-loss-burn:state is unknown" "stuck-busy=burn:timed out"; do
            rm -f p.sim
            FAULT=${case%%:*} run -4 burn $chip.xml
            contains "$output" "${case#*:}"
            [[ $(burn_steps t.regs) == *"@vpp off" ]]
        done
    done
}

@test "a half-burnt panel is finished with --reburn" {
    FAULT=power-loss-burn=2 run -4 burn "$FIXTURES/shelf.xml"
    run -1 burn "$FIXTURES/shelf.xml"
    run -0 burn "$FIXTURES/shelf.xml" --reburn
    lutc otp verify "$FIXTURES/shelf.xml" --device sim:p.sim
}

@test "a UC8175 always gets the range selector, and its check code last and alone" {
    source_for uc8175
    lutc otp burn uc8175.xml --user-id $LONG_ID --device sim:p.sim --yes --trace t.regs
    [ "$(grep '^A0' t.regs | sort -u)" = "A0: 00" ]
    mapfile -t staged < <(grep '^10:' t.regs)
    [ ${#staged[@]} = 2 ]
    [[ ${staged[0]} == "10: FF 00 21 "* ]]
    [ "${staged[1]}" = "10: A5$(printf ' FF%.0s' {1..2047})" ]
}

@test "a body that fails leaves the UC8175's bank unselected" {
    source_for uc8175
    FAULT=stuck-bit run -4 burn uc8175.xml
    run -0 lutc otp read --device sim:p.sim --controller uc8175 --json
    [ "$(jq -c .banks <<<"$output")" = '["incomplete","blank"]' ]
}

@test "the UC8175's second bank takes one replacement, and keeps the User ID" {
    source_for uc8175 5
    burn uc8175.xml --user-id $LONG_ID
    source_for uc8175 6
    run -1 burn uc8175.xml
    contains "$output" "second bank"
    run -1 burn uc8175.xml --reburn --user-id LOT0000043-line1
    run -0 burn uc8175.xml --reburn
    contains "$output" "in bank 1"
    lutc otp verify uc8175.xml --user-id $LONG_ID --device sim:p.sim
    run -0 lutc otp read --device sim:p.sim --controller uc8175 --json -o dump.otp
    [ "$(jq -c .banks <<<"$output")" = '["superseded","in use"]' ]
    [ "$(tail -c +$((0x420 + 1)) dump.otp | head -c 16)" = $LONG_ID ]
    source_for uc8175 9
    run -1 burn uc8175.xml --reburn
}

@test "VCOM alone needs a waveform on a UC8175, and then takes the second bank" {
    source_for uc8175
    run -1 burn --controller uc8175 --vcom -1.5
    contains "$output" "this panel has none"
    burn uc8175.xml
    run -0 burn --controller uc8175 --vcom -1.2
    contains "$output" "nothing to burn"
    run -0 burn --controller uc8175 --vcom -1.5 --reburn
    lutc otp verify uc8175.xml --vcom -1.5 --device sim:p.sim
}

@test "an image's chip maker's bytes are sent blank" {
    source_for uc8175
    lutc build uc8175.xml --format otp -o built.otp
    { head -c 1008 built.otp; head -c 16 /dev/zero; } >trimmed.otp
    run -0 burn --image trimmed.otp --panel uc8175.panel.xml
    contains "$output" "16 bytes of the chip maker's"
    [ "$(grep -m1 '^10:' t.regs | cut -d' ' -f1010-1025)" = "$(printf 'FF %.0s' {1..15})FF" ]
}

@test "an image needs its options, its size and the rules" {
    lutc build "$FIXTURES/shelf.xml" --format otp -o - >bare.otp
    run -1 burn --image bare.otp --panel GDEY0213B74H
    contains "$output" "bare.otp.regs"
    head -c 5000 bare.otp >short.otp
    run -1 burn --image short.otp --panel GDEY0213B74H
    sed 's/vsh1="15"/vsh1="17"/; s/vsl="-15"/vsl="-17"/; s/ panel="[^"]*"//' "$FIXTURES/shelf.xml" >hot.xml
    lutc build hot.xml --format otp -o hot.otp
    run -1 burn --image hot.otp --panel QYEG0097RWS800F1
    contains "$output" "[panel-voltage]"
    [ ! -e p.sim ]
}

@test "procedures print, and a user's replaces ours" {
    lutc otp procedure --controller ssd1680 -o ours.xml
    xmllint --noout --schema "$ROOT/schemas/procedure.xsd" ours.xml
    sed 's|<command address="0x36"/>|<command address="0x74" data="54"/>&|' ours.xml |
        sed 's/$/\r/' | iconv -t UTF-16 >theirs.xml
    run -0 burn "$FIXTURES/shelf.xml" --procedure theirs.xml
    contains "$output" "your procedure is used"
    grep -q '^74: 54' t.regs
    run -1 burn --controller ssd1681 --user-id $ID --procedure ours.xml
    contains "$output" "these procedures are for 'ssd1680'"
}

@test "a format 1 procedure burns with the internal programming voltage" {
    run -0 burn --controller ssd1680 --user-id $ID --procedure "$FIXTURES/procedures-format-1.xml"
    [ "$(burn_steps t.regs)" = 36 ]
}

@test "a vendor's procedure opens the SSD1681's waveform area, and must read all of it" {
    source_for ssd1681
    lutc otp procedure --controller ssd1680 | sed 's/"ssd1680"/"ssd1681"/; s/00 15/00 18/; s/27 01/C7 00/' >vendor.xml
    run -1 burn ssd1681.xml --procedure vendor.xml --dry-run
    contains "$output" "would wrap round"
    # Made up, as is the virtual chip's part in it: the rest goes to the other plane.
    local home='<command address="0x4E" data="00"/><command address="0x4F" data="00 00"/>'
    local clock='<command address="0x22" data="80"/><command address="0x20"/><wait/>'
    cat >vendor.xml <<XML
<procedures format="1" controller="ssd1681">
  <procedure operation="waveform">
    $clock $home <payload address="0x24" of="image" size="5000"/>
    $home <payload address="0x26" of="image" offset="5000"/>
    <vpp state="on"/><command address="0x30"/><wait/><vpp state="off"/>
  </procedure>
  <procedure operation="read">
    $clock $home <payload address="0x24" of="marker" size="5000"/>
    $home <payload address="0x26" of="marker" offset="5000"/>
    <command address="0x31"/><wait/>
    $home <command address="0x41" data="00"/><read address="0x27" skip="1" size="5000"/>
    $home <command address="0x41" data="01"/><read address="0x27" skip="1" offset="5000"/>
  </procedure>
</procedures>
XML
    sed '/operation="read"/,/<\/procedure>/d' vendor.xml >unread.xml
    run -1 burn ssd1681.xml --procedure unread.xml
    contains "$output" "cannot be verified"
    FAULT=no-load run -3 burn ssd1681.xml --procedure vendor.xml
    contains "$output" "still the marker"
    never_burnt p.sim

    run -0 burn ssd1681.xml --user-id $ID --procedure vendor.xml
    contains "$output" "does not read the staged data back"
    [ "$(burn_steps t.regs)" = "@vpp on 36 @vpp off @vpp on 30 @vpp off" ]
    lutc otp read --controller ssd1681 --device sim:p.sim --procedure vendor.xml -o dump.otp
    lutc build ssd1681.xml --format otp -o - | cmp - dump.otp
    # The sweep needs no procedure, and finds what the chip would run.
    lutc panel read --controller ssd1681 --device sim:p.sim -o swept.xml
    lutc otp verify swept.xml --device sim:p.sim --procedure vendor.xml
    rm p.sim
    FAULT=false-burn run -4 burn ssd1681.xml --procedure vendor.xml
    contains "$output" "nothing changed"
}

@test "a loose BUSY wire is named, in a dry run too" {
    for chip in ssd1680 uc8175; do
        source_for $chip
        rm -f p.sim
        FAULT=loose-busy run -3 burn $chip.xml --dry-run
        contains "$output" "check the BUSY wire"
    done
}

@test "warnings come before the question, with --json too" {
    burn "$FIXTURES/shelf.xml"
    run -1 --separate-stderr lutc otp burn --vcom -1.5 --controller ssd1680 --device sim:p.sim \
        --accept-inferred --json </dev/null
    [[ $stderr == *"which one the chip obeys"*"Type 'burn'"* ]]
    contains "$(jq .findings <<<"$output")" "which one the chip obeys"
}

@test "an image is checked as the --kind that is given" {
    source_for ssd1680
    sed 's/kind="full"/kind="gray4"/; s/black="VSL" white="VSH1"/lut1="VSL" lut2="VSH1"/; /black="VSH1"/d' \
        ssd1680.xml >grey.xml
    lutc build grey.xml --format otp -o grey.otp
    run -1 burn --image grey.otp --panel ssd1680.panel.xml --kind gray4
    contains "$output" "[dc-balance]"
    lacks "$output" "guessed"
    run -0 burn --image grey.otp --panel ssd1680.panel.xml --kind full --dry-run
    lacks "$output" "[dc-balance]"
    run -2 burn --image grey.otp --panel ssd1680.panel.xml --kind grey
}

@test "a dump's User ID, and another chip's image for the UC8151D, get a warning" {
    source_for uc8175
    lutc otp burn uc8175.xml --user-id $LONG_ID --device sim:first.sim --yes
    lutc otp read --controller uc8175 --device sim:first.sim -o first.otp
    run -0 burn --image first.otp --panel uc8175.panel.xml --dry-run
    contains "$output" "the image holds the User ID"
    run -0 burn --image first.otp --panel uc8175.panel.xml --dry-run --user-id LOT0000043-line1
    lacks "$output" "the image holds the User ID"
    rm p.sim
    for chip in uc8151c uc8151d; do
        lutc otp read --controller $chip --device sim:$chip.sim,factory -o $chip.otp
    done
    run -0 burn --image uc8151c.otp --panel GDEW029T5D --dry-run
    contains "$output" "another chip (uc8151c, uc8176)"
    run -0 burn --image uc8151d.otp --panel GDEW029T5D --dry-run
    lacks "$output" "another chip"
}

@test "a log never takes the place of an image's display options" {
    lutc build "$FIXTURES/shelf.xml" --format otp -o shelf.otp
    cp shelf.otp.regs kept
    local panel=(--panel GDEY0213B74H --device sim:p.sim --trace shelf.otp.regs)
    run -2 lutc otp verify --image shelf.otp "${panel[@]}"
    run -2 lutc otp read -o shelf.otp "${panel[@]}"
    cmp kept shelf.otp.regs
}

@test "a chip with a late BUSY, another read offset or floating bytes gets the same burn" {
    for chip in ssd1680 uc8175; do
        source_for $chip
        lutc otp burn $chip.xml --vcom sense --device sim:plain.sim --accept-inferred --yes
        for quirk in late-busy=9 late-burn=400 read-offset=0 read-offset=2 floating lut-read=153; do
            FAULT=$quirk burn $chip.xml --vcom sense
            cmp plain.sim p.sim
            rm p.sim
        done
        rm plain.sim
    done
    FAULT=read-offset=3 run -3 burn ssd1680.xml --assume-chip
    never_burnt p.sim
}

@test "a procedure's RAM reads follow the chip's offset, and its soft reset gets its pause" {
    source_for ssd1680
    for skip in 0 1 2; do
        lutc otp procedure --controller ssd1680 |
            sed "/0x27/s/skip=\"1\"/skip=\"$skip\"/; s|<procedure operation=\"read\">|&<command address=\"0x12\"/>|" >vendor.xml
        for offset in 0 1 2; do
            rm -f p.sim
            FAULT=read-offset=$offset,late-busy burn ssd1680.xml --procedure vendor.xml
            lutc otp verify ssd1680.xml --device sim:p.sim
        done
    done
}

@test "verified means that the chip loads each band, or says that it cannot tell" {
    run -0 --separate-stderr burn "$FIXTURES/shelf.xml" --json
    [ "$(jq -r '.result + " " + .loading' <<<"$output")" = "verified confirmed" ]
    [ "$(grep -cE '^22: 9[19]' t.regs)" = 4 ]
    run -0 lutc otp verify "$FIXTURES/shelf.xml" --device sim:p.sim,lut-read=0,floating
    contains "$output" "cannot say which band it loads"
    rm p.sim
    source_for uc8175
    run -0 burn uc8175.xml
    contains "$output" "cannot say which band it loads"
}

@test "a wrong RAM layout does not verify itself, then or later" {
    FAULT=wrong-layout run -4 --separate-stderr burn "$FIXTURES/shelf.xml" --json
    [ "$(jq -r '.result + " " + .loading' <<<"$output")" = "changed wrong" ]
    contains "$(jq .findings <<<"$output")" "OTP map is wrong for this chip"
    FAULT=wrong-layout run -1 burn "$FIXTURES/shelf.xml"
    run -1 lutc otp verify "$FIXTURES/shelf.xml" --device sim:p.sim,wrong-layout
    contains "$output" "not verified"
}

@test "a burn with --assume-chip needs proven reads, and its plan says that the chip was assumed" {
    for fault in mute noisy=5 loose-busy; do
        FAULT=sister,$fault run -3 burn --controller ssd1680 --user-id $ID --assume-chip
        never_burnt p.sim
    done
    run -1 burn --controller ssd1680 --user-id $ID
    contains "$output" "is that of the ssd1680a"
    run -0 burn --controller ssd1680 --user-id $ID --assume-chip --dry-run
    contains "$output" "assumed: the chip tests were skipped"
    run -0 burn --controller ssd1680 --user-id $ID --assume-chip --json
    [ "$(jq -c '[.chip_assumed, .result]' <<<"$output")" = '[true,"verified"]' ]
    lutc otp verify --controller ssd1680 --user-id $ID --assume-chip --device sim:p.sim
    run -1 burn --controller uc8175 --user-id $LONG_ID --assume-chip
}

@test "an early UC8175's factory VCOM is shown and kept, and another gets a warning" {
    source_for uc8175
    run -0 lutc otp read --controller uc8175 --device sim:p.sim,early,factory-vcom,vcom=-1.55 --json -o dump.otp
    [ "$(jq -c '[.factory_vcom, .banks]' <<<"$output")" = '[-1.55,["blank","blank"]]' ]
    run -1 lutc show dump.otp --controller uc8175
    contains "$output" "only the factory's settings"
    FAULT=early run -0 burn uc8175.xml --vcom -1.55 --dry-run
    contains "$output" "factory VCOM  -1.55 V"
    lacks "$output" warning
    FAULT=early run -0 burn uc8175.xml
    contains "$output" "pass --vcom -1.55 to keep the factory's"
    contains "$output" "in bank 0"
    FAULT=early burn uc8175.xml --vcom -1.55 --reburn
    run -0 lutc otp read --controller uc8175 --device sim:p.sim,early --json
    [ "$(jq -c '[.factory_vcom, .vcom, .banks[1]]' <<<"$output")" = '[-1.55,-1.55,"in use"]' ]
}

@test "an assumed chip whose RAM cannot hold the image is refused before any cell is burnt" {
    run -3 lutc otp burn "$ROOT/waveforms/label-2in13.xml" --user-id LOT0000042 --vcom -1.3 \
        --device sim:p.sim,chip=ssd1681 --assume-chip --accept-inferred --yes
    contains "$output" "a marker written to RAM does not read back"
    [ "$(lutc otp read --controller ssd1681 --device sim:p.sim --json | jq .user_id_blank)" = true ]
}
