#!/bin/sh
# Prints C source for a list of every `const struct TYPE NAME = {` that starts a line in the files.
# The list is sorted by NAME, and ends with a null pointer.
# Usage: registry.sh SYMBOL TYPE FILE...
set -eu

symbol=$1
type=$2
shift 2
names=$(sed -n "s/^const struct $type \([a-z0-9_]*\) =.*/\1/p" "$@" | LC_ALL=C sort)
for name in $names; do
    echo "extern const struct $type $name;"
done
echo "const struct $type *const ${symbol}[] = {"
for name in $names; do
    echo "&$name,"
done
echo '0};'
