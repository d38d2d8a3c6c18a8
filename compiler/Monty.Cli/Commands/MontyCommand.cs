using System.CommandLine;
using Monty.Compiler;

namespace Monty.Cli.Commands;

/// <summary>What the commands share: examples for the help, and the options that several take.</summary>
internal abstract class MontyCommand : Command
{
    protected readonly Argument<string> FileArgument =
        new("FILE") { Description = "The program, or - for standard input" };
    protected readonly Option<bool> Direct =
        Flag("-O0", "One runtime call for each instruction (the default up to 1,000 instructions)");
    protected readonly Option<bool> Folded =
        Flag("-O1", "Run while compiling, and keep only the output (the default for longer programs)");
    protected readonly Option<bool> DeferErrors =
        Flag("--defer-errors", "Accept malformed lines; the program stops when it reaches one");
    protected readonly Option<bool> WarningsAsErrors = Flag("--warnings-as-errors", "Treat warnings as errors");

    protected MontyCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(parsed => FindConflict(parsed) is { } conflict
            ? CommandLine.ReportWrongUsage(conflict, $"montyc {Name}")
            : Execute(parsed));
    }

    public string[] Examples { get; }

    protected void AddOptions(params Option[] options) => Array.ForEach(options, Add);

    // With no argument, so that a file named "true" is not taken for the flag's value.
    protected static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    protected static Option<string> FormatOption(params string[] formats) =>
        new Option<string>("--format")
        {
            Description = "The form of the output",
            DefaultValueFactory = _ => formats[0],
        }.AcceptOnlyFromAmong(formats);

    protected static Option<int?> NumberOption(
        string name, string helpName, string description, int least, int most = int.MaxValue) => new(name)
        {
            Description = description,
            HelpName = helpName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                if (int.TryParse(result.Tokens[0].Value, out int number) && number >= least && number <= most)
                    return number;
                result.AddError($"{name} takes a whole number from {least} to {most}, not '{result.Tokens[0].Value}'.");
                return null;
            },
        };

    /// <summary>For a command that waits for several things at once, and would hang or abort on one thread.</summary>
    /// <exception cref="IOException">The system allows no more threads.</exception>
    protected void RequireThreads()
    {
        try
        {
            new Thread(() => { }).Start();
        }
        catch (Exception cause) when (cause is OutOfMemoryException or ThreadStartException)
        {
            // With the cause inside, this would be reported as a lack of memory.
            throw new IOException($"montyc {Name} needs threads, and the system allows no more. See ulimit -u");
        }
    }

    protected OptimizationLevel Level(ParseResult parsed) =>
        parsed.GetValue(Direct) ? OptimizationLevel.Direct
        : parsed.GetValue(Folded) ? OptimizationLevel.Folded
        : OptimizationLevel.Default;

    /// <returns>What is wrong with options that are each right alone, or null.</returns>
    protected virtual string? FindConflict(ParseResult parsed) =>
        parsed.GetValue(Direct) && parsed.GetValue(Folded) ? "Give -O0 or -O1, not both." : null;

    /// <returns>The exit status.</returns>
    protected abstract int Execute(ParseResult parsed);
}
