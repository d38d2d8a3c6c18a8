using System.Text.RegularExpressions;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Diagnostics.Hints;

/// <summary>
/// What comes along when a program is pasted from a terminal or a page. Code after it is always kept.
/// </summary>
internal static partial class PasteHints
{
    public static Advice? For(FaultyWord fault)
    {
        string line = fault.Line;
        if (line.StartsWith("```", StringComparison.Ordinal))
        {
            string inside = line.Trim().Trim('`').Trim();
            return StartsWithOpcode(inside)
                ? new(
                    $"The backticks are Markdown, pasted with the program. Delete them: write {inside}.", inside, line)
                : AsComment("This is a Markdown code fence, pasted with the program.", fault);
        }

        Match prompt = Prompt().Match(line);
        string typed = line[prompt.Length..].TrimEnd();
        if (Command().IsMatch(typed) || (prompt.Success && typed == ""))
            return AsComment("This looks like a shell prompt or command, pasted with the program.", fault);
        if (!prompt.Success) return null;

        return StartsWithOpcode(typed)
            ? new(
                $"This starts with a shell prompt, pasted with the program. Delete the prompt: write {typed}.",
                "",
                prompt.Value)
            : new("This starts with a shell prompt, pasted with the program. Delete the prompt, or put # before it.");
    }

    private static Advice AsComment(string cause, FaultyWord fault) =>
        new($"{cause} Put # before it to make it a comment.", $"# {fault.Word}");

    private static bool StartsWithOpcode(string text) => Opcode.Find(text.Split(' ', '\t')[0]) is not null;

    [GeneratedRegex("""
        ^( (\(\S+\)\ )? ( [\w.-]+@[\w.-]+ (:\S*?[$%\#] | :\S* | \ \S+\ [$%\#])   # user@host:~$
                        | \[\S+@[^\]]*\]?[$\#]? | \S*sh-[\d.]+[$\#] )
         | (~|/)\S*\ ?[$%\#](?=\ |$)                                             # ~/monty$
         | >>> | [$>❯➜](?=\ +\S)                                                 # a bare prompt
         | (PS\ )?[A-Za-z]:\\.*?> | PS\ /.*?>                                    # Windows
         )\s*
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Prompt();

    [GeneratedRegex(@"^(\./\S|(cat|monty|montyc) .*\.m\b)")]
    private static partial Regex Command();
}
