#!/usr/bin/env bats
# lutc build --into. tests/writeback/ has the spellings, the encodings and each obstacle.
# shellcheck disable=SC2154 # bats sets $stderr
load common

VENDOR=$ROOT/docs/examples/epd_2in13.c
LABEL=$ROOT/waveforms/label-2in13.xml

# The example as epd.c, its full waveform as same.xml, and that with a longer shake as edited.xml.
example() {
    cp "$VENDOR" epd.c
    lutc import epd.c#WF_FULL --params -o same.xml
    sed 's/value="8"/value="10"/' same.xml >edited.xml
    sed 's/^0x8,0x8,/0xA,0xA,/' epd.c >expected.c
}

# A UC8151D driver as uc.c, with its settings in the code, and its source as uc.xml.
ultrachip() {
    local row
    {
        echo '// Controller: UC8151D'
        for row in 20:00 21:10 22:80 23:40 24:20; do
            echo "const uint8_t lut_${row%:*}[42] = {0x${row#*:}, 9, 0, 0, 0, 1};"
        done
        echo 'void show(void) {'
        echo '  send_command(0x01); send_data(3); send_data(0); send_data(0x2b); send_data(0x2a);'
        echo '  send_command(0x30); send_data(0x3a);'
        for row in 20 21 22 23 24; do
            echo "  send_command(0x$row); for (int i = 0; i < 42; i++) send_data(lut_${row}[i]);"
        done
        echo '}'
    } >uc.c
    lutc import uc.c -o uc.xml
    cp uc.c before.c
}

@test "an edit keeps the file's mode and a link to it, and an unchanged source does not touch it" {
    example
    chmod 750 epd.c
    ln -s epd.c link.c
    inode=$(stat -c '%i %y' epd.c)
    run -0 lutc build same.xml --into epd.c#WF_FULL
    [ "$output" = "nothing to change in epd.c: WF_FULL matches the source" ]
    [ "$(stat -c '%i %y' epd.c)" = "$inode" ]
    run -0 lutc build edited.xml --into link.c --symbol WF_FULL
    contains "$output" "changed 2 literals"
    cmp epd.c expected.c
    [ -L link.c ]
    [ "$(stat -c %a epd.c)" = 750 ]
    [ ! -e out ]
}

@test "--dry-run writes nothing, and patch and git take what it prints" {
    example
    mkdir 'my src'
    for file in epd.c 'my src/epd.c'; do
        for form in cat 'sed s/$/\r/' 'head -c -1' 'iconv -t UTF-16'; do
            $form <"$VENDOR" >before
            $form <expected.c >after
            cp before "$file"
            lutc build edited.xml --into "$file#WF_FULL" --dry-run >edit.patch
            cmp before "$file"
            patch -p0 <edit.patch
            cmp after "$file"
            cp before "$file"
            git apply edit.patch
            cmp after "$file"
        done
    done
    run -0 --separate-stderr lutc build edited.xml --into epd.c#WF_FULL --dry-run
    [ -z "$output" ]
    contains "$stderr" "nothing to change"
}

@test "every obstacle is named in one run, and then not even the plain literals change" {
    example
    sed -i 's/0x32,0x30\t/0x32,0x18 * 2\t/' epd.c
    cp epd.c before.c
    sed -i 's/value="20"/value="26"/; s/vcom="-1.2"/vcom="-1.5"/' edited.xml
    run -1 lutc build edited.xml --into epd.c#WF_FULL
    contains "$output" "epd.c:8: error: byte 60 of register 32 (LUT) must change from 0x14 to 0x1A"
    contains "$output" "epd.c:31: error: byte 0 of register 2C (VCOM) must change from 0x30 to 0x3C"
    cmp before.c epd.c
}

@test "--json gives the changes, the patch and the files" {
    example
    lutc build edited.xml --into epd.c#WF_FULL --dry-run --json >dry.json
    jq -j .patch dry.json | cmp - <(lutc build edited.xml --into epd.c#WF_FULL --dry-run)
    [ "$(jq -c .files dry.json)" = '[]' ]
    lutc build edited.xml --into epd.c#WF_FULL --json >done.json
    [ "$(jq -c '[.files[0].path, .patch, (.changes[1] | .[])]' done.json)" = \
        '["epd.c",null,"WF_FULL",19,"32",68,8,10,"0x8","0xA"]' ]
    sed -i 's/value="20"/value="26"/' same.xml
    run -1 lutc build same.xml --into epd.c#WF_FULL --json
    [ "$(jq -c '[.changes, .files, .findings[0].line]' <<<"$output")" = '[[],[],8]' ]
}

@test "an error in the source stops it, and with --strict so does a warning" {
    example
    sed 's/vsh1="15"/vsh1="25"/' edited.xml >bad.xml
    run -1 lutc build bad.xml --into epd.c#WF_FULL
    sed -i 's/0xCF : 0xC7/0xFF : 0xF7/' epd.c
    cp epd.c before.c
    run -1 lutc build edited.xml --into epd.c#WF_FULL --strict
    cmp before.c epd.c
    run -0 lutc build edited.xml --into epd.c#WF_FULL
    contains "$output" "warning: this table never runs"
}

@test "a setting that the source does not give is left alone" {
    ultrachip
    run -0 lutc build uc.xml --into uc.c
    contains "$output" "nothing to change"
    sed 's/<voltages.*/<voltages vdh="0x20"\/>/; s/ rate="[^"]*"//' uc.xml >some.xml
    run -0 lutc build some.xml --into uc.c
    contains "$output" "the source gives no frame rate, so the driver keeps this one"
    sed 's/0x2b/0x20/' before.c | cmp - uc.c
    sed 's/ vdhr="[^"]*"/ vdhr="0x05"/' uc.xml >red.xml
    run -1 lutc build red.xml --into uc.c
    contains "$output" "the driver sends only 4 of its bytes; have the code send 05 after them"
}

@test "two uses of the same arrays are one waveform, and each keeps its own settings" {
    ultrachip
    sed -n '/^void/,$ { s/show/show_fast/; s/0x3a/0x29/; p }' before.c >>uc.c
    sed 's/, 9,/, 8,/' uc.c >expected.c
    sed -i 's/frames="9"/frames="8"/' uc.xml
    symbol=$(lutc import uc.c --list --json | jq -r '.candidates[0].symbol')
    run -0 lutc build uc.xml --into "uc.c#$symbol"
    contains "$output" "warning: the driver uses these same arrays in several ways"
    cmp expected.c uc.c
}

@test "a voltage changes where the driver also sends it behind the table" {
    example
    sed -i 's/count<153/count<159/' epd.c
    sed 's/0x32,0x30\t/0x32,0x3C\t/' epd.c >expected.c
    sed -i 's/vcom="-1.2"/vcom="-1.5"/' same.xml
    lutc build same.xml --into epd.c#WF_FULL
    cmp expected.c epd.c
}

@test "a chip that the driver contradicts is refused" {
    ultrachip
    example
    lutc import uc.c --controller uc8151c | sed 's/frames="9"/frames="8"/' >other.xml
    run -1 lutc build other.xml --into uc.c
    contains "$output" "uc.c:1: error: this line names the UC8151D"
    run -1 lutc build edited.xml --into uc.c --controller ssd1680
    cmp before.c uc.c
    run -0 lutc build other.xml --into uc.c --controller uc8151c
    contains "$output" "changed 5 literals"
}

@test "several images need a choice, unless names pair them" {
    example
    run -2 lutc build edited.xml --into epd.c
    contains "$output" "WF_FULL | WF_PARTIAL"
    run -2 lutc build "$LABEL" --into epd.c#WF_PARTIAL
    contains "$output" "--mode"
    sed 's/mode name="full"/mode name="WF_FULL"/' edited.xml >named.xml
    lutc build named.xml --into epd.c
    cmp epd.c expected.c

    lutc build "$LABEL" -o label.h
    sed 's/vcom="[^"]*"/vcom="-2"/' "$LABEL" >label.xml
    run -1 lutc diff label.h#label-2in13 label.xml
    lutc build label.xml --into label.h
    lutc diff label.h#label-2in13 label.xml
}

@test "only the file that is named is written" {
    ultrachip
    grep '^const\|^//' before.c >tables.h
    { echo '#include "tables.h"' && grep -v '^const' before.c; } >uc.c
    sed -i 's/frames="9"/frames="8"/' uc.xml
    cat tables.h uc.c >both
    run -1 lutc build uc.xml --into uc.c
    contains "$output" "tables.h:2: error: byte 1 of register 20"
    contains "$output" "is in another file"
    cat tables.h uc.c | cmp - both
    lutc build uc.xml --into tables.h
    lutc diff uc.c uc.xml
}

@test "what is no driver, and options that do not go together, are wrong usage" {
    example
    lutc build same.xml --format regs -o table.regs
    lutc build same.xml --format bin -o table.bin
    lutc store add same.xml -m first
    { echo '```' && cat epd.c && echo '```'; } >post.md
    for file in edited.xml post.md table.regs table.bin lutc.db; do
        cp "$file" before
        run -2 lutc build edited.xml --into "$file"
        contains "$output" "not a driver's code"
        cmp before "$file"
    done
    for file in - . absent.c /dev/null epd.c#ABSENT; do
        run -2 lutc build edited.xml --into "$file"
    done
    run -2 lutc build edited.xml --dry-run
    run -2 lutc build edited.xml --into epd.c#WF_FULL -o new.c
    run -2 lutc build edited.xml --into epd.c#WF_FULL --format c
    cmp "$VENDOR" epd.c
}
