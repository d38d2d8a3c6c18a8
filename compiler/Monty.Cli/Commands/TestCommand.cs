using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Monty.Compiler.Diagnostics.Hints;
using Monty.Compiler.Text;
using Monty.Reporting;
using Monty.Tester;
using Monty.Tester.Building;
using Monty.Tester.Cases;
using Monty.Tester.Processes;

namespace Monty.Cli.Commands;

/// <summary><c>montyc test</c>.</summary>
internal sealed class TestCommand : MontyCommand
{
    private const int MaxRandomCount = 100_000;
    private const int MaxTimeoutSeconds = 3600;

    private readonly Argument<string[]> _command = new("INTERPRETER")
    {
        Description = "Your C files or their folder (default: this folder). Or, after --, a command that runs a file. "
            + "If .m files are named too, just those are run",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<int?> _random = NumberOption(
        "--random",
        "N",
        $"How many random programs to run (default: {TestPlan.DefaultRandomCount})",
        0,
        MaxRandomCount);
    private readonly Option<int?> _seed =
        NumberOption("--seed", "N", "The seed of the random programs (default: a new one)", least: 0);
    private readonly Option<string> _only = Text(
        "--only",
        "OPCODES",
        $"Use only push, pall and these opcodes, as in pint,pop; add {Fairness.Comments} for comment lines");
    private readonly Option<bool> _strict =
        Flag("--strict", "As --strict-memory, and also fail the grey cases and undefined arithmetic");
    private readonly Option<bool> _strictMemory =
        Flag("--strict-memory", "Also fail a wrong link that changes no result");
    private readonly Option<string> _cases = Text("--cases", "DIR", "Also run the .m files in this folder");
    private readonly Option<string> _save = Text("--save", "DIR", "Write each minimal failing program to this folder");
    private readonly Option<bool> _valgrind =
        Flag("--valgrind", "Run every case under valgrind, also for a command. It is slow");
    private readonly Option<string> _timeout =
        Text("--timeout", "SECONDS", $"How long one case may take (default: {TestPlan.DefaultTimeoutSeconds})");
    private readonly Option<bool> _all = Flag("--all", "Show every entry and note in full, also in a terminal");
    private readonly Option<string> _format = FormatOption("text", "json", "junit");

    public TestCommand()
        : base(
            "test",
            "Find the bugs in your own Monty interpreter",
            "montyc test",
            "montyc test --only pint,pop main.c ops.c",
            "montyc test a.m b.m",
            "montyc test --save failures -- ./monty",
            "montyc test --format junit -- python3 monty.py")
    {
        Add(_command);
        AddOptions(_only, _strict, _strictMemory, _random, _seed, _cases, _save, _valgrind, _timeout, _all, _format);
    }

    protected override string? FindConflict(ParseResult parsed)
    {
        if (HasDoubleDash(parsed) && AfterDoubleDash(parsed) is [])
            return "Required argument missing: a command after --.";

        IEnumerable<string> beforeCommand = (parsed.GetValue(_command) ?? []).SkipLast(AfterDoubleDash(parsed).Length);
        if (beforeCommand.FirstOrDefault(word => IsMontyFile(word) && !SystemPath.IsFile(word)) is { } missing)
            return $"There is no file {missing}.";

        string? typed = parsed.GetValue(_timeout);
        if (Timeout(parsed) is not (> 0 and <= MaxTimeoutSeconds))
            return $"--timeout takes a number of seconds above 0 and up to {MaxTimeoutSeconds}, not '{typed}'.";

        HashSet<string>? only = Only(parsed);
        string[] strays = [.. (parsed.GetValue(_command) ?? []).TakeWhile(word => IsStrayOpcode(word, parsed))];
        if (strays.Length > 0 && (only is not null || Executable.Find(strays[0]) is null))
        {
            IEnumerable<string> all =
                (only ?? ["push", "pall"]).Union(strays.SelectMany(word => word.Trim(',').Split(',')));
            string advice = only is null ? "Opcodes go after --only" : "Join the opcodes with commas and no spaces";
            return $"{advice}: montyc test --only {Shell.Quote(string.Join(',', all))}";
        }

        if (only is null) return null;
        if (!only.Any(name => name != Fairness.Comments)) return "--only needs at least one opcode.";
        if (only.Except(Fairness.Names).FirstOrDefault() is not { } unknown) return null;

        string guess = Spelling.Nearest(unknown, Fairness.Names) is { } meant ? $" Did you mean {meant}?" : "";
        return $"--only: '{unknown}' is not an opcode.{guess}";
    }

    protected override int Execute(ParseResult parsed)
    {
        RequireThreads();

        // An interruption unwinds, so that the children and the temporary folder go too.
        return RunFor(parsed).Run(Interruption.Watch(unwinds: true));
    }

    public TestRun RunFor(ParseResult parsed)
    {
        string[] typed = parsed.GetValue(_command) ?? [], command = AfterDoubleDash(parsed);
        ILookup<bool, string> isProgram = typed[..^command.Length].ToLookup(IsMontyFile);
        string[] words = [.. isProgram[false], .. command];
        IEnumerable<string> inFolder = parsed.GetValue(_cases) is { } folder ? SourceFiles.InFolder(folder) : [];

        var plan = new TestPlan
        {
            Fairness = new Fairness(parsed.GetValue(_strict), Only(parsed))
            {
                JudgesLinks = parsed.GetValue(_strict) || parsed.GetValue(_strictMemory),
            },
            RandomCount = parsed.GetValue(_random) ?? TestPlan.DefaultRandomCount,
            Seed = parsed.GetValue(_seed) ?? Random.Shared.Next(1_000_000),
            UserCases = [.. isProgram[true].UnionBy(inFolder, SystemPath.KeyOf).Select(UserCases.Read)],
            HasOnlyUserCases = isProgram[true].Any(),
            UsesValgrind = parsed.GetValue(_valgrind),
            Timeout = TimeSpan.FromSeconds(Timeout(parsed)),
        };
        return new TestRun(words, plan, parsed.GetRequiredValue(_format))
        {
            IsCommand = HasDoubleDash(parsed) || !CSources.AreNamedBy(words),
            OurOptions = [.. Options.Select(option => option.Name), "--help"],
            SaveFolder = parsed.GetValue(_save),
            ShowsAll = parsed.GetValue(_all),
        };
    }

    private static bool HasDoubleDash(ParseResult parsed) =>
        parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash);

    private static string[] AfterDoubleDash(ParseResult parsed) =>
        [.. parsed.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Select(token => token.Value)];

    private static bool IsMontyFile(string word) => SourceText.IsProgramName(word) && !SystemPath.IsFolder(word);

    private static bool IsStrayOpcode(string word, ParseResult parsed) =>
        Fairness.Names.Contains(word.Split(',')[0]) && !Path.Exists(word)
        && parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Any(token => token.Value == word);

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private HashSet<string>? Only(ParseResult parsed) =>
        parsed.GetValue(_only)?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).ToHashSet();

    private double Timeout(ParseResult parsed) => parsed.GetValue(_timeout) is not { } text
        ? TestPlan.DefaultTimeoutSeconds
        : double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double seconds)
            ? seconds : double.NaN;
}
