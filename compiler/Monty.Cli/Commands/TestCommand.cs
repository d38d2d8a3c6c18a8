using System.CommandLine;
using System.Globalization;
using Monty.Compiler.Diagnostics.Hints;
using Monty.Conformance;
using Monty.Conformance.Cases;

namespace Monty.Cli.Commands;

/// <summary><c>montyc test</c>.</summary>
internal sealed class TestCommand : MontyCommand
{
    private const int MaxRandomCount = 100_000;
    private const int MaxTimeoutSeconds = 3600;

    private readonly Argument<string[]> _command = new("INTERPRETER")
    {
        Description = "After --, the command to test and its arguments. A program's path is appended",
        Arity = ArgumentArity.OneOrMore,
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
        $"Use only these opcodes, as in push,pall,pint; add {Fairness.Comments} for comment lines");
    private readonly Option<bool> _strict =
        Flag("--strict", "Also judge the grey cases, where sound interpreters differ");
    private readonly Option<string> _cases = Text("--cases", "DIR", "Also run the .m files in this folder");
    private readonly Option<string> _save = Text("--save", "DIR", "Write each minimal failing program to this folder");
    private readonly Option<bool> _valgrind = Flag("--valgrind", "Run the built-in suite under valgrind");
    private readonly Option<string> _timeout =
        Text("--timeout", "SECONDS", $"How long one case may take (default: {TestPlan.DefaultTimeoutSeconds})");
    private readonly Option<string> _format = FormatOption("text", "json", "junit");

    public TestCommand()
        : base(
            "test",
            "Find the bugs in your own Monty interpreter",
            "montyc test -- ./monty",
            "montyc test --only push,pall,pint -- ./monty",
            "montyc test --valgrind --save failures -- ./monty",
            "montyc test --format junit -- python3 monty.py")
    {
        Add(_command);
        AddOptions(_only, _strict, _random, _seed, _cases, _save, _valgrind, _timeout, _format);
    }

    protected override string? FindConflict(ParseResult parsed)
    {
        string? typed = parsed.GetValue(_timeout);
        if (Timeout(parsed) is not (> 0 and <= MaxTimeoutSeconds))
            return $"--timeout takes a number of seconds above 0 and up to {MaxTimeoutSeconds}, not '{typed}'.";
        if (Only(parsed) is not { } only) return null;
        if (!only.Any(name => name != Fairness.Comments)) return "--only needs at least one opcode.";
        if (only.Except(Fairness.Features).FirstOrDefault() is not { } unknown) return null;

        string guess = Spelling.Nearest(unknown, Fairness.Features) is { } meant ? $" Did you mean {meant}?" : "";
        return $"--only: '{unknown}' is not an opcode.{guess}";
    }

    protected override int Execute(ParseResult parsed)
    {
        var plan = new TestPlan
        {
            Fairness = new Fairness(parsed.GetValue(_strict), Only(parsed)),
            RandomCount = parsed.GetValue(_random) ?? TestPlan.DefaultRandomCount,
            Seed = parsed.GetValue(_seed) ?? Random.Shared.Next(1_000_000),
            UserCases = parsed.GetValue(_cases) is { } folder
                ? [.. SourceFiles.InFolder(folder).Select(UserCases.Read)]
                : [],
            ChecksMemory = parsed.GetValue(_valgrind),
            Timeout = TimeSpan.FromSeconds(Timeout(parsed)),
        };
        string[] ourOptions = [.. Options.Select(option => option.Name), "--help"];

        // An interruption unwinds, so that the children and the temporary folder go too.
        CancellationToken interruption = Interruption.Watch(unwinds: true);
        return TestRun.Run(
            parsed.GetRequiredValue(_command), ourOptions, plan, parsed.GetRequiredValue(_format),
            parsed.GetValue(_save), interruption);
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private HashSet<string>? Only(ParseResult parsed) =>
        parsed.GetValue(_only)?.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries).ToHashSet();

    private double Timeout(ParseResult parsed) => parsed.GetValue(_timeout) is not { } text
        ? TestPlan.DefaultTimeoutSeconds
        : double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double seconds)
            ? seconds : double.NaN;
}
