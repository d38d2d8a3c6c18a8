/*
 * Follows the interpreter through its program: which line it is on, which functions run, and what prints or exits.
 */

static int is_at_line_end = 1;

/*
 * When the interpreter asks for more after the end of a line, it is done with that line. But it may only have peeked
 * at a newline, with fgetc and ungetc. So a new line starts only if the position in the file has moved on.
 */
static void before_reading(FILE *file, void *caller)
{
	static long line_start = -1;
	int saved_errno = errno;
	long position;

	if (shared->line == 0)
		log_call(READ, 0, caller);
	if (!is_at_line_end)
		return;
	is_at_line_end = 0;
	position = file && shared->line <= MAX_LINES_FOLLOWED ? ftell(file) : -1;
	errno = saved_errno;
	if (position >= 0 && position == line_start)
		return;
	line_start = position;
	if (shared->line > 0)
		check_after_line();
	shared->line++;
}

ssize_t __real_getline(char **line, size_t *size, FILE *file);
ssize_t __wrap_getline(char **line, size_t *size, FILE *file)
{
	ssize_t length;

	before_reading(file, CALLER);
	length = __real_getline(line, size, file);
	name_block(*line, LINE_BUFFER);
	is_at_line_end = length > 0;
	return length;
}

char *__real_fgets(char *line, int size, FILE *file);
char *__wrap_fgets(char *line, int size, FILE *file)
{
	before_reading(file, CALLER);
	line = __real_fgets(line, size, file);
	is_at_line_end = line && (strchr(line, '\n') || feof(file));
	return line;
}

#define READS_CHARACTER(name) \
	int __real_##name(FILE *file); \
	int __wrap_##name(FILE *file) \
	{ \
		int character; \
		before_reading(file, CALLER); \
		character = __real_##name(file); \
		is_at_line_end = character == '\n'; \
		return character; \
	}

READS_CHARACTER(fgetc)
READS_CHARACTER(getc)

/* A getline of the interpreter's own may read one byte at a time. Larger reads say nothing of lines. */
ssize_t __real_read(int descriptor, void *bytes, size_t size);
ssize_t __wrap_read(int descriptor, void *bytes, size_t size)
{
	ssize_t count;

	before_reading(NULL, CALLER);
	count = __real_read(descriptor, bytes, size);
	is_at_line_end = count == 1 && *(char *)bytes == '\n';
	return count;
}

/* Which code opens the file, which splits a line into words, and which looks a word up. */
#define LOGS_STEP(kind, type, name, parameters, arguments) \
	type __real_##name parameters; \
	type __wrap_##name parameters { log_step(kind, CALLER); return __real_##name arguments; }

LOGS_STEP(ALLOCATED, FILE *, fopen, (const char *path, const char *mode), (path, mode))
LOGS_STEP(SPLIT, char *, strtok, (char *text, const char *blanks), (text, blanks))
LOGS_STEP(COMPARED, int, strcmp, (const char *one, const char *other), (one, other))
LOGS_STEP(COMPARED, int, strncmp, (const char *one, const char *other, size_t size), (one, other, size))

/* How many of the interpreter's functions are under way, and the return statement that main has reached. */
static int call_depth;
static void *return_of_main;

/* See Harness.WatchedFlags. Without it, all returns of main would seem to be its last line. */
void __montyc_returns(void)
{
	if (call_depth == 1)
		return_of_main = CALLER;
}

/* The compiler calls this at the start of each function. A function is logged about once for each line. */
void __cyg_profile_func_enter(void *function, void *caller)
{
	static struct { void *function; int line; } seen[251];
	int slot = (uintptr_t)function % 251;

	note_own_function((uintptr_t)function);
	if (call_depth++ == 0)
		return_of_main = NULL;
	if (shared->line > MAX_LINES_FOLLOWED || (seen[slot].function == function && seen[slot].line == shared->line))
		return;
	seen[slot].function = function;
	seen[slot].line = shared->line;
	log_event(ENTERED, address_of(caller) - 1, 0, address_of(function));
}

int __real_main(int argc, char **argv, char **environment);
void __cyg_profile_func_exit(void *function, void *caller)
{
	call_depth--;
	if (function != __real_main)
		return;
	log_call(LEFT_MAIN, 0, return_of_main ? return_of_main : CALLER);
	mark_from_locals(FRAME);
}

static int descriptor_of(FILE *file) { return file == stdout ? 1 : file == stderr ? 2 : -1; }

static void log_write(int descriptor, long length, void *caller)
{
	if (length > 0 && (descriptor == 1 || descriptor == 2))
		log_call(descriptor == 1 ? WROTE_OUTPUT : WROTE_ERROR, length, caller);
}

#define WRITES(type, name, parameters, arguments, descriptor, length) \
	type __real_##name parameters; \
	type __wrap_##name parameters \
	{ type result = __real_##name arguments; log_write(descriptor, length, CALLER); return result; }

WRITES(int, putchar, (int character), (character), 1, 1)
WRITES(int, putc, (int character, FILE *file), (character, file), descriptor_of(file), 1)
WRITES(int, fputc, (int character, FILE *file), (character, file), descriptor_of(file), 1)
WRITES(int, puts, (const char *text), (text), 1, strlen(text) + 1)
WRITES(int, fputs, (const char *text, FILE *file), (text, file), descriptor_of(file), strlen(text))
WRITES(int, vfprintf, (FILE *file, const char *format, va_list rest), (file, format, rest), descriptor_of(file), result)
WRITES(ssize_t, write, (int descriptor, const void *bytes, size_t size), (descriptor, bytes, size), descriptor, result)
WRITES(size_t, fwrite, (const void *bytes, size_t size, size_t count, FILE *file), (bytes, size, count, file),
       descriptor_of(file), size * result)

#define FORMATS(name, parameters, call, descriptor) \
	int __wrap_##name parameters \
	{ \
		va_list rest; \
		int length; \
		va_start(rest, format); \
		length = call; \
		va_end(rest); \
		log_write(descriptor, length, CALLER); \
		return length; \
	}

FORMATS(printf, (const char *format, ...), __real_vfprintf(stdout, format, rest), 1)
FORMATS(fprintf, (FILE *file, const char *format, ...), __real_vfprintf(file, format, rest), descriptor_of(file))
FORMATS(dprintf, (int descriptor, const char *format, ...), vdprintf(descriptor, format, rest), descriptor)

void __real_perror(const char *text);
void __wrap_perror(const char *text)
{
	log_write(2, (text && *text ? strlen(text) + 2 : 0) + strlen(strerror(errno)) + 1, CALLER);
	__real_perror(text);
}

#define EXITS(name) \
	void __real_##name(int status); \
	void __wrap_##name(int status) { log_call(EXITED, status, CALLER); mark_from_locals(FRAME); __real_##name(status); }

EXITS(exit)
EXITS(_exit)
EXITS(_Exit)
