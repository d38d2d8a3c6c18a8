/*
 * Keeps track of the blocks that the interpreter holds, and makes one allocation fail.
 */
#define MAX_BLOCKS 100000

/* Mapped rather than static, so that LeakSanitizer does not take these for the interpreter's pointers. */
static struct block {
	void *start, *caller;
	size_t size;
	int is_file;
} *blocks;
static int block_count;

/* Under a sanitizer: how many blocks are held in all, the C library's too. */
static long held_count;

int __sanitizer_install_malloc_and_free_hooks(void (*)(const volatile void *, size_t), void (*)(const volatile void *))
	__attribute__((weak));

static void on_malloc(const volatile void *start, size_t size) { held_count++; }

static void on_free(const volatile void *start) { held_count--; }

static void start_counting_blocks(void)
{
	static char output_buffer[4096];

	blocks = mmap(NULL, MAX_BLOCKS * sizeof *blocks, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	if (!__sanitizer_install_malloc_and_free_hooks) {
		held_count = 1;
		return;
	}

	/* Or the C library would allocate one, and hold it to the end. */
	setvbuf(stdout, output_buffer, _IOFBF, sizeof output_buffer);
	__sanitizer_install_malloc_and_free_hooks(on_malloc, on_free);
}

/*
 * The search for leaks takes most of a run's time, and is needless when nothing is held.
 * What is lost on the way out after malloc failed is not held against the interpreter.
 */
int __lsan_is_turned_off(void) { return held_count == 0 || shared->failing_allocation; }

static void *remember(void *start, size_t size, void *caller)
{
	log_step(ALLOCATED, caller);
	if (start && blocks != MAP_FAILED && block_count < MAX_BLOCKS)
		blocks[block_count++] = (struct block){ start, caller, size };
	return start;
}

static void forget(void *start)
{
	int i = block_count;

	while (--i >= 0 && blocks[i].start != start)
		continue;
	if (i >= 0)
		blocks[i] = blocks[--block_count];
}

static int must_fail(void *caller)
{
	if (++shared->allocation_count != shared->failing_allocation)
		return 0;
	log_call(FAILED_CALL, 0, caller);
	errno = ENOMEM;
	return 1;
}

/*
 * Only a sanitizer knows of a block that the C library freed for the interpreter.
 * With this priority it runs after any destructor of the interpreter's own, which may be what cleans up.
 */
__attribute__((destructor(101))) static void log_what_is_held(void)
{
	extern int __sanitizer_get_ownership(const volatile void *) __attribute__((weak));
	void *last_caller = NULL;
	int i;

	for (i = 0; __sanitizer_get_ownership && i < block_count; i++) {
		if (blocks[i].caller != last_caller && __sanitizer_get_ownership(blocks[i].start))
			log_call(NOT_FREED, blocks[i].is_file, last_caller = blocks[i].caller);
	}
}

#define MAY_FAIL(name, parameters, arguments, size) \
	void *__real_##name parameters; \
	void *__wrap_##name parameters \
	{ return must_fail(CALLER) ? NULL : remember(__real_##name arguments, size, CALLER); }

MAY_FAIL(malloc, (size_t size), (size), size)
MAY_FAIL(calloc, (size_t count, size_t size), (count, size), count * size)
MAY_FAIL(strdup, (const char *text), (text), 0)

void *__real_realloc(void *old, size_t size);
void *__wrap_realloc(void *old, size_t size)
{
	if (must_fail(CALLER))
		return NULL;
	forget(old);
	return remember(__real_realloc(old, size), size, CALLER);
}

void __real_free(void *start);
void __wrap_free(void *start)
{
	forget(start);
	__real_free(start);
}

/* This allocates inside the C library, so it is never made to fail. */
FILE *__real_fopen(const char *path, const char *mode);
FILE *__wrap_fopen(const char *path, const char *mode)
{
	int index = block_count;
	FILE *file = remember(__real_fopen(path, mode), 0, CALLER);

	if (block_count > index)
		blocks[index].is_file = 1;
	return file;
}
