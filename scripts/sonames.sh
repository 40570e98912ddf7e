#!/bin/sh
# Prints the C table of the shared libraries that each PROBE was linked to.
# Usage: sonames.sh PROBE...
set -eu

echo 'const char *const *const on_demand_sonames[] = {'
for probe in "$@"; do
    sonames=$(LC_ALL=C readelf -d "$probe" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/"\1",/p' |
        grep -v '^"libc\.') || {
        echo "sonames.sh: no shared library was found for $probe; install it" >&2
        exit 1
    }
    echo "    (const char *const[]){$sonames 0},"
done
echo '};'
