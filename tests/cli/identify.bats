#!/usr/bin/env bats
# Working a driver's chip out, as its user sees it.
load common
set -o pipefail

CASES=$FIXTURES/chips

@test "a table is read for the chip and the kind that its bytes and names give" {
    while read -r file expected; do
        echo "$file"
        lutc show "$CASES/$file" --json |
            jq -e "[.controller, (.modes[0] | .kind, .bands[0].frames)] == $expected"
    done <<'END'
vcom-two-leading-bytes.c ["il91874", "full", 82]
ssd1677-110.c ["ssd1677", "full", 32]
stray-name.c ["uc8151c", "full", 78]
gray-named-full.c ["ssd1681", "gray4", 16]
overlong-ssd1681.c ["ssd1681", "gray4", 46]
END
    lutc show "$CASES/ssd1677-110.c" --json | jq -e '.modes[0].bands[0].voltages.vsh1 == 14.6'
}

@test "what is refused shows no figure, and says why" {
    while IFS='|' read -r code arguments reason; do
        # shellcheck disable=SC2086 # a file and its options
        run "-$code" --separate-stderr lutc show "$CASES"/$arguments
        [ "$output" = "" ]
        # shellcheck disable=SC2154 # bats sets it
        contains "$stderr" "$reason"
    done <<'END'
1|fifteen-byte-tables.h|layout of the IL0376F
1|fifteen-byte-tables.h --controller uc8151c|layout of the IL0376F
2|other-chip-mentioned.h#grey_lut|names the UC8279
2|other-chip-mentioned.h#grey_lut --controller uc8253|as in 'Controller: uc8253'
2|seven-byte-groups.c|7-byte groups, with 15 frames in each row
1|seven-byte-groups.c --controller uc8151d|that fits the uc8253
2|sixty-byte-tables.c|no datasheet gives the uc8151d such tables
1|vcom-two-leading-bytes.c --controller uc8176|two bytes before its groups
1|not-a-waveform.h|no waveform table
END
}

@test "the remedies of those refusals work" {
    sed '2i // Controller: uc8253' "$CASES/other-chip-mentioned.h" >told.h
    lutc show told.h#grey_lut --json | jq -e '.controller == "uc8253"'
    lutc show "$CASES/seven-byte-groups.c" --controller uc8253 --json |
        jq -e '.modes[0].bands[0].frames == 15'
    lutc show "$CASES/sixty-byte-tables.c" --controller uc8179 --json |
        jq -e '.modes[0] | [.kind, .bands[0].frames] == ["color", 80]'
}

@test "bytes that are lost are reported before any figure" {
    run -0 lutc show "$CASES/overlong-ssd1681.c"
    [[ $output == *"the last 80 are ignored"*"46 frames"* ]]
}

@test "a name in the code above a table is not that table's" {
    { printf '\n%.0s' {1..50}; printf 'void log_it(void) {\n  puts("UC8279");\n}\n'; } >panel.c
    cat "$CASES/stray-name.c" >>panel.c
    lutc show panel.c --json | jq -e '.controller == "uc8151c"'
}

@test "the header beside a driver counts" {
    cp "$CASES/stray-name.c" panel.c
    echo 'static const enum model model = GDEW0213M21;' >panel.h
    lutc show panel.c --json | jq -e '.controller == "uc8151d"'
}

@test "a folder's name counts, from wherever the file is named" {
    mkdir epd4in2
    cp "$CASES/stray-name.c" epd4in2/constants.c
    cd epd4in2
    lutc show constants.c --json | jq -e '.controller == "uc8176"'
}
