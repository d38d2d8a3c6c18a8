/*
 * Keeps track of the blocks that the interpreter holds, and makes one allocation fail.
 *
 * A sanitizer tells us of every block, whichever function gave it. The plain build knows only of those from the wrappers
 * below, which is enough to find the nodes of a list.
 */
#define MAX_BLOCKS (has_sanitizer ? 1 << 22 : 100000)
#define BUCKET_COUNT 16381

int __sanitizer_install_malloc_and_free_hooks(void (*)(void *, size_t), void (*)(void *)) __attribute__((weak));

#define has_sanitizer (__sanitizer_install_malloc_and_free_hooks != NULL)

enum { SOME_BLOCK, NODES, LINE_BUFFER, OPEN_FILE };

static struct block {
	void *start, *caller;
	size_t size;
	int line, thing, is_reachable;
	struct block *next_in_bucket, *next_to_search;
} *blocks;
static int block_count;

/* A hash table over the blocks. With a search through all of them, freeing 150,000 nodes would look like a hang. */
static struct block **buckets;

/* The pointer that leads to the block at an address, or the NULL that ends its bucket. */
static struct block **pointer_to(void *start)
{
	struct block **pointer = &buckets[(uintptr_t)start / 16 % BUCKET_COUNT];

	while (*pointer && (*pointer)->start != start)
		pointer = &(*pointer)->next_in_bucket;
	return pointer;
}

/* The last block takes the place of the one that goes. */
static void forget(void *start)
{
	struct block **pointer, *gone, *last;

	if (block_count == 0 || !(gone = *(pointer = pointer_to(start))))
		return;
	*pointer = gone->next_in_bucket;
	last = &blocks[--block_count];
	if (last != gone) {
		*pointer_to(last->start) = gone;
		*gone = *last;
	}
}

static void name_block(void *start, int thing)
{
	if (block_count > 0 && *pointer_to(start))
		(*pointer_to(start))->thing = thing;
}

/* While a wrapper allocates, the call that it serves. That spares a search of the call stack, which is slow. */
static void *wrapped_call;

static void remember(void *start, size_t size)
{
	/* The C library may have freed an earlier block at this address, as getline does. */
	forget(start);
	if (start && blocks && block_count < MAX_BLOCKS) {
		blocks[block_count] = (struct block){ start, wrapped_call ? wrapped_call : find_own_call(), size, shared->line };
		*pointer_to(start) = &blocks[block_count++];
	}
}

static void start_tracking_blocks(void)
{
	size_t size = BUCKET_COUNT * sizeof *buckets + MAX_BLOCKS * sizeof *blocks;

	buckets = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
	if (buckets != MAP_FAILED)
		blocks = (struct block *)(buckets + BUCKET_COUNT);
	if (has_sanitizer)
		__sanitizer_install_malloc_and_free_hooks(remember, forget);
}

static void *allocated(void *start, size_t size)
{
	log_step(ALLOCATED, wrapped_call);
	if (!has_sanitizer)
		remember(start, size);
	wrapped_call = NULL;
	return start;
}

static void *refuse(void *caller)
{
	log_call(FAILED_CALL, 0, caller);
	errno = ENOMEM;
	return NULL;
}

#define MAY_FAIL(name, parameters, call, size) \
	void *__real_##name parameters; \
	void *__wrap_##name parameters \
	{ \
		if (++shared->allocation_count == shared->failing_allocation) \
			return refuse(CALLER); \
		wrapped_call = CALLER; \
		return allocated(call, size); \
	}

MAY_FAIL(malloc, (size_t size), __real_malloc(size), size)
MAY_FAIL(calloc, (size_t count, size_t size), __real_calloc(count, size), count * size)
MAY_FAIL(strdup, (const char *text), __real_strdup(text), 0)
MAY_FAIL(realloc, (void *old, size_t size), (forget(old), __real_realloc(old, size)), size)

void __real_free(void *start);
void __wrap_free(void *start)
{
	forget(start);
	__real_free(start);
}
