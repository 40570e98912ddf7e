# Shared by the command-line tests. Each runs in an empty folder, with `lutc` on its PATH.
# shellcheck disable=SC2034,SC2154 # bats sets $output and $stderr; the tests use the paths
bats_require_minimum_version 1.5.0

ROOT=$(realpath "$BATS_TEST_DIRNAME/../..")
BUILD=${BUILD:-$ROOT/build}
DATA=$ROOT/../shared/data
FIXTURES=$ROOT/tests/fixtures
PATH=$BUILD:$PATH
unset LUTC_DB

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

need_public_data() {
    [ -d "$DATA" ] || skip "the public data is absent"
}

# contains TEXT PART
contains() {
    [[ $1 == *"$2"* ]] || {
        printf 'expected to find: %s\nin: %s\n' "$2" "$1"
        return 1
    }
}

# lacks TEXT PART
lacks() {
    [[ $1 != *"$2"* ]] || {
        printf 'did not expect: %s\nin: %s\n' "$2" "$1"
        return 1
    }
}
