#!/usr/bin/env bats
# Whole drivers, assumed figures, registers without a table, and pastes.
# shellcheck disable=SC2154 # bats sets $stderr
load common
load review

FILES=$FIXTURES/files
OLD=$FILES/two-tables-before.c
NEW=$FILES/two-tables-after.c

# A UC8176's five tables: 10 frames toward each colour, and $1 more on w2w. No rate or voltage.
write_listing() {
    printf '20: 00 0A 0A %02X 00 01\n21: 68 0A 0A %02X 00 01\n' "$1" "$1"
    printf '%s: %s 0A 0A %02X 00 01\n' 22 60 "$1" 23 90 "$1" 24 90 "$1"
}

# The first table of the driver, which runs 920 ms.
full_table() {
    sed -n 2,21p "$OLD"
}

ms_of() {
    lutc show --json "$@" 2>/dev/null | jq '.modes[0].bands[0].ms + 0'
}

@test "a figure that rests on a reset value says so, and one that cancels does not" {
    write_listing 5 >t.regs
    run -0 --separate-stderr lutc show t.regs --controller uc8176 --kind full
    contains "$output" "500 ms, if 50 Hz; 25 frames; imbalance 1 V s, if 50 Hz and 10 V"
    contains "$output" "+10 V?"
    contains "$output" " 0 V s  black stays black"
    run -0 --separate-stderr lutc show t.regs --controller uc8176 --kind full --json
    jq -e '.modes[0].bands[0] | .assumed == {ms: ["rate"], imbalance: ["vsh1", "vsl", "rate"]}
        and .rows.b2b.assumed.impulse == [] and .ms == 500' <<<"$output"
    run -0 --separate-stderr lutc plot t.regs --controller uc8176 --kind full -o t.svg
    contains "$(svg_text t.svg)" "time in ms, if 50 Hz"
    contains "$(svg_text t.svg)" "* if 50 Hz and 10 V"
    write_listing 0 >even.regs
    run -1 --separate-stderr lutc diff even.regs t.regs --controller uc8176 --kind full
    contains "$output" "400 -> 500 ms, if 50 Hz"
    contains "$output" "DC balance is lost, if 50 Hz and 10 V"
}

@test "a setting that is given is a fact with a line, unless its register ends before it" {
    { write_listing 5; printf '30: 3A\n01: 03 00 26 26\n82: 12\n'; } >t.regs
    run -0 --separate-stderr lutc show t.regs --controller uc8176 --kind full
    lacks "$output" ", if "
    contains "$output" "rate at line 6"
    contains "$output" "VGH, VDH, VDL at line 7"
    run -0 --separate-stderr lutc show t.regs --controller uc8176 --kind full --json
    jq -e '.modes[0].bands[0].set_at | .vcom == {file: "t.regs", line: 8} and (has("vsh2") | not)' <<<"$output"
    sed -i 's/03 00 26 26/03 00 26/' t.regs
    run -0 --separate-stderr lutc show t.regs --controller uc8176 --kind full
    contains "$output" "imbalance 0.5 V s, if 10 V"
}

@test "findings and build's summary mark what they assume" {
    write_listing 5 >t.regs
    run -0 --separate-stderr lutc build t.regs --controller uc8176 --kind full -o t.h
    contains "$stderr" "build up 1 V s each, if 50 Hz and 10 V, over the limit"
    contains "$output" "500, if 50 Hz"
}

@test "import says in the source that its rate was assumed" {
    write_listing 0 >t.regs
    run -0 --separate-stderr lutc import t.regs --controller uc8176 -o t.xml
    contains "$output" "(400 ms, if 50 Hz)"
    contains "$(cat t.xml)" "ASSUMED to be 50 Hz"
    [ "$(ms_of t.xml)" = 400 ]
    echo '30: 3C' >>t.regs
    run -0 --separate-stderr lutc import t.regs --controller uc8176
    lacks "$output" ASSUMED
}

@test "show, check and plot take every waveform of a driver" {
    run -0 --separate-stderr lutc show "$NEW" --json --html page.html
    jq -e '[.waveforms[] | [.symbol, .modes[0].bands[0].ms]] == [["wave_full", 920], ["wave_partial", 420]]' <<<"$output"
    contains "$(cat page.html)" "<h2>wave_partial</h2>"
    run -0 --separate-stderr lutc show - --mode partial <"$NEW"
    contains "$output" "wave_partial: ssd1680"
    lacks "$output" wave_full
    run -1 --separate-stderr lutc check "$NEW" --strict
    contains "$output" "#wave_full: 1 error"
    contains "$output" "#wave_partial: 2 errors"
    run -0 --separate-stderr lutc check "$NEW" --json
    jq -e '.files[0] | .warnings == 3 and [.waveforms[].warnings] == [1, 2]' <<<"$output"
    run -0 lutc plot "$OLD" "$NEW" -o both.svg
    contains "$(svg_text both.svg)" "wave_full (ssd1680)"
    contains "$(svg_text both.svg)" "wave_partial (ssd1680)"
}

@test "diff pairs the waveforms of two drivers by name" {
    run -1 --separate-stderr lutc diff "$OLD" "$NEW"
    contains "$output" "wave_full: the same waveform"
    contains "$output" "imbalance 0.3 -> 1.2 V s, if 15 V"
    { sed -n '1p;22,$p' "$OLD"; full_table; } >swapped.c
    run -0 lutc diff "$OLD" swapped.c
    changes() { lutc diff --json "$@" 2>/dev/null | jq -r '[.waveforms[] | "\(.symbol) \(.change)"] | join(", ")'; }
    sed s/wave_full/lut_full/ "$NEW" >renamed.c
    [ "$(changes "$OLD" renamed.c)" = "lut_full renamed, wave_partial changed" ]
    head -21 "$OLD" >one.c
    [ "$(changes "$OLD" one.c)" = "wave_full same, wave_partial removed" ]
    [ "$(changes one.c "$OLD")" = "wave_full same, wave_partial added" ]
    [ "$(changes /dev/null "$OLD")" = "wave_full added, wave_partial added" ]
    run -0 --separate-stderr lutc diff --git -- src/epd.c "$OLD" "$NEW"
    contains "$output" "+++ b/src/epd.c"
    contains "$stderr" "b/src/epd.c:22: warning"
}

@test "a waveform that is refused hides no other, and never passes" {
    { cat "$OLD"; full_table | sed 's/wave_full/wave_gray/; 3s/0x60/level()/'; } >odd.c
    run -1 --separate-stderr lutc check odd.c
    contains "$output" "#wave_full: ok"
    contains "$output" "#wave_gray: 1 error"
    run -1 --separate-stderr lutc show odd.c --json
    jq -e '[.waveforms[].read] == [true, true, false]' <<<"$output"
    run -2 --separate-stderr lutc diff odd.c odd.c --json --html page.html
    jq -e '.same == false and [.waveforms[].change] == ["same", "same", "unknown"]' <<<"$output"
}

@test "a change that lutc cannot follow is never the same" {
    run lutc diff "$FILES/computed-before.py" "$FILES/computed-after.py"
    [ "$status" != 0 ]
    lacks "$output" "the same"
    { head -21 "$OLD"; echo 'void tune(int n) { wave_full[60] = n; }'; } | sed 's/const //' >a.c
    sed 's/= n;/= n + 1;/' a.c >b.c
    run -2 lutc diff a.c b.c
    lacks "$output" "the same"
}

@test "a source finds its partner in a driver, or asks" {
    lutc import "$OLD#wave_partial" -o quick.xml
    sed -i 's/name="two-tables-before"/name="quick"/' quick.xml
    run -0 lutc diff quick.xml "$OLD"
    run -1 --separate-stderr lutc diff quick.xml "$NEW"
    contains "$stderr" "compared wave_partial"
    contains "$output" "360 -> 420 ms"
    { cat "$NEW"; sed -n '22,$p' "$NEW" | sed 's/wave_partial/other_partial/; s/0x11/0x12/'; } >three.c
    run -2 lutc diff quick.xml three.c
    contains "$output" "--symbol wave_full or wave_partial or other_partial"
}

@test "registers without a table are shown and compared, and nothing else" {
    run -1 --separate-stderr lutc diff "$FILES/vcom-before.regs" "$FILES/vcom-after.regs" --controller uc8176
    contains "$output" "VCOM: -1.1 V -> -1.9 V"
    echo '30: 3C' >a.regs
    echo '30: 3A' >b.regs
    run -1 --separate-stderr lutc diff a.regs b.regs --controller uc8176
    contains "$output" "rate: 50 Hz -> 100 Hz"
    run -0 --separate-stderr lutc show "$FILES/vcom-after.regs" --controller uc8176 --json --html page.html
    jq -e '.has_tables == false and (.modes[0].bands[0] | .ms == null and .voltages.vcom == -1.9)' <<<"$output"
    for command in build check import plot; do
        run -1 lutc "$command" a.regs --controller uc8176
        contains "$output" "no waveform table"
    done
    run -1 lutc show a.regs
    contains "$output" "give --controller"
    echo '99: 01' | tee -a a.regs >>b.regs
    sed 's/99: 01/99: 02/' a.regs >c.regs
    run -2 lutc diff a.regs c.regs --controller uc8176
}

@test "a driver that sends only settings is compared by them, and else left open" {
    printf '%s\n' '// UC8176' 'void init(void) {' 'send_command(0x01); send_data(3); send_data(0); send_data(0x2B); send_data(0x2B);' \
        'send_command(0x82); send_data(0x14);' 'send_command(0x04); send_command(0x12);' '}' >a.c
    sed s/0x14/0x24/ a.c >b.c
    run -1 --separate-stderr lutc diff a.c b.c
    contains "$output" "4  VCOM: -1.1 V -> -1.9 V"
    run -0 lutc diff a.c a.c
    sed 's/^}/compute_tables(); }/' a.c >c.c
    run -2 lutc diff a.c c.c
    run -1 lutc build a.c -o -
}

@test "a file that lutc exported is one waveform, with all its modes" {
    lutc build "$SHELF" -o shelf.h
    run -0 --separate-stderr lutc show shelf.h --json
    [ "$(jq -c '[.modes[].name]' <<<"$output")" = "$(lutc show "$SHELF" --json | jq -c '[.modes[].name]')" ]
    run -0 lutc diff "$SHELF" shelf.h
}

@test "a table is read from among prose, quotes, line numbers and patches" {
    # shellcheck disable=SC2016 # Markdown
    { printf 'It ghosts on my SSD1681, and I can'\''t see why:\n\n```c\n'; full_table; printf '```\nLog:\n```\nbusy 12\n```\n'; } >post.txt
    { echo 'Try [code]this[/code]'; echo '[code]'; full_table; echo '[/code] Thanks'; } >forum.txt
    { echo 'You wrote:'; full_table | sed 's/^/> > /'; echo "That isn't balanced."; } >mail.txt
    full_table | cat -n >numbered.txt
    full_table | grep -n '' >grep.txt
    full_table | sed 's/^/+/' >plus.txt
    diff -U99 <(full_table | sed s/0x17/0x19/) <(full_table) >edit.diff || true
    for file in ./*.txt edit.diff "$FILES"/{added-lines.diff,dict-entry.txt,logic1-search-export.csv}; do
        echo "$file"
        [ "$(ms_of "$file")" = 920 ]
    done
    run -0 --separate-stderr lutc show post.txt
    contains "$output" "post: ssd1681"
    contains "$stderr" "post.txt:4: warning"
}

@test "a patch that shows a part of a table is refused" {
    diff -u "$OLD" "$NEW" >part.diff || true
    run -1 lutc show part.diff
    contains "$output" "part.diff:7: error: the patch shows only a part of this list"
}

@test "0b literals are never read as hex" {
    run -0 --separate-stderr lutc import --list --json "$FILES/dict-entry-binary.txt"
    jq -e '.candidates[0].length == 70' <<<"$output"
    full_table | sed '1d; $d; s/0x00/0b00000000/g; s/0x90/0b10010000/; s/0x60/0b01100000/; s/0x17/0b00010111/g; s/0x22/0b00100010/g' >bits.txt
    [ "$(ms_of bits.txt)" = 920 ]
}

@test "without a gate count there are frames, and with one the rate names it" {
    printf '32: 50 AA%s 4F%s\n3A: 1A\n3B: 08\n' "$(printf ' 00%.0s' {1..18})" "$(printf ' 00%.0s' {1..9})" >t.regs
    run -0 --separate-stderr lutc show t.regs --controller ssd1608
    contains "$output" "19 frames at a rate that depends on the gate count"
    contains "$output" "dummy lines at line 2; line time at line 3"
    run -0 lutc plot t.regs --controller ssd1608 -o t.svg
    contains "$(svg_text t.svg)" "time in frames; for ms, give the gate count"
    { sed 's/4F/5F/' t.regs; echo '01: 27 01 00'; } >gates.regs
    run -0 --separate-stderr lutc show gates.regs --controller ssd1608
    contains "$output" "Hz with 296 gates"
    run -1 --separate-stderr lutc diff t.regs gates.regs --controller ssd1608 --bytes
    contains "$output" "gates: not set -> 296"
    contains "$output" "group 0: frames of phases A and B"
}
