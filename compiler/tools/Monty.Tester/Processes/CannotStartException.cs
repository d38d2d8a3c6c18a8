namespace Monty.Tester.Processes;

/// <summary>The command, or valgrind, cannot be started, so there is nothing to judge.</summary>
internal sealed class CannotStartException(string command, string reason, params string[] details)
    : Exception
{
    public string Verb { get; init; } = "start";

    /// <summary>Whether the compiler refused the C. The details are then its words.</summary>
    public bool IsCompileError { get; init; }

    public override string Message => $"Can't {Verb} {command}: {reason}";

    /// <summary>Lines to show below the message.</summary>
    public string[] Details => details;
}
