using System.Text;
using Monty.Runtime;
using static Monty.Tester.Cases.BuiltInSuite;

namespace Monty.Tester.Cases;

/// <summary>The built-in cases where sound interpreters differ, which only a strict run has.</summary>
internal static class GreyCases
{
    private const string Name = "grey cases";

    public static IEnumerable<Case> All() =>
    [
        .. Feature(
            Name,
            ("tabs", "\tpush\t1\t|pall"),
            ("VT and FF", "\vpush\f1|pall"),
            ("a no-break space", "push\u00A01|pall"),
            ("a plus sign", "push +5|pall"),
            ("a lone minus", "push -|pall"),
            ("a lone plus", "push +|pall"),
            ("just above 32 bits", "push 2147483648|pall"),
            ("just below 32 bits", "push -2147483649|pall"),
            ("beyond 64 bits", "push 99999999999999999999999|pall"),
            ("add wraps", "push 2147483647|push 1|add|pall"),
            ("sub wraps", "push -2147483648|push 1|sub|pall"),
            ("mul wraps", "push 65537|push 65537|mul|pall"),
            ("div wraps", "push -2147483648|push -1|div|pall"),
            ("mod of the same", "push -2147483648|push -1|mod|pall"),
            ("CRLF", "push 1\r|\r|pall\r|foo\r"),
            ("CR", "push 1\rpall\rfoo"),
            ("a byte-order mark", "\uFEFFpush 1|pall"),
            ("a NUL and a legacy byte in ignored text", "push 1 caf\uDCE9 \0|pall"),
            ("an unknown word is clipped", new string('x', 2000))),
        .. new[] { Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 }.Select(encoding =>
            new Case(
                Name,
                encoding.WebName.ToUpperInvariant(),
                LosslessUtf8.Decode(encoding.GetBytes("\uFEFFpush 1\npall\n")))),
        new(Name, "a folder as the file", "", Invocation.Folder),
    ];
}
