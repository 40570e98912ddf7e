#!/bin/sh
# `lutc tune` beside SciPy's differential evolution.
set -eu
here=$(dirname "$0")
/usr/bin/python3 "$here/tune_scipy.py" "$BUILD/lutc"
