#!/usr/bin/env bats
# balance, bands and tune.
# shellcheck disable=SC2154 # bats sets $stderr
load common

# waveform CONTROLLER KIND BODY [MODE_ATTRIBUTES]: writes in.xml
waveform() {
    local voltages='vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1"'
    [[ $1 == ssd* ]] || voltages='vgh="16" vdh="10" vdl="-10" vdhr="4" vcom="-1"'
    cat >in.xml <<END
<waveform format="1" name="test" controller="$1">
  <voltages $voltages/>
  <!-- kept -->
  <mode name="m" kind="$2" ${4:-rate='50'}>
$3
  </mode>
</waveform>
END
}

# figures FILE FILTER: the filter's value for each band of the first mode
figures() {
    lutc show "$1" --json 2>/dev/null | jq -c "[.modes[0].bands[] | $2]"
}

tune() {
    lutc tune "$@" --model "$FIXTURES/ink.xml"
}

LIMITS=(--white-min 65 --black-max 21 --max-ghost 1)

@test "balance leaves a balanced source byte for byte" {
    lutc balance "$FIXTURES/shelf.xml" -o out.xml
    cmp "$FIXTURES/shelf.xml" out.xml
}

@test "balance adds one line, ahead of the drive, and reports the time" {
    waveform ssd1680 full '    <phase frames="20" black="VSH1" white="VSL"/>'
    run -0 --separate-stderr lutc balance in.xml -o out.xml --json
    [ "$(jq -c '.bands[0] | [.imbalance_before, .imbalance, .added_ms]' <<<"$output")" = '[6,0,400]' ]
    [ "$(diff in.xml out.xml)" = '4a5
>     <phase name="balance" frames="20" black="VSL" white="VSH1"/>' ]
    lutc check --strict out.xml
}

@test "balance lengthens an erase phase that is merely short" {
    waveform ssd1680 full '<phase frames="12" black="VSL" white="VSH1"/>
        <phase frames="20" black="VSH1" white="VSL"/>'
    lutc balance in.xml -o out.xml
    sed 's/"12"/"20"/' in.xml | cmp - out.xml
}

@test "balance shares the dose between b2w and w2b" {
    waveform ssd1680 partial '<phase frames="10" b2w="VSL" w2b="VSH1"/><phase frames="8" w2b="VSH1"/>'
    lutc balance in.xml -o out.xml
    [ "$(figures out.xml '.frames, .imbalance')" = '[22,0]' ]
}

@test "balance counts VSH2 and VCOM in true volts, and reports the remainder" {
    waveform ssd1680 color '<phase frames="4" vcom="VSL" black="VSH1"/>
        <phase frames="10" black="VSH1" white="VSL"/><phase frames="100" red="VSH2"/>'
    run -0 lutc balance in.xml -o out.xml
    [ "$(figures out.xml '.frames, .imbalance, .rows.black.impulse')" = '[151,0.1,0]' ]
    lutc check --strict out.xml
    lutc balance in.xml --dc-tolerance 0 -o exact.xml
    [ "$(figures exact.xml .imbalance)" = '[0]' ]
}

@test "balance fails where whole frames leave too much" {
    waveform ssd1680 full '<phase frames="21" rate="100" black="VSH1" white="VSL"/>'
    sed -i 's|<phase|<phase frames="1"/>&|' in.xml
    run -1 lutc balance in.xml --dc-tolerance 0.1 -o out.xml
    contains "$output" 'still has 0.15 V s that whole frames cannot cancel'
}

@test "balance gives each band of a shared sequence its own length" {
    waveform ssd1680 full '<param name="push" value="10"/>
        <phase frames="push" black="VSH1" white="VSL"/>
        <band upto="10"><param name="push" value="30"/></band><band above="10"/>'
    lutc balance in.xml -o out.xml
    [ "$(figures out.xml '.frames, .imbalance')" = '[60,0,20,0]' ]
    lutc balance in.xml --temp 20 -o out.xml
    [ "$(figures out.xml .frames)" = '[30,20]' ]
}

@test "balance keeps UltraChip rows in step" {
    waveform uc8151c partial '<row name="b2b"><phase frames="9" level="VDH"/><phase frames="1"/></row>
        <row name="b2w"><phase frames="10" level="VDL"/></row>
        <row name="w2b"><phase frames="10" level="VDH"/></row>
        <row name="w2w"><phase frames="10"/></row><row name="vcom"><phase frames="10"/></row>'
    lutc balance in.xml -o out.xml
    lutc check --strict out.xml
    [ "$(figures out.xml '.rows[].frames')" = '[19,19,19,19,19]' ]
}

@test "balance frees pinned groups where none is spare, and says so where nothing helps" {
    local groups='' full=''
    for frames in 1 2 3 4 5 6 7; do
        groups+="<group><phase frames='$frames' black='VDH' white='VDL'/></group>"
        full+="<group repeat='9'><phase frames='$frames' black='VDL'/><phase frames='9'/>
            <phase frames='8' white='VDL'/><phase frames='20' black='VDH'/></group>"
    done
    waveform uc8151c full "$groups"
    run -0 lutc balance in.xml -o out.xml
    contains "$output" 'has no free group'
    [ "$(figures out.xml '.frames, .imbalance')" = '[56,0]' ]
    waveform uc8151c full "$full"
    run -1 lutc balance in.xml -o none.xml
    contains "$output" 'the chip has no room for the correction'
    [ ! -e none.xml ]
}

@test "balance honours a waiver, and refuses an unknown impulse" {
    waveform ssd1680 full '<waive rule="dc-balance" reason="once"/>
        <phase frames="20" black="VSH1" white="VSL"/>'
    run -0 lutc balance in.xml -o out.xml
    cmp in.xml out.xml
    waveform ssd1680 full '<phase frames="20" black="VSH1" white="VSL"/>' 'rate="0xF"'
    run -1 lutc balance in.xml -o none.xml
    contains "$output" 'the impulse is unknown'
}

@test "balance fixes every unbalanced public table" {
    need_public_data
    local fixed=0
    while read -r file controller; do
        lutc balance "$DATA/tables/$file" --controller "$controller" --kind partial -o out.xml
        [ "$(figures out.xml '.imbalance <= 0.16')" = '[true]' ]
        fixed=$((fixed + 1))
    done < <(awk -F'\t' 'NR > 1 && $9 > 0.5 { print $1, $2 }' "$DATA/tables/expected.tsv")
    [ "$fixed" -gt 20 ]
}

@test "only a source may be replaced by its revision" {
    cp "$FIXTURES/pinned-ssd1680.regs" table.regs
    run -2 lutc balance table.regs --controller ssd1680 -o table.regs
    cmp "$FIXTURES/pinned-ssd1680.regs" table.regs
    run -2 lutc balance "$FIXTURES/shelf.xml" -o - --json
    run -0 --separate-stderr lutc balance - -o - <"$FIXTURES/shelf.xml"
    [ "$output" = "$(<"$FIXTURES/shelf.xml")" ]
}

@test "the path of a panel profile follows the source to another folder" {
    mkdir old new
    cp "$ROOT/waveforms/panels/GDEY0213B74H.xml" old/mine.xml
    sed 's/GDEY0213B74H/mine.xml/' "$FIXTURES/shelf.xml" >old/shelf.xml
    lutc balance old/shelf.xml -o new/shelf.xml
    lutc check --strict new/shelf.xml
}

@test "bands interpolates time, not frames, and keeps the rest of the source" {
    run -0 --separate-stderr lutc bands "$FIXTURES/shelf.xml" --mode full \
        --edges 0,10,15,25,30,50 -o out.xml --json
    [ "$(jq -r '[.bands[].origin[:1]] | join("")' <<<"$output")" = aiaia ]
    [ "$(figures out.xml '.params.push')" = '[30,21,15,13,15]' ]
    [ "$(figures out.xml '.above, .upto')" = '[null,10,10,15,15,25,25,30,30,null]' ]
    diff <(grep -v '<band' "$FIXTURES/shelf.xml") <(grep -v '<band' out.xml)
    lutc check --strict out.xml
}

@test "bands from one anchor follows Arrhenius, says that it guesses, and marks it" {
    waveform ssd1680 partial '<param name="push" value="100"/><param name="turns" value="2"/>
        <repeat times="turns"><phase frames="push" b2w="VSL" w2b="VSH1"/></repeat>'
    run -0 lutc bands in.xml --edges=-10,10,40 --ea 30 -o out.xml
    contains "$output" 'are a guess'
    [ "$(figures out.xml '.params.push, .params.turns')" = '[303,2,100,2]' ]
    [ "$(grep -c extrapolated out.xml)" = 1 ]
}

@test "bands stretches an imported table, past what a pinned phase holds" {
    run -0 lutc bands "$FIXTURES/pinned-uc8151c.regs" --controller uc8151c --kind partial \
        --edges=-30,-20,20,30 --ea 30 -o out.xml
    [ "$(figures out.xml '.frames')" = '[491,130,43]' ]
    lutc check --strict out.xml
}

@test "bands fixes the balance and the row lengths that rounding breaks" {
    waveform uc8151c full '<row name="black"><repeat times="8"><phase frames="1" level="VDL"/></repeat>
        <phase frames="8" level="VDH"/></row>
        <row name="white"><phase frames="8" level="VDH"/><phase frames="8" level="VDL"/></row>
        <row name="vcom"><phase frames="16"/></row>'
    run -0 lutc bands in.xml --edges 14,20,30 -o out.xml
    contains "$output" rebalanced
    lutc check --strict out.xml
}

@test "bands scales between anchors that have sequences of their own" {
    waveform ssd1680 partial '<band above="0" upto="10"><!-- cold -->
        <phase frames="80" b2w="VSL" w2b="VSH1"/></band>
        <band above="30" upto="40"><phase frames="20" b2w="VSL" w2b="VSH1"/></band>'
    lutc bands in.xml --edges 0,10,20,30,40 -o out.xml
    [ "$(figures out.xml .frames)" = '[80,49,31,20]' ]
    [ "$(grep -c 'cold\|kept' out.xml)" = 2 ]
}

@test "three anchors give the E Ink 320 timings within 10 % RMS" {
    need_public_data
    local table=$DATA/optics/temperature/eink_320_family.csv
    waveform ssd1680 partial "<param name='push' value='1'/><phase frames='push' b2w='VSL' w2b='VSH1'/>
        $(awk -F, 'NR == 2 || NR == 9 || NR == 15 {
            printf "<band above=\"%s\" upto=\"%s\"><param name=\"push\" value=\"%s\"/></band>", $1, $2, $4 }' "$table")"
    lutc bands in.xml --edges "0$(awk -F, 'NR > 1 { printf ",%s", $2 }' "$table")" -o out.xml
    figures out.xml .frames | jq '.[]' | paste -d, - <(tail -n +2 "$table") |
        awk -F, '{ sum += ($1 / $5 - 1) ^ 2 } END { print sqrt(sum / NR); exit !(NR == 14 && sqrt(sum / NR) <= 0.1) }'
}

@test "bands warns of a value that tune would cut back" {
    run -0 lutc bands "$FIXTURES/shelf.xml" --mode full --edges -30,-20,0,20 -o out.xml
    contains "$output" 'needs push=154, beyond its max of 60'
}

@test "bands refuses bad edges, and what would not fit" {
    for edges in 5 10,5 0,0 0,,5 0,warm 0,500; do
        run -2 lutc bands "$FIXTURES/shelf.xml" --edges "$edges" -o out.xml
        contains "$output" --edges
    done
    waveform uc8151c partial '<param name="n" value="4"/><repeat times="n"><phase frames="1" b2w="VDL"/>
        <phase frames="2"/><phase frames="1" w2b="VDH"/><phase frames="3"/><phase frames="1" b2w="VDL" w2b="VDH"/></repeat>'
    run -1 lutc bands in.xml --edges 0,10,40 -o out.xml
    contains "$output" 'would not fit'
    [ ! -e out.xml ]
}

@test "tune changes only params, and the result passes the rules" {
    run -0 --separate-stderr tune "$ROOT/waveforms/label-2in13.xml" "${LIMITS[@]}" -o out.xml --json
    contains "$stderr" 'has not been checked on an SPI panel'
    jq -e 'all(.bands[]; .met and .exhaustive and .white >= 65 and .black <= 21 and .ghost <= 1)' <<<"$output"
    [ "$(jq -c '[.bands[:4][].temp]' <<<"$output")" = '[0,10,20,50]' ]
    diff <(grep -v '<band\|</band\|<param' "$ROOT/waveforms/label-2in13.xml") \
        <(grep -v '<band\|</band\|<param' out.xml)
    lutc check --strict out.xml
}

@test "tune --temp changes one band" {
    tune "$FIXTURES/shelf.xml" "${LIMITS[@]}" --temp 25 -o out.xml
    [ "$(diff "$FIXTURES/shelf.xml" out.xml | grep -c '^>')" = 1 ]
    [ "$(figures out.xml '.params.push < 15')" = '[false,true,false]' ]
}

@test "tune finds the same time in ranges of billions" {
    tune "$ROOT/docs/examples/draft.xml" "${LIMITS[@]}" --temp 5 -o narrow.xml
    sed 's/max="[0-9]*"/max="9000000000"/' "$ROOT/docs/examples/draft.xml" >in.xml
    tune in.xml "${LIMITS[@]}" --temp 5 -o wide.xml
    [ "$(figures wide.xml .ms)" = "$(figures narrow.xml .ms)" ]
}

@test "tune makes no band quicker than a warmer one" {
    waveform ssd1680 partial '<param name="push" value="9" min="1" max="99"/>
        <phase frames="push" b2w="VSL" w2b="VSH1"/><band above="30" upto="45"/><band above="45" upto="70"/>'
    tune in.xml "${LIMITS[@]}" -o out.xml
    lutc check --strict out.xml
}

@test "tune makes no band quicker than a warmer one that has nothing to search" {
    waveform ssd1680 partial '<param name="push" value="50" min="1" max="99"/>
        <phase frames="push" b2w="VSL" w2b="VSH1"/><band above="20" upto="30"/>
        <band above="30"><phase frames="40" b2w="VSL" w2b="VSH1"/></band>'
    tune in.xml "${LIMITS[@]}" -o out.xml
    [ "$(figures out.xml .frames)" = '[40,40]' ]
}

@test "tune finds the slowest ink inside a band" {
    sed 's/c="-0.63"/c="2"/' "$FIXTURES/ink.xml" >dip.xml
    waveform ssd1680 partial '<param name="push" value="9" min="1" max="99"/>
        <phase frames="push" b2w="VSL" w2b="VSH1"/><band above="0" upto="40"/>'
    lutc tune in.xml --model dip.xml "${LIMITS[@]}" -o out.xml --json | jq -e '.bands[0].temp == 19.2'
    lutc simulate out.xml --model dip.xml --temp 19 --json | jq -e '.ghosting.worst <= 1'
}

@test "tune says when it spends the DC tolerance" {
    waveform ssd1680 partial '<param name="b" value="30" min="1" max="40"/>
        <param name="w" value="30" min="1" max="40"/>
        <phase frames="b" w2b="VSH1"/><phase frames="w" b2w="VSL"/>'
    run -0 tune in.xml "${LIMITS[@]}" --temp 25 -o out.xml
    contains "$output" '1 band is less balanced than before, at up to 0.45 V s'
    tune in.xml "${LIMITS[@]}" --temp 25 --dc-tolerance 0 -o out.xml
    [ "$(figures out.xml .imbalance)" = '[0]' ]
}

@test "tune names a param that its max holds back" {
    run -1 tune "$FIXTURES/shelf.xml" "${LIMITS[@]}" --temp -10 -o out.xml
    contains "$output" 'raise the max of push (60)'
}

@test "tune gives the nearest result where the limits cannot be met" {
    run -1 tune "$FIXTURES/shelf.xml" --white-min 70 --black-max 21 --max-ghost 1 --temp 5 -o out.xml
    contains "$output" 'the limits cannot be met, and the nearest result has white 66.99'
    [ "$(figures out.xml '.params.push < 60')" = '[true,true,true]' ]
}

@test "tune refuses colour, a source without ranges, and one that cannot balance" {
    run -1 tune "$ROOT/waveforms/red-0in97.xml" "${LIMITS[@]}" -o out.xml
    contains "$output" 'does not cover red'
    run -1 tune "$FIXTURES/shelf.xml" --mode quick "${LIMITS[@]}" -o out.xml
    contains "$output" 'nothing to tune'
    waveform ssd1680 full '<param name="a" value="9" min="5" max="30"/>
        <phase frames="a" black="VSH1" white="VSL"/>'
    run -1 tune in.xml "${LIMITS[@]}" --temp 20 -o out.xml
    contains "$output" 'broken: dc-balance'
    [ ! -e out.xml ]
}

@test "tune lists and plots the trade-off" {
    run -0 --separate-stderr tune "$FIXTURES/shelf.xml" --white-min 60 --black-max 30 --max-ghost 0.2 \
        --temp 5 --plot out.svg --json
    jq -e '.bands[0].tradeoff | length > 3 and map(.ms) == (map(.ms) | unique)
        and map(.ghost) == (map(.ghost) | unique | reverse)' <<<"$output"
    grep -q 'update time' out.svg
}

@test "import --params names the main pulse too, so that bands scales it" {
    lutc import "$FIXTURES/drivers/main-pulse.c" --params -o pulse.xml
    run -0 --separate-stderr lutc bands pulse.xml --edges 0,10,20,30,50 -o banded.xml --json
    lacks "$output" "fixed length"
    jq -e '[.bands[0].ms, .bands[3].ms] == [1360, 320]' <<<"$output"
}

@test "bands and tune warn when most of the time is fixed, and name the longest phase" {
    cat >fixed.xml <<'END'
<waveform format="1" name="fixed" controller="ssd1680" panel="GDEY0213B74H">
  <voltages vgh="20" vsh1="15" vsh2="5" vsl="-15" vcom="-1.2"/>
  <mode name="m" kind="partial" rate="50">
    <param name="tail" value="10" min="1" max="20"/>
    <repeat times="3"><phase frames="20" rate="100" b2w="VSL" w2b="VSH1"/></repeat>
    <phase frames="tail" b2w="VSL" w2b="VSH1"/>
  </mode>
</waveform>
END
    tune() {
        lutc tune "$1" --model "$ROOT/docs/examples/ink.xml" --white-min 40 --black-max 60 \
            --max-ghost 50 -o tuned.xml
    }
    run -0 lutc bands fixed.xml --edges 0,10,20,50 -o banded.xml
    contains "$output" "fixed.xml:5: warning: mode 'm': 75 % of the time is in phases of fixed length"
    run -0 tune fixed.xml
    contains "$output" "fixed.xml:5: warning: mode 'm': 75 % of the time is in phases of fixed length"

    # A param without bounds is enough for bands, but not for tune.
    sed 's/times="3"/times="n"/; s/<param/<param name="n" value="3"\/>&/' fixed.xml >counted.xml
    run -0 lutc bands counted.xml --edges 0,10,20,50 -o banded.xml
    lacks "$output" "fixed length"
    run -0 tune counted.xml
    contains "$output" "75 % of the time is in phases of fixed length"
}
