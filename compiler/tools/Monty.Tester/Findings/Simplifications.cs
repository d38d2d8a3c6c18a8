using System.Globalization;
using System.Text.RegularExpressions;
using Monty.Compiler;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Tester.Findings;

/// <summary>The programs that are a step simpler than a given one, boldest first.</summary>
internal static partial class Simplifications
{
    private const int MaxPlaces = 24;
    private const int ShortProgram = 14;

    /// <summary>The ways to simplify. Each gives the simpler programs that it can make of one.</summary>
    public static IEnumerable<Func<string, IEnumerable<string>>> Ways { get; } =
    [
        Way(lines => [string.Concat(lines.Select(TidyLine))]),
        Way(FromLaterState),
        Way(lines => Runs(lines.Length).Select(run => Replace(lines, run, _ => ""))),
        Way(WithoutPairs),
        Way(lines => Runs(lines.Length).Select(run => Replace(lines, run, line => Operand().Replace(line, "1")))),
        Way(lines => lines.Index().Where(line => line.Item != Push(1)).Take(MaxPlaces).SelectMany(line =>
            OfLine(line.Item, line.Index)
                .Select(simpler => Replace(lines, line.Index..(line.Index + 1), _ => simpler)))),
    ];

    /// <summary>Every step lowers this, so shrinking ends.</summary>
    public static (int Lines, int Length, long Operands) Size(string source) => (
        Line().Count(source),
        source.EndsWith('\n') ? source.Length : source.Length + 2,
        Operand().Matches(source)
            .Sum(match => long.TryParse(match.Value, out long value) && value == (int)value ? Rank(value) : 0));

    public static string[] LinesOf(string source) => [.. Line().Matches(source).Select(match => match.Value)];

    /// <summary>
    /// The same program with 1, 2, 3 for its operands, or for those that repeat. Among equal values, a lost or
    /// misplaced one cannot be seen.
    /// </summary>
    public static IEnumerable<string> WithDistinctValues(string source)
    {
        if (Size(source).Lines > ShortProgram) yield break;

        int count = 0;
        yield return Operand().Replace(source, _ => $"{++count}");

        // For when a result of the first happens to equal an operand.
        yield return Operand().Replace(source, _ => $"{count--}");

        HashSet<string> taken = [.. Operand().Matches(source).Select(match => match.Value)], seen = [];
        string Unused() => Enumerable.Range(1, int.MaxValue).Select(value => $"{value}").First(taken.Add);
        yield return Operand().Replace(source, operand => seen.Add(operand.Value) ? operand.Value : Unused());
    }

    /// <summary>The last lines, after pushes of what the first ones leave, down to some depth.</summary>
    /// <returns>Null if the first lines fail.</returns>
    public static string? Restarted(string[] lines, int kept, int depth)
    {
        Stepper stepper = Compilation.Parse(string.Concat(lines[..^kept])).StepThrough();
        foreach (Instruction instruction in stepper.Instructions) stepper.Step(instruction);
        if (stepper.Fault is not null) return null;

        Machine machine = stepper.Machine;
        IEnumerable<int> depths = Enumerable.Range(0, Math.Min(depth, machine.Values.Count)).Reverse();
        return string.Concat(
            [.. depths.Select(i => Push(machine.Values[i])), machine.IsQueue ? "queue\n" : "", .. lines[^kept..]]);
    }

    // 1 is the plainest value; zero and negative numbers are often the very cause.
    private static long Rank(long value) => value > 0 ? value : 10 - value;

    // Each line keeps its line end, so that a CR or a missing last newline survives if it matters.
    private static Func<string, IEnumerable<string>> Way(Func<string[], IEnumerable<string>> make) => source =>
    {
        var size = Size(source);
        return make(LinesOf(source)).Where(candidate => Size(candidate).CompareTo(size) < 0);
    };

    private static string Replace(string[] lines, Range run, Func<string, string> change) =>
        string.Concat([.. lines[..run.Start], .. lines[run].Select(change), .. lines[run.End..]]);

    private static string TidyLine(string line)
    {
        string[] words = line.Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words.Take(words is ["push", ..] ? 2 : 1)) + "\n";
    }

    private static IEnumerable<Range> Runs(int count)
    {
        for (int length = count; length > 0; length = length > 4 ? length / 2 : length - 1)
        {
            // From the end, where what follows the fault lies. Short runs are tried at every offset.
            int stride = Math.Max(length <= 4 ? 1 : length, count / MaxPlaces);
            for (int start = count - length; start > -stride; start -= stride)
                yield return Math.Max(0, start)..(Math.Max(0, start) + length);
        }
    }

    // A push and the instruction that uses it up can only go together.
    private static IEnumerable<string> WithoutPairs(string[] lines) =>
        from first in Enumerable.Range(0, lines.Length <= ShortProgram ? lines.Length : 0)
        from second in Enumerable.Range(0, Math.Max(0, first - 1))
        select string.Concat(lines.Where((_, index) => index != first && index != second));

    private static IEnumerable<string> FromLaterState(string[] lines)
    {
        for (int kept = 1; kept < lines.Length; kept = kept < 4 ? kept + 1 : kept * 2)
        {
            foreach (int depth in new[] { 2, 4, int.MaxValue })
            {
                if (Restarted(lines, kept, depth) is { } restarted) yield return restarted;
            }
        }
    }

    private static IEnumerable<string> OfLine(string line, int index)
    {
        yield return TidyLine(line);
        if (Operand().Match(line) is { Success: true } operand && int.TryParse(operand.Value, out int value))
        {
            foreach (int plainer in new[] { 1, 2, 3, index + 1, 0, -1, 65, 128, -value, value / 10, value / 2 })
                yield return Operand().Replace(line, plainer.ToString(CultureInfo.InvariantCulture));
        }

        // A long line is cut to the number of words, and then the length, at which it stops mattering.
        string[] words = line.TrimEnd('\n').Split(' ', StringSplitOptions.RemoveEmptyEntries);
        for (int cut = words.Length / 2; cut > 0; cut /= 2) yield return string.Join(' ', words[..^cut]) + "\n";

        string content = line.TrimEnd('\n', '\r');
        for (int cut = content.Length / 2; cut > 0 && content.Length > 12; cut /= 2)
        {
            if (LongestRun(content) is var (start, length) && cut < length) yield return line.Remove(start, cut);
        }
    }

    private static (int Start, int Length) LongestRun(string line) =>
        Run().Matches(line).MaxBy(match => match.Length) is { } run ? (run.Index, run.Length) : (0, 0);

    private static string Push(int value) => string.Create(CultureInfo.InvariantCulture, $"push {value}\n");

    [GeneratedRegex(@"[^\r\n]*(\r\n|\r|\n)|[^\r\n]+")]
    private static partial Regex Line();

    [GeneratedRegex(@"(?<=push )-?[0-9]+(?=\s|$)")]
    private static partial Regex Operand();

    [GeneratedRegex(@"(.)\1+")]
    private static partial Regex Run();
}
