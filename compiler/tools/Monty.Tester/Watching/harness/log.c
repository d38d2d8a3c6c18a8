/*
 * The log of one run, which HarnessLog.cs writes and reads. It is mapped, so what is in it survives a crash.
 */
#define MAX_EVENTS 50000
#define EVENTS_KEPT_FOR_END 1000
#define MAX_LINES_FOLLOWED 1000

enum {
	ENTERED, WROTE_OUTPUT, WROTE_ERROR, EXITED, LEFT_MAIN, FAILED_CALL, LIST_LOST, WRONG_LINK,
	READ, SPLIT, COMPARED, ALLOCATED, JUMPED, DROPPED, LEFT_BEHIND
};

struct event { int32_t kind, line, first, second; uint64_t address; };

static struct {
	/* From montyc. */
	int32_t failing_allocation, down_link, has_dummy, repairs_through_line, stack_words, padding;

	/* For montyc. The line is the one of the Monty program that was read last. */
	int32_t allocation_count, line, event_count, has_checked_leaks;

	/* The true stacks, as list.c reads them, and after those the events. */
	int32_t stacks[];
} no_log, *shared = &no_log;

static void open_log(const char *path)
{
	int file = open(path, O_RDWR);
	off_t size = lseek(file, 0, SEEK_END) + MAX_EVENTS * sizeof(struct event);
	void *mapped = MAP_FAILED;
	struct rlimit largest_file;

	/* To grow a file past ulimit -f would kill the interpreter. */
	getrlimit(RLIMIT_FSIZE, &largest_file);
	if (size <= largest_file.rlim_cur && ftruncate(file, size) == 0)
		mapped = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
	if (mapped != MAP_FAILED)
		shared = mapped;
	close(file);
	errno = 0;
}

/* As addr2line wants it: within the file, if that may be loaded anywhere. */
static uint64_t address_of(void *code)
{
	extern const ElfW(Ehdr) __ehdr_start;

	return (uintptr_t)code - (__ehdr_start.e_type == ET_DYN ? (uintptr_t)&__ehdr_start : 0);
}

static void log_event(int kind, int first, int second, uint64_t address)
{
	struct event *events = (struct event *)(shared->stacks + shared->stack_words);

	/* A pall of 50,000 values must not crowd out how the run ended, where it went, and what it leaked. */
	int is_of_end = kind == EXITED || kind == LEFT_MAIN || kind >= JUMPED;

	if (shared != &no_log && shared->event_count < MAX_EVENTS - (is_of_end ? 0 : EVENTS_KEPT_FOR_END))
		events[shared->event_count++] = (struct event){ kind, shared->line, first, second, address };
}

/* One byte before where it returns to is within the call, and so on the right line of C. */
static void log_call(int kind, int number, void *caller)
{
	log_event(kind, number, 0, address_of(caller) - 1);
}

/* For calls that may come in thousands, such as strcmp. A run of them from one place is logged once. */
static void log_step(int kind, void *caller)
{
	static void *last_caller;

	if (caller != last_caller && shared->line <= MAX_LINES_FOLLOWED)
		log_call(kind, 0, last_caller = caller);
}
