/*
 * Linked into the native tools on Linux. glibc reserves 64 MB of addresses for each further thread that allocates.
 * Under ulimit -v that raced with the runtime's own reservations, and the loser was now and then the runtime, which
 * exits with 255 and no word. It starts a thread before Main, so C# would be too late to say this.
 */
#define M_ARENA_MAX (-8)

int mallopt(int parameter, int value);

__attribute__((constructor)) static void use_one_arena(void)
{
	mallopt(M_ARENA_MAX, 1);
}
