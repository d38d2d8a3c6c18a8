/*
 * Linked into the interpreter under test with --wrap, so that it sees the calls of the interpreter's own code and none
 * of the C library's. It never allocates, and the names that it defines are static or reserved, so the interpreter
 * runs as it would alone. It is compiled without sanitizers, and serves both builds.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#include <unwind.h>

#define CALLER __builtin_return_address(0)
#define FRAME __builtin_frame_address(0)

#include "log.c"
#include "callers.c"
#include "jumps.c"
#include "blocks.c"
#include "list.c"
#include "leaks.c"
#include "calls.c"
#include "server.c"

/*
 * The sanitizers start at a priority below 100, and a constructor of the interpreter's own above it. So each case runs
 * those constructors itself, and what they print is part of its result.
 */
__attribute__((constructor(100))) static void start(void)
{
	int is_under_valgrind = *getenv("MONTYC_SERVE") == 'v';

	/* A static file has no loader. There the C library's own calls are wrapped too, so it cannot be watched. */
	if (!getauxval(AT_BASE))
		_exit(1);
	if (is_under_valgrind)
		warm_up();
	serve();

	/* valgrind would take a pointer in our table for one of the interpreter's. */
	if (!is_under_valgrind)
		start_tracking_blocks();
}
