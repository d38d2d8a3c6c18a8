using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Monty.Compiler.Diagnostics.Hints;
using Monty.Compiler.Text;
using Monty.Reporting;

namespace Monty.Cli;

/// <summary>Says what is wrong with a command line, where the parser would blame another word or none.</summary>
internal sealed class Mistakes(RootCommand root)
{
    // What other tools call the same things.
    private static readonly Dictionary<string, string[]> Synonyms = new()
    {
        ["build"] = ["compile", "make", "emit"],
        ["run"] = ["exec", "execute", "interpret", "eval", "start"],
        ["check"] = ["lint", "verify", "validate"],
        ["trace"] = ["debug", "step"],
        ["lsp"] = ["server", "serve", "langserver"],
        ["il"] = ["disasm", "dump", "-S"],
        ["--version"] = ["version", "-v", "-V"],
        ["-o"] = ["--out"],
        ["--html"] = ["-o", "--output", "--out"],
        ["-g"] = ["--debug"],
        ["--format"] = ["--json", "--sarif", "--junit", "-f"],
        ["--warnings-as-errors"] = ["-Werror"],
    };

    public static bool HasOption(Command command, string word) => OptionNames(command).Contains(word);

    public static string Describe(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        if (parsed.UnmatchedTokens is [string extra, ..] && command is not RootCommand)
            return $"{command.Name} takes {(command.Arguments is [] ? "no" : "one")} FILE, so '{extra}' is one too many.";

        bool lacksArgument = parsed.Errors[0].SymbolResult is ArgumentResult { Parent: CommandResult, Tokens: [] };
        return lacksArgument && command is Commands.MontyCommand { Examples: [string example, ..] }
            ? $"Required argument missing: {command.Arguments[0].Name}, as in {example}"
            : parsed.Errors[0].Message;
    }

    /// <summary>The parser splits "--strict=true" in two, and would take "true" for the interpreter.</summary>
    public static string? FlagWithValue(string[] args, ParseResult parsed)
    {
        IEnumerable<string> flags = parsed.CommandResult.Command.Options.Union(parsed.RootCommandResult.Command.Options)
            .Where(option => option.Arity.MaximumNumberOfValues == 0).SelectMany(NamesOf);
        foreach (string word in args.TakeWhile(word => word != "--"))
        {
            if (word.Split(['=', ':'], 2) is [var name, _] && flags.Contains(name))
                return $"{name} takes no value. Write it alone to turn it on, or leave it out.";
        }

        return null;
    }

    public bool IsCommand(string word) => root.Subcommands.Any(command => command.Name == word);

    /// <summary>For a line that starts with no command, and so is taken for a build.</summary>
    public string? BeforeImplicitBuild(string[] args, ParseResult parsed)
    {
        if (parsed.Action is HelpWithExamples) return UnknownCommand(args[0]);
        if (parsed.Action is not ParseErrorAction) return null;
        if (UnknownCommand(args[0]) is { } unknown) return unknown;

        int at = Array.FindIndex(args, IsCommand);
        return at < 0
            ? null
            : $"The command comes first: montyc {Shell.Join([args[at], .. args[..at], .. args[(at + 1)..]])}";
    }

    /// <returns>Null if the word is, or looks like, a file or an option.</returns>
    public string? UnknownCommand(string word)
    {
        bool isPlainWord = word != "" && word.All(char.IsAsciiLetter);
        if (!isPlainWord || Path.Exists(SystemPath.TryResolve(word))) return null;

        string[] commands = [.. root.Subcommands.Select(command => command.Name)];
        string advice =
            SystemPath.IsFile(word + ".m") ? $"Did you mean the file {word}.m?"
            : word is "playground" or "install" ? $"In a clone of montyc's source, type: dotnet pwsh build.ps1 {word}"
            : Meant(word, [.. commands, "help", "--version"]) is { } meant ? $"Did you mean montyc {meant}?"
            : $"No file has that name either. The commands are {string.Join(", ", commands)}.";
        return $"Unknown command '{word}'. {advice}";
    }

    /// <summary>
    /// The parser takes an unknown option for a file, and then blames what comes after it, or nothing.
    /// </summary>
    public string? UnknownOption(ParseResult parsed)
    {
        HashSet<Token> optionValues = new(
            parsed.CommandResult.Children.OfType<OptionResult>().SelectMany(option => option.Tokens),
            ReferenceEqualityComparer.Instance);
        Token? token = parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(
                token => token is { Type: TokenType.Argument, Value: ['-', _, ..] } && !optionValues.Contains(token));
        return token is null
            ? null
            : $"Unknown option '{token.Value}'.{Advice(token.Value, parsed.CommandResult.Command)}";
    }

    private static IEnumerable<string> NamesOf(Option option) => option.Aliases.Prepend(option.Name);

    private static IEnumerable<string> OptionNames(Command command) => command.Options.SelectMany(NamesOf);

    private static string? Synonym(string word, IEnumerable<string> names) =>
        names.FirstOrDefault(name => Synonyms.GetValueOrDefault(name, []).Contains(word));

    private static string? Meant(string word, string[] names) =>
        Synonym(word, names)
        ?? Spelling.Nearest(
            word.ToLowerInvariant(),
            names.Where(name => name.Length > 2 || name.Equals(word, StringComparison.OrdinalIgnoreCase)));

    private string Advice(string option, Command command)
    {
        bool looksLikeLevel = option is ['-', 'O', ..] or ['-', 'o' or '0', >= '0' and <= '9'];
        if (looksLikeLevel && HasOption(command, "-O0")) return " The levels are -O0 and -O1.";
        if (option == "--version") return " It stands alone: montyc --version";
        if (Synonym(option, OptionNames(command)) is { } own) return $" Did you mean {own}?";

        string[] owners = [.. root.Subcommands.Where(each => HasOption(each, option)).Select(each => each.Name)];
        if (owners.Length > 0) return $" It is an option of {string.Join(" and ", owners)}.";
        if (root.Subcommands.FirstOrDefault(each => each.Name == option.TrimStart('-')) is { } named)
            return $" It is a command: montyc {named.Name}{(named.Arguments is [{ Name: "FILE" }] ? " FILE" : "")}";
        return Meant(option, [.. OptionNames(command), "--help", "--version", "il"]) is { } meant
            ? $" Did you mean {meant}?"
            : "";
    }
}
