/*
 * Keeps track of the blocks that the interpreter holds, and makes one allocation fail.
 */
#define MAX_BLOCKS 100000
#define BUCKET_COUNT 16381

/*
 * Each address has its bits inverted. Otherwise valgrind would take it for the interpreter's pointer, and call a block
 * that is lost "still reachable".
 */
static struct block {
	uintptr_t inverted_start;
	void *caller;
	size_t size;
	int is_file;
	struct block *next_in_bucket;
} *blocks;
static int block_count;

/* A hash table over the blocks. With a search through all of them, freeing 150,000 nodes would look like a hang. */
static struct block *buckets[BUCKET_COUNT];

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

static void *start_of(struct block *block) { return (void *)~block->inverted_start; }

/* The pointer that leads to the block at an address, or the NULL that ends its bucket. */
static struct block **pointer_to(void *start)
{
	struct block **pointer = &buckets[(uintptr_t)start / 16 % BUCKET_COUNT];

	while (*pointer && start_of(*pointer) != start)
		pointer = &(*pointer)->next_in_bucket;
	return pointer;
}

/* The last block takes the place of the one that goes. */
static void forget(void *start)
{
	struct block **pointer = pointer_to(start), *gone = *pointer, *last;

	if (!gone)
		return;
	*pointer = gone->next_in_bucket;
	last = &blocks[--block_count];
	if (last != gone) {
		*pointer_to(start_of(last)) = gone;
		*gone = *last;
	}
}

static void *remember(void *start, size_t size, void *caller)
{
	log_step(ALLOCATED, caller);

	/* The C library may have freed an earlier block at this address, as fclose does. */
	forget(start);
	if (start && blocks != MAP_FAILED && block_count < MAX_BLOCKS) {
		blocks[block_count] = (struct block){ ~(uintptr_t)start, caller, size };
		*pointer_to(start) = &blocks[block_count++];
	}
	return start;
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

	shared->has_cleaned_up = 1;
	for (i = 0; __sanitizer_get_ownership && i < block_count; i++) {
		if (blocks[i].caller != last_caller && __sanitizer_get_ownership(start_of(&blocks[i])))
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
	FILE *file = remember(__real_fopen(path, mode), 0, CALLER);
	struct block *block = *pointer_to(file);

	if (block)
		block->is_file = 1;
	return file;
}
