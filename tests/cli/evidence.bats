# The evidence table, cell by cell, through --device ftdi: the real libftdi1 over the fake libusb.
load common
load fakes
load chips

allowed() {
    lutc "$@" --device ftdi
    wire_was_clean
}

# refused REASON ARGUMENTS...
refused() {
    local before
    before=$(cat panel.sim 2>/dev/null || true)
    run -1 lutc "${@:2}" --device ftdi
    contains "$output" "$1"
    [ "$(cat panel.sim 2>/dev/null || true)" = "$before" ]
}

# Everything that is not permanent, on a factory panel; then a blank one is plugged in.
look_at() {
    source_for "$1"
    plug_in "$1" factory,vcom=-1.4
    allowed panel probe --controller "$1"
    allowed panel load "$1.xml"
    [ "$(allowed panel vcom --controller "$1" --json | jq .vcom)" = -1.4 ]
    allowed otp read --controller "$1"
    if [ "$1" = uc8151d ]; then
        refused "map of the uc8151d is unknown" panel read --controller "$1" -o factory.xml
    else
        allowed panel read --controller "$1" -o factory.xml
        lutc check factory.xml
        grep -q '<band' factory.xml
    fi
    if [ "$1" = ssd1681 ]; then
        refused "larger than its 5000-byte RAM plane" otp read --controller "$1" -o factory.otp
    else
        allowed otp read --controller "$1" -o factory.otp
    fi
    rm panel.sim
    plug_in "$1" vcom=-1.4
}

# burns ARGUMENTS...: burns, and then verifies in a run of its own.
burns() {
    run -1 lutc otp verify "${@/#sense/-1.4}" --device ftdi
    allowed otp burn "$@" --yes "${CONSENT[@]}"
    allowed otp verify "${@/#sense/-1.4}"
}

@test "ssd1680: waveform, User ID and VCOM are inferred" {
    look_at ssd1680
    refused --accept-inferred otp burn ssd1680.xml --yes
    refused --accept-inferred otp burn --controller ssd1680 --user-id LOT0000042 --yes
    refused --accept-inferred otp burn --controller ssd1680 --vcom -1.2 --yes
    CONSENT=(--accept-inferred)
    burns --controller ssd1680 --user-id LOT0000042
    burns ssd1680.xml --vcom sense
    rm panel.sim
    burns --image factory.otp --panel ssd1680.panel.xml --vcom -1.1
}

@test "ssd1681: User ID and VCOM are inferred, and the waveform is unknown" {
    look_at ssd1681
    refused "larger than its 5000-byte RAM plane" otp burn ssd1681.xml --yes --accept-inferred
    refused --accept-inferred otp burn --controller ssd1681 --user-id LOT0000042 --yes
    CONSENT=(--accept-inferred)
    burns --controller ssd1681 --user-id LOT0000042
    burns --controller ssd1681 --vcom sense
}

@test "uc8175: everything is in the datasheet" {
    look_at uc8175
    CONSENT=()
    burns --controller uc8175 --user-id hex:000102030405060708090A0B0C0D0E0F
    burns uc8175.xml --vcom sense
    CONSENT=(--reburn)
    burns uc8175.xml --vcom -1.1
}

with_an_inferred_map() {
    look_at "$1"
    refused "--like DUMP" otp burn "$1.xml" --yes --accept-inferred
    refused --accept-inferred otp burn "$1.xml" --yes --like factory.otp
    head -c 4096 /dev/zero | tr '\0' '\245' >junk.otp
    refused junk.otp otp burn "$1.xml" --yes --accept-inferred --like junk.otp
    refused "no known User ID" otp burn --controller "$1" --user-id LOT0000042 --yes --accept-inferred
    CONSENT=(--accept-inferred --like factory.otp)
    burns "$1.xml" --vcom sense
}

@test "uc8151c: the waveform needs a factory dump, and there is no User ID" {
    with_an_inferred_map uc8151c
}

@test "uc8176: the waveform needs a factory dump, and there is no User ID" {
    with_an_inferred_map uc8176
}

@test "uc8151d: only an image" {
    look_at uc8151d
    refused "--image" otp burn uc8151d.xml --yes --accept-inferred
    refused "no known User ID" otp burn --controller uc8151d --user-id LOT0000042 --yes
    refused "VCOM" otp burn --image factory.otp --controller uc8151d --vcom -1.2 --yes --accept-inferred
    CONSENT=()
    burns --image factory.otp --panel GDEW029T5D
}

@test "the real dumps of two UC8176 panels bear the map out" {
    need_public_data
    source_for uc8176
    plug_in uc8176
    for dump in bw bwr; do
        allowed otp burn uc8176.xml --accept-inferred --dry-run --like "$DATA/otp/uc8176_$dump.repaired.bin"
    done
}
