using Monty.Compiler;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;
using Monty.Tester.Cases;

namespace Monty.Tester.Findings;

/// <summary>
/// What a program is made of: its opcodes, the error it ends in, and anything unusual in its values
/// or layout. A minimal failing program needs all of its ingredients, so another failing program that
/// has them all most likely fails for the same reason.
/// </summary>
internal static class Ingredients
{
    public const int LongLine = 30;

    private const int DeepStack = 12;
    private const int ManyWords = 4;

    /// <summary>Opcodes whose code is usually copied from one to the next, slips and all.</summary>
    public static readonly string[][] Families =
        [[.. Opcode.All.Where(opcode => opcode.Effect == Effect.Computes).Select(opcode => opcode.Name)], ["rotl", "rotr"]];

    private static readonly string[] Basics = ["push", "pall", "pint"];
    private static readonly string[] Misreadings = ["long line", "many words", "no final newline"];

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

        // A line that is misread goes wrong in any way, whatever is in it.
        if (all.Overlaps(Misreadings)) return [.. all.Intersect(Misreadings)];

        // Any error shows a miscount, so which one it was does not matter.
        if (kind == SymptomKind.WrongLineNumber) return [.. all.Intersect(["blank line", "comment"])];

        // An opcode that hangs or crashes at one depth is taken to have the same bug when it does so at another.
        if (kind is SymptomKind.Hung or SymptomKind.Crashed) all.RemoveWhere(IsDepthOfRareOpcode);
        return all.IsSubsetOf(Basics) ? all : [.. all.Except(Basics)];
    }

    /// <summary>Gives one name to each family of opcodes, and to the lines that hold none.</summary>
    public static HashSet<string> AsKin(HashSet<string> ingredients) => [.. ingredients.Select(AsKin)];

    public static bool AreBasic(HashSet<string> ingredients) => ingredients.IsSubsetOf(Basics);

    private static bool IsDepthOfRareOpcode(string ingredient) =>
        ingredient.Split(": depth") is [var opcode, _] && !Basics.Contains(opcode);

    private static string AsKin(string ingredient)
    {
        string name = ingredient.Split(':')[0];
        if (Families.FirstOrDefault(family => family.Contains(name)) is [var first, ..])
            return first + ingredient[name.Length..].Replace($" {name},", "");
        return ingredient == "comment" ? "blank line" : ingredient;
    }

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
            if (source.Decode(new(start, end)).Split(' ').Count(each => each != "") > ManyWords)
                found.Add("many words");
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
        Stepper stepper = new Compilation(source).StepThrough();
        Machine machine = stepper.Machine;
        foreach (Instruction instruction in stepper.Instructions)
        {
            int depth = machine.Values.Count;
            stepper.Step(instruction);
            if (stepper.Fault is { } fault)
            {
                yield return instruction.Opcode == Opcode.UnknownWord ? "unknown instruction"
                    : instruction.Opcode == Opcode.BadPush
                        ? (instruction.Span.Length > "push".Length ? "bad operand" : "no operand")
                    : $"{instruction.Opcode.Name}: {fault.Message}";
                yield break;
            }

            // Code that walks a list has cases of its own for a list too short to walk.
            string name = instruction.Opcode.Name;
            int shortest =
                name switch { "rotl" or "rotr" => 2, "pall" or "pstr" => 1, _ => 0 };
            yield return name;
            if (depth < shortest) yield return $"{name}: depth {depth}";
            if (depth > DeepStack) yield return "deep stack";
            if (instruction.Opcode == Opcode.Push && HasLeadingZero(instruction, source)) yield return "leading zero";

            int made = instruction.Opcode == Opcode.Push ? instruction.Operand
                : countsResults && instruction.Opcode.Effect == Effect.Computes ? machine.Values[0]
                : 1;
            if (made <= 0) yield return made < 0 ? "negative" : "zero";
            if (made is > 127 or < -127) yield return "large";
        }
    }

    private static bool HasLeadingZero(Instruction push, SourceText source) =>
        source[Words.Next(source.Bytes, push.Span.Start + "push".Length)].TrimStart("-"u8) is [(byte)'0', _, ..];
}
