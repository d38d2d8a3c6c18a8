using System.CommandLine;
using Monty.LanguageServer;
using Monty.Runtime;

namespace Monty.Cli.Commands;

/// <summary><c>montyc lsp</c>.</summary>
internal sealed class LspCommand : MontyCommand
{
    public const string CommandName = "lsp";
    public const string StdioOption = "--stdio";
    public const string EditorOption = "--clientProcessId";

    private readonly Option<int?> _editor =
        NumberOption(EditorOption, "ID", "The editor's process. The server ends when that does", least: 0);

    public LspCommand()
        : base(
            CommandName,
            "Serve an editor with the stack beside each line, over the Language Server Protocol",
            "montyc lsp --stdio") =>
        AddOptions(Flag(StdioOption, "Use standard input and output, as is always done"), _editor);

    protected override int Execute(ParseResult parsed)
    {
        RequireThreads();
        if (Input.IsTyped) TerminalUser.Tell("This is for an editor to start, and waits for one. Ctrl-C ends it.");
        return Server.Run(Input.OpenStandardInput(), StandardStream.Output, parsed.GetValue(_editor))
            .GetAwaiter().GetResult();
    }
}
