#!/usr/bin/env bats
# Each export format, through the tools of its own ecosystem, and back through import.
# shellcheck disable=SC2154 # bats sets $stderr
load common

SHELF=$FIXTURES/shelf.xml
STRICT=(-Wall -Wextra -Wpedantic -Werror)

# regs FILE [OPTION..]
regs() {
    lutc build "$@" --format regs -o - 2>/dev/null
}

# What the full mode of shelf.xml sends at a temperature.
expected_load() {
    regs "$SHELF" --mode full --temp "$1"
    printf '3F: 22\n22: C7\n20:\n'
}

# A source whose names and description are as awkward as they can be.
write_awkward_source() {
    {
        echo '<waveform format="1" name="8 */ int??/ 价签" controller="ssd1680">'
        printf '<description>*/ /* ??/ coding: none &#x202E; lutc-image format=9 \\</description>\n'
        echo '<voltages vgh="20" vsh1="15" vsl="-15" vcom="-1.2"/>'
        echo '<phase frames="4" b2w="VSL" w2b="VSH1"/>'
        for name in 'a-b' 'a b' 'a_b_2' 'a_b_lut' class '全刷' '../..' '??/' "\\"; do
            echo "<mode name=\"$name\" kind=\"partial\"><band/><band/></mode>"
        done
        echo '</waveform>'
    } >awkward.xml
}

compile_devicetree() {
    printf '/dts-v1/;\n/ { display {\n/include/ "%s"\n}; };\n' "$1" >board.dts
    dtc -q -o board.dtb board.dts
}

@test "the C header picks the band and sends its registers, as C and as C++" {
    lutc build "$SHELF" -o shelf.h
    for compiler in "cc -std=c99" "g++ -x c++ -std=c++11"; do
        $compiler "${STRICT[@]}" -include shelf.h -DPICK=shelf_full_band -o firmware "$ROOT/tests/export/print_load.c"
        for temperature in -5 10 10.5 30 31; do
            ./firmware "$temperature" | diff - <(expected_load "$temperature")
        done
    done
    run -0 ./firmware 0
    contains "$output" "3000 ms, -1200 mV"
}

@test "an UltraChip header selects the register tables, and has no band outside its range" {
    sed 's|</mode>|<band above="0" upto="40"/><register address="0x00" data="0F"/>&|' "$FIXTURES/pinned-uc8151c.xml" >banded.xml
    lutc build banded.xml -o banded.h
    cc "${STRICT[@]}" -x c -fsyntax-only banded.h
    cc "${STRICT[@]}" -include banded.h -DPICK=pinned_uc8151c_quick_band -o firmware "$ROOT/tests/export/print_load.c"
    ./firmware 40 | sort | diff - <(printf '00: 3F\n50: D7\n12:\n' | cat - "$FIXTURES/pinned-uc8151c.regs" | sort)
    run -1 ./firmware 0
}

@test "headers of two waveforms, or of two modes, go into one program" {
    lutc build "$SHELF" --mode full -o a.h
    lutc build "$SHELF" --mode quick -o b.h
    lutc build "$FIXTURES/pinned-uc8175.xml" -o c.h
    echo 'int main(void) { return !shelf_full_band(1) || !shelf_quick_band(1) || !pinned_uc8175_full_band(1); }' >main.c
    cc "${STRICT[@]}" -include a.h -include a.h -include b.h -include c.h main.c
    ./a.out
}

@test "comments say what the rows do" {
    run -0 lutc build "$SHELF" --mode full --temp 20 -o -
    contains "$output" "b2w (black to white): VSH1 15, 3 x (VSH1 7, VSL 7), VSL 15"
    contains "$output" "vsh1 15 V, vsh2 5 V, vsl -15 V"
}

@test "the Python module picks the band and sends its registers" {
    lutc build "$SHELF" -o shelf.py
    for temperature in 10 10.5 31; do
        python3 -c "
import shelf
band = shelf.shelf_full_band($temperature)
for command, data in band['load'] + band['refresh']:
    print(('%02X: %s' % (command, data.hex(' ').upper())).strip())" | diff - <(expected_load "$temperature")
    done
}

@test "the Rust module picks the band and sends its registers" {
    rustc --version || skip "rustc is absent"
    write_awkward_source
    lutc build awkward.xml -o awkward.rs
    lutc build "$SHELF" -o shelf.rs
    cat >main.rs <<'END'
pub mod awkward;
pub mod shelf;
fn main() {
    let band = shelf::shelf_full_band(10.5).unwrap();
    for (command, data) in band.load.iter().chain(band.refresh) {
        let bytes: String = data.iter().map(|byte| format!(" {:02X}", byte)).collect();
        println!("{:02X}:{}", command, bytes);
    }
}
END
    rustc -D warnings -A dead_code main.rs
    ./main | diff - <(expected_load 10.5)
}

@test "no name or description breaks generated code, or leaves the folder" {
    write_awkward_source
    for format in bin c python circuitpython waveshare waveshare-python zephyr json; do
        lutc build awkward.xml --format "$format"
    done
    [ "$(find out -maxdepth 1 -name '*.bin' | wc -l)" = 18 ]
    cc "${STRICT[@]}" -std=c99 -fsyntax-only -x c out/*.h out/*.c
    g++ "${STRICT[@]}" -std=c++11 -fsyntax-only -x c++ out/*.h out/*.c
    for module in out/*.py; do python3 -W error "$module"; done
    [ -z "$(grep -ho '^[A-Za-z0-9_]* =\|^def [a-z0-9_]*' out/*7e.py | sort | uniq -d)" ]
    compile_devicetree out/*.dtsi
    jq -e '.name == "8 */ int??/ 价签"' out/*.json
    [ "$(grep -c lutc-image out/*.h)" = 18 ]
}

@test "Zephyr gets profile nodes that dtc compiles" {
    lutc build --strict "$SHELF" --temp 5 -o shelf.dtsi
    compile_devicetree shelf.dtsi
    [ "$(fdtget -t bx board.dtb /display/full sdv)" = "41 a8 32" ]
    [ "$(fdtget -t x board.dtb /display/partial vcom)" = 30 ]
    [ "$(fdtget -t bu board.dtb /display/full lut)" = "$(lutc build "$SHELF" --mode full --temp 5 --format bin -o - | od -An -v -tu1 | xargs)" ]
    lutc build "$FIXTURES/pinned-uc8175.xml" -o uc.dtsi
    compile_devicetree uc.dtsi
    [ "$(fdtget -p board.dtb /display/full | xargs)" = "pwr pll vdcs lutwk lutkk" ]
}

@test "a format warns of what its target cannot carry, and --strict refuses" {
    sed 's/kind="partial"/& end="hold"/' "$SHELF" >hold.xml
    run -0 lutc build hold.xml --format zephyr
    contains "$output" "warning: a Zephyr profile has no place for register 3F (end option)"
    contains "$output" "only the band for 10 to 30 C"
    run -0 lutc build hold.xml --format gxepd2
    contains "$output" "GxEPD2 has no place for register 2C (VCOM: vcom -1.2 V); have the driver write 30"
    contains "$output" "does not choose a table by temperature"
    run -1 lutc build hold.xml --format zephyr --strict -o strict.dtsi
    [ ! -e strict.dtsi ]
    run -0 lutc build "$FIXTURES/pinned-uc8151c.xml" --format otp
    contains "$output" "is inferred"
}

@test "CircuitPython gets records with one or two length bytes" {
    for case in ssd1680:COLOR:2 uc8151c:QUICK:1; do
        IFS=: read -r chip mode width <<<"$case"
        lutc build "$FIXTURES/pinned-$chip.xml" --format circuitpython -o "$chip.py"
        python3 -c "
from $chip import PINNED_${chip^^}_${mode}_SEQUENCE as rest
while rest:
    end = 1 + $width + int.from_bytes(rest[1:1 + $width], 'big')
    print('%02X: %s' % (rest[0], rest[1 + $width:end].hex(' ').upper()))
    rest = rest[end:]" | diff - "$FIXTURES/pinned-$chip.regs"
    done
}

@test "Waveshare gets the 159 bytes, in C and in Python" {
    lutc build "$SHELF" --mode quick -o quick.ws
    lutc build "$SHELF" --mode quick --format waveshare -o quick.c
    lutc build "$SHELF" --mode quick --format waveshare-python -o quick.py
    printf '#include <stdio.h>\nint main(void) { return !fwrite(shelf_quick_lut, sizeof shelf_quick_lut, 1, stdout); }\n' >>quick.c
    cc "${STRICT[@]}" quick.c
    ./a.out | cmp - quick.ws
    python3 -c 'import quick, sys; sys.stdout.buffer.write(bytes(quick.shelf_quick_lut))' | cmp - quick.ws
}

@test "GxEPD2 gets the members that its classes declare" {
    lutc build "$SHELF" --mode quick --format gxepd2 -o a.cpp
    lutc build "$FIXTURES/pinned-uc8151c.xml" --format gxepd2 -o b.cpp
    lutc build "$FIXTURES/pinned-uc8175.xml" --format gxepd2 -o c.cpp
    cat >classes.h <<'END'
#define PROGMEM
typedef const unsigned char byte;
struct GxEPD2_shelf { static byte lut_partial[153]; };
struct GxEPD2_pinned_uc8151c {
    static byte lut_20_vcomDC_partial[44], lut_21_ww_partial[42], lut_22_bw_partial[42],
        lut_23_wb_partial[42], lut_24_bb_partial[42];
};
struct GxEPD2_pinned_uc8175 { static byte lut_w_full[42], lut_b_full[42]; };
END
    g++ "${STRICT[@]}" -include classes.h -fsyntax-only a.cpp b.cpp c.cpp
}

@test "Intel HEX holds the OTP image, as objcopy reads it" {
    lutc build "$SHELF" -o shelf.otp
    lutc build "$SHELF" -o shelf.hex
    objcopy -I ihex -O binary shelf.hex copy.bin
    cmp copy.bin shelf.otp
    cmp shelf.hex.regs shelf.otp.regs
}

@test "JSON has the registers, the figures and the load sequence" {
    lutc build "$SHELF" -o shelf.json
    jq -e '.format == 1 and (.modes[1].bands[0] | .ms == 400 and .voltages.vcom == -1.2 and
        .registers[3] == {address: 44, data: [48]} and .refresh[0].data == [207])' shelf.json
}

@test "every single-image text export imports again, unaided" {
    for chip in ssd1680 uc8151c uc8175; do
        for format in c python rust json circuitpython zephyr gxepd2 waveshare waveshare-python; do
            echo "$chip as $format"
            lutc build "$FIXTURES/pinned-$chip.xml" --format "$format" -o "$chip-$format/"
            lutc import "$chip-$format"/* -o back.xml
            grep -q "controller=\"$chip\"" back.xml
            grep -qF "$(grep -o 'kind="[a-z]*"' "$FIXTURES/pinned-$chip.xml")" back.xml
            case $chip-$format in
            ssd1680-zephyr) carried='^[^3]\|^32' ;;
            *-gxepd2 | uc*-waveshare*) carried='^2[0-4]\|^32' ;;
            *) carried=. ;;
            esac
            regs back.xml | diff - <(grep "$carried" "$FIXTURES/pinned-$chip.regs")
            rm back.xml
        done
    done
}

@test "exports of several images import again with all their modes and bands" {
    for file in shelf.regs shelf.h shelf.json shelf.otp shelf.hex; do
        lutc build "$SHELF" -o "$file"
        [ "$file" != shelf.h ] || file=shelf.h#shelf
        lutc import "$file" -o "$file.xml"
        lutc build "$file.xml" --format otp -o "$file.again"
    done
    for again in *.again; do
        cmp "$again" shelf.otp
        cmp "$again.regs" shelf.otp.regs
    done
}

@test "a three-colour export keeps the source's DDX, or takes its target's, and states it" {
    local red=$FIXTURES/red-polarity.xml
    for format in circuitpython c python rust gxepd2 waveshare; do
        run -0 lutc build "$red" --format $format -o -
        contains "$output" "DDX = 11 in register 50: 1 is white, and in the red plane 0 is red"
        lacks "$output" "[register]"
    done
    lutc build "$red" --format circuitpython -o red.py
    [ "$(grep -o 'x50\\x01\\x..' red.py)" = 'x50\x01\x77' ]
    sed 's|<register[^>]*>||' "$red" >plain.xml
    lutc build plain.xml --format circuitpython -o red.py
    [ "$(grep -o 'x50\\x01\\x..' red.py)" = 'x50\x01\xF7' ]
    lutc build plain.xml --format waveshare -o - | grep -q 'red plane 0 is red'
    lutc build plain.xml --format c -o - | grep -q 'DDX = 01 .* red plane 1 is red'
    [ "$(lutc build "$red" --format json -o - | jq -c '.modes[0].bands[0] | [.white_bit, .red_bit]')" = '[1,0]' ]
}

@test "an UltraChip load sequence has the resolution, or a warning" {
    run -0 lutc build "$FIXTURES/red-polarity.xml" --format c
    contains "$output" "warning: the panel's resolution is unknown"
    sed 's/ panel="[^"]*"//' "$ROOT/waveforms/tag-1in02.xml" >bare.xml
    run -0 lutc build bare.xml --format c --strict
    contains "$output" "note: the panel's resolution is unknown"
    run -0 lutc build "$ROOT/waveforms/tag-1in02.xml" --format json --strict -o -
    [ "$(jq -c '.modes[0].bands[0].load[] | select(.address == 97).data' <<<"$output")" = '[80,128]' ]
}
