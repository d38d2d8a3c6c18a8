/*
 * Linked into the build with sanitizers. With MONTYC_PROBE it exits before main, which shows whether the sanitizers start
 * on this machine, and keep quiet.
 */
#include <stdlib.h>

__attribute__((constructor(102), no_instrument_function)) static void exit_if_probed(void)
{
	if (getenv("MONTYC_PROBE"))
		exit(0);
}
