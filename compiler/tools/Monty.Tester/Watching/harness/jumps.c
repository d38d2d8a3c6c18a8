/*
 * Logs each jump that the interpreter makes between two blocks of its code, once. Blocks alone would be too few: in
 * "if (c) x = 1; use(x);" a false c reaches no block that a true one does not, and reads an x that was never set.
 */
#define JUMP_SLOTS 65536

/* The build with sanitizers calls this at the start of each block. */
void __sanitizer_cov_trace_pc(void)
{
	static struct { uint32_t from, to; } seen[JUMP_SLOTS];
	static uint32_t from, count;
	uint32_t to = address_of(CALLER), slot = to / 8 % JUMP_SLOTS;

	while (seen[slot].to && (seen[slot].from != from || seen[slot].to != to))
		slot = (slot + 1) % JUMP_SLOTS;
	if (!seen[slot].to && ++count < JUMP_SLOTS) {
		seen[slot].from = from;
		seen[slot].to = to;
		log_event(JUMPED, from, to, 0);
	}
	from = to;
}
