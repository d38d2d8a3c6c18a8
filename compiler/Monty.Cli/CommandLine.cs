using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Monty.Cli.Commands;
using Monty.Cli.Output;
using Monty.Compiler.Analysis.Hints;
using Monty.Runtime;

namespace Monty.Cli;

/// <summary>Parses the command line and hands it to a command.</summary>
internal static class CommandLine
{
    public const int WrongUsageStatus = 2;

    public static int Run(string[] args)
    {
        var root = new RootCommand("A compiler for Monty bytecode. With no command, montyc FILE builds FILE.")
        {
            new BuildCommand(), new RunCommand(), new ILCommand(), new CheckCommand(), new TraceCommand(), new TestCommand(),
        };
        root.Directives.Clear();
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        string[] commands = [.. root.Subcommands.Select(command => command.Name)];
        bool isImplicitBuild = args is [string first, ..]
            && !commands.Contains(first) && !root.Options.Any(option => option.Name == first || option.Aliases.Contains(first));

        // A file may be named @x, and -O1 is no bundle of -O and -1.
        var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = root.Parse(isImplicitBuild ? [BuildCommand.CommandName, .. args] : args, syntax);
        string helpFor = !isImplicitBuild && parsed.CommandResult.Command is MontyCommand named ? $"montyc {named.Name}" : "montyc";

        // The parser takes an unknown option for a file, and then blames what comes after, or nothing.
        if (parsed.Action is not HelpWithExamples && UnknownOption(parsed) is { } unknown)
            return ReportWrongUsage($"Unknown option '{unknown}'.", helpFor);
        if (parsed.Action is ParseErrorAction)
        {
            string? meant = isImplicitBuild && !File.Exists(args[0]) ? Spelling.Nearest(args[0], commands) : null;
            return ReportWrongUsage(meant is null ? parsed.Errors[0].Message : $"Unknown command '{args[0]}'. Did you mean {meant}?", helpFor);
        }

        using TextWriter output = Terminal.Output.OpenWriter();
        return parsed.Invoke(new InvocationConfiguration
        {
            Output = output,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        });
    }

    /// <summary>The first word before any <c>--</c> that looks like an option but was taken for a file.</summary>
    private static string? UnknownOption(ParseResult parsed)
    {
        HashSet<Token> optionValues = new(
            parsed.CommandResult.Children.OfType<OptionResult>().SelectMany(option => option.Tokens),
            ReferenceEqualityComparer.Instance);
        return parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', _, ..] } && !optionValues.Contains(token))?.Value;
    }

    public static int ReportWrongUsage(string problem, string command)
    {
        using TextWriter error = Terminal.Error.OpenWriter();
        error.WriteLine($"montyc: {string.Join(' ', problem.Split(['\n', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(part => Printable.Escape(part)))}");
        error.WriteLine($"Try '{command} --help'.");
        return WrongUsageStatus;
    }
}
