# shellcheck disable=SC2154 # bats sets $stderr
load common

INK=$FIXTURES/ink.xml

# source_with KIND PHASES [VOLTAGES]
source_with() {
    cat >w.xml <<XML
<waveform format="1" name="w" controller="ssd1680">
  <voltages vgh="20" vcom="-1" ${3:-vsh1=\"15\" vsh2=\"5\" vsl=\"-15\"}/>
  <mode name="m" kind="$1" rate="100">$2</mode>
</waveform>
XML
}

@test "calibrate: every panel's probes are balanced, and their readings give the ink back" {
    for profile in "$ROOT"/waveforms/panels/*.xml; do
        panel=$(basename "$profile" .xml)
        lutc calibrate --panel "$panel" --simulate "$INK" -o "$panel"
        lutc check --strict --dc-tolerance 0 "$panel/probes.xml"
        lutc fit "$panel/readings.csv" -o m.xml --json | jq -e '.simulated and .held == {}
            and (.params.k25 - 0.84 | fabs) < 0.03 and .held_out_rms < 0.2'
        contains "$(cat m.xml)" "78 simulated readings"
    done
}

@test "calibrate: the sheet has the probes' true drive, and fit takes it once it is filled in" {
    lutc calibrate --panel GDEW0102I4F --temps 25 --vcom -0.5 -o 'the probes'
    cd 'the probes'
    grep -x 'pulse-80ms,top right,25,black,0\*20 11\*80 -11\*80,' readings.csv
    grep -q 'vcom="-0.5"' probes.xml
    run -1 lutc fit readings.csv -o m.xml
    contains "$output" "fill in the column L"
    [ ! -e m.xml ]
    lutc calibrate --panel GDEW0102I4F --temps 25 --simulate "$INK" -o ../rehearsal
    tail -n +2 ../rehearsal/readings.csv | cut -d, -f6 | tr -d L | paste -d '' readings.csv - >filled.csv
    lutc fit filled.csv -o m.xml --json | jq -e '(.held | keys) == ["c", "ea"] and .rms < 0.2'
    grep -q 'volts="11"' m.xml
}

@test "calibrate: its steps run on a virtual panel, and a guessed VCOM is owned up to" {
    run -0 lutc calibrate --panel GDEY0213B74H -o p
    contains "$output" "only a typical value"
    lutc panel load p/probes.xml --mode reset --picture p/horizontal.png --device sim:bench.sim
    lutc panel load p/probes.xml --mode pulse-80ms --picture p/vertical.png --device sim:bench.sim
}

@test "calibrate: a filled sheet is never overwritten" {
    lutc calibrate --panel GDEY0213B74H -o p
    lutc calibrate --panel GDEY0213B74H --temps 5,25 -o p
    sed -i '2s/$/19.2/' p/readings.csv
    cp -r p before
    run -2 lutc calibrate --panel GDEY0213B74H -o p
    contains "$output" "would be overwritten"
    diff -r p before
}

@test "calibrate: a profile file travels with the probes, and a bad voltage writes nothing" {
    cp "$ROOT/waveforms/panels/DEPG0150BSS810F7.xml" mine.xml
    lutc calibrate --panel mine.xml -o p
    rm mine.xml
    lutc check p/probes.xml
    run -1 lutc calibrate --panel DEPG0150BSS810F7 --volts 17 -o q
    contains "$output" "[panel-voltage]"
    run -2 lutc calibrate --panel DEPG0150BSS810F7 --temps 5,warm -o q
    [ ! -e q ]
}

@test "fit: --model only scores" {
    printf '%s\n' temp,from,drive,L '25,black,-15*100,63.866' '5,black,-15*250,57.412' >d.csv
    lutc fit d.csv --model "$INK" --json --plot r.svg |
        jq -e '(.rms - 1 | fabs) < 0.001 and .held_out_rms == null'
    contains "$(cat r.svg)" "Residuals of 2 readings"
    run -2 lutc fit d.csv --model "$INK" -o m.xml
    run -1 lutc fit d.csv -o m.xml
    contains "$output" "needs at least 4"
}

@test "fit: holds what it is told to, repeats itself, and spares its data" {
    lutc calibrate --panel GDEY0213B74H --simulate "$INK" -o p
    lutc fit p/readings.csv --black 19 --hold tau=0,c=-0.6 -o - >a.xml
    contains "$(cat a.xml)" 'black="19"'
    contains "$(cat a.xml)" 'tau="0"'
    lutc fit - --black 19 --hold tau=0,c=-0.6 -o b.xml <p/readings.csv
    cmp a.xml b.xml
    run -2 lutc fit p/readings.csv --hold speed=1
    run -2 lutc fit p/readings.csv --black 67 --white 19
    run -2 lutc fit p/readings.csv -o p/readings.csv
}

@test "fit: volts of the wrong sign are pointed out" {
    lutc calibrate --panel GDEY0213B74H --temps 25 --simulate "$INK" -o p
    sed 's/ -15/ +15/g; s/ 15/ -15/g' p/readings.csv >d.csv
    run lutc fit d.csv
    contains "$output" "positive volts drive toward black"
}

@test "fit: the held-out error is at most 2.2 L* on the three scanner sets" {
    need_public_data
    for board in m5papers3 lilygo_t5s3 h716; do
        lutc fit "$DATA/optics/optical/ink_$board.csv" --black 19 --white 67 --json |
            jq -e '.held_out_rms <= 2.2 and .held_out_rms > .rms and .folds == 15'
    done
}

@test "fit: the held-out error is at most 3.2 L* on the ED047TC2 table" {
    need_public_data
    # Levels evenly spaced from 19 to 67, at 15 V and 85 Hz, in the middle of each band.
    awk -F, 'NR == 1 { print "temp,from,drive,L"; next }
        { gsub(/K/, "15*t ", $6); gsub(/W/, "-15*t ", $6); gsub(/0/, "0*t ", $6)
          gsub(/t/, "11.765", $6); print ($1 + $2) / 2 "," 19 + 3.2 * $3 "," $6 "," 19 + 3.2 * $4 }' \
        "$DATA/optics/vendor_gc16/ed047tc2_gc16.csv" >d.csv
    run -0 --separate-stderr lutc fit d.csv --black 19 --white 67 --json
    jq -e '.held_out_rms <= 3.2 and .held_out_rms > .rms and .folds == 7' <<<"$output"
    contains "$stderr" "c reached its bound"
}

@test "simulate: a compiled waveform gives the model's check values" {
    source_with full '<phase ms="100" white="VSH1" black="VSL"/><phase ms="150" white="VSL" black="VSH1"/>'
    run -0 --separate-stderr lutc simulate w.xml --model "$INK" --json
    jq -e '.modes[0].bands[0] | (.lightness.b2w - 66.103 | fabs) < 0.001
        and (.lightness.w2w - 66.607 | fabs) < 0.001 and (.ghosting.white - 0.504 | fabs) < 0.002
        and .trace.ms[10] == 100 and .trace.b2w[10] == 19 and .trace.b2b[10] > 60
        and .trace.b2w[-1] == .lightness.b2w and .drift == null' <<<"$output"
    contains "$stderr" "has not been checked on an SPI panel"
    source_with partial '<phase ms="250" b2w="VSL" w2b="VSH1"/>'
    lutc simulate w.xml --model "$INK" --temp 5 --updates 1 --json | jq -e '.modes[0].bands[0].drift
        | (.flipped_white + 67 - 58.412 | fabs) < 0.001 and .kept_white == 0'
}

@test "simulate: every band runs at a temperature of its own" {
    lutc simulate "$FIXTURES/shelf.xml" --model "$INK" --json |
        jq -e '[.modes[].bands[] | [.temp, .drift.updates]] == [[5, null], [25, null], [40, null], [25, 10]]'
}

@test "simulate: refuses colour and unknown voltages, and warns of what was not calibrated" {
    source_with color '<phase frames="9" black="VSH1" white="VSL" red="VSH2"/>'
    run -1 lutc simulate w.xml --model "$INK"
    contains "$output" "does not cover red"
    source_with partial '<phase frames="9" b2w="VSL" w2b="VSH1"/>' 'vsh1="0x01" vsl="-15"'
    run -1 lutc simulate w.xml --model "$INK"
    contains "$output" "has an unknown voltage"
    source_with partial '<phase frames="9" b2w="VSL" w2b="VSH2"/>'
    run -0 lutc simulate w.xml --model "$ROOT/docs/examples/ink.xml" --temp -10
    contains "$output" "puts 5 V across the ink"
    contains "$output" "-10 C is outside the model's data"
}

@test "simulate: the picture depends on the images before the last" {
    lutc calibrate --panel GDEY0213B74H -o p
    source_with partial '<phase ms="100" b2w="VSL" w2b="VSH1"/>'
    lutc simulate w.xml --model "$INK" p/vertical.png -o clean.png
    lutc simulate w.xml --model "$INK" p/horizontal.png p/vertical.png -o ghost.png --plot l.svg
    run -1 cmp clean.png ghost.png
    lutc simulate w.xml --model "$INK" --panel GDEY0213B74H -o - | cmp - ghost.png
    contains "$(cat l.svg)" "Predicted, not measured"
    lutc calibrate --panel GDEW0102I4F -o small
    run -1 lutc simulate w.xml --model "$INK" p/vertical.png small/vertical.png -o mixed.png
    contains "$output" "80 x 128"
    [ ! -e mixed.png ]
    run -2 lutc simulate "$FIXTURES/shelf.xml" --model "$INK" -o two-modes.png
}

@test "simulate: each grey is run from black and from white" {
    source_with gray4 '<phase ms="100" lut0="VSH1" lut3="VSL"/>'
    lutc simulate w.xml --model "$INK" --json --plot l.svg | jq -e '.ghosting.worst == 48
        and (.modes[0].bands[0].lightness.lut3_from_black - 62.866 | fabs) < 0.001'
}
