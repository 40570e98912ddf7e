# Shared by the tests of show, plot and diff.
# shellcheck disable=SC2034,SC2154 # common.bash sets the folders; the tests use the paths
SHELF=$FIXTURES/shelf.xml
VENDOR=$DATA/tables/ssd1680/waveshare_2in9_v2
# What gnuplot, HTML or a shell would act on, as XML spells it.
# shellcheck disable=SC2016
TRICKY_XML='&lt;b&gt;`touch ran` &quot;a_b^c&quot; @x'
# shellcheck disable=SC2016
TRICKY='<b>`touch ran` "a_b^c" @x'

# write_source CONTROLLER MODE_BODY
write_source() {
    printf '<waveform format="1" name="w" controller="%s">
        <voltages vgh="16" vsh1="11" vsl="-11" vcom="-1"/>
        <mode name="m" kind="full">%s</mode></waveform>\n' "$1" "$2"
}

# Every count at its maximum: 802 million frames. The argument is the last group's repeat.
write_largest() {
    local pair='<repeat times="256"><phase frames="255" black="VSL"/><phase frames="255" black="VSH1"/></repeat>'
    local body='' repeat
    for repeat in 256 256 256 256 256 256 256 256 256 256 256 "${1:-256}"; do
        body+="<group repeat=\"$repeat\">$pair$pair</group>"
    done
    write_source ssd1680 "$body"
}

# 36 bands, each quicker than the one below. The argument is the second phase's frames.
write_banded() {
    local body="<phase frames=\"push\" black=\"VSL\" white=\"VSH1\"/><phase frames=\"$1\" black=\"VSH1\" white=\"VSL\"/>" i
    for ((i = 0; i < 36; i++)); do
        body+="<band above=\"$((i * 2 - 10))\" upto=\"$((i * 2 - 8))\"><param name=\"push\" value=\"$((50 - i))\"/></band>"
    done
    write_source ssd1680 "$body"
}

svg_text() {
    xmllint --xpath 'string(/)' "$1"
}
