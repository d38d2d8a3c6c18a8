using Monty.Tester.Cases;
using Monty.Tester.Memory;
using Monty.Tester.Processes;
using Monty.Tester.Running;
using Monty.Tester.Watching;

namespace Monty.Tester.Building;

/// <summary>Makes the runners of an interpreter that we built from C, from whichever builds could be made.</summary>
internal static class BuiltInterpreter
{
    private const string LacksValgrind = "Memory was not checked in full. For that, install valgrind.";
    private const string NeedsValgrind = "Memory was not checked in full. --valgrind does that, slowly.";

    /// <exception cref="CannotStartException">valgrind was asked for, and is not there.</exception>
    public static async Task<Interpreter> Make(CBuild build, RunFolders folders, bool needsValgrind, Limits limits)
    {
        bool hasValgrind = needsValgrind || Valgrind.IsInstalled;
        bool hasAllElse = build is { HasHarness: true, Sanitized: not null };
        var own = new CommandRunner([build.Own ?? build.Plain], folders) { HidesItsFolder = true };
        Interpreter asCommand = await CommandInterpreter.Make(own, hasValgrind, limits);
        Interpreter interpreter = asCommand with
        {
            Command = build.Files,
            Watched = build.Sanitized is null ? null : own with { Command = [build.Sanitized] },
            WhyUnchecked = !hasValgrind ? (hasAllElse ? Valgrind.MissingNote : LacksValgrind)
                : asCommand.UnderValgrind is null ? asCommand.WhyUnchecked
                : hasAllElse ? null : NeedsValgrind,
        };
        if (!build.HasHarness) return interpreter;

        Symbolizer SymbolizerOf(string program) => new(program, build.Files, limits.Cancellation);
        var plain = new ForkRunner(SymbolizerOf(build.Plain), folders);
        ForkRunner watched = build.Sanitized is null ? plain : new(SymbolizerOf(build.Sanitized), folders);
        ListStyle? list = await ListStyle.Learn(async style =>
            (await (plain with { List = style }).Run(new RunRequest(ListStyle.Sample), limits)).Seen);
        if (list is not null && build.Links is var (first, second))
            list = list with { UpField = list.GoesDownByFirst ? second : first };
        return interpreter with
        {
            List = list,
            Harnessed = plain with { List = list },
            Watched = watched with { List = list },
            UnderValgrind = asCommand.UnderValgrind is null ? null : (Under(new()), Under(new(isThorough: true))),
        };

        ForkRunner Under(Valgrind valgrind) => new(plain.Build, folders, valgrind);
    }
}
