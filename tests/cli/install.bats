#!/usr/bin/env bats
# What `make install` brings, used from where it is installed.
load common

# An ordinary build in a folder of its own: a sanitized library cannot be linked by plain programs.
make_here() {
    env -u MAKEFLAGS -u BUILD make -s -C "$ROOT" BUILD="$BUILD/plain" CFLAGS=-O0 "$@" >/dev/null
}

setup_file() {
    export PREFIX=$BATS_FILE_TMPDIR/prefix
    make_here install PREFIX="$PREFIX"
}

@test "the installed program does its main job in any folder" {
    "$PREFIX/bin/lutc" build "$PREFIX/share/lutc/waveforms/label-2in13.xml"
    [ "$(stat -c %s out/*.bin | sort -u)" = 153 ]
    xmllint --noout --schema "$PREFIX/share/lutc/schemas/waveform.xsd" "$FIXTURES/shelf.xml"
    grep -q 0403 "$PREFIX"/lib/udev/rules.d/60-lutc.rules
}

@test "the example program builds with pkg-config, as C and as C++, and gives the same bytes" {
    read -ra flags < <(PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig pkg-config --cflags --libs lutc)
    cc -Wall -Wextra -Werror "$PREFIX/share/doc/lutc/example.c" "${flags[@]}" -o example
    g++ -Wall -Wextra -Werror -x c++ "$PREFIX/share/doc/lutc/example.c" "${flags[@]}" -o example++
    [ "32: $(./example "$FIXTURES/pinned-ssd1680.xml" color 25)" = "$(head -n 1 "$FIXTURES/pinned-ssd1680.regs")" ]
    run -2 ./example++ absent.xml full 25
}

@test "the library exports what its header declares, and nothing else" {
    diff <(nm -D --defined-only "$PREFIX/lib/liblutc.so" | sed -n 's/.* T \([^@]*\).*/\1/p' | sort) \
        <(grep -v '^ *\(/\)\?\*' "$PREFIX/include/lutc.h" | grep -o 'lutc_[a-z_]*(' | tr -d '(' | sort)
}

@test "the man page is sound, and has the subcommands" {
    run -0 groff -man -ww -Tascii -P-cbou "$PREFIX/share/man/man1/lutc.1"
    lacks "$output" "troff:"
    contains "$output" "lutc otp burn"
    contains "$output" "--accept-inferred"
}

@test "bash completes commands, options and values" {
    complete_line() {
        bash -c '. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lutc; echo "${COMPREPLY[*]}"' \
            "$PREFIX/share/bash-completion/completions/lutc" lutc "$@"
    }
    [ "$(complete_line che)" = check ]
    [ "$(complete_line store ve)" = verify ]
    [ "$(complete_line otp burn --dry)" = --dry-run ]
    [ "$(complete_line build x.xml --format ze)" = zephyr ]
    [ "$(complete_line new --panel QY)" = QYEG0097RWS800F1 ]
    [ "$(complete_line list ru)" = rules ]
}

@test "zsh completes from the same tables" {
    # shellcheck disable=SC2016 # for zsh to expand
    run -0 zsh -fc 'fpath=($0); autoload _lutc; compadd() { print -r -- "$@" }
        words=(lutc check --controller ""); CURRENT=4; _lutc' "$PREFIX/share/zsh/site-functions"
    contains "$output" "ssd1680 ssd1680a ssd1681"
}

@test "uninstall removes all that install put under DESTDIR" {
    make_here install DESTDIR="$PWD/a root" PREFIX=/usr
    [ -x "a root/usr/bin/lutc" ]
    make_here uninstall DESTDIR="$PWD/a root" PREFIX=/usr
    [ -z "$(find "a root" ! -type d)" ]
}

@test "a locale with a decimal comma changes nothing, in the library or in a plot" {
    localedef -i de_DE -f UTF-8 "$PWD/de_DE.UTF-8"
    german() { LOCPATH=$PWD LC_ALL=de_DE.UTF-8 "$@"; }
    cat >program.c <<'END'
#include <locale.h>
#include <lutc.h>
#include <stdio.h>
int main(int argc, char **argv)
{
    struct lutc *lutc = lutc_new();
    setlocale(LC_ALL, "");
    if (argc != 2 || lutc_load(lutc, argv[1]) || lutc_export(lutc, "json"))
        return 1;
    printf("%.1f\n%s\n%s", 0.5, lutc_finding_at(lutc, 0)->message, lutc_file_at(lutc, 0)->data);
}
END
    read -ra flags < <(PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig pkg-config --cflags --libs lutc)
    cc program.c "${flags[@]}" -o program
    german ./program "$FIXTURES/pinned-ssd1680.xml" >german.txt
    LC_ALL=C ./program "$FIXTURES/pinned-ssd1680.xml" | sed '1s/0.5/0,5/' | cmp - german.txt
    german lutc plot "$FIXTURES/pinned-ssd1680.xml" -o german.svg
    LC_ALL=C lutc plot "$FIXTURES/pinned-ssd1680.xml" -o plain.svg
    cmp german.svg plain.svg
}

@test "no library is built in, and each is loaded only by a command that needs it" {
    loaded() {
        LD_DEBUG=files "$PREFIX/bin/lutc" "$@" 2>&1 |
            grep -oE 'calling init: .*lib(sqlite|nettle|csv|png|gsl|ftdi)' | sed 's/.*lib//' | sort -u | xargs
    }
    run -0 nm --defined-only "$PREFIX/bin/lutc"
    for symbol in sqlite3_step gsl_rng_alloc json_pack png_sig_cmp csv_parse nettle_sha256_init; do
        lacks "$output" " $symbol"
    done
    [ "$(loaded build "$FIXTURES/shelf.xml")" = "" ]
    [ "$(loaded store add "$FIXTURES/shelf.xml" -m first)" = "nettle sqlite" ]
    [ "$(loaded ghost "$ROOT/docs/examples/ghost.csv")" = csv ]
}

@test "a library that will not load stops only the commands that need it" {
    for library in sqlite3 gsl; do
        echo damaged >"$(readelf -d "$BUILD/plain/probes/$library.so" | grep -o "lib$library\.so[.0-9]*")"
    done
    broken() { LD_LIBRARY_PATH=$PWD "$PREFIX/bin/lutc" "$@"; }
    run -0 broken build "$FIXTURES/shelf.xml"
    run -2 broken store add "$FIXTURES/shelf.xml" -m first
    contains "$output" "cannot load a library that this command needs"
    contains "$output" libsqlite3
    run -2 broken calibrate --panel GDEY0213B74H --simulate "$ROOT/docs/examples/ink.xml" -o kit
    contains "$output" libgsl
    [ ! -e lutc.db ]
    [ ! -e kit ]
}

@test "running out of memory is an error with a message" {
    truncate -s 200M big.c
    # shellcheck disable=SC2016 # for the inner shell
    run -2 bash -c 'ulimit -v 150000 && "$0" show big.c' "$PREFIX/bin/lutc"
    contains "$output" "lutc: error: out of memory"
}

@test "a new warning does not stop a plain build" {
    echo '#warning from a newer compiler' >new.h
    run -0 make_here BUILD="$PWD/b" CPPFLAGS="-include $PWD/new.h" "$PWD/b/obj/lutlib/base/text.o"
    contains "$output" "from a newer compiler"
}

@test "the Python example lists the bands, and gives the command's diff" {
    example() { LD_LIBRARY_PATH=$PREFIX/lib python3 "$PREFIX/share/doc/lutc/example.py" "$@"; }
    cp "$ROOT/waveforms/label-2in13.xml" old.xml
    sed 's/value="18"/value="20"/' old.xml >new.xml
    run -1 lutc diff old.xml new.xml
    local expected=$output
    run -1 example old.xml 'value="18"' 'value="20"'
    contains "$output" "full up to 35 C: 1760 ms"
    contains "$output" "${expected//new.xml/old.xml}"
    run -0 example old.xml absent absent
    run -2 example old.xml 'vsh1="15"' 'vsh1="15.1"'
    contains "$output" "15.2"
}
