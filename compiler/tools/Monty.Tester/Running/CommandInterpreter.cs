using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;

namespace Monty.Tester.Running;

/// <summary>Finds out what can check the memory of an interpreter that is built already.</summary>
internal static class CommandInterpreter
{
    public const string NoCheckNote =
        "Memory was not checked. For that, run montyc test in the folder of the C files, with no command.";

    // Whatever the user's ASAN_OPTIONS say, so that the same command gets the same verdict from everyone.
    private static readonly string FindsLeaks = OperatingSystem.IsLinux() ? "detect_leaks=1" : "";

    /// <exception cref="CannotStartException">valgrind is not there, or a sanitizer keeps it from running.</exception>
    public static async Task<Interpreter> Make(CommandRunner own, bool usesValgrind, Limits limits)
    {
        Valgrind? valgrind = usesValgrind ? new Valgrind() : null;
        CommandRunner With(string options) => own with { Options = SanitizerOptions.ForCommand(options) };
        CommandRunner Under(Valgrind tool) => own with { Valgrind = tool };

        // To ask any sanitizer for its list of options works through a script too.
        Outcome probe = await With($"{FindsLeaks}:help=1").Run(RunRequest.Probe, limits);
        string said = probe.ToolLog + probe.Error;
        if (!said.Contains("Available flags for ", StringComparison.Ordinal))
        {
            return valgrind is null ? new(own.Command, own, NoCheckNote)
                : Valgrind.IsStatic(own.Command[0]) ? new(own.Command, own, Valgrind.StaticNote)
                : new(own.Command, own, NoCheckNote) { UnderValgrind = (Under(valgrind), Under(new(isThorough: true))) };
        }

        // LeakSanitizer cannot run under a debugger, or in some containers.
        string why = valgrind is null ? Sanitizer.PartialNote : Valgrind.SanitizedNote;
        if (said.Contains("LeakSanitizer has encountered a fatal error", StringComparison.Ordinal))
            return new(own.Command, With("detect_leaks=0"), why);
        if (probe is not { Output: "", Remarks: [_, ..] }) return new(own.Command, With(FindsLeaks), why);

        string cause = ResourceLimits.Obstacle is { } limit ? $", as {limit}" : "";
        throw new CannotStartException(own.Command[0], $"its sanitizer cannot run{cause}. It said:", probe.Remarks);
    }
}
