namespace Monty.Compiler.Analysis;

/// <summary>The words of a diagnostic. A fault at run time has a <paramref name="Cause"/>, which ends its message.</summary>
internal sealed record Explanation(string Message, string Hint, string? Cause = null);
