#!/usr/bin/env bats
# The export formats on every chip, and what they say about the drivers that they are for.
# shellcheck disable=SC2154 # bats sets $stderr
load common
load ../export/sources

STRICT=(-Wall -Wextra -Wpedantic -Werror)

# Lines of "CHIP KIND".
every_case() {
    for chip in $(lutc list controllers --json | jq -r '.controllers[].name'); do
        for kind in $(kinds_of "$chip"); do echo "$chip $kind"; done
    done
}

# build FORMAT [OPTION..]: w.xml on standard output.
build() {
    lutc build w.xml -o - --format "$@" 2>messages
}

# Builds every case in a format, as CHIP_KIND.EXTENSION, and appends its writes to `expected`.
build_all() {
    while read -r chip kind; do
        write_source "$chip" "$kind"
        sed -i "s/name=\"w\"/name=\"${chip}_$kind\"/" w.xml
        build "$1" >"${chip}_$kind.$2"
        build json >>all.json
        names+=("${chip}_$kind")
    done < <(every_case)
    jq -r '.modes[0].bands[0] | (.load + .refresh)[] | [.address] + .data | join(" ")' all.json >expected
}

is_refused() {
    case $1-$2 in
    ssd1619a-gxepd2 | ssd1680a-gxepd2 | ssd1619a-wave* | ssd1680a-wave* | ssd1675b-wave*) ;;
    ssd1608-ws | uc*-ws | il*-ws) ;;
    *) return 1 ;;
    esac
}

# advice CHIP KIND FORMAT [ELEMENTS]: sets $output to the messages.
advice() {
    write_source "$1" "$2" "${4-}"
    run -0 lutc build w.xml --format "$3" -o file
}

@test "every chip's header sends its load sequence, as C and as C++" {
    build_all c h
    {
        printf '#include "%s.h"\n' "${names[@]}"
        cat <<'END'
#include <stdio.h>
static void print(const struct lutc_write *write, size_t count)
{
    for (; count--; write++) {
        printf("%u", write->command);
        for (size_t i = 0; i < write->size; i++)
            printf(" %u", write->data[i]);
        puts("");
    }
}
#define SEND(f) print(f(20)->load, f(20)->load_count); print(f(20)->refresh, f(20)->refresh_count);
int main(void) {
END
        printf 'SEND(%s_m_band)\n' "${names[@]}"
        echo '}'
    } >main.c
    for compiler in "cc -std=c99" "g++ -x c++ -std=c++11"; do
        $compiler "${STRICT[@]}" main.c
        ./a.out | diff - expected
    done
}

@test "every chip's Python module sends its load sequence" {
    build_all python py
    python3 -W error -c '
import sys
for name in sys.argv[1:]:
    band = getattr(__import__(name), name + "_m_band")(20)
    for command, data in band["load"] + band["refresh"]:
        print(command, *data)' "${names[@]}" | diff - expected
}

@test "every chip's Rust module sends its load sequence" {
    rustc --version || skip "rustc is absent"
    build_all rust rs
    {
        printf 'pub mod %s;\n' "${names[@]}"
        echo 'fn main() {'
        for name in "${names[@]}"; do
            echo "let b = $name::${name}_m_band(20.0).unwrap(); print(b.load); print(b.refresh);"
        done
        echo '}'
        echo 'fn print(writes: &[(u8, &[u8])]) { for (command, data) in writes {'
        echo 'println!("{}{}", command, data.iter().map(|b| format!(" {}", b)).collect::<String>()); } }'
    } >main.rs
    rustc -D warnings -A dead_code main.rs
    ./main | diff - expected
}

@test "every chip's CircuitPython records are the writes of its load sequence" {
    build_all circuitpython py
    python3 -W error -c '
import re, sys
for name in sys.argv[1:]:
    width = int(re.search(r"lengths=(\d)", open(name + ".py").read())[1])
    part = lambda word: getattr(__import__(name), name.upper() + "_M_" + word, b"")
    rest = part("SEQUENCE") + part("SETUP") + part("REFRESH")
    while rest:
        assert rest[1] < 128, "a delay flag"
        end = 1 + width + int.from_bytes(rest[1:1 + width], "big")
        print(rest[0], *rest[1 + width:end])
        rest = rest[end:]' "${names[@]}" | sort | diff - <(grep -v '^80 ' expected | sort) |
        grep '^[<>]' | grep -v '^< 80 ' | diff - /dev/null # register 50 has the target's polarity
    grep -q '^SSD1680_FULL_M_LUT = ' ssd1680_full.py
    run -1 grep _LUT ssd1683_full.py
}

@test "load sequences have what each chip needs" {
    writes() {
        write_source "$1" "$2"
        build json | jq -c "[.modes[0].bands[0] | (.load + .refresh)[] | select(.address | IN($3)).data]"
    }
    [ "$(writes ssd1675a full '116, 126, 1')" = '[[84],[59],[249,0,0]]' ]
    [ "$(writes ssd1608 partial '116, 63, 34')" = '[[196]]' ]
    [ "$(writes ssd1683 full 34)" = '[[207]]' ]
    [ "$(writes ssd1683 color 34)" = '[[199]]' ]
    [ "$(writes uc8179 color '0, 80, 33')" = '[[47],[177,7]]' ]
}

@test "without a gate count, generated code has no time" {
    write_source ssd1675a full
    build regs | grep -v '^01:' >bare.regs
    run -0 lutc build bare.regs --controller ssd1675a --kind full --format c -o -
    contains "$output" "the panel's gate count is unknown"
    contains "$output" "duration unknown"
    contains "$output" "    0U, 20000, 15000, 5000, -15000, -1200,"
    lutc build bare.regs --controller ssd1675a --format python -o - | grep -q '"ms": None'
    lutc build bare.regs --controller ssd1675a --format rust -o - | grep -q ' ms: 0,'
    lutc build bare.regs --controller ssd1675a --format json -o - | jq -e '.modes[0].bands[0].ms == null'
    run -0 lutc build bare.regs --controller ssd1675a --panel GDEH0213B72 -o -
    contains "$output" "The frame rate holds for 250 gates."
    contains "$output" "_send_01[3] = {0xF9, 0x00, 0x00}"
    contains "$output" "    560U, "
}

@test "the arrays for GxEPD2 and Waveshare, and Zephyr's nodes, compile for every chip" {
    echo '#define PROGMEM' >all.cpp
    printf '/dts-v1/;\n/ {\n' >board.dts
    while read -r chip kind; do
        write_source "$chip" "$kind"
        sed -i "s/name=\"w\"/name=\"${chip}_$kind\"/" w.xml
        { echo "${chip}_$kind {" && build zephyr && echo '};'; } >>board.dts
        if ! is_refused "$chip" gxepd2; then
            build gxepd2 >one.cpp
            echo "struct GxEPD2_${chip}_$kind {"
            sed -n 's/^const unsigned char .*::\(.*\[\]\).*/static const unsigned char \1;/p' one.cpp
            echo '};'
            cat one.cpp
        fi >>all.cpp
        is_refused "$chip" waveshare || { build waveshare >>all.c && build waveshare-python >>all.py; }
    done < <(every_case)
    echo '};' >>board.dts
    dtc -q -o board.dtb board.dts
    [ "$(fdtget -p board.dtb /ssd1675a_full/full | xargs)" = "gdv sdv vcom lut dummy-line gate-line-width" ]
    cat >>all.cpp <<'END'
#define HAS(name, size) static_assert(sizeof GxEPD2_##name == size, #name);
HAS(ssd1608_partial::LUTDefault_part, 31) HAS(ssd1675a_full::LUT_DATA_full, 70)
HAS(ssd1675b_partial::LUT_DATA_part, 100) HAS(ssd1677_full::lut_full, 105)
HAS(ssd1683_gray4::lut_4G, 233) HAS(uc8179_partial::lut_22_LUTKW_partial, 42)
HAS(uc8179_color::lut_22_LUTR_color, 60) HAS(uc8179_gray4::lut_20_vcom0_4G, 42)
HAS(il91874_full::lut_20_vcomDC, 44) HAS(il91874_color::lut_22_red, 42)
END
    g++ "${STRICT[@]}" -fsyntax-only all.cpp
    cc "${STRICT[@]}" -fsyntax-only all.c
    cat >>all.py <<'END'
print(*map(len, (ssd1608_full_m_lut, ssd1675a_full_m_lut, ssd1677_full_m_lut, ssd1683_gray4_m_lut,
                 uc8179_full_m_lut_vcom, uc8253_full_m_lut_vcom, uc8253_full_m_lut_ww)))
END
    [ "$(python3 all.py)" = "30 76 112 233 42 56 42" ]
}

@test "the lines of a table follow its layout" {
    shape() {
        write_source "$1" "$2"
        build c | sed -n "/_lut$3\[/,/^}/s|^    \(0x[^/]*\).*|\1|p" | awk '{ print NF }' | uniq -c |
            awk '{ printf "%sx%s ", $1, $2 }'
    }
    [ "$(shape ssd1608 full)" = "5x4 1x10 " ]
    [ "$(shape ssd1619a full)" = "5x7 7x5 " ]
    [ "$(shape ssd1677 full)" = "5x10 11x5 " ]
    [ "$(shape ssd1683 color)" = "32x7 1x3 " ]
    [ "$(shape il91874 full _20)" = "1x2 7x6 " ]
    [ "$(shape uc8179 color _22)" = "10x6 " ]
    [ "$(shape uc8253 color _22)" = "8x7 " ]
    [ "$(shape ssd1683 full)" = "30x7 1x14 1x3 " ]
    [ "$(build c | grep -oE '/\* (vcom|[bw]2[bw])' | cut -c4- | xargs)" = "vcom w2w w2b b2w b2b" ]
}

@test "a format that lacks the chip is refused, with one that works" {
    while read -r chip _; do
        write_source "$chip" full
        for format in ws gxepd2 waveshare waveshare-python; do
            is_refused "$chip" "$format" || continue
            run -1 lutc build w.xml --format "$format" -o file
            [[ $output =~ has\ no\ (driver|waveform\ setting).*use\ --format\ ([a-z]+) ]]
            [ ! -e file ]
            build "${BASH_REMATCH[2]}" >/dev/null
        done
    done < <(every_case | grep full)
}

# Whether every register of `given` is in `back`, or was named in a message.
check_return() {
    if grep -vxFf given back; then return 1; fi
    while IFS=: read -r address _; do
        [[ $address != 32 && $address != 2[0-4] ]]
        grep -qE "no place for.* register $address|bin format has only the tables" messages
    done < <(grep -vxFf back given)
}

@test "every export imports to the same bytes, and names each register that it leaves out" {
    while read -r chip kind; do
        write_source "$chip" "$kind"
        build regs >given
        for each in bin:bin ws:ws regs:regs json:json c:h rust:rs python:py circuitpython:py zephyr:dtsi \
            gxepd2:cpp waveshare:c waveshare-python:py; do
            format=${each%:*} file=w.${each#*:}
            ! is_refused "$chip" "$format" || continue
            echo "$chip $kind as $format"
            build "$format" >"$file"
            lutc build "$file" --controller "$chip" --kind "$kind" --format regs -o back
            sed -i '/^3F: 22$/d' back # a whole setting has an end option, given or not
            check_return
        done
    done < <(every_case)
}

@test "the 76-byte setting needs no VCOM, and names what it leaves out" {
    write_source ssd1675a full
    sed -i 's/ vcom="-1.2"//; s/gates="250"/gates="296"/' w.xml
    [ "$(build ws | tail -c +71 | od -An -tx1 | xargs)" = "17 41 a8 32 30 0a" ]
    grep -q 'sets 296 gates in register 01' messages
    sed -i 's/ vgh="20"//' w.xml
    run -1 lutc build w.xml --format waveshare -o -
    contains "$output" "does not give vgh, and Waveshare's 76-byte array needs"
}

@test "the UC8179's border table and two-byte CDI go where the target has a place for them" {
    local border
    border="<register address=\"0x25\" data=\"00 0E 0E 00 00 01$(printf ' 00%.0s' {1..36})\"/>"
    advice uc8179 partial gxepd2
    contains "$output" "keeps its own lut_25_LUTBD_partial"
    advice uc8179 partial gxepd2 "$border"
    lacks "$output" "lut_25"
    grep -A1 '::lut_25_LUTBD_partial' file | grep -q '0x00, 0x0E, 0x0E, 0x00, 0x00, 0x01,'
    lutc build file --format regs -o - | grep -q '^25: 00 0E 0E'
    advice uc8179 partial waveshare "$border"
    contains "$output" "no place for register 25"
    advice uc8179 partial zephyr "$border"'<register address="0x50" data="39 07"/>'
    contains "$output" "carries only the interval"
    grep -q 'cdi = <0x07>' file
    grep -q 'lutbd = \[00 0E' file
    advice uc8179 partial zephyr '<register address="0x50" data="39"/>'
    contains "$output" "no place for register 50"
}

@test "an export warns where its target would not run it, and only there" {
    while IFS='|' read -r case problem quiet_case; do
        echo "$case"
        # shellcheck disable=SC2086 # three words each
        advice $case
        grep 'warning:' <<<"$output" | grep -qF "$problem"
        grep -q 'Before you use this file' file
        # shellcheck disable=SC2086
        advice $quiet_case
        lacks "$output" "$problem"
    done <<'END'
ssd1680 full gxepd2|sends a table of kind 'full', so adding one changes nothing|ssd1675b full gxepd2
ssd1677 full gxepd2|sent only by GxEPD2_370_TC1|ssd1677 full waveshare
ssd1681 partial gxepd2|reloads the table from OTP|ssd1680 partial gxepd2
uc8175 full gxepd2|useOTPforFullRefresh|uc8175 partial gxepd2
uc8176 full gxepd2|rename vcomDC to vcom0|il91874 full gxepd2
uc8253 partial gxepd2|changes nothing|uc8253 partial waveshare
ssd1675a partial waveshare|only 70 bytes|ssd1675a full waveshare
ssd1680 partial waveshare|only 153 bytes|ssd1681 partial waveshare
uc8176 full waveshare-python|lut_bb to register 23|uc8176 full waveshare
il91874 color waveshare|never sends its tables|il91874 color waveshare-python
uc8253 full waveshare|swaps tables 22 and 23|uc8179 full waveshare
ssd1680 full circuitpython|keeps its own VCOM|ssd1683 full circuitpython
uc8151c full zephyr|Zephyr has no driver for the uc8151c|uc8176 full zephyr
END
}

@test "Waveshare's 36 bytes matter only to a waveform with a seventh group" {
    advice uc8176 full waveshare
    lacks "$output" "36 bytes"
    advice uc8176 full waveshare "$(for frames in {1..5}; do
        printf '<repeat times="2"><phase frames="%s" black="VSL"/><phase frames="%s" black="VSH1"/></repeat>' "$frames" "$frames"
    done)"
    contains "$output" "warning: epd4in2 sends only 36 bytes"
    contains "$output" "lutc build FILE --into driver.c"
}

@test "what is unknown of Zephyr and CircuitPython is said to be" {
    advice ssd1677 full zephyr
    contains "$output" "note: for the ssd1677, lutc does not know whether Zephyr has a driver"
    advice uc8179 full circuitpython
    contains "$output" "lutc does not know whether CircuitPython has a library"
    advice ssd1675a full zephyr
    lacks "$output" "does not know"
}

@test "with --strict, advice on a target's drivers is a note, and the file is written" {
    write_source ssd1680 full
    run -0 lutc build w.xml --format circuitpython --strict -o w.py
    contains "$output" "note: with custom_lut=NAME_LUT"
    [ -s w.py ]
    write_source uc8151c full
    run -0 lutc build w.xml --format zephyr --strict -o w.dtsi
    contains "$output" "note: Zephyr has no driver"
}
