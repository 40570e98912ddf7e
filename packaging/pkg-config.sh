#!/bin/sh
# Prints lutc.pc.
# Usage: pkg-config.sh PREFIX LIBDIR VERSION
set -eu

escape() {
    printf '%s' "$1" | sed 's/ /\\ /g'
}

# Outside /usr the loader may not look in LIBDIR, so programs are told where the library is.
rpath=" -Wl,-rpath,\${libdir}"
[ "$1" != /usr ] || rpath=

cat <<EOF
prefix=$(escape "$1")
libdir=$(escape "$2")
includedir=\${prefix}/include

Name: lutc
Description: Load, check, explain, compare and build e-paper waveforms
Version: $3
Libs: -L\${libdir} -llutc$rpath
Cflags: -I\${includedir}
EOF
