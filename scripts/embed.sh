#!/bin/sh
# Prints C source for a table of files, as lutlib/base/embedded.h describes it.
# Usage: embed.sh SYMBOL FILE...
set -eu

symbol=$1
shift
echo '#include "lutlib/base/embedded.h"'
index=0
for file in "$@"; do
    echo "static const unsigned char file_${index}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    index=$((index + 1))
done
echo "const struct embedded_file ${symbol}[] = {"
index=0
for file in "$@"; do
    echo "{\"${file##*/}\", (const char *)file_$index, sizeof file_$index - 1},"
    index=$((index + 1))
done
echo '{0}};'
