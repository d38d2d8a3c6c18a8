using System.Text;
using Monty.Runtime;

namespace Monty.Tester.Cases;

/// <summary>The built-in cases where sound interpreters differ, which only a strict run has.</summary>
internal static class GreyCases
{
    private const string Group = "grey cases";
    private const string Tidy = "push 1|pall", BadOperand = "push x|pall";

    public static IEnumerable<Case> All() =>
    [
        .. Kind("tabs", ("tabs", "\tpush\t1\t|pall", Tidy)),
        .. Kind("other blanks", ("VT and FF", "\vpush\f1|pall", Tidy), ("a no-break space", "push\u00A01|pall", Tidy)),
        .. Kind("a plus sign", ("a plus sign", "push +5|pall", Tidy)),
        .. Kind("a lone sign", ("a lone minus", "push -|pall", BadOperand), ("a lone plus", "push +|pall", BadOperand)),
        .. Kind(
            "huge operands",
            ("just above 32 bits", "push 2147483648|pall", BadOperand),
            ("just below 32 bits", "push -2147483649|pall", BadOperand),
            ("beyond 64 bits", "push 99999999999999999999999|pall", BadOperand)),
        .. Kind(
            "wrapping",
            ("add wraps", "push 2147483647|push 1|add|pall", "push 7|push 1|add|pall"),
            ("sub wraps", "push -2147483648|push 1|sub|pall", "push 7|push 1|sub|pall"),
            ("mul wraps", "push 65537|push 65537|mul|pall", "push 7|push 2|mul|pall"),
            ("div wraps", "push -2147483648|push -1|div|pall", "push -7|push -1|div|pall"),
            ("mod of the same", "push -2147483648|push -1|mod|pall", "push -7|push -1|mod|pall")),
        .. Kind(
            "CR and CRLF",
            ("CRLF", "push 1\r|\r|pall\r|foo\r", "push 1||pall|foo"),
            ("CR", "push 1\rpall\rfoo", "push 1|pall|foo")),
        .. Kind(
            "encodings",
            ("a byte-order mark", "\uFEFFpush 1|pall", Tidy),
            ("a NUL and a legacy byte in ignored text", "push 1 caf\uDCE9 \0|pall", "push 1 cafe x|pall"),
            ("UTF-16", Encoded(Encoding.Unicode), Tidy),
            ("UTF-16BE", Encoded(Encoding.BigEndianUnicode), Tidy),
            ("UTF-32", Encoded(Encoding.UTF32), Tidy)),
        .. Kind("clipping", ("an unknown word is clipped", new string('x', 2000), new string('x', 1000))),

        // C's fopen opens a folder without complaint.
        new(Group, "a folder as the file", Feature.Grey("a folder"), "") { Invocation = Invocation.Folder },
    ];

    private static TestProgram Encoded(Encoding encoding) =>
        new(LosslessUtf8.Decode(encoding.GetBytes("\uFEFFpush 1\npall\n")));

    private static IEnumerable<Case> Kind(string kind, params (string Name, TestProgram Program, string Control)[] cases)
    {
        Feature feature = Feature.Grey(kind);
        return cases.Select(each => new Case(Group, each.Name, feature, each.Program, 0, each.Control));
    }
}
