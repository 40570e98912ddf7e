#!/bin/sh
# `lutc tune` beside SciPy's differential evolution, and the packer on small and huge sequences.
set -eu
here=$(dirname "$0")
"$BUILD/tests/bench/pack_speed"
/usr/bin/python3 "$here/tune_scipy.py" "$BUILD/lutc"
