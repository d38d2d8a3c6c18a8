#!/bin/sh
# Stands in for cc while the tests run: see Surroundings.cs. montyc test compiles the same harness for each of some
# hundred interpreters, so this compiles it once for each set of flags. Any other call goes straight to the compiler.

# This script must be off the PATH. If cc is ccache, it calls the next cc there, and the two would call each other.
PATH=$CALLERS_PATH

case "$*" in
  *" -c "*"/harness.c -o "*) ;;
  *) exec cc "$@" ;;
esac

arguments=$*
cached="$CC_CACHE/harness ${arguments%% -c *}.o"
output=${arguments##*/harness.c -o }

# The rename keeps a half-written file from others.
[ -f "$cached" ] && cp "$cached" "$output" && exit
cc "$@" && cp "$output" "$cached.$$" && mv "$cached.$$" "$cached"
