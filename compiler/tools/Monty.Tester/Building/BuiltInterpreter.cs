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
        bool hasValgrind = needsValgrind || Valgrind.IsInstalled, hasBoth = build is { HasHarness: true, Sanitized: not null };
        var own = new CommandRunner([build.Own ?? build.Plain], folders) { HidesItsFolder = true };
        Interpreter asCommand = await CommandInterpreter.Make(own, hasValgrind, limits);
        Interpreter interpreter = asCommand with
        {
            Command = build.Files,
            Notes = build.Notes,
            WhyUnchecked = !hasValgrind ? (hasBoth ? Valgrind.MissingNote : LacksValgrind)
                : asCommand.UnderValgrind is null ? asCommand.Notes.SingleOrDefault(asCommand.WhyUnchecked)
                : hasBoth ? null : NeedsValgrind,
        };
        if (!build.HasHarness)
        {
            CommandRunner sanitized = own with { Options = SanitizerOptions.ForBuild(hasHarness: false) };
            return interpreter with { Watched = build.Sanitized is { } file ? sanitized with { Command = [file] } : null };
        }

        Symbolizer SymbolizerOf(string program) => new(program, build.Files, limits.Cancellation);
        ForkRunner plain = ForkRunner.Of(SymbolizerOf(build.Plain), folders);
        ForkRunner watched = build.Sanitized is null ? plain : ForkRunner.Of(SymbolizerOf(build.Sanitized), folders);
        ListStyle? list = await ListStyle.Learn(
            async style => (await (plain with { List = style }).Run(new RunRequest(ListStyle.Sample), limits)).Seen);
        if (list is not null) list = list with { UpField = list.GoesDownByFirst ? build.Links?.Second : build.Links?.First };
        return interpreter with
        {
            List = list,
            Harnessed = plain with { List = list },
            Watched = watched with { List = list },
            UnderValgrind = asCommand.UnderValgrind is null ? null : (Under(new()), Under(new(isThorough: true))),
        };

        ForkRunner Under(Valgrind valgrind) => ForkRunner.Of(plain.Symbolizer, folders, valgrind);
    }
}
