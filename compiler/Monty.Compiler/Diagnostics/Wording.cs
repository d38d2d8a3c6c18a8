namespace Monty.Compiler.Diagnostics;

/// <summary>Small pieces of English that messages share.</summary>
internal static class Wording
{
    /// <summary>"1 value", "2 values".</summary>
    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
