using Monty.Tester.Processes;

namespace Monty.Tester.Memory;

/// <summary>The command line of valgrind's memcheck, and what it cannot check.</summary>
/// <param name="isThorough">Whether it finds where unset memory comes from, which takes half as long again.</param>
internal sealed class Valgrind(bool isThorough = false)
{
    public const string Name = "valgrind";

    /// <summary>How many times longer a case may take.</summary>
    public const int Slowdown = 10;

    public const string StaticNote = "Memory was not checked: valgrind cannot check a file that is linked statically. "
        + "Link it without -static.";

    public const string SanitizedNote =
        "valgrind was not used: it cannot run a program that was built with a sanitizer, which checks it instead.";

    public const string MissingNote = "Leaks and bad accesses were checked. For unset memory, install valgrind.";

    private readonly string _path = Executable.Find(Name) ?? throw new CannotStartException(
        Name, "it is not installed, or not on the PATH. Install it, or leave out --valgrind");

    public static bool IsInstalled => Executable.Find(Name) is not null;

    /// <summary>For a program that forks for each case. All that valgrind says is then its output.</summary>
    public string[] BeforeServer => Before("--xml-fd=1", "--log-fd=1");

    /// <summary>
    /// Children are traced too, as the command may be a script. Each leaves its errors in the folder, and beside them
    /// valgrind's other remarks, which would otherwise pass for the interpreter's standard error.
    /// </summary>
    public string[] BeforeCommand(string folder)
    {
        string log = Path.Combine(folder.Replace("%", "%%", StringComparison.Ordinal), "%p");
        return Before(
            "--trace-children=yes", "--child-silent-after-fork=yes", $"--xml-file={log}.xml", $"--log-file={log}.txt");
    }

    /// <summary>
    /// Whether a file is a 64-bit ELF executable that names no loader. valgrind cannot replace its malloc, and takes
    /// the start of its C library for faults.
    /// </summary>
    public static bool IsStatic(string path)
    {
        const int TableOffset = 0x20, EntryCountOffset = 0x38, EntrySize = 0x38, Loader = 3;
        if (!File.Exists(path)) return false;

        byte[] head = new byte[4096];
        using (FileStream file = File.OpenRead(path)) file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        if (head is not [0x7F, (byte)'E', (byte)'L', (byte)'F', 2, ..]) return false;

        long table = BitConverter.ToInt64(head, TableOffset);
        int count = BitConverter.ToUInt16(head, EntryCountOffset);
        return table > 0 && table + (count * EntrySize) <= head.Length && Enumerable.Range(0, count)
            .All(entry => BitConverter.ToInt32(head, (int)table + (entry * EntrySize)) != Loader);
    }

    private string[] Before(params string[] logging) =>
    [
        // valgrind writes a core of its own, unless the limit is zero.
        "/bin/sh", "-c", "ulimit -c 0; exec \"$@\"", "sh",

        // Or VALGRIND_OPTS, or a .valgrindrc in a student's folder, could change a verdict.
        _path, "--command-line-only=yes",

        // To read what is inlined in the C library would take a sixth of the start.
        "--read-inline-info=no", "--quiet", "--leak-check=full", "--show-leak-kinds=all", "--vgdb=no",

        // Or a local array of 3 MB is taken for a switch to another stack, and each use of it for a bad access.
        $"--max-stackframe={1 << 30}",

        // Or with musl it would replace free and not malloc, and call every free invalid.
        "--soname-synonyms=somalloc=*",

        // Not to chase jumps saves a seventh of a short run. It may give a false alarm, which a thorough run clears.
        isThorough ? "--track-origins=yes" : "--vex-guest-chase=no",
        "--sigill-diagnostics=yes", "--xml=yes", .. logging,
    ];
}
