using System.Text.RegularExpressions;
using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Tester.Cases;

/// <summary>Which programs it is fair to judge an interpreter on.</summary>
/// <param name="isStrict">Whether the grey cases, where sound interpreters differ, count too.</param>
/// <param name="only">
/// The opcodes that the interpreter has so far, and perhaps <see cref="Comments"/>; null for all.
/// </param>
internal sealed partial class Fairness(bool isStrict = false, IReadOnlySet<string>? only = null)
{
    /// <summary>Comment lines are written late in most interpreters, so a list of opcodes must name them too.</summary>
    public const string Comments = "comments";

    public static IEnumerable<string> Features => Opcode.All.Select(opcode => opcode.Name).Append(Comments);

    public bool IsStrict => isStrict;

    public bool Has(string feature) => only?.Contains(feature) ?? true;

    public bool Allows(Case test) => IsWithinFeatures(test) && !Excuses(test);

    public bool IsWithinFeatures(Case test)
    {
        if (only is null) return true;
        SourceText source = SourceText.From(test.Source);
        for (int start = 0; start < source.Bytes.Length; start = Lines.Next(source.Bytes, start))
        {
            ReadOnlySpan<byte> word = source[Words.Next(source.Bytes, start)];
            string? feature = word is [Words.CommentMark, ..] ? Comments : Opcode.Find(word)?.Name;
            if (feature is not null && !Has(feature)) return false;
        }

        return true;
    }

    /// <summary>Whether a sound interpreter may fail the case.</summary>
    public bool Excuses(Case test) => !isStrict && IsGrey(test);

    private static bool IsGrey(Case test)
    {
        // C's fopen opens a folder without complaint, and its strings end at a NUL.
        if (test.Invocation == Invocation.Folder || test.Source.AsSpan().ContainsAny("\t\r\0")) return true;

        Compilation program = Compilation.Parse(test.Source);
        SourceText source = program.Source;
        return program.Check(maxWraps: 1).Problems().Any(problem =>
        {
            bool isGreyOperand = problem.Rule == Rule.BadOperand && GreyOperand().IsMatch(source.Decode(problem.Span));
            bool isGreyError =
                problem.Severity == DiagnosticSeverity.Error && HasOddBlankOrClippedWord(source, problem.Span);
            return problem.Severity == DiagnosticSeverity.Note || problem.Rule == Rule.Wraps || isGreyOperand
                || isGreyError;
        });
    }

    // Notes skip malformed lines, but there too another split into words gives another message.
    private static bool HasOddBlankOrClippedWord(SourceText source, TextSpan word) =>
        MalformedLine.Quote(source[word]) != source.Decode(word)
        || source.Decode(source.LineAt(word.Start)).Any(character => character != ' ' && char.IsWhiteSpace(character));

    // A lone sign, or a number that was refused and so is beyond 32 bits.
    [GeneratedRegex("^[-+]?[0-9]*$")]
    private static partial Regex GreyOperand();
}
