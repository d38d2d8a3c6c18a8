using System.Globalization;
using System.Text.RegularExpressions;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Conformance.Findings;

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

    // 1 is the plainest value; zero and negative numbers are often the very cause.
    private static long Rank(long value) => value > 0 ? value : 10 - value;

    // Each line keeps its line end, so that a CR or a missing last newline survives if it matters.
    private static Func<string, IEnumerable<string>> Way(Func<string[], IEnumerable<string>> make) => source =>
    {
        var size = Size(source);
        return make([.. Line().Matches(source).Select(match => match.Value)])
            .Where(candidate => Size(candidate).CompareTo(size) < 0);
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

    // Replaces the first lines by pushes of what they leave on the stack.
    private static IEnumerable<string> FromLaterState(string[] lines)
    {
        for (int kept = 1; kept < lines.Length; kept = kept < 4 ? kept + 1 : kept * 2)
        {
            Machine machine = SilentPrinter.NewMachine();
            var start = new SyntaxTree(SourceText.From(string.Concat(lines[..^kept])));
            if (Host.Run(Stream.Null, Stream.Null, _ => Evaluator.Run(start, machine)) != 0) continue;

            foreach (int depth in new[] { 2, 4, machine.Values.Count }.Where(depth => depth <= machine.Values.Count))
            {
                IEnumerable<string> pushes = Enumerable.Range(0, depth).Reverse().Select(i => Push(machine.Values[i]));
                yield return string.Concat([.. pushes, machine.IsQueue ? "queue\n" : "", .. lines[^kept..]]);
            }
        }
    }

    private static IEnumerable<string> OfLine(string line, int index)
    {
        yield return TidyLine(line);
        if (Operand().Match(line) is { Success: true } operand && int.TryParse(operand.Value, out int value))
        {
            foreach (int plainer in new[] { 1, 2, 3, index + 1, 0, -1, 65, 128, value / 10, value / 2 })
                yield return Operand().Replace(line, plainer.ToString(CultureInfo.InvariantCulture));
        }

        // A long line is cut to the length at which it stops mattering.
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
