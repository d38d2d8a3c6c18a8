using Monty.Compiler.Diagnostics;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Conformance.Cases;
using Monty.Runtime;

namespace Monty.Conformance.Findings;

/// <summary>
/// What a program is made of: its opcodes, the error it ends in, and anything unusual in its values
/// or layout. A minimal failing program needs all of its ingredients, so another failing program that
/// has them all most likely fails for the same reason.
/// </summary>
internal static class Ingredients
{
    public const int LongLine = 30;

    private const int DeepStack = 12;

    private static readonly string[] Basics = ["push", "pall", "pint"];
    private static readonly string[] Misreadings = ["long line", "no final newline"];

    public static HashSet<string> Of(Case test, bool countsResults = true)
    {
        if (test.Invocation != Invocation.Program)
            return [test.Invocation is Invocation.NoFile or Invocation.TwoFiles ? $"{test.Invocation}" : "bad file"];
        SourceText source = SourceText.From(test.Source);
        return [.. OfLayout(source), .. OfRun(source, countsResults)];
    }

    /// <summary>Leaves out the pushing and printing that any fault needs in order to show.</summary>
    public static HashSet<string> Essential(Case minimal, SymptomKind kind)
    {
        // The shrinker makes operands plain but not results, so only an unusual operand is there for a reason.
        HashSet<string> all = Of(minimal, countsResults: false);
        if (SpoilAnyLine(all)) return [.. all.Intersect(Misreadings)];

        // Any error shows a miscount, so which one it was does not matter.
        if (kind == SymptomKind.WrongLineNumber) return [.. all.Intersect(["blank line", "comment"])];
        return all.IsSubsetOf(Basics) ? all : [.. all.Except(Basics)];
    }

    /// <summary>Forgets the state in which each opcode ran, as in "rotl: depth 0".</summary>
    public static HashSet<string> InAnyState(HashSet<string> ingredients) =>
        [.. ingredients.Select(ingredient => ingredient.Split(':')[0])];

    /// <summary>
    /// Whether they include a kind of line that, if it is misread, goes wrong in any way whatever is in it.
    /// </summary>
    public static bool SpoilAnyLine(HashSet<string> ingredients) => ingredients.Overlaps(Misreadings);

    public static bool AreBasic(HashSet<string> ingredients) => ingredients.IsSubsetOf(Basics);

    private static List<string> OfLayout(SourceText source)
    {
        ReadOnlySpan<byte> text = source.Bytes;
        var found = new List<string>();
        if (text.IsEmpty) found.Add("empty file");
        else if (!Lines.IsEnd(text, text.Length - 1)) found.Add("no final newline");
        found.AddRange(PortabilityNotes.Find(source).Select(note => note.Rule.Title));

        for (int start = 0; start < text.Length; start = Lines.Next(text, start))
        {
            TextSpan word = Words.Next(text, start);
            int end = Lines.EndOf(text, start);
            if (end - start > LongLine) found.Add("long line");
            if (word.Start > start) found.Add("indentation");
            if (!LineParser.TryParseLine(text, start, 0, out Instruction instruction))
                found.Add(word.IsEmpty ? "blank line" : "comment");
            else if (instruction.Span.End < end) found.Add("text after an instruction");
            else if (source[instruction.Span].Count((byte)' ') > 1) found.Add("spaces between words");
        }

        return found;
    }

    private static IEnumerable<string> OfRun(SourceText source, bool countsResults)
    {
        Machine machine = SilentPrinter.NewMachine();
        foreach (Instruction instruction in new SyntaxTree(source).Instructions())
        {
            int depth = machine.Values.Count;
            if (Evaluator.TryStep(instruction, source, machine) is { } fault)
            {
                yield return instruction.Opcode == Opcode.UnknownWord ? "unknown instruction"
                    : instruction.Opcode == Opcode.BadPush
                        ? (instruction.Span.Length > "push".Length ? "bad operand" : "no operand")
                    : $"{OpcodeInfo.Of(instruction.Opcode).Name}: {fault.Message}";
                yield break;
            }

            // Code that walks a list has cases of its own for a list too short to walk.
            string name = OpcodeInfo.Of(instruction.Opcode).Name;
            int shortest =
                instruction.Opcode switch { Opcode.Rotl or Opcode.Rotr => 2, Opcode.Pall or Opcode.Pstr => 1, _ => 0 };
            yield return depth < shortest ? $"{name}: depth {depth}" : name;
            if (depth > DeepStack) yield return "deep stack";
            if (instruction.Opcode == Opcode.Push && HasLeadingZero(instruction, source)) yield return "leading zero";

            int made = instruction.Opcode == Opcode.Push ? instruction.Operand
                : countsResults && OpcodeInfo.Of(instruction.Opcode).IsArithmetic ? machine.Values[0]
                : 1;
            if (made is <= 0 or > 127) yield return made < 0 ? "negative" : made == 0 ? "zero" : "large";
        }
    }

    private static bool HasLeadingZero(Instruction push, SourceText source) =>
        source[Words.Next(source.Bytes, push.Span.Start + "push".Length)].TrimStart("-"u8) is [(byte)'0', _, ..];
}
