#!/usr/bin/env bats
# A controller is its descriptor: no other code names one, and the XSDs list what the program has.

load common

# Prints the lines of C that name a maker or a chip. Comments and messages may; a string that is
# nothing but a chip's name may not.
names_in_code() {
    perl -0777 -ne '
        my $name = qr/solomon|ultrachip|ssd1\d|uc8\d|il\d{4}/i;
        s{/\*.*?\*/|\x27(?:\\.|[^\x27])\x27|#include "[^"]*"|"(?:\\.|[^"\\])*"}
         {my $found = $&; $found =~ /^(#include|"$name\w*"$)/ ? $found : ""}gse;
        print map "$ARGV: $_\n", grep /$name/, split /\n/;' "$@"
}

@test "only descriptors, panel drivers and virtual chips name a family or a chip" {
    printf '%s\n' 'int a = SOLOMON_TABLE; /* uc8175 */' 'f("uc8175");' 'f("the uc8175");' >sample.c
    [ "$(names_in_code sample.c | wc -l)" = 2 ]

    cd "$ROOT"
    mapfile -t files < <(find api lutc programmer analysis lutlib packaging -name '*.[ch]' |
        grep -vE '^(lutlib/controllers|programmer/sim|programmer/panel/(solomon|ultrachip))/')
    run -0 names_in_code "${files[@]}"
    echo "$output"
    [ -z "$output" ]
}

@test "the XSDs list the controllers; if not, run 'make schemas'" {
    for schema in waveform.xsd panel.xsd; do
        sed '/value="\(uc8175\|\[uU\]\[cC\]8175\)"/d' "$ROOT/schemas/$schema" >"$schema"
        run -1 cmp -s "$ROOT/schemas/$schema" "$schema"
        "$ROOT/scripts/schema_chips.py" lutc "$schema"
        diff "$ROOT/schemas/$schema" "$schema"
    done
}

@test "every controller has a virtual chip that passes its probe" {
    for chip in $(lutc list controllers --json | jq -r '.controllers[].name'); do
        run lutc panel probe --device "sim:$chip.sim" --controller "$chip"
        [[ $status == 0 || $output == *"cannot be read over SPI"* ]]
        lutc panel probe --device "sim:$chip.sim" --controller "$chip" --assume-chip
    done
}
