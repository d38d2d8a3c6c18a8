using System.Text.RegularExpressions;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Tester.Cases;

/// <summary>
/// What sound interpreters differ on. A grey spelling, such as a tab, can be tidied away. A grey value, such as a sum
/// that wraps, cannot.
/// </summary>
internal static partial class GreyText
{
    public const string TidiedReason = "it differs as it is saved, so it was judged with plain line ends, blanks and "
        + "signs, and no byte-order mark. --strict judges it as it is";

    public static bool IsIn(TestProgram program) => Tidied(program) != program || FirstValueLine(program) is not null;

    /// <summary>The same lines with the same meaning, as any interpreter can read them.</summary>
    public static TestProgram Tidied(TestProgram program) =>
        UntidyCharacter().IsMatch(program.Source) ? new(string.Concat(program.Lines.Select(Tidied))) : program;

    /// <returns>The first line with a grey value that a right run reaches, or null.</returns>
    public static int? FirstValueLine(TestProgram program)
    {
        Compilation compilation = program.Compilation;
        foreach (Problem problem in compilation.Check(maxWraps: 1).Problems())
        {
            if (IsGreyValue(problem, compilation.Source)) return problem.Line;
            if (problem.Rule.StopsProgram) break;
        }

        return null;
    }

    private static string Tidied(ProgramLine line)
    {
        byte[] bytes = LosslessUtf8.Encode(line.Text).ToArray();
        var tidy = new List<byte>();
        for (int at = 0, blank; !Lines.IsEnd(bytes, at); at += Math.Max(1, blank))
            tidy.Add((blank = Words.BlankLength(bytes, at)) > 0 ? (byte)' ' : bytes[at]);

        string text = LosslessUtf8.Decode([.. tidy]);
        if (line.Opcode == Opcode.Push) text = PlusOfOperand().Replace(text, "");

        // C's strings end at a NUL. In a malformed line it may be part of the error, and is a grey value.
        if (line.Opcode is not { IsMalformed: true }) text = text.Replace('\0', '?');
        return line.Text is [.., '\n' or '\r'] ? text + "\n" : text;
    }

    private static bool IsGreyValue(Problem problem, SourceText text)
    {
        if (problem.Rule == Rule.Wraps || problem.Rule == Rule.TrappingDivision) return true;
        if (problem.Severity != DiagnosticSeverity.Error) return false;

        string word = text.Decode(problem.Span);
        bool isClipped = MalformedLine.Quote(text[problem.Span]) != word;
        bool hasNul = word.Contains('\0', StringComparison.Ordinal);
        return isClipped || hasNul || (problem.Rule == Rule.BadOperand && GreyOperand().IsMatch(word));
    }

    // Without one of these, a text is tidy as it stands.
    [GeneratedRegex(@"[^\n -~]|\+")]
    private static partial Regex UntidyCharacter();

    [GeneratedRegex(@"(?<=^ *push +)\+")]
    private static partial Regex PlusOfOperand();

    // A lone sign, or a number that was refused and so is beyond 32 bits.
    [GeneratedRegex("^[-+]?[0-9]*$")]
    private static partial Regex GreyOperand();
}
