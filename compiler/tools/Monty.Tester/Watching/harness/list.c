/*
 * After each line of the Monty program, finds the interpreter's list among its blocks and checks the links.
 * For each line montyc gives the depth of the true stack, and then its values, top first.
 * Nothing is changed, unless montyc asks for repairs in a second run of a program that has failed.
 */
#define MAX_DEPTH 64
#define MAX_BLOCKS_SEARCHED 500

/* The course's node, whose links are prev and next. Which of them leads down the stack is the interpreter's choice. */
struct node { int value; struct node *links[2]; };

#define DOWN(node) ((node)->links[shared->down_link])
#define UP(node) ((node)->links[!shared->down_link])

/* Where a link points, if not to a depth in the stack. */
enum { TO_NULL = -1, TO_NO_BLOCK = -2, TO_OTHER_BLOCK = -3 };

/*
 * The dummy head that the top pointed to after the line before, or 0 if there was no top.
 * Its bits are inverted, or leaks.c would take this for the interpreter's pointer to it.
 */
static uintptr_t inverted_dummy;

/* The calls that have allocated a node of the list, each in a slot of its own. */
#define NODE_MAKER(block) node_makers[(uintptr_t)(block)->caller % 1021]
static void *node_makers[1021];

/* A deep list is not followed, so a node is known by its call. One from the last line may not have been linked yet. */
static int is_node_of_stack(struct block *block)
{
	return block->size == sizeof(struct node) && NODE_MAKER(block) == block->caller && block->line < shared->line;
}

static struct node *node_at(int index)
{
	return blocks[index].size == sizeof(struct node) ? blocks[index].start : NULL;
}

static int is_live_node(struct node *node)
{
	return node && *pointer_to(node) && (*pointer_to(node))->size == sizeof *node;
}

/* Follows the list from a top node. Returns whether it holds just these values. */
static int follow(struct node *node, const int32_t *values, int depth, struct node **chain)
{
	int i;

	for (i = 0; i < depth; i++, node = DOWN(node)) {
		if (!is_live_node(node) || node->value != values[i])
			return 0;
		chain[i] = node;
	}
	return node == NULL;
}

static struct node *right_up_link(struct node **chain, int depth)
{
	if (depth > 0)
		return chain[depth - 1];
	if (!shared->has_dummy)
		return NULL;
	return inverted_dummy ? (struct node *)~inverted_dummy : UP(chain[0]);
}

/* Returns the depth of the first node whose upward link is wrong, or the depth of the stack. */
static int first_wrong_link(struct node **chain, int depth)
{
	int i = 0;

	while (i < depth && UP(chain[i]) == right_up_link(chain, i))
		i++;
	return i;
}

static int target_of(struct node *link, struct node **chain, int depth)
{
	while (--depth >= 0)
		if (chain[depth] == link)
			return depth;
	return !link ? TO_NULL : is_live_node(link) ? TO_OTHER_BLOCK : TO_NO_BLOCK;
}

/* A dummy head may hold 0 as the top does. But it points up to nothing, and the top points up to it. */
static int may_be_top(struct node *node)
{
	return node && (UP(node) || !shared->has_dummy || inverted_dummy);
}

/* Blocks that were never freed may hold the same values, so the chain with the most right links is taken. */
static void check_list(const int32_t *values, int depth)
{
	struct node *chain[MAX_DEPTH], *top = NULL;
	int i, wrong = -1;

	for (i = 0; i < block_count; i++) {
		if (may_be_top(node_at(i)) && follow(node_at(i), values, depth, chain) && first_wrong_link(chain, depth) > wrong) {
			top = node_at(i);
			wrong = first_wrong_link(chain, depth);
		}
	}

	if (!top) {
		log_event(LIST_LOST, 0, 0, 0);
	} else {
		follow(top, values, depth, chain);
		for (i = 0; i < depth; i++)
			NODE_MAKER(*pointer_to(chain[i])) = (*pointer_to(chain[i]))->caller;
		inverted_dummy = ~(uintptr_t)right_up_link(chain, 0);
		if (wrong < depth)
			log_event(WRONG_LINK, wrong, target_of(UP(chain[wrong]), chain, depth), 0);
		for (i = wrong; i < depth && shared->line <= shared->repairs_through_line; i++)
			UP(chain[i]) = right_up_link(chain, i);
	}

	/* leaks.c would take what is left on the call stack for the interpreter's pointers. */
	memset(chain, 0, sizeof chain);
}

static void check_after_line(void)
{
	static int next_word;
	const int32_t *stack = shared->stacks + next_word;

	if (next_word >= shared->stack_words)
		return;
	next_word += 1 + stack[0];
	if (stack[0] > 0 && stack[0] <= MAX_DEPTH && block_count <= MAX_BLOCKS_SEARCHED)
		check_list(stack + 1, stack[0]);
	else
		inverted_dummy = 0;
}
