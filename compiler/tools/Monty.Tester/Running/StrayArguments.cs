using Monty.Compiler.Text;
using Monty.Reporting;
using Monty.Tester.Cases;
using Monty.Tester.Processes;

namespace Monty.Tester.Running;

/// <summary>
/// Catches words after <c>--</c> that were meant for montyc, with which every case would fail.
/// An interpreter may really take such a word, so it is tried with and without them.
/// </summary>
internal static class StrayArguments
{
    /// <exception cref="CannotStartException">The command, as it was typed, has such words.</exception>
    public static async Task Refuse(string[] command, string[] ourOptions, CommandRunner runner, Limits limits)
    {
        int first = Array.FindIndex(command, 1, word => IsOurOption(word) || SourceText.IsProgramName(word));
        if (first < 0) return;

        (string Output, string Error, int Status) typed = await Run(command.Length);
        if (typed.Status == 0 || typed == await Run(first)) return;

        string interpreter = Shell.Join(command[..first]), strays = Shell.Join(command[first..]);
        string program = Path.Combine(Oracle.FolderAlias, Oracle.FileName(Invocation.Program));
        throw new CannotStartException(
            interpreter,
            $"it does not take '{string.Join(' ', command[first..])}'",
            $"It was run as: {Shell.Join(command)} {program}",
            $"It said: {(typed.Error + typed.Output).Split('\n')[0]}",
            IsOurOption(command[first])
                ? $"The options of montyc go before --: montyc test {strays} -- {interpreter}"
                : $"To run just your own programs, name them before --: montyc test {strays} -- {interpreter}");

        bool IsOurOption(string word) => ourOptions.Contains(word.Split('=')[0]);

        async Task<(string, string, int)> Run(int wordCount) =>
            (await (runner with { Command = runner.Command[..wordCount] }).Run(RunRequest.Probe, limits)).Visible;
    }
}
