#!/usr/bin/env bats
# The layers of docs/architecture.md, as the #include lines show them.

setup() {
    cd "$BATS_TEST_DIRNAME/../.." || return
}

# Prints "FOLDER INCLUDED_FOLDER" for the sources below the given folders, to two levels. A file at
# the top of a layer counts as a folder of its own.
includes() {
    grep -rE '^#include "[a-z]+/' --include='*.[ch]' "$@" |
        sed -E 's|^([^/]+/[^/.]+)[^"]*"([^/]+/[^/.]+).*|\1 \2|' | sort -u
}

@test "no folders include each other in a circle" {
    includes api lutc programmer analysis lutlib >"$BATS_TEST_TMPDIR/includes"
    grep -qx 'lutlib/rules lutlib/language' "$BATS_TEST_TMPDIR/includes"
    tsort "$BATS_TEST_TMPDIR/includes" >/dev/null
}

@test "a layer includes only the layers below it" {
    layers=$(includes api lutc programmer analysis lutlib | sed -E 's|/[^ ]*||g' | awk '$1 != $2' | sort -u)
    diff - <(echo "$layers") <<'END'
analysis lutlib
api analysis
api lutlib
lutc analysis
lutc lutlib
lutc programmer
programmer lutlib
END
}
