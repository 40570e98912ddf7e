#!/usr/bin/env bats
load common
load review

@test "plot draws SVG, PNG and PDF by the file's name" {
    lutc plot "$SHELF" -o a.svg
    lutc plot "$SHELF" --mode quick -o a.PNG
    lutc plot "$SHELF" --mode quick -o "a b.pdf"
    [ "$(head -c 4 a.PNG | tail -c 3)" = PNG ]
    [ "$(head -c 4 "a b.pdf")" = %PDF ]
    for part in b2b b2w w2b w2w vcom "group 0" "CD ×3" erase write "+15 V" impulse "time in ms" \
        "duration in ms" "imbalance in V s" GDEY0213B74H "mode quick"; do
        contains "$(svg_text a.svg)" "$part"
    done
    lutc plot "$SHELF" --format svg -o - | cmp - a.svg
}

@test "plot draws on the terminal without -o" {
    run -0 lutc plot "$SHELF" --mode full --temp 5
    contains "$output" "3000 ms, 150 frames at 50 Hz"
    contains "$output" "CD x3"
    contains "$output" "-15 +-------------+      +------+"
    lacks "$output" "temperature in C"
}

@test "an overlay shows a band that changed, and both impulses" {
    sed 's/name="push" value="30"/name="push" value="40"/; s/ms="400"/ms="500"/' "$SHELF" >new.xml
    lutc plot "$SHELF" new.xml -o a.svg
    contains "$(svg_text a.svg)" "mode full, up to 10 C"
    contains "$(svg_text a.svg)" "after, new.xml: 4000 ms"
    contains "$(svg_text a.svg)" "was -6 V s"
}

@test "huge repeats give a small figure with a cut axis" {
    write_largest >largest.xml
    lutc plot largest.xml -o a.svg
    [ "$(wc -c <a.svg)" -lt 400000 ]
    contains "$(svg_text a.svg)" "×256"
    contains "$(svg_text a.svg)" "16043212800"
    contains "$(svg_text a.svg)" "cut at each"
}

@test "an empty table, an unknown rate and an unknown rail are all drawn" {
    write_source ssd1680 '<group/>' >empty.xml
    write_source ssd1680 '<phase frames="9" rate="0xF" black="VSH1"/>' >rate.xml
    write_source uc8175 '<phase frames="9" black="FLOAT" white="VSL"/>' >float.xml
    run -0 lutc plot empty.xml
    run -0 lutc plot rate.xml empty.xml
    contains "$output" "time in frames"
    lutc plot float.xml -o a.svg
    contains "$(svg_text a.svg)" "floating"
}

@test "names and file names stay text" {
    write_source ssd1680 "<phase name=\"${TRICKY_XML%% *}\" frames=\"9\" black=\"VSH1\"/>" >"$TRICKY"$'\n.xml'
    lutc plot "$SHELF" "$TRICKY"$'\n.xml' --temp 20 -o "$TRICKY.svg"
    contains "$(svg_text "$TRICKY.svg")" "$TRICKY\\x0A.xml"
    [ ! -e ran ]
}

@test "factory OTP dumps are drawn with their bands" {
    need_public_data
    lutc plot "$DATA/otp/uc8176_bwr.repaired.bin" -o a.svg
    contains "$(svg_text a.svg)" "mode color, 20 to 25 C"
    contains "$(svg_text a.svg)" "duration in ms"
}

@test "wrong usage is refused" {
    run -2 lutc plot "$SHELF" -o a.jpg
    contains "$output" ".svg, .png, .pdf"
    run -2 lutc plot "$SHELF" --format png
    run -2 lutc plot "$SHELF" --mode slow
    run -2 lutc plot - - <"$SHELF"
    write_banded push >banded.xml
    run -2 lutc plot banded.xml --temp 99
    contains "$output" "no band covers 99 C"
}

@test "a missing or dying gnuplot is an error that leaves the old picture" {
    mkdir bin
    echo old >a.svg
    run -2 env PATH="$PWD/bin" "$BUILD/lutc" plot "$SHELF" -o a.svg
    contains "$output" "cannot run gnuplot"
    printf '#!/bin/sh\necho "<svg>"; kill -9 $$\n' >bin/gnuplot
    chmod +x bin/gnuplot
    run -2 env PATH="$PWD/bin" "$BUILD/lutc" plot "$SHELF" -o a.svg
    contains "$output" "gnuplot was killed by signal 9"
    run -2 env PATH="$PWD/bin" "$BUILD/lutc" diff "$SHELF" "$FIXTURES/pinned-ssd1680.xml" --html a.svg
    [ "$(cat a.svg)" = old ]
}
