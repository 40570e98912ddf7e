#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets $stderr
load common
load review

squeezed() {
    tr -s ' ' <<<"$output"
}

@test "one vendor's two full tables: 1940 to 2220 ms, a repeat, and the lost balance" {
    need_public_data
    run -1 --separate-stderr lutc diff "${VENDOR}_full.regs" "${VENDOR}_py_full.regs" --controller ssd1680 --bytes
    [ "${lines[2]}" = "different: DC balance is lost" ]
    contains "${lines[3]}" "1940 -> 2220 ms"
    contains "$output" "group 0: repeat 2 -> 3 (1 more run of 280 ms)"
    contains "$(squeezed)" "0x32 66 01 02 group 0: extra runs of the group (RP)"
}

@test "one vendor's two partial tables: a repeat, and voltages that only one sets" {
    need_public_data
    run -1 lutc diff "${VENDOR}_partial.regs" "${VENDOR}_py_partial.regs" --controller ssd1680
    contains "$output" "640 -> 440 ms"
    contains "$output" "group 0: repeat 3 -> 2"
    contains "$output" "VSH1: not set -> 15 V"
    contains "$(squeezed)" "voltage-missing fixed"
}

@test "a source is the same as its own bytes, which are read as its chip and kind" {
    cp "$FIXTURES/pinned-uc8151c.regs" nameless.regs
    run -0 lutc diff "$FIXTURES/pinned-uc8151c.xml" nameless.regs
    contains "$output" "the same waveform, byte for byte"
    contains "$output" "read for the uc8151c as kind 'partial', to match the other side"
    run -0 lutc diff - "$FIXTURES/pinned-ssd1680.xml" <"$FIXTURES/pinned-ssd1680.regs"
    lutc build "$SHELF" --mode full --temp 5 --format ws -o cold.ws
    run -0 lutc diff "$SHELF" cold.ws --mode full --temp 5
    run -1 lutc diff "$SHELF" cold.ws --mode full --temp 20
    contains "$output" "1440 -> 3000 ms"
}

@test "names, comments and line breaks are no difference" {
    sed 's/name="shelf"/name="rack"/; s/and partial/and\n partial/; s/"erase"/"wipe"/; s/<band upto/<!-- cold -->&/' "$SHELF" >rack.xml
    run -0 lutc diff "$SHELF" rack.xml
    contains "$output" "note: name: shelf -> rack"
    lacks "$output" description
}

@test "the same frames packed differently are the same, and the bytes are named" {
    write_source uc8151c '<group repeat="2"><phase frames="5" b2w="VDL"/></group>' >a.xml
    write_source uc8151c '<group><phase frames="10" b2w="VDL"/></group>' >b.xml
    run -0 lutc diff a.xml b.xml --bytes
    contains "$output" "the same waveform, though the bytes differ"
    contains "$(squeezed)" "0x22 1 05 0A b2w, group 0: frames of phase A"
    contains "$(squeezed)" "0x22 5 02 01 b2w, group 0: runs of the group"
}

@test "every byte of a Solomon setting has a name" {
    sed '/<phase/d; /repeat/d; /group/d; /<voltages/d; s/ end="normal">/><group\/>/' \
        "$FIXTURES/pinned-ssd1680.xml" >empty.xml
    run -1 --separate-stderr lutc diff empty.xml "$FIXTURES/pinned-ssd1680.xml" --bytes --json
    run -0 jq -r '.modes[0].bands[0].bytes[] | "\(.register) \(.byte) \(.field)"' <<<"$output"
    for line in "50 12 white, group 0: levels (VS)" "50 62 group 0: extra runs of pair AB (SR)" \
        "50 64 group 0: frames of phase D (TP)" "50 144 groups 0 to 1: frame rate (FR)" \
        "50 150 groups 0 to 3: all gates on (XON)" "4 2 VSL" "63 0 end"; do
        contains "$output" "$line"
    done
    lacks "$output" unused
}

@test "diff --json gives the consequences and the edits" {
    sed 's/times="3"/times="4"/; s/vcom="-1.2"/vcom="-1.3"/' "$SHELF" >new.xml
    run -1 --separate-stderr lutc diff "$SHELF" new.xml --json
    jq -e '.same == false and (.modes[0] | (.bands[0] | .upto == 10 and .before.ms == 3000 and .after.ms == 3600)
        and (.edits | map([.type, .line, .before, .after])) == [["voltage", 4, -1.2, -1.3], ["repeat", 9, 3, 4]]
        and .edits[1].ranges == [{above: null, upto: null}])' <<<"$output"
}

@test "modes that are added, removed or renamed" {
    sed 's/name="quick"/name="fast"/' "$SHELF" >renamed.xml
    sed '/name="quick"/,/<\/mode>/d' "$SHELF" >fewer.xml
    run -1 lutc diff "$SHELF" renamed.xml
    contains "$output" "renamed: quick -> fast"
    run -1 lutc diff "$SHELF" fewer.xml
    contains "$output" "different: a mode is removed"
    run -1 lutc diff fewer.xml "$SHELF"
    contains "$output" "mode quick: added"
    run -0 lutc diff fewer.xml "$SHELF" --mode full
}

@test "another controller is a difference, even with the same frames and volts" {
    write_source uc8151c '<phase frames="2" black="VSH1" white="VSL"/>' >a.xml
    write_source ssd1680 '<phase frames="2" black="VSH1" white="VSL"/>' >b.xml
    run -1 lutc diff a.xml b.xml --bytes
    contains "$output" "controller: uc8151c -> ssd1680"
    contains "$output" "mode m: same frames; imbalance stays 0.44 V s"
    contains "$output" "VSH2: 3 V -> 5 V (no phase uses it)"
    sed "/<voltages/d" a.xml >c.xml
    sed "s/uc8151c/uc8151d/" c.xml >d.xml
    run -1 lutc diff c.xml d.xml
    contains "$output" "(reset values, since neither side sets it)"
}

@test "an edit to 36 bands is listed once, and the largest tables compare" {
    write_banded push >a.xml
    write_banded push+1 >b.xml
    run -1 --separate-stderr lutc diff a.xml b.xml
    contains "$output" "changed in 36 of 36 temperature ranges"
    [ "$(grep -c 'the phase on line 3: push -> push+1 frames' <<<"$output")" -eq 1 ]
    write_largest >a.xml
    write_largest 255 >b.xml
    run -1 lutc diff a.xml b.xml
    contains "$output" "repeat 256 -> 255"
}

@test "--temp compares one band, whatever is wrong with the others" {
    sed 's/name="push" value="30"/name="push" value="-1"/' "$SHELF" >cold.xml
    run -2 lutc diff "$SHELF" cold.xml
    run -0 lutc diff "$SHELF" cold.xml --temp 20 --html page.html
    run -0 lutc plot cold.xml --temp 20
}

@test "bytes that name their chip keep it" {
    write_source uc8151c '<phase frames="2" black="VSH1" white="VSL"/>' | sed 's/vgh="16"//' >c.xml
    sed 's/uc8151c/uc8151d/' c.xml >d.xml
    lutc build c.xml -o c.h
    run -1 lutc diff c.h d.xml
    contains "$output" "controller: uc8151c -> uc8151d"
}

@test "what cannot be compared exits 2" {
    echo '<waveform' >broken.xml
    run -2 lutc diff "$SHELF" broken.xml
    contains "$output" "[syntax]"
    run -2 lutc diff "$SHELF" absent.xml
    run -2 lutc diff "$SHELF"
    run -2 lutc diff "$SHELF" "$SHELF" --json --html -
}

@test "diff --html has the verdict first, then plots and tables" {
    sed 's/ w2b="VSH1"//' "$SHELF" >"$TRICKY.xml"
    run -1 lutc diff "$SHELF" "$TRICKY.xml" --html page.html
    contains "$(sed -n '/<main>/{n;p}' page.html)" '<section class="verdict bad"><h2>different: DC balance is lost'
    [ "$(grep -c '<svg' page.html)" -eq 1 ]
    contains "$(cat page.html)" "$TRICKY_XML"
    run -1 grep -E '<b>|<script|src=|href="[^#]' page.html
}

set_up_git() {
    export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_SYSTEM=/dev/null
    git init -q .
    git config user.name op1
    git config user.email op1@example.org
    echo '*.xml diff=lutc' >.gitattributes
    git config diff.lutc.command 'lutc diff --git --'
    # shellcheck disable=SC2016 # git expands them
    git config difftool.lutc.cmd 'lutc diff --git -- "$MERGED" "$LOCAL" "$REMOTE"'
    mkdir "my lot"
    cp "$ROOT"/waveforms/panels/[Gg][Dd][Ee][Yy]0213* "my lot/own.panel"
    sed 's/panel="[^"]*"/panel="own.panel"/' "$SHELF" >"my lot/shelf.xml"
    cp "$FIXTURES/pinned-uc8175.xml" deleted.xml
    echo '<other/>' >a-stranger.xml
    git add -A && git commit -qm first
    sed -i 's/times="3"/times="4"/' "my lot/shelf.xml"
    echo '<another/>' >a-stranger.xml
    cp "$FIXTURES/pinned-ssd1680.xml" added.xml
    rm deleted.xml
    git add -A
}

@test "git diff and git difftool explain changed, added and deleted files" {
    set_up_git
    for command in "diff HEAD" "difftool -y -t lutc HEAD"; do
        # shellcheck disable=SC2086
        run -0 git $command
        contains "$output" "+++ b/my lot/shelf.xml"
        contains "$output" "the repeat on line 9: 3 -> 4 times"
        contains "$output" $'--- /dev/null\n+++ b/added.xml\na new waveform'
        contains "$output" $'+++ /dev/null\nthe waveform was deleted'
        contains "$output" "b/a-stranger.xml:1: error"
    done
}

@test "git diff follows a renamed file" {
    set_up_git
    git mv "my lot/shelf.xml" "my lot/-label.xml"
    run -0 git diff HEAD
    contains "$output" $'--- a/my lot/shelf.xml\n+++ b/my lot/-label.xml\ndifferent'
}

@test "a table without its voltages is said to have the same frames" {
    lutc build "$FIXTURES/shelf.xml" --mode quick -o quick.bin
    run -1 lutc diff "$FIXTURES/shelf.xml" quick.bin --mode quick
    contains "$output" "mode quick: same frames;"
}

@test "an export that names its kind is not read as the other side's" {
    lutc build "$SHELF" --mode quick -o quick.h
    sed 's/kind="partial"/kind="gray4"/; s/b2w=/lut1=/; s/w2b=/lut2=/' "$SHELF" >gray.xml
    run -1 lutc diff gray.xml quick.h --mode quick
    contains "$output" "kind: gray4 -> partial"
}

@test "a UC8175 and a UC8151 are of one family, so their bytes are compared" {
    sed 's/ panel="[^"]*"//; /<otp/d' "$ROOT/waveforms/tag-1in02.xml" >a.xml
    sed 's/uc8175/uc8151c/' a.xml >b.xml
    run --separate-stderr lutc diff a.xml b.xml --mode full --temp 25 --bytes --json
    jq -e '[.. | .bytes? | arrays | length] | add > 0' <<<"$output"
}
