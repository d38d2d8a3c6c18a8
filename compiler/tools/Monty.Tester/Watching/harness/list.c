/*
 * After each line of the Monty program, finds the interpreter's list among its blocks and checks the links.
 * For each line montyc gives: whether to repair the links, the depth of the true stack, and its values, top first.
 */
#define MAX_DEPTH 64
#define MAX_BLOCKS_SEARCHED 500

/* The course's node, whose links are prev and next. Which of them leads down the stack is the interpreter's choice. */
struct node { int value; struct node *links[2]; };

#define DOWN(node) ((node)->links[shared->down_link])
#define UP(node) ((node)->links[!shared->down_link])

/* Where a link points, if not to a depth in the stack. */
enum { TO_NULL = -1, TO_NO_BLOCK = -2, TO_OTHER_BLOCK = -3 };

static struct node *node_at(int index)
{
	return blocks[index].size == sizeof(struct node) ? blocks[index].start : NULL;
}

static struct block *block_of(struct node *node)
{
	int i;

	for (i = 0; node && i < block_count; i++)
		if (node_at(i) == node)
			return &blocks[i];
	return NULL;
}

/* Follows the list from a top node. Returns whether it holds just these values. */
static int follow(struct node *node, const int32_t *values, int depth, struct node **chain)
{
	int i;

	for (i = 0; i < depth; i++, node = DOWN(node)) {
		if (!block_of(node) || node->value != values[i])
			return 0;
		chain[i] = node;
	}
	return node == NULL;
}

static struct node *right_up_link(struct node **chain, int depth)
{
	int i;

	if (depth > 0)
		return chain[depth - 1];
	for (i = 0; shared->has_dummy && i < block_count; i++)
		if (node_at(i) && DOWN(node_at(i)) == chain[0])
			return node_at(i);
	return NULL;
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
	return !link ? TO_NULL : block_of(link) ? TO_OTHER_BLOCK : TO_NO_BLOCK;
}

/* A link that was spared stays so until the interpreter changes it: the next line's repair must not undo the trial. */
static void repair_or_spare(struct node *node, struct node *right, int repairs)
{
	struct block *block = block_of(node);

	if (!repairs) {
		block->has_spared_link = UP(node) != right;
		block->spared_link = UP(node);
	} else if (!block->has_spared_link || block->spared_link != UP(node)) {
		UP(node) = right;
	}
}

/* Blocks that were never freed may hold the same values, so the chain with the most right links is taken. */
static void check_list(int repairs, const int32_t *values, int depth)
{
	struct node *chain[MAX_DEPTH], *top = NULL;
	int i, wrong = -1;

	for (i = 0; i < block_count; i++) {
		if (node_at(i) && follow(node_at(i), values, depth, chain) && first_wrong_link(chain, depth) > wrong) {
			top = node_at(i);
			wrong = first_wrong_link(chain, depth);
		}
	}

	if (!top) {
		log_event(LIST_LOST, 0, 0, 0);
	} else if (wrong < depth) {
		follow(top, values, depth, chain);
		log_event(WRONG_LINK, wrong, target_of(UP(chain[wrong]), chain, depth), 0);
		for (i = wrong; i < depth; i++)
			repair_or_spare(chain[i], right_up_link(chain, i), repairs);
	}

	/* LeakSanitizer would take what is left on the call stack for the interpreter's pointers. */
	memset(chain, 0, sizeof chain);
}

static void check_after_line(void)
{
	static int next_word;
	const int32_t *stack = shared->stacks + next_word;

	if (next_word + 2 > shared->stack_words)
		return;
	next_word += 2 + stack[1];
	if (stack[1] > 0 && stack[1] <= MAX_DEPTH && block_count <= MAX_BLOCKS_SEARCHED)
		check_list(stack[0], stack + 2, stack[1]);
}
