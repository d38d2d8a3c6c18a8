using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Monty.Compiler.Text;
using Monty.Tester.Processes;
using Monty.Tester.Watching;

namespace Monty.Tester.Building;

/// <summary>
/// Turns addresses in a built interpreter into places, with addr2line. A sanitizer can do it itself, but
/// takes ten times as long as the run, and would do it again for each of hundreds of cases.
/// </summary>
internal sealed partial class Symbolizer(string program, IReadOnlyList<string> files, CancellationToken cancellation)
{
    private static readonly string? Tool = Executable.Find("addr2line") ?? Executable.Find("llvm-addr2line");

    private readonly ConcurrentDictionary<string, Lazy<Task<CodePlace?>>> _places = [];

    public static bool IsAvailable => Tool is not null;

    /// <returns>Null unless the address, in hexadecimal, is in the user's own code.</returns>
    public Task<CodePlace?> Find(string address) =>
        _places.GetOrAdd(address, new Lazy<Task<CodePlace?>>(() => Look(address))).Value;

    /// <summary>Rewrites the frames of a report that are in the user's own code, as a sanitizer would have.</summary>
    public async Task<string> Rewrite(string report)
    {
        var places = new Dictionary<string, CodePlace?>();
        foreach (Match frame in Frame().Matches(report))
        {
            bool isOwn = frame.Groups["module"].Value.EndsWith(Path.GetFileName(program), StringComparison.Ordinal);
            places[frame.Value] = isOwn ? await Find(frame.Groups["address"].Value) : null;
        }

        return Frame().Replace(report, frame => places[frame.Value] is { } place
            ? $"{frame.Groups["start"]} in {place.Function} {place.File}:{place.Line}"
            : frame.Value);
    }

    private async Task<CodePlace?> Look(string address)
    {
        if (Tool is null) return null;

        Outcome answer = await ChildProcess.RunTool([Tool, "--functions", "--exe", program, address], cancellation);
        if (Answer().Match(answer.Output) is not { Success: true } match) return null;

        // The harness has no debug information, so any file outside the system's is the user's, or is included by one.
        string file = match.Groups["file"].Value;
        string? named = files.FirstOrDefault(each => SystemPath.IsSameFile(each, file));
        bool isIncluded = SystemPath.IsFile(file) && !file.StartsWith("/usr/include/", StringComparison.Ordinal);
        if (named is null && !isIncluded) return null;

        int line = int.Parse(match.Groups["line"].Value, CultureInfo.InvariantCulture);
        string function = match.Groups["function"].Value.Replace(Harness.OwnPrefix, "", StringComparison.Ordinal);
        return new CodePlace(function, named ?? Path.GetRelativePath(".", file), line);
    }

    [GeneratedRegex(
        @"^(?<start> *#\d+ 0x\w+) +\((?<module>.*?)\+0x(?<address>[0-9a-f]+)\).*", RegexOptions.Multiline)]
    private static partial Regex Frame();

    [GeneratedRegex(@"^(?<function>.+)\n(?<file>.+):(?<line>[1-9]\d{0,8})")]
    private static partial Regex Answer();
}
