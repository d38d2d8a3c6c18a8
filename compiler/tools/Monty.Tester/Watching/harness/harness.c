/*
 * Linked into the interpreter under test with --wrap, so that it sees the allocations of the interpreter's own code
 * and none of the C library's. It writes to the file MONTYC_LOG:
 *
 *   failed ADDRESS   the call that was made to fail: number MONTYC_FAIL, counting from 1
 *   count N          at exit, how many allocations were asked for
 *   live ADDRESS     at exit, the call that made the first block which is not freed (under AddressSanitizer only)
 *
 * All else in it is static, so that no name can clash with the interpreter's.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define MAX_BLOCKS 100000
#define CALLER __builtin_return_address(0)

extern char __executable_start;
int __sanitizer_get_ownership(const volatile void *block) __attribute__((weak));

/* Mapped rather than static or allocated, so that LeakSanitizer does not take these for the interpreter's pointers. */
static struct { void *block, *caller; } *blocks;
static unsigned long block_count, allocation_count;

static void log_line(const char *word, unsigned long number)
{
	const char *path = getenv("MONTYC_LOG");
	int file = path ? open(path, O_WRONLY | O_CREAT | O_APPEND, 0600) : -1;
	char line[64];

	if (file >= 0 && write(file, line, sprintf(line, "%s %lx\n", word, number)) >= 0)
		close(file);
}

/* As addr2line wants it: within the file, and within the call rather than after it. */
static unsigned long address_of(void *caller)
{
#ifdef __PIE__
	return (char *)caller - &__executable_start - 1;
#else
	return (unsigned long)caller - 1;
#endif
}

static int must_fail(void *caller)
{
	const char *chosen = getenv("MONTYC_FAIL");

	if (++allocation_count != (chosen ? strtoul(chosen, NULL, 10) : 0))
		return 0;
	log_line("failed", address_of(caller));
	errno = ENOMEM;
	return 1;
}

static void *noted(void *block, void *caller)
{
	if (!blocks)
		blocks = mmap(NULL, MAX_BLOCKS * sizeof *blocks, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (block && blocks != MAP_FAILED && block_count < MAX_BLOCKS) {
		blocks[block_count].block = block;
		blocks[block_count++].caller = caller;
	}
	return block;
}

/* AddressSanitizer does not use freed memory again for a long time, so it can say which blocks are still live. */
__attribute__((destructor)) static void at_exit(void)
{
	unsigned long i;

	log_line("count", allocation_count);
	for (i = 0; __sanitizer_get_ownership && i < block_count; i++) {
		if (__sanitizer_get_ownership(blocks[i].block)) {
			log_line("live", address_of(blocks[i].caller));
			break;
		}
	}
}

#define MAY_FAIL(name, parameters, arguments) \
	void *__real_##name parameters; \
	void *__wrap_##name parameters { return must_fail(CALLER) ? NULL : noted(__real_##name arguments, CALLER); }

MAY_FAIL(malloc, (size_t size), (size))
MAY_FAIL(calloc, (size_t count, size_t size), (count, size))
MAY_FAIL(realloc, (void *block, size_t size), (block, size))

#ifndef HAS_OWN_STRDUP
MAY_FAIL(strdup, (const char *text), (text))
#endif

/* These allocate inside the C library, so they are noted but never made to fail. */
FILE *__real_fopen(const char *path, const char *mode);
FILE *__wrap_fopen(const char *path, const char *mode) { return noted(__real_fopen(path, mode), CALLER); }

ssize_t __real_getline(char **line, size_t *size, FILE *file);
ssize_t __wrap_getline(char **line, size_t *size, FILE *file)
{
	char *before = *line;
	ssize_t length = __real_getline(line, size, file);

	if (*line != before)
		noted(*line, CALLER);
	return length;
}
