#!/bin/sh
# The set bits of the result, then 10000 less the number of lines. A program that loops scores nothing.
as -o evolved.o "$1" && ld -o evolved caller.o evolved.o || exit 1
./evolved
bits=$?
if [ "$bits" -gt 32 ]; then echo 0 0; else echo "$bits" $((10000 - $(wc -l < "$1"))); fi > fitness.out
