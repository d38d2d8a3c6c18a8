using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Monty.Cli.Commands;

namespace Monty.Cli;

/// <summary>The standard help, then the command's examples; for montyc itself, the first of each command's.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int status = standard.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        IEnumerable<string> examples = command is MontyCommand one
            ? one.Examples
            : command.Subcommands.OfType<MontyCommand>().Select(each => each.Examples[0]);

        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in examples) output.WriteLine($"  {example}");
        return status;
    }
}
