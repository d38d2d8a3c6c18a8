/* An interpreter of push, pall, pop and queue. It is right unless it is compiled with one of the macros below. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct cell { int value; struct cell *next; };

static struct cell *top;
static char *line;
static FILE *file;
static int number, is_queue;

static void leave(int status)
{
	while (top) {
		struct cell *next = top->next;

		free(top);
		top = next;
	}
#ifdef LOSES_LINE
	line = NULL;
#endif
	free(line);
	fclose(file);
	exit(status);
}

static void fail(const char *message, const char *word)
{
	fprintf(stderr, "L%d: %s%s\n", number, message, word);
	leave(1);
}

static void push(const char *operand)
{
	struct cell *cell = malloc(sizeof *cell), **place = &top; /* the allocation */
	char *end = "?";
	long value = operand ? strtol(operand, &end, 10) : 0;

#ifdef RETRIES_MALLOC
	if (!cell)
		cell = malloc(sizeof *cell);
#endif
#ifndef TRUSTS_MALLOC
	if (!cell) {
		fputs("Error: malloc failed\n", stderr);
		leave(1);
	}
#endif
#ifdef TRUSTS_OPERAND
	if (operand[0] == '\0') /* the null pointer */
		return;
#endif
	if (*end) {
#ifndef LEAKS_ON_ERROR
		free(cell);
#endif
		cell = NULL;
		fail("usage: push integer", "");
	}
	while (is_queue && *place)
		place = &(*place)->next;
	cell->value = (int)value;
#ifdef NEGATES
	cell->value = -cell->value; /* the overflow */
	cell->value = -cell->value;
#endif
	cell->next = *place;
	*place = cell;
}

static void pop(void)
{
	struct cell *old = top;

	if (!top)
		fail("can't pop an empty stack", "");
#ifdef READS_FREED
	free(old);
	top = old->next; /* the freed cell */
#else
	top = old->next;
	free(old);
#endif
}

static void run(void)
{
	char *words[8] = {0}, *word;
	struct cell *cell;
	int count = 0;

	for (word = strtok(line, " \n"); word; word = strtok(NULL, " \n")) {
#ifndef TRUSTS_COUNT
		if (count < 8)
#endif
			words[count++] = word; /* the array */
	}
	if (count == 0)
		return;
	if (strcmp(words[0], "push") == 0)
		push(words[1]);
	else if (strcmp(words[0], "pop") == 0)
		pop();
	else if (strcmp(words[0], "queue") == 0)
		is_queue = 1;
	else if (strcmp(words[0], "pall") != 0)
		fail("unknown instruction ", words[0]);
	else
		for (cell = top; cell; cell = cell->next)
			printf("%d\n", cell->value);
}

int main(int argc, char **argv)
{
	size_t size = 0;

	file = argc == 2 ? fopen(argv[1], "r") : NULL;
	if (!file) {
		fprintf(stderr, argc == 2 ? "Error: Can't open file %s\n" : "USAGE: monty file\n", argv[1]);
		return 1;
	}
	for (number = 1; getline(&line, &size, file) != -1; number++) /* the line */
		run();
	leave(0);
	return 0;
}
