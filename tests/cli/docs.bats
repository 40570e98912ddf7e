#!/usr/bin/env bats
# Runs the ```console blocks of the README and of each page in docs/. DOC=PAGE runs one page.
#
# A page's blocks run in order, in one folder that holds waveforms/ and the files of docs/examples/.
# A line that starts with "$ " is a command, which must exit 0 unless it ends in "# exit N".
# Each other line must appear in its output; "..." is passed over, and runs of spaces count as one.
load common

squeeze() {
    tr -s ' \t' ' ' | sed 's/^ //; s/ $//'
}

run_page() {
    local line command wanted printed='' code
    mkdir "${1//\//_}" && cd "${1//\//_}" || return
    cp -r "$ROOT/waveforms" .
    [ ! -d "$ROOT/docs/examples" ] || cp -r "$ROOT/docs/examples/." .
    while IFS= read -r line; do
        if [[ $line == '$ '* ]]; then
            command=${line#'$ '} wanted=0 code=0
            while [[ $command == *\\ ]] && IFS= read -r line; do command=${command%\\}$line; done
            [[ ! $command =~ \#\ exit\ ([0-9]+)$ ]] || wanted=${BASH_REMATCH[1]}
            printed=$(bash -o pipefail -c "$command" 2>&1 </dev/null) || code=$?
            [ "$code" -eq "$wanted" ] || {
                printf '%s: exit %s from: %s\n%s\n' "$1" "$code" "$command" "$printed"
                return 1
            }
            printed=$(squeeze <<<"$printed")
        elif [[ ! $line =~ ^\ *(\.\.\.)?$ ]]; then
            contains "$printed" "$(squeeze <<<"$line")" || {
                echo "$1: after: $command"
                return 1
            }
        fi
    done < <(awk '/^```/ { inside = $0 == "```console"; next } inside' "$ROOT/$1")
}

@test "the commands in the docs run, and print what the docs show" {
    local page failed=0
    # No command may reach a real adapter, so lutc runs on the fake libusb.
    mkdir bin
    printf '#!/bin/sh\nLD_LIBRARY_PATH="%s/fakes" exec "%s/lutc" "$@"\n' "$BUILD" "$BUILD" >bin/lutc
    chmod +x bin/lutc
    PATH=$PWD/bin:$PATH
    for page in ${DOC:-$(cd "$ROOT" && echo README.md docs/*.md)}; do
        [ -f "$ROOT/$page" ]
        (run_page "$page") || failed=1
    done
    [ "$failed" -eq 0 ]
}

@test "the files that the docs link to or name are there" {
    local page target missing=''
    cd "$ROOT"
    for page in README.md docs/*.md; do
        while read -r target; do
            [ -e "$(dirname "$page")/$target" ] || missing+=" $page:$target"
        done < <(grep -o '](\([^)#:]\+\)[)#]' "$page" | sed 's/^](//; s/.$//')
        while read -r target; do
            [ -e "$target" ] || missing+=" $page:$target"
        done < <(grep -oP '(?<=\x60)(lutc|lutlib|analysis|programmer|tests|schemas|scripts)/[\w/.-]+(?=\x60)' "$page")
    done
    [ -z "$missing" ] || { echo "missing:$missing" && false; }
}
