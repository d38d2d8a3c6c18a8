using System.Text.RegularExpressions;

namespace Monty.Benchmarks;

/// <summary>One line of an interpreter's C, as a beginner might have mistyped it.</summary>
/// <param name="File">The name of its file.</param>
/// <param name="Line">Counting from 0.</param>
/// <param name="Function">The function that holds it.</param>
/// <param name="Text">What stands in place of the line.</param>
internal sealed partial record Slip(string File, int Line, string Function, string Text)
{
    private static readonly (string Right, string Wrong)[] Mistakes =
    [
        // A statement is forgotten, or a test.
        (@"^\s+(?!return|break|continue|else|if|for|while)[\w(*][^{}]*;\s*$", ";"),
        (@"\bif \(.*\)\s*$", "if (0)"),

        // Another operator.
        (" == ", " != "), (" != ", " == "), (" < ", " <= "), (" > ", " >= "), (" && ", " || "), (@" \|\| ", " && "),
        (@" \+(=?) ", " -$1 "), (" [-*/%](=?) ", " +$1 "),

        // The list and its memory.
        (@"->next\b", "->prev"), (@"->prev\b", "->next"), (@"sizeof ?(\(\w+\)|\*\w+)", "sizeof(void *)"),

        // How a result or an error is told.
        (@"\bstderr\b", "stdout"), (@"\bEXIT_FAILURE\b", "0"), (@"\\n""", "\""), (@"%d\\n", @"%u\n"),
        ("can't", "cant"),
    ];

    public override string ToString() => $"{File}:{Line + 1} in {Function}, as `{Text.Trim()}`";

    /// <summary>Every slip that can be made in a file. A function must start in column 1, and end there.</summary>
    public static IEnumerable<Slip> AllIn(string path)
    {
        // Comments go, but their lines stay.
        string code = Comment().Replace(System.IO.File.ReadAllText(path), found => new('\n', found.Value.Count('\n')));
        string? function = null;
        foreach ((int index, string line) in code.Split('\n').Index())
        {
            if (Heading().Match(line) is { Success: true } heading) function = heading.Groups[1].Value;
            else if (line.StartsWith('}')) function = null;
            if (function is null || line is not ['\t' or ' ', ..]) continue;

            IEnumerable<string> mistyped = Mistakes.Select(each => new Regex(each.Right).Replace(line, each.Wrong, 1));
            foreach (string text in mistyped.Where(text => text != line))
                yield return new(Path.GetFileName(path), index, function, text);
        }
    }

    [GeneratedRegex(@"/\*.*?\*/", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^\w[^=(]*?(\w+)\([^;]*$")]
    private static partial Regex Heading();
}
