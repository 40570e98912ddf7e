#!/usr/bin/env bats
# The commands that write, tune and store sources, on each controller.
# shellcheck disable=SC2154 # bats sets $stderr
load common
set -o pipefail

INK=$ROOT/docs/examples/ink.xml

regs() {
    lutc build "$@" --format regs -o - 2>/dev/null | grep '^[0-9A-F][0-9A-F]:'
}

# profile CHIP GATES: writes p.xml
profile() {
    echo "<panel format='1' name='p' controller='$1' sources='80' gates='$2'>
        <operating min='0' max='50'/></panel>" >p.xml
}

# A listing for the SSD1675B without register 01: 10 frames of VSH1 on b2b, at 3A = 2C and 3B = 0B.
listing() {
    echo "32: 40$(printf ' 00%.0s' {1..49}) 0A$(printf ' 00%.0s' {1..49})"
    printf '%s\n' '3A: 2C' '3B: 0B'
}

@test "every public table of the relatives comes back through XML, and has its figures" {
    need_public_data
    count=0
    while IFS=, read -r file controller frames ms b2b b2w w2b w2w imbalance _; do
        echo "$file"
        kind=partial
        if [[ $file == *ssd1680a/* || $file == *270c_red* ]]; then kind=color; fi
        table=("$DATA/tables/$file" --controller "$controller" --kind "$kind")
        lutc import "${table[@]}" -o "$count.xml" 2>/dev/null || [ $? -eq 1 ]
        contains "$(lutc diff "${table[@]}" "$count.xml" 2>/dev/null)" "byte for byte"
        # An empty cell is unknown. A row that nothing drives has no impulse at any rate.
        { lutc show "${table[@]}" --json 2>/dev/null || [ $? -eq 1 ]; } | jq -e \
            --arg want "$frames,$ms,$imbalance,$b2b,$b2w,$w2b,$w2w" '
            .modes[0].bands[0] | [.frames, .ms, .imbalance, (.rows |
                (.b2b // .black), (.b2w // .white), (.w2b // .red), .w2w | .impulse)] |
            [., ($want | split(",")), [range(7)]] | transpose | all(
                if .[1] == "" then .[0] == null or (.[0] == 0 and .[2] > 2)
                else .[0] - (.[1] | tonumber) | fabs < 0.001 end)'
        count=$((count + 1))
    done < <(tail -n +2 "$DATA/tables/relatives/expected.tsv" | tr '\t' ,)
    [ "$count" -eq 51 ]
    xmllint --noout --schema "$ROOT/schemas/waveform.xsd" ./*.xml
}

@test "every chip goes from probes to a model, and from a starter to tuned, balanced bands" {
    for chip in $(lutc list controllers --json | jq -r '.controllers[].name'); do
        echo "$chip"
        mkdir "$chip" && cd "$chip"
        profile "$chip" 128
        lutc calibrate --panel p.xml --simulate "$INK" -o probes
        lutc check --strict probes/probes.xml
        lutc new --panel p.xml -o new.xml
        lutc tune new.xml --model "$INK" --temp 40 --white-min 60 --black-max 30 --max-ghost 2 -o tuned.xml
        lutc simulate tuned.xml --model "$INK" --temp 40 --json | jq -e '[.. | .ghost? | numbers] | max <= 2'
        lutc bands new.xml --edges 5,15,30,40 -o banded.xml
        lutc build banded.xml --temp 20 -o table.regs
        lutc import table.regs --controller "$chip" --kind full --panel p.xml --params -o params.xml
        [ "$(regs params.xml)" = "$(regs banded.xml --temp 20)" ]
        sed '/name="erase"/s/"push"/"push+9"/' new.xml >tilted.xml
        run -1 lutc check --strict tilted.xml
        lutc balance tilted.xml -o balanced.xml
        lutc check --strict banded.xml balanced.xml
        xmllint --noout --schema "$ROOT/schemas/waveform.xsd" probes/probes.xml {tuned,banded,params,balanced}.xml
        cd ..
    done
    lutc fit ssd1608/probes/readings.csv -o model.xml
}

@test "the probes of the SSD1608 fit its phases in the cold, and ask for its VCOM code" {
    profile ssd1608 296
    run -0 lutc calibrate --panel p.xml --temps=-20,25 -o probes
    contains "$output" "the probes set no VCOM"
    lutc check --strict probes/probes.xml
    run -2 lutc calibrate --panel p.xml --vcom -1.2 -o other
}

@test "what needs times asks for the gate count, and takes the panel's" {
    listing >t.regs
    profile ssd1675b 250
    for command in "balance -o b.xml" "bands --edges 0,20,40 -o c.xml" "simulate --model $INK" "build --target ssd1680"; do
        read -ra words <<<"$command"
        run -1 lutc "${words[0]}" t.regs --controller ssd1675b --kind partial "${words[@]:1}"
        contains "$(grep error: <<<"$output")" "give --panel, or the panel's gate count"
        lutc "${words[0]}" t.regs --panel p.xml --kind partial "${words[@]:1}"
    done
}

@test "a gate count that is not the panel's is a warning" {
    profile ssd1675b 250
    { listing && echo '01: FA 00 00'; } >t.regs
    run -0 lutc check t.regs --panel p.xml
    contains "$output" "the gate count is 251, but panel p has 250 gates"
}

@test "a revision whose gate count came from its panel keeps its times" {
    listing >t.regs
    profile ssd1675b 250
    lutc store add t.regs --panel p.xml --kind partial -m first --db s.db
    lutc new --panel p.xml -o w.xml
    lutc store add w.xml -m first --db s.db
    before=$(lutc show w.xml --json | jq -c '[.modes[].bands[].ms]')
    rm p.xml
    lutc show store:t --db s.db --json | jq -e '.modes[0].bands[0].ms - 199.92 | fabs < 0.001'
    [ "$(lutc show store:w --db s.db --json | jq -c '[.modes[].bands[].ms]')" = "$before" ]
    contains "$(lutc store find t.regs --controller ssd1675b --db s.db)" "t@1"
    lutc store verify --db s.db
}

@test "the store keeps, finds and gives back a source for every chip" {
    for chip in $(lutc list controllers --json | jq -r '.controllers[].name'); do
        lutc new --controller "$chip" --kind color -o "$chip.xml" || lutc new --controller "$chip" -o "$chip.xml"
        lutc store add "$chip.xml" -m first --db s.db
        lutc store get "$chip" --db s.db -o - | cmp - "$chip.xml"
        lutc build "store:$chip" --db s.db --temp 20 --format bin -o - >"$chip.bin"
        contains "$(lutc store find "$chip.bin" --controller "$chip" --db s.db)" "$chip@1"
    done
    lutc store verify --db s.db
    [ "$(lutc store log --db s.db | grep -c @1)" -eq 16 ]
}
