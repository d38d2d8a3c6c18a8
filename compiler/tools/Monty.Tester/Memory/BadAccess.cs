using System.Globalization;
using System.Text.RegularExpressions;
using Monty.Compiler.Diagnostics;
using Monty.Tester.Watching;

namespace Monty.Tester.Memory;

/// <summary>The memory that a bad access was aimed at, as AddressSanitizer or valgrind knows it.</summary>
/// <param name="Name">Such as "8 bytes", or "the variable 'ops', which has 272 bytes".</param>
/// <param name="IsMissedBefore">Whether the access was before its start.</param>
internal sealed record Block(string Name, bool IsMissedBefore);

/// <summary>Says in plain words what a tool found, such as "a write past the end of 8 bytes".</summary>
internal static partial class BadAccess
{
    /// <param name="term">AddressSanitizer's, such as "heap-buffer-overflow".</param>
    /// <param name="access">"a read", "a write" or "an access".</param>
    /// <param name="block">Null if the tool knows of none.</param>
    public static string Describe(string term, string access, Block? block) => (term, block) switch
    {
        ("double-free", _) => $"a second free of {block?.Name ?? "the same memory"}",
        ("bad-free", null) => "a free of what malloc did not return",
        ("bad-free", _) => $"a free of what malloc did not return, which points into {block.Name}",
        ("heap-use-after-free", _) => $"{access} of {block?.Name ?? "some bytes"}, after they were freed",
        ("stack-use-after-return", _) => $"{access} of {block?.Name ?? "a variable"}, after its function has returned",
        ("stack-use-after-scope", _) => $"{access} of {block?.Name ?? "a variable"}, after its braces have closed",
        ("negative-size-param", _) => "a call with a negative size",
        _ when term.EndsWith("-overlap", StringComparison.Ordinal) => "a copy between two places that overlap",
        (_, { IsMissedBefore: true }) => $"{access} before the start of {block.Name}",
        (_, not null) => $"{access} past the end of {block.Name}",
        _ => $"{access} outside any variable or block",
    };

    /// <summary>The block that a report of AddressSanitizer or of valgrind names, or null.</summary>
    public static Block? BlockIn(string report)
    {
        if (Local().Match(report) is { Success: true } local)
            return Variable(local, Number(local, "end") - Number(local, "start"));

        // Between two globals, both are named.
        if (Global().Matches(report).MinBy(match => Number(match, "distance")) is { } global)
            return Variable(global, Number(global, "size"));

        return Heap().Match(report) is { Success: true } heap
            ? new(Wording.Count(Number(heap, "size"), "byte"), IsBefore(heap))
            : null;
    }

    /// <summary>What is known of a block from malloc, to follow the description.</summary>
    public static string History(CodePlace? allocated, CodePlace? freed) =>
        (allocated is null ? "" : $"; they were allocated in {allocated}")
        + (freed is null ? "" : $"{(allocated is null ? "; they were" : ", and")} freed in {freed}");

    // The compiler makes up a name for a string, such as "*.LC4" or "<string literal>".
    private static Block Variable(Match match, long size)
    {
        string name = match.Groups["name"].Value;
        string what = name is ['*' or '<' or '.', ..] ? "a string constant" : $"the variable '{name}'";
        return new($"{what}, which has {Wording.Count(size, "byte")}", IsBefore(match));
    }

    private static bool IsBefore(Match match) =>
        match.Groups["side"].Value is "before" or "to the left of" or "underflows";

    private static long Number(Match match, string group) =>
        long.Parse(match.Groups[group].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);

    // "[64, 72) 's' (line 5) <== Memory access at offset 72 overflows this variable"
    [GeneratedRegex(@"\[(?<start>\d{1,9}), (?<end>\d{1,9})\) '(?<name>[^':]+).*<==.* (?<side>\w+) this variable")]
    private static partial Regex Local();

    // "0 bytes after global variable 'word' defined in 'main.c:4:6' (0x5642a0) of size 4"
    [GeneratedRegex(
        @"(?<distance>\d{1,18}) bytes (?<side>[a-z ]+) global variable '(?<name>[^']+)'.* of size (?<size>\d{1,18})")]
    private static partial Regex Global();

    // "0 bytes after 8-byte region", or from valgrind "0 bytes after a block of size 8"
    [GeneratedRegex(@"bytes (?<side>[a-z ]+?) ((?<size>\d{1,18})-byte region|a block of size (?<size>\d[\d,]{0,20}))")]
    private static partial Regex Heap();
}
