#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets $stderr
load common
load review

@test "show --json has the figures of every band" {
    lutc show "$SHELF" --json >shelf.json
    jq -e '.name == "shelf" and .controller == "ssd1680" and (.modes | map(.kind)) == ["full", "partial"]' shelf.json
    jq -e '.modes[0].bands[0] | .above == null and .upto == 10 and .frames == 150 and .ms == 3000
        and .imbalance == 0 and .params == {push: 30} and .voltages.vsh1 == 15
        and (.rows | keys_unsorted) == ["b2b", "b2w", "w2b", "w2w", "vcom"]
        and .rows.b2b.frames == 150 and .rows.b2b.impulse == 0' shelf.json
    jq -e '.modes[1].bands[0].rows.b2w | .impulse == -6 and .groups[0].phases[0].volts == -15' shelf.json
}

@test "show explains phases in volts and milliseconds, with a picture of each row" {
    run -0 lutc show "$SHELF" --mode full --temp 20
    contains "$output" "mode full, 10 to 30 C: 1440 ms, 72 frames at 50 Hz; imbalance 0 V s"
    contains "$(tr -s ' ' <<<"$output")" "A 15 300 ms -15 V +15 V -15 V +15 V 0 erase"
    contains "$output" "b2b   ▼▼▼▼▼▼▼▼▼▼▼▼▲▲▲▲▲▼"
    lacks "$output" "quick"
}

@test "show reports broken rules and goes on" {
    sed 's/<band upto="10">/<band above="5" upto="10">/' "$SHELF" >gap.xml
    run -0 --separate-stderr lutc show gap.xml --json
    contains "$stderr" "[band-gap]"
    jq -e '.findings[0].rule == "band-gap"' <<<"$output"
}

@test "show stops where there is no image" {
    write_source ssd1680 '<phase frames="nothing"/>' >bad.xml
    run -1 --separate-stderr lutc show bad.xml
    [ -z "$output" ]
}

@test "what rests on an unlisted code is unknown" {
    write_source ssd1680 '<phase frames="9" rate="0xF" black="VSH1"/>' >odd.xml
    lutc show odd.xml --json | jq -e '.modes[0].bands[0] | .frames == 9 and .ms == null and .imbalance == null'
    run -0 lutc show odd.xml
    contains "$output" "unknown duration, 9 frames at rate code 0xF"
}

@test "UltraChip rows with their own timing get their own tables" {
    run -0 lutc show "$FIXTURES/pinned-uc8175.xml"
    [ "$(grep -c '^  group' <<<"$output")" -eq 2 ]
}

@test "the largest table is shown without unrolling it" {
    write_largest >largest.xml
    run -0 lutc show largest.xml
    contains "$output" "802160640 frames"
    contains "$output" "▒▒▒▒"
}

@test "show --html is one page that fetches nothing, and keeps text as text" {
    sed "s/erase/${TRICKY_XML//&/\\&}/" "$SHELF" >tricky.xml
    run -0 lutc show tricky.xml --html page.html
    [ "$(grep -c '<svg' page.html)" -eq 5 ]
    contains "$(cat page.html)" "no errors or warnings"
    contains "$(cat page.html)" "$TRICKY_XML"
    run -1 grep -E '<b>|<script|src=|href="[^#]' page.html
    [ ! -e ran ]
}

@test "a page never replaces the input" {
    cp "$SHELF" shelf.xml
    run -2 lutc show shelf.xml --html ./shelf.xml
    cmp shelf.xml "$SHELF"
}
