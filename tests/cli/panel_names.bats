#!/usr/bin/env bats
# Panels that are known by name only.
load common
set -o pipefail

@test "a name gives a controller, a size and colours, in any spelling" {
    for name in epd2in13_V2 EPD_2in13_V2 EPD2IN13-v2; do
        lutc new --panel "$name" | grep 'controller="ssd1675a"'
    done
    lutc list panels gdew075z08 --json | jq -e '.panels | length == 1 and (.[0] |
        [.controller, .sources, .gates, .colors, .name_only] == ["uc8179", 800, 480, "bwr", true])'
}

@test "a shipped profile and a file outrank a name" {
    lutc list panels GDEH0154D67 --json | jq -e '[.panels[].operating.max] == [50]'
    echo '<panel format="1" name="mine" controller="uc8176" sources="8" gates="8"/>' >epd2in9
    lutc new --panel epd2in9 | grep 'controller="uc8176"'
}

@test "a name in doubt is refused with its reason, and NAME:CHIP settles it" {
    while IFS='|' read -r name reason; do
        run -2 lutc new --panel "$name"
        contains "$output" "$reason"
    done <<'END'
epd2in13|it has the il3895, which lutc does not support
badger2040|write Badger-2040:uc8151c or Badger-2040:uc8151d
badger2040:uc8151|that name fits two chips
epd4in2b_V2|chips of both families
epd4in2b_V2:uc8151c|one uc8151c drives 160 x 296
epd5in79|it has two chips
DEPG0290RWS800F6|its code suggests the ssd1680
GDEW075T6|did you mean GDEW075T7, GDEW075T8?
ThinkInk_213|ThinkInk_213_Mono_B72, ThinkInk_213_Mono_B73?
END
    lutc new --panel epd4in2b_V2:uc8176 -o a.xml
    lutc show a.xml --json | jq -e '[.controller, .modes[0].kind] == ["uc8176", "color"]'
}

@test "the store keeps a named panel as a profile" {
    lutc new --panel epd4in2 -o a.xml
    lutc store add a.xml -m first
    lutc store get a --profile | grep 'controller="uc8176" sources="400".*limits="unknown"'
    lutc store get a --profile | xmllint --noout --schema "$ROOT/schemas/panel.xsd" -
    lutc show store:a --json | jq -e '.panel == "epd4in2"'
}

@test "the list is searched by name, controller and size" {
    lutc list panels 2IN9_v --json | jq -e '[.panels[].name] == ["epd2in9_V2"]'
    lutc list panels il0326 --json | jq -e '[.panels[].controller] | unique == ["uc8179"]'
    lutc list panels '416 x 240' --json |
        jq -e '(.panels | length) == 3 and [.other_panels[].chips] == [["uc8171"]]'
    run -0 lutc list panels nothing
    contains "$output" "No panel has that"
    run -2 lutc list rules dc
}

@test "a lookalike is named as a controller" {
    run -2 lutc new --controller IL0324
    contains "$output" "that is the UC8171 (IL0324)"
    for chip in $(lutc list panels --json | jq -r '[.other_panels[].chips[]] | unique[]'); do
        run lutc new --controller "$chip"
        [[ $output != *"unknown controller"* ]]
    done
}
