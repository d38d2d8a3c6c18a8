using System.Text.RegularExpressions;
using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>
/// A way to read C. Code that gcc 9 took may be refused by a newer compiler, unless it is asked for less.
/// </summary>
/// <param name="Standard">Null for the compiler's own.</param>
/// <param name="IsLenient">Whether what gcc 14 and clang 16 turned into errors is only a warning again.</param>
internal sealed partial record CDialect(string? Standard, bool IsLenient)
{
    /// <summary>
    /// In the order to try them. gnu17 was the default up to gcc 14. c89 is last, as it changes what code means: the
    /// headers no longer declare strdup or getline.
    /// </summary>
    public static readonly CDialect[] All =
        [new(null, false), new("gnu17", true), new(null, true), new("gnu89", true), new("c89", true)];

    // gcc 9 knows each of these names, and -fpermissive covers those that gcc has added since.
    private static readonly string[] FormerWarnings =
        ["implicit-function-declaration", "implicit-int", "int-conversion", "incompatible-pointer-types", "return-type"];

    // In C89 an undeclared function is not even a warning, unless that is asked for.
    private static readonly string[] Leniency =
        ["-Wimplicit-function-declaration", .. FormerWarnings.Select(name => $"-Wno-error={name}"), "-fpermissive"];

    public string[] Flags =>
    [
        .. Standard is null ? [] : new[] { $"-std={Standard}" },
        .. IsLenient ? Leniency : [],
    ];

    /// <summary>
    /// Whether a build is one that the user could get. If it takes an undeclared function to return an int, and makes a
    /// pointer of that, it crashes where the user's own compiler would only have refused.
    /// </summary>
    public bool IsFaithful(Outcome built) =>
        !IsLenient || !PlacesOf(Undeclared(), built).Intersect(PlacesOf(MakesPointer(), built)).Any();

    public override string ToString() =>
        (Standard is null ? "its own standard" : $"-std={Standard}") + ", allowing what older compilers only warned of";

    private static IEnumerable<string> PlacesOf(Regex warning, Outcome built) =>
        warning.Matches(built.Error).Select(match => match.Groups["place"].Value);

    [GeneratedRegex(
        @"^(?<place>.+?:\d+):\d+: warning: (implicit declaration of|call to undeclared) function",
        RegexOptions.Multiline)]
    private static partial Regex Undeclared();

    [GeneratedRegex(
        @"^(?<place>.+?:\d+):\d+: warning: .*(pointer from integer|integer to pointer|from smaller integer)",
        RegexOptions.Multiline)]
    private static partial Regex MakesPointer();
}
