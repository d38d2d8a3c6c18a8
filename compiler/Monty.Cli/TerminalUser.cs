using Monty.Runtime;

namespace Monty.Cli;

/// <summary>Someone at a terminal, who is told more than a script is.</summary>
internal static class TerminalUser
{
    public static void Tell(string line)
    {
        if (StandardStream.Error.IsTerminal) Messages.WriteLine(line, StandardStream.Error);
    }
}
