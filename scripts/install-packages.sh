#!/bin/sh
# Installs the Debian packages that are missing for the named purposes, and says which.
# Usage: install-packages.sh build|run|test|lint|bench|fuzz|deb ...
set -eu

packages_for() {
    case $1 in
    build) echo gcc libc6-dev pkgconf libxml2-dev libsqlite3-dev libjansson-dev nettle-dev \
        libcsv-dev libpng-dev libgsl-dev libftdi1-dev ;;
    run) echo gnuplot-nox fonts-dejavu-core ;;
    test) echo check bats jq git patch g++ python3 device-tree-compiler libxml2-utils sqlite3 \
        sigrok-cli libusb-1.0-0-dev locales groff-base zsh ;;
    lint) echo clang-format clang-tidy shellcheck mypy ;;
    bench) echo hyperfine time jq libxml2-utils sqlite3 python3-scipy libusb-1.0-0-dev ;;
    fuzz) echo clang libclang-rt-dev ;;
    deb) echo dpkg-dev ;;
    *) echo "install-packages.sh: unknown purpose '$1'" >&2 && exit 2 ;;
    esac
}

wanted=$(for purpose in "$@"; do packages_for "$purpose"; done)
if ! command -v dpkg-query >/dev/null; then
    printf 'This is not Debian. Make sure that you have the equivalents of:\n%s\n' "$wanted" >&2
    exit 0
fi

installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
missing=$(echo "$wanted" | tr ' ' '\n' | sort -u | grep -vxF "$installed" || true)
[ -n "$missing" ] || exit 0

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# shellcheck disable=SC2086 # one argument for each package
set -- $missing
echo "Installing missing packages with apt-get: $*"
as_root apt-get update -qq
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
