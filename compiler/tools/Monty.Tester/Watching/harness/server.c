/*
 * A process takes many times longer to start than a program takes to run, above all with sanitizers. With
 * MONTYC_SERVE it therefore starts once, and forks before main for each case. ForkServer.cs is the other side.
 *
 * A request is words that each end in a NUL, and then one more NUL: the log, the files for standard output and error,
 * their largest size, and the command line. The answer is a line with the status, as a shell gives it.
 */
enum { LOG, OUTPUT, ERROR, MAX_SIZE, COMMAND };

int __real_main(int argc, char **argv, char **environment);

static int read_request(char **words, int max_words)
{
	static char text[32768];
	ssize_t length = 0, more;
	int count = 0;
	char *next;

	while (length < 2 || text[length - 1] || text[length - 2]) {
		if ((more = __real_read(0, text + length, sizeof text - length)) <= 0)
			_exit(0);
		length += more;
	}
	for (next = text; *next && count < max_words - 1; next += strlen(next) + 1)
		words[count++] = next;
	words[count] = NULL;
	return count;
}

static void redirect(int descriptor, const char *path, int flags)
{
	int file = open(path, flags, 0600);

	dup2(file, descriptor);
	close(file);
}

int __wrap_main(int argc, char **argv, char **environment)
{
	static char *words[16];

	/* A static file has no loader. There the C library's own calls are wrapped too, so it cannot be watched. */
	if (getenv("MONTYC_GREET"))
		_exit(getauxval(AT_BASE) ? __real_write(1, "watching\n", 9) < 0 : 1);

	while (getenv("MONTYC_SERVE")) {
		int count = read_request(words, sizeof words / sizeof *words), status = 0;
		pid_t child = fork();
		char answer[16];

		if (child < 0)
			_exit(1);
		if (child == 0) {
			struct rlimit size = { atol(words[MAX_SIZE]), atol(words[MAX_SIZE]) };

			open_log(words[LOG]);
			redirect(0, "/dev/null", O_RDONLY);
			redirect(1, words[OUTPUT], O_WRONLY | O_CREAT);
			redirect(2, words[ERROR], O_WRONLY | O_CREAT);
			setrlimit(RLIMIT_FSIZE, &size);
			return __real_main(count - COMMAND, words + COMMAND, environment);
		}

		waitpid(child, &status, 0);
		status = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
		__real_write(1, answer, sprintf(answer, "%d\n", status));
	}
	return __real_main(argc, argv, environment);
}
