/*
 * Linked into the build with sanitizers. With MONTYC_PROBE it loses some blocks and exits before main, which shows
 * whether the sanitizers start on this machine, keep quiet, and find leaks.
 */
#include <stdlib.h>

__attribute__((constructor(102), no_instrument_function)) static void lose_blocks(void)
{
	int i;

	if (!getenv("MONTYC_PROBE"))
		return;
	for (i = 0; i < 9; i++)
		if (!malloc(9))
			abort();
	exit(0);
}
