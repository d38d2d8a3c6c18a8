/*
 * Under a sanitizer, logs each block that is still held at exit. Any such block is a fault. Whether it is reachable says
 * only where to look: the way out has left behind what could still be freed, and the rest was dropped earlier.
 */
extern char __data_start[] __attribute__((weak)), _end[];
extern FILE *_IO_list_all __attribute__((weak));
void __libc_freeres(void) __attribute__((weak));
void *__asan_get_current_fake_stack(void) __attribute__((weak));
void *__asan_addr_is_in_fake_stack(void *fake_stack, void *address, void **start, void **end) __attribute__((weak));

/* The frame below that of main. */
static void **stack_end;

static struct block *to_search;

static void mark_pointees(void **word, void **end)
{
	struct block *block;

	for (; word + 1 <= end; word++) {
		if (*word && (block = *pointer_to(*word)) && !block->is_reachable) {
			block->is_reachable = 1;
			block->next_to_search = to_search;
			to_search = block;
		}
	}
}

/* AddressSanitizer moves some variables to a "fake stack", to which the real one or a register then points. */
static void mark_from_frames(void **word, void **end)
{
	void *fake_start, *fake_end;

	mark_pointees(word, end);
	for (; word < end; word++)
		if (__asan_addr_is_in_fake_stack(__asan_get_current_fake_stack(), *word, &fake_start, &fake_end))
			mark_pointees(fake_start, fake_end);
}

/* Local variables die on the way out. So they are looked at where that begins: at exit, or at the end of main. */
static void mark_from_locals(void *innermost_frame)
{
	jmp_buf registers = { 0 };

	if (!__asan_get_current_fake_stack || !stack_end || block_count == 0)
		return;
	setjmp(registers);
	mark_from_frames((void **)&registers, (void **)(&registers + 1));
	mark_from_frames(innermost_frame, stack_end);
}

/* Blocks have come and gone since the locals were seen, so the list of those to search is made anew. */
static void mark_from_globals_and_blocks(void)
{
	struct block *block;

	to_search = NULL;
	for (block = blocks; block < blocks + block_count; block++) {
		if (block->is_reachable) {
			block->next_to_search = to_search;
			to_search = block;
		}
	}
	mark_pointees((void **)__data_start, (void **)_end);
	while ((block = to_search)) {
		to_search = block->next_to_search;
		mark_pointees(block->start, (void **)((char *)block->start + block->size));
	}
}

/* With this priority it runs after any destructor of the interpreter's own, which may be what cleans up. */
__attribute__((destructor(101))) static void log_what_is_held(void)
{
	struct block *block;
	FILE *file;

	/* What is left on the way out after malloc has failed is not held against the interpreter. */
	shared->has_checked_leaks = has_sanitizer && blocks && __libc_freeres;
	if (!shared->has_checked_leaks || shared->failing_allocation)
		return;

#ifdef __GLIBC__
	/*
	 * As under valgrind, stdio first cleans up, which is all that fcloseall does. The C library then frees what it keeps
	 * for itself. Without the first step it would keep the buffer of a stream that was never written.
	 */
	fcloseall();
	__libc_freeres();
	for (file = _IO_list_all; file; file = file->_chain)
		name_block(file, OPEN_FILE);
#endif
	if (block_count > 0)
		mark_from_globals_and_blocks();
	for (block = blocks; block < blocks + block_count; block++)
		log_event(block->is_reachable ? LEFT_BEHIND : DROPPED, block->size,
			  is_node_of_stack(block) ? NODES : block->thing, address_of(block->caller) - 1);
}
