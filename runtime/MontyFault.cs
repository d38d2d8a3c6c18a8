namespace Monty.Runtime;

/// <summary>An error of the language, which stops the program.</summary>
internal sealed class MontyFault(string message, int line) : Exception(message)
{
    public int Line => line;

    /// <summary>The line for standard error, without its newline.</summary>
    public string ErrorLine => $"L{line}: {Message}";
}
