#!/usr/bin/env bash
# fuzz.sh [SECONDS]: fuzzes the decoder, the parser and the pipeline. Needs afl-fuzz (Debian: afl++).
# Exits with 1 if it finds a crash or a hang; the inputs are left under artifacts/fuzz/findings.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=artifacts/fuzz

rm -rf "$work"
dotnet tool restore
dotnet publish tests/Monty.Fuzz --output "$work/bin"
dotnet sharpfuzz "$work/bin/Monty.Compiler.dll"

mkdir "$work/seeds"
cp samples/*.m "$work/seeds"
iconv -t UTF-16 samples/sum.m > "$work/seeds/utf-16.m"
iconv -t UTF-32 samples/sum.m > "$work/seeds/utf-32.m"
printf "\tPUSH5\r\npush 0x1F\rpush 'a'\npush 1 2 pop\npall\$\npush -2147483648\npush -1\ndiv\n" > "$work/seeds/mistakes.m"
printf '   push   1234567890  # a remark\r\n\n\tpush\t-7 and words\n \n  mul \npall 3\n' > "$work/seeds/typed.m"

printf '"%s"\n' 'push ' pall pint pop swap add sub mul div mod nop pchar pstr rotl rotr stack queue \
  2147483647 -2147483648 '\x0d\x0a' '\xc2\xa0' '\xe2\x80\x8b' '\xe2\x88\x92' '\xef\xbb\xbf' \
  '\xf0\x9f\x98\x80' '                ' > "$work/words"

AFL_SKIP_BIN_CHECK=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \
  afl-fuzz -i "$work/seeds" -o "$work/findings" -x "$work/words" -t 10000 -G 4096 -V "${1:-600}" \
  -- dotnet "$work/bin/Monty.Fuzz.dll"

grep -E '^(run_time|execs_done|corpus_count|saved_crashes|saved_hangs)' "$work/findings/default/fuzzer_stats"
! find "$work"/findings/default/{crashes,hangs} -name 'id*' | grep .
