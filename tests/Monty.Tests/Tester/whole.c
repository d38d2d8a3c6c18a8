/*
 * A whole interpreter on the course's doubly linked list. It is sound as it stands, and with each macro below, which
 * changes its design. Tests plant faults in it by replacing text, and know a line by its comment.
 */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef TOP_AT_END
typedef struct node { int n; struct node *next, *prev; } node_t;
#else
typedef struct node { int n; struct node *prev, *next; } node_t;
#endif

/* What the top's prev points to. */
#ifdef STATIC_HEAD
static node_t head;
static node_t *dummy = &head;
#else
static node_t *dummy;
#endif

static node_t *top;
static char *line;
static FILE *file;
static int number, is_queue;

static void free_stack(void)
{
	while (top) {
		node_t *next = top->next;

		free(top);
		top = next;
	}
}

static void leave(int status)
{
	free_stack();
#ifdef DUMMY_HEAD
	free(dummy);
#endif
	free(line);
	fclose(file);
	exit(status); /* the exit */
}

static void fail(const char *message, const char *word)
{
	fprintf(stderr, "L%d: %s%s\n", number, message, word); /* the message */
	leave(1);
}

static void need_two(const char *opcode)
{
	if (top && top->next)
		return;
	fprintf(stderr, "L%d: can't %s, stack too short\n", number, opcode); /* too short */
	leave(1);
}

static node_t *make(int value)
{
	node_t *node = malloc(sizeof *node); /* the allocation */

	if (!node) {
		fputs("Error: malloc failed\n", stderr);
		leave(1);
	}
	node->n = value;
	node->prev = dummy;
	node->next = NULL;
	return node;
}

static node_t *bottom(void)
{
	node_t *node = top;

	while (node->next)
		node = node->next;
	return node;
}

static void push(const char *operand)
{
	char *end = "?";
	long value = operand ? strtol(operand, &end, 10) : 0;
	node_t *node;

	if (*end)
		fail("usage: push integer", "");
	node = make((int)value);
	if (!top) {
		top = node;
	} else if (is_queue) {
		node->prev = bottom();
		node->prev->next = node;
	} else {
		node->next = top;
		top->prev = node;
		top = node;
	}
}

static void drop(void)
{
	node_t *old = top;

	top = old->next;
	if (top) top->prev = dummy;
	free(old);
}

static void pop(void)
{
	if (!top)
		fail("can't pop an empty stack", "");
	drop();
}

static void swap(void)
{
	node_t *first = top, *second;

	need_two("swap");
	second = first->next;
	first->next = second->next;
	if (first->next) first->next->prev = first;
	first->prev = second;
	second->next = first;
	second->prev = dummy;
	top = second;
}

static void compute(const char *opcode)
{
	int a, b;

	need_two(opcode);
	a = top->next->n;
	b = top->n;
	if (b == 0 && (strcmp(opcode, "div") == 0 || strcmp(opcode, "mod") == 0))
		fail("division by zero", "");
	drop();
	top->n = strcmp(opcode, "add") == 0 ? a + b
		: strcmp(opcode, "sub") == 0 ? a - b
		: strcmp(opcode, "mul") == 0 ? a * b
		: strcmp(opcode, "div") == 0 ? a / b
		: a % b;
}

static void rotl(void)
{
	node_t *first = top;

	if (!top || !top->next)
		return;
	first->prev = bottom();
	first->prev->next = first;
	top = first->next;
	top->prev = dummy;
	first->next = NULL;
}

static void rotr(void)
{
	node_t *last;

	if (!top || !top->next)
		return;
	last = bottom();
	last->prev->next = NULL; /* the read of prev */
	last->prev = dummy;
	last->next = top;
	top->prev = last;
	top = last;
}

static void pall(void)
{
	node_t *node;

	for (node = top; node; node = node->next)
		printf("%d\n", node->n); /* the listing */
}

static void pint(void)
{
	if (!top)
		fail("can't pint, stack empty", "");
	printf("%d\n", top->n); /* the top */
}

static void pchar(void)
{
	if (!top)
		fail("can't pchar, stack empty", "");
	if (top->n < 0 || top->n > 127)
		fail("can't pchar, value out of range", "");
	printf("%c\n", top->n);
}

static void pstr(void)
{
	node_t *node;

	for (node = top; node && node->n > 0 && node->n <= 127; node = node->next)
		putchar(node->n);
	putchar('\n');
}

#define IS(name) (strcmp(word, name) == 0)

static void execute(const char *word, const char *operand)
{
	if (IS("push")) push(operand);
	else if (IS("pall")) pall();
	else if (IS("pint")) pint();
	else if (IS("pop")) pop();
	else if (IS("swap")) swap();
	else if (IS("add") || IS("sub") || IS("mul") || IS("div") || IS("mod")) compute(word);
	else if (IS("pchar")) pchar();
	else if (IS("pstr")) pstr();
	else if (IS("rotl")) rotl();
	else if (IS("rotr")) rotr();
	else if (IS("stack") || IS("queue")) is_queue = IS("queue");
	else if (!IS("nop")) fail("unknown instruction ", word);
}

static void split(void)
{
	char *word = strtok(line, " \n"); /* the split */

	if (word && *word != '#')
		execute(word, strtok(NULL, " \n"));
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
	dummy = make(0);
#endif
	for (number = 1; getline(&line, &size, file) != -1; number++) /* the reader */
		split();
	leave(0);
	return 0;
}
