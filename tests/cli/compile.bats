#!/usr/bin/env bats
# check, new and list, and sources as people save them.
# shellcheck disable=SC2154 # bats sets $stderr
load common

regs() {
    lutc build "$1" --format regs -o - 2>/dev/null | grep -v '^#'
}

@test "every example waveform passes a strict check, without a word" {
    run -0 --separate-stderr lutc check --strict "$ROOT"/waveforms/*.xml "$FIXTURES/shelf.xml"
    [ "$stderr" = "" ]
    for file in "$ROOT"/waveforms/*.xml; do grep -q 'has not run on a panel' "$file"; done
}

@test "the XSDs accept what lutc ships, and refuse a typo" {
    xmllint --noout --schema "$ROOT/schemas/waveform.xsd" "$ROOT"/waveforms/*.xml "$FIXTURES"/pinned-*.xml
    xmllint --noout --schema "$ROOT/schemas/panel.xsd" "$ROOT"/waveforms/panels/*.xml
    sed 's/black=/balck=/' "$FIXTURES/shelf.xml" >typo.xml
    run ! xmllint --noout --schema "$ROOT/schemas/waveform.xsd" typo.xml
}

@test "new gives every panel and controller a starter that passes a strict check" {
    for profile in "$ROOT"/waveforms/panels/*.xml; do
        panel=$(basename "$profile" .xml)
        lutc new --panel "$panel" -o "$panel.xml"
    done
    for chip in $(lutc list controllers --json | jq -r '.controllers[].name'); do
        echo "<panel format='1' name='p' controller='$chip' sources='80' gates='128'>
            <operating min='-25' max='50'/></panel>" >"$chip.panel"
        lutc new --panel "./$chip.panel" -o "$chip-cold.xml"
        lutc new --controller "$chip" >"$chip.xml"
        case $chip in
        ssd1608 | uc8175) run -2 lutc new --controller "$chip" --kind color ;;
        *) lutc new --controller "$chip" --kind color >"$chip-red.xml" ;;
        esac
    done
    run -0 --separate-stderr lutc check --strict ./*.xml
    [ "${#lines[@]}" -ge $((7 + 16 + 16 + 14)) ]
    [ "$(grep -v 'note: .* this layout is inferred' <<<"$stderr")" = "" ]
    [ "$(grep -l 'kind="color"' ./*-red.xml | wc -l)" -eq 14 ]
    xmllint --noout --schema "$ROOT/schemas/waveform.xsd" ./*.xml
}

@test "new asks once for the gate count, unless a panel gives it" {
    run -0 --separate-stderr lutc new --controller ssd1675b
    contains "$output" 'gates="296"'
    contains "$stderr" "set gates on <waveform>"
    [ "$(wc -l <<<"$stderr")" -eq 1 ]
    echo '<panel format="1" name="p" controller="ssd1675b" sources="122" gates="250"/>' >p.xml
    run -0 lutc new --panel p.xml
    lacks "$output" gates
    contains "$output" 'rate="50.02"'
    run -2 lutc new --panel p.xml --kind partial
}

@test "new keeps to a user's profile, finds it from another folder, and replaces nothing" {
    mkdir "my work"
    echo '<panel format="1" name="p" controller="ssd1680" sources="8" gates="8">
        <source max="14.7"/><gate max="18"/></panel>' >p.xml
    lutc new --panel p.xml -o "my work/w.xml"
    contains "$(cat "my work/w.xml")" 'vgh="18" vsh1="14" vsh2="4.7" vsl="-14"'
    (cd / && lutc check --strict "$BATS_TEST_TMPDIR/my work/w.xml")
    run -2 lutc new --panel GDEW029T5 -o "my work/w.xml"
    grep -q '"../p.xml"' "my work/w.xml"
}

@test "check goes through every file, and exits with the worst status" {
    cp "$FIXTURES/shelf.xml" "$FIXTURES/pinned-ssd1680.xml" .
    run -0 lutc check shelf.xml pinned-ssd1680.xml
    run -1 lutc check --strict pinned-ssd1680.xml shelf.xml
    contains "$output" "pinned-ssd1680.xml:5: error:"
    contains "$output" "shelf.xml: ok"
    run -0 lutc check --strict --dc-tolerance 200 pinned-ssd1680.xml
    run -2 lutc check absent.xml shelf.xml
    run -0 --separate-stderr lutc check --json - <pinned-ssd1680.xml
    [ "$(jq -r '.files[0].findings[0] | "\(.rule) \(.line)"' <<<"$output")" = "dc-balance 5" ]
}

@test "a source gives the same bytes however it was saved" {
    local clean=$FIXTURES/pinned-ssd1680.xml
    { printf '\xEF\xBB\xBF' && cat "$clean"; } >bom.xml
    iconv -t UTF-16 "$clean" >utf16.xml
    iconv -t UTF-16BE "$clean" >utf16be.xml
    sed 's/Sets every/波形 癨/' "$clean" | iconv -f UTF-8 -t GBK >gbk.xml
    sed 's/Sets every/25 °C/; s/"-14.5"/"–14.5"/' "$clean" | iconv -f UTF-8 -t CP1252 >cp1252.xml
    sed 's/UTF-8/UTF-16/' "$clean" >misdeclared.xml
    { echo '<!-- a licence -->' && cat "$clean"; } >titled.xml
    { echo && sed 's/$/\r/' "$clean"; } >"blank line.xml"
    sed 's/VSH1/vsh1/g; s/"color" rate/" Color " rate/; s/"ssd1680"/"SSD1680"/; s/true/TRUE/' "$clean" >case.xml
    sed 's/"14.8"/"14,8 V"/; s/"-1.3"/"−1,3"/; s/"100"/"100 hz"/' "$clean" >numbers.xml
    for file in ./*.xml; do
        [ "$(regs "$file")" = "$(cat "$FIXTURES/pinned-ssd1680.regs")" ]
    done
}

@test "entities are never expanded, and limits are named" {
    echo 'not to be read' >other.txt
    echo '<!DOCTYPE waveform [<!ENTITY x SYSTEM "other.txt">]><waveform>&x;</waveform>' >entity.xml
    run -1 lutc check entity.xml
    contains "$output" "DOCTYPE is not allowed"
    printf '<repeat>%.0s' {1..5000} >deep.xml
    run -1 lutc check deep.xml
    contains "$output" "limit of 64"
    head -c 9M /dev/zero >large.xml
    run -1 lutc check large.xml
    contains "$output" "limit of 8 MiB"
    truncate -s 100G huge.c
    run -1 lutc check huge.c
    contains "$output" "limit of 256 MiB"
    run -1 lutc ghost /dev/zero
    contains "$output" "limit of 32 MiB"
    {
        echo '<waveform format="1" name="w" controller="ssd1680"><mode name="m" kind="full">'
        printf '<phase frames="1"/><band/>%.0s' {1..1001}
        echo '</mode></waveform>'
    } >long.xml
    run -1 lutc check long.xml
    contains "$output" "limit of 1000000"
}

@test "wrong usage exits with 2, and suggests what was meant" {
    run -2 lutc chekc
    contains "$output" "did you mean 'lutc check'"
    run -2 lutc check --strcit x.xml
    contains "$output" "did you mean --strict"
    run -2 lutc check
    run -2 lutc check x.xml --panel
    run -2 lutc list colours
    run -2 lutc
    run -0 lutc --version
    contains "$output" "lutc 1."
}

@test "every command has help with examples" {
    local command
    for command in $(lutc --help | sed -n '/^Examples/q; s/^  \([a-z]\+\)  .*/\1/p'); do
        run -0 lutc "$command" --help
        contains "$output" "Examples:"
    done
    [ -n "$command" ]
}

@test "every rule has its paragraph in the docs" {
    for rule in $(lutc list rules --json | jq -r '.rules[].name'); do
        grep -q "^\*\*\`$rule\`\*\*" "$ROOT/docs/rules.md"
    done
    [ -n "$rule" ]
}

@test "output that cannot be written is an error" {
    run -2 bash -c 'lutc list rules >/dev/full'
    contains "$output" "cannot write"
}

@test "a table whose first byte is '<' is not taken for XML" {
    echo '<waveform format="1" name="w" controller="ssd1680"><mode name="m" kind="full">
        <group><phase frames="1"/><phase frames="1" b2b="VSH2"/><phase frames="1" b2b="VSH2"/></group>
        </mode></waveform>' >w.xml
    lutc build w.xml --format bin -o table
    [ "$(head -c 1 table)" = "<" ]
    lutc check table --controller ssd1680
}

@test "check takes --mode and --temp" {
    sed 's/<band upto="10">/&<voltages vsh2="16"\/>/' "$FIXTURES/shelf.xml" >cold.xml
    run -1 lutc check cold.xml --mode full
    run -1 lutc check cold.xml --temp 5
    contains "$output" "[voltage-order]"
    lutc check cold.xml --strict --temp 20
    lutc check cold.xml --strict --mode quick
    run -2 lutc check cold.xml --mode slow
}
