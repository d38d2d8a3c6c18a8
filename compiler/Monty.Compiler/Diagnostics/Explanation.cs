namespace Monty.Compiler.Diagnostics;

/// <summary>The words of a diagnostic, and its fix if one is sure.</summary>
internal sealed record Explanation(string Message, string Hint, Fix? Fix = null)
{
    /// <summary>For a fault at run time, what the language's own error line lacks. It ends the message.</summary>
    public string? Cause { get; init; }

    /// <summary>For a fault at run time, the line that made the value to blame or last removed one. Or zero.</summary>
    public int CauseLine { get; init; }

    /// <summary>If so, the line is not worth showing.</summary>
    public bool IsAboutWholeFile { get; init; }
}
