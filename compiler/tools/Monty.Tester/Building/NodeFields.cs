using System.Text.RegularExpressions;

namespace Monty.Tester.Building;

/// <summary>
/// The names of a node's two links, in the order that the C declares them. The harness sees only which of the two leads
/// down the stack, and that may be called prev as well as next.
/// </summary>
internal sealed partial record NodeFields(string First, string Second)
{
    /// <returns>Null unless the texts declare such a struct, and all that they declare agree.</returns>
    public static NodeFields? In(IEnumerable<string> texts)
    {
        IEnumerable<NodeFields> declared =
            from text in texts
            from node in Node().Matches(Comment().Replace(text, " "))
            select new NodeFields(node.Groups["first"].Value, node.Groups["second"].Value);
        return declared.Distinct().ToList() is [var only] ? only : null;
    }

    [GeneratedRegex(@"/\*.*?\*/|//[^\n]*", RegexOptions.Singleline)]
    private static partial Regex Comment();

    // As in "struct stack_s { int n; struct stack_s *prev; struct stack_s *next; }", or with "*prev, *next".
    [GeneratedRegex("""
        struct \s+ (?<tag>\w+) \s* \{ [^;{}]* ; \s* struct \s+ \k<tag> \s* \* \s* (?<first>\w+) \s*
        (, | ; \s* struct \s+ \k<tag>) \s* \* \s* (?<second>\w+) \s* ; \s* \}
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Node();
}
