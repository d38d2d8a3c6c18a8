using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Monty.Cli.Commands;
using Monty.Compiler.Text;
using Monty.Reporting;
using Monty.Runtime;

namespace Monty.Cli;

/// <summary>Parses the command line and hands it to a command.</summary>
internal static class CommandLine
{
    public const int WrongUsageStatus = 2;

    public static int Run(string[] args)
    {
        if (args is [])
        {
            Run(["--help"]);
            return WrongUsageStatus;
        }

        // Scripts may rely on "montyc FILE" building any file, so one named help or lsp outranks the command.
        if (args[0] == "help" && !SystemPath.IsFile("help")) return Run([.. args[1..].Take(1), "--help"]);
        bool isForEditor = args.Any(word => word.Split('=')[0] is LspCommand.StdioOption or LspCommand.EditorOption);
        bool namesFile = args[0] == LspCommand.CommandName && SystemPath.IsFile(args[0]) && !isForEditor;
        if (namesFile) return Run([BuildCommand.CommandName, .. args]);

        RootCommand root = Commands();
        var mistakes = new Mistakes(root);
        bool isImplicitBuild = !mistakes.IsCommand(args[0]) && !Mistakes.HasOption(root, args[0]);

        // A file may be named @x, and -O1 is no bundle of -O and -1.
        var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = root.Parse(isImplicitBuild ? [BuildCommand.CommandName, .. args] : args, syntax);
        string helpFor = !isImplicitBuild && parsed.CommandResult.Command is MontyCommand named
            ? $"montyc {named.Name}"
            : "montyc";

        if (Mistakes.FlagWithValue(args, parsed) is { } withValue) return ReportWrongUsage(withValue, helpFor);
        if (isImplicitBuild && mistakes.BeforeImplicitBuild(args, parsed) is { } misplaced)
            return ReportWrongUsage(misplaced, helpFor);
        if (parsed.Action is not HelpWithExamples && mistakes.UnknownOption(parsed) is { } unknown)
            return ReportWrongUsage(unknown, helpFor);
        if (parsed.Action is ParseErrorAction)
        {
            if (parsed.CommandResult.Command is RunCommand) return RunCommand.ReportUsage();
            return ReportWrongUsage(Mistakes.Describe(parsed), helpFor);
        }

        // A lone word may be a file, so it has the status of one that is missing.
        if (isImplicitBuild && args is [string word] && mistakes.UnknownCommand(word) is { } notCommand)
        {
            ReportWrongUsage(notCommand, helpFor);
            return Failure.Status;
        }

        using TextWriter output = Terminal.Output.OpenWriter();
        return parsed.Invoke(new InvocationConfiguration
        {
            Output = output,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        });
    }

    public static int ReportWrongUsage(string problem, string command)
    {
        string[] parts = problem.Split(['\n', '\t'], StringSplitOptions.RemoveEmptyEntries);
        using TextWriter error = Terminal.Error.OpenWriter();
        error.WriteLine($"montyc: {Printable.Escape(string.Join(' ', parts))}");
        error.WriteLine($"Try '{command} --help'.");
        return WrongUsageStatus;
    }

    public static RootCommand Commands()
    {
        var root = new RootCommand("A compiler for Monty bytecode. With no command, montyc FILE builds FILE.")
        {
            new BuildCommand(), new RunCommand(), new ILCommand(), new CheckCommand(), new TraceCommand(),
            new TestCommand(), new LspCommand(),
        };
        root.Directives.Clear();
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
        return root;
    }
}
