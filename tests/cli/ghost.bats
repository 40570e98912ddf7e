# shellcheck disable=SC2154 # bats sets $stderr
load common

readings() {
    printf '%s\n' "$@" >r.csv
}

three_colours() {
    readings 'transition;L;a;b' 'W-W;65;0;1' 'B-W;64,4;0;1,8' 'R-W;65;0,5;1' 'B-B;12;4;1' \
        'W-B;13;4;1' 'R-B;12;5;1' 'R-R;28;40;25' 'W-R;29;41;25' 'B-R;27;39;24'
}

@test "ghost: two colours take dL* alone, and nothing is judged without limits" {
    readings transition,L,a,b W-W,67,0,0 B-W,66.25,5,5 W-B,19.5,0,0 B-B,18.5,0,0
    run -0 lutc ghost r.csv --json
    jq -e '.ghosting == {white: 0.75, black: 1, red: null} and .pass == null' <<<"$output"
    # L* 66.625 and 19 reflect 36.138 % and 2.7468 %.
    jq -e '.temperatures[0] | (.reflectance.white - 36.138 | fabs) < 0.001
        and (.contrast - 13.156 | fabs) < 0.001' <<<"$output"
}

@test "ghost: three colours take the largest pairwise dE*ab" {
    three_colours
    run -1 --separate-stderr lutc ghost r.csv --panel QYEG0097RWS800F1 --json
    jq -e '.ghosting == {white: 1.118034, black: 1.414214, red: 3} and .pass == false' <<<"$output"
    contains "$stderr" "red ghosting is 3, over the limit of 2"
    contains "$stderr" "only as typical"
    run -0 lutc ghost r.csv --panel QYEG0097RWS800F1 --max-ghost 3
    contains "$output" "Every limit is met."
    run -1 lutc ghost r.csv --panel GDEY0213B74H
    contains "$output" "r.csv:4: error: R-W involves red"
}

@test "ghost: red needs a* and b*" {
    readings transition,L W-W,65 R-W,64
    run -1 lutc ghost r.csv
    contains "$output" "add the columns a and b"
}

@test "ghost: each limit is judged on its own, and one that is just met passes" {
    readings transition,L W-W,67.2 B-W,66.2 W-B,19 B-B,19
    run -1 --separate-stderr lutc ghost r.csv --panel DEPG0150BSS810F7 --json
    jq -e '[.temperatures[0].limits[] | select(.pass | not).name] == ["contrast"]' <<<"$output"
    readings transition,L W-W,66.5 B-W,65.9 W-B,15 B-B,15
    run -1 lutc ghost r.csv --panel DEPG0150BSS810F7
    contains "$output" "white L* is 65.9, under the limit of 66"
}

@test "ghost: temperatures are apart, repeats are averaged, and a wandering thermometer is not" {
    readings transition,L,temp W-W,67,25 W-W,67.4,25 B-W,66,25 W-B,19,25 B-B,19,25 \
        W-W,66,4.8 B-W,63,5.1 W-B,21,5.2 B-B,19,4.9 W-W,67,25.5 B-W,67,25.5 W-B,19,25.5 B-B,19,25.5
    run -0 --separate-stderr lutc ghost r.csv --json
    jq -e '[.temperatures[] | [.temp, .ghosting.white]] == [[5, 3], [25, 1.2], [25.5, 0]]
        and .ghosting.white == 3' <<<"$output"
    jq -e '.temperatures[1].transitions["W-W"]
        | .l == 67.2 and .count == 2 and .spread == 0.4 and .deviation == 0.282843' <<<"$output"
    lutc ghost r.csv --temp 5 --json | jq -e '.temperatures | length == 1'
    run -2 lutc ghost r.csv --temp 40
}

@test "ghost: a missing transition is named, and nothing passes" {
    readings transition,L,temp W-W,67,5 W-B,19,5 B-B,19.5,5
    run -1 --separate-stderr lutc ghost r.csv --panel GDEY0213B74H --json
    contains "$stderr" "B-W is missing at 5 C"
    jq -e '.ghosting.white == null and .ghosting.black == 0.5 and .pass == false' <<<"$output"
    readings transition,L W-W,67 B-W,66
    run -0 lutc ghost r.csv
    contains "$output" "warning: B-B, W-B are missing"
    run -1 lutc ghost r.csv --max-ghost 2
}

@test "ghost: --order names readings, in rounds, and must come out even" {
    readings L 96 67 67.2 66 19.5 19 96 67 67.2 66 19.5 19
    run -1 lutc ghost r.csv
    contains "$output" "give their order"
    lutc ghost r.csv --order 'skip,W-W*2,B-W,W-B,B-B' --json |
        jq -e '.ghosting.white == 1.1 and .ghosting.black == 0.5'
    run -1 lutc ghost r.csv --order W-W,W-W,B-W,W-B,B-B
    contains "$output" "has 12 readings, but --order names 5"
    run -0 lutc ghost r.csv --order W-W,B-W,W-B,B-B
    contains "$output" "which could hide a ghost"
    run -2 lutc ghost r.csv --order W-W,B-X
}

@test "ghost: a mistyped name is an error at its line" {
    readings transition,L W-W,67 B-V,66
    run -1 lutc ghost r.csv
    contains "$output" "r.csv:3: error: 'B-V' is not a transition"
}

@test "ghost: plots, with figures missing too, and never over the readings" {
    three_colours
    lutc ghost r.csv --plot g.svg
    contains "$(cat g.svg)" "R-R"
    readings transition,L B-W,67
    run -1 lutc ghost r.csv --plot g.png
    [ -s g.png ]
    cp r.csv r.txt
    run -2 lutc ghost r.txt --plot r.txt
    cmp r.csv r.txt
}

@test "ghost: the four public measurement files load" {
    need_public_data
    for file in "$DATA"/optics/formats/*; do
        lutc ghost "$file" --list --json | jq -c '[(.readings | length), .readings[1].l]'
    done >loaded
    [ "$(tr -d '\n' <loaded)" = "[50,72.248793][3,2.305926][522,8.97][144,47.83558]" ]
}
