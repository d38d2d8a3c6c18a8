/* push, pall, pop and swap on the course's doubly linked list. Each macro below plants a fault or changes the design. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct node { int n; struct node *prev, *next; } node_t;

/* With a dummy head, the top's prev points to that. */
static node_t *top, *dummy;
static char *line;
static FILE *file;
static int number;

static void leave(int status)
{
	while (top) {
		node_t *next = top->next;

		free(top);
		top = next;
	}
	free(dummy);
	free(line);
	fclose(file);
#ifdef EXITS_WITH_0
	status = 0;
#endif
	exit(status); /* the exit */
}

static void fail(const char *message, const char *word)
{
#ifdef ERRORS_ON_OUTPUT
	printf("L%d: %s%s\n", number, message, word); /* the message */
#else
	fprintf(stderr, "L%d: %s%s\n", number, message, word);
#endif
	leave(1);
}

static node_t *make(void)
{
	node_t *node = calloc(1, sizeof *node);

	if (!node) {
		fputs("Error: malloc failed\n", stderr);
		leave(1);
	}
	return node;
}

static void push(const char *operand)
{
	char *end = "?";
	long value = operand ? strtol(operand, &end, 10) : 0;
	node_t *node;

	if (*end)
		fail("usage: push integer", "");
	node = make();
	node->n = (int)value;
	node->next = top;
	node->prev = dummy;
#ifndef SINGLY_LINKED
	if (top)
		top->prev = node;
#endif
	top = node;
}

static void pop(void)
{
	node_t *old = top;

	if (!top)
#ifdef POP_MISSPELLS
		fail("can't pop, stack empty", "");
#else
		fail("can't pop an empty stack", "");
#endif
	top = old->next;
#if !defined POP_LEAVES_PREV && !defined SINGLY_LINKED
	if (top)
		top->prev = dummy;
#endif
#ifndef POP_KEEPS_NODE
	free(old);
#endif
}

static void swap(void)
{
	node_t *first = top, *second = top ? top->next : NULL;

	if (!second)
#ifdef SWAP_NEVER_FAILS
		return;
#else
		fail("can't swap, stack too short", "");
#endif
	first->next = second->next;
	second->next = first;
	top = second;
#ifndef SINGLY_LINKED
	second->prev = dummy;
	first->prev = second;
#ifndef SWAP_FORGETS_PREV
	if (first->next)
		first->next->prev = first;
#endif
#endif
}

static void pall(void)
{
	node_t *node;

	for (node = top; node; node = node->next) {
#ifdef SWAP_FORGETS_PREV
		printf("%d\n", node->next ? node->next->prev->n : node->n);
#else
		printf("%d\n", node->n);
#endif
	}
}

int main(int argc, char **argv)
{
	size_t size = 0;

	file = argc == 2 ? fopen(argv[1], "r") : NULL;
	if (!file) {
		fprintf(stderr, argc == 2 ? "Error: Can't open file %s\n" : "USAGE: monty file\n", argv[1]);
		return 1;
	}
#ifdef DUMMY_HEAD
	dummy = make();
#endif
	for (number = 1; getline(&line, &size, file) != -1; number++) { /* the reader */
		char *word = strtok(line, " \n");

#ifdef BLANKS_NOT_COUNTED
		number -= !word;
#endif
		if (!word)
			continue;
		if (strcmp(word, "push") == 0)
			push(strtok(NULL, " \n"));
		else if (strcmp(word, "pop") == 0)
			pop();
		else if (strcmp(word, "swap") == 0)
			swap();
		else if (strcmp(word, "pall") == 0)
			pall();
		else
			fail("unknown instruction ", word);
	}
	leave(0);
	return 0;
}
