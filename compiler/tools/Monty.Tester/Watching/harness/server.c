/*
 * A process takes many times longer to start than a program takes to run, above all under valgrind. With
 * MONTYC_SERVE it therefore starts once, and forks for each case. ForkServer.cs is the other side.
 *
 * A request is words that each end in a NUL, and then one more NUL: the log, the files for standard output and error,
 * their largest size, and the command line. The answer is a line: "montyc:", the status as a shell gives it, and the
 * child's id. The same line with zeros says that the server has started.
 */
enum { LOG, OUTPUT, ERROR, MAX_SIZE, COMMAND };

static char *words[16];
static int word_count;

static void read_request(void)
{
	static char text[32768];
	ssize_t length = 0, more;
	char *next;

	while (length < 2 || text[length - 1] || text[length - 2]) {
		if ((more = __real_read(0, text + length, sizeof text - length)) <= 0)
			_exit(0);
		length += more;
	}
	word_count = 0;
	for (next = text; *next && word_count < sizeof words / sizeof *words - 1; next += strlen(next) + 1)
		words[word_count++] = next;
	words[word_count] = NULL;
}

static void redirect(int descriptor, const char *path, int flags)
{
	int file = open(path, flags, 0600);

	dup2(file, descriptor);
	close(file);
}

static void answer(int status, pid_t child)
{
	char line[48];

	__real_write(1, line, sprintf(line, "\nmontyc: %d %d\n", status, child));
}

/* valgrind translates code when it first runs. What it translates here, it need not translate in each child. */
static void warm_up(void)
{
	FILE *file = __real_fopen("/dev/null", "r+");
	char text[] = "push 1\n", *line = NULL, *rest;
	size_t size = 0;

	if (!file)
		return;
	__real_getline(&line, &size, file);
	__real_free(line);
	strtok_r(text, " \n", &rest);
	fprintf(file, "L%ld: %s %d\n", ftell(file), text, atoi(rest));
	fclose(file);
}

/* Returns only in a child, which is then ready to run its case. */
static void serve(void)
{
	struct rlimit size;
	pid_t child;
	int status = 0;

	answer(0, 0);
	for (read_request(); (child = fork()) != 0; read_request()) {
		if (child < 0)
			_exit(1);
		waitpid(child, &status, 0);
		answer(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status), child);
	}

	open_log(words[LOG]);
	redirect(0, "/dev/null", O_RDONLY);
	redirect(1, words[OUTPUT], O_WRONLY | O_CREAT);
	redirect(2, words[ERROR], O_WRONLY | O_CREAT);
	size.rlim_cur = size.rlim_max = atol(words[MAX_SIZE]);
	setrlimit(RLIMIT_FSIZE, &size);
}

int __wrap_main(int argc, char **argv, char **environment)
{
	stack_end = FRAME;
	return __real_main(word_count - COMMAND, words + COMMAND, environment);
}
