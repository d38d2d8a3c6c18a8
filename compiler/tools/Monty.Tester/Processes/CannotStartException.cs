namespace Monty.Tester.Processes;

/// <summary>The command, or valgrind, cannot be started, so there is nothing to judge.</summary>
internal sealed class CannotStartException(string command, string reason, params string[] details)
    : Exception
{
    public string Verb { get; init; } = "start";

    public override string Message => $"Can't {Verb} {command}: {reason}";

    /// <summary>Lines to show below the message.</summary>
    public string[] Details => details;
}
