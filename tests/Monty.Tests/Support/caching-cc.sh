#!/bin/sh
# Stands in for cc while the tests run: see Surroundings.cs. montyc test compiles the same harness for each of some
# hundred interpreters, so this compiles it once for each set of flags. Any other call goes straight to the compiler.
case "$*" in
  *" -c "*"/harness.c -o "*) ;;
  *) exec "$REAL_CC" "$@" ;;
esac

arguments=$*
cached="$CC_CACHE/harness ${arguments%% -c *}.o"
output=${arguments##*/harness.c -o }

# "command -p" finds a tool even where a test has emptied the PATH. The rename keeps a half-written file from others.
[ -f "$cached" ] && command -p cp "$cached" "$output" && exit
"$REAL_CC" "$@" && command -p cp "$output" "$cached.$$" && command -p mv "$cached.$$" "$cached"
