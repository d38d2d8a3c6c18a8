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

    private const int AddressesAtOnce = 1000;

    private readonly ConcurrentDictionary<ulong, CodePlace?> _places = [];

    public static bool IsAvailable => Tool is not null;

    public string Program => program;

    /// <returns>The places of those addresses that are in the user's own code.</returns>
    public async Task<Dictionary<ulong, CodePlace>> Find(IEnumerable<ulong> addresses)
    {
        HashSet<ulong> wanted = [.. addresses];
        foreach (ulong[] unknown in wanted.Where(address => !_places.ContainsKey(address)).Chunk(AddressesAtOnce))
            await Look(unknown);
        return wanted.Where(address => _places[address] is not null).ToDictionary(each => each, each => _places[each]!);
    }

    /// <summary>With the file as the command line has it, and the function as the C has it.</summary>
    public CodePlace AsNamedByUser(CodePlace place)
    {
        string function = place.Function.Replace(Harness.OwnPrefix, "", StringComparison.Ordinal);
        if (place.File is null) return new(function);

        string path = Path.Combine(place.Folder, place.File);
        string? named = files.FirstOrDefault(file => SystemPath.IsSameFile(file, path));
        return new(function, named ?? Path.GetRelativePath(".", path), place.Line);
    }

    /// <summary>Rewrites the frames of a report that are in the user's own code, as a sanitizer would have.</summary>
    public async Task<string> Rewrite(string report)
    {
        bool IsOwn(Match frame) =>
            frame.Groups["module"].Value.EndsWith(Path.GetFileName(program), StringComparison.Ordinal);
        static ulong AddressOf(Match frame) => Convert.ToUInt64(frame.Groups["address"].Value, fromBase: 16);

        Dictionary<ulong, CodePlace> places = await Find(Frame().Matches(report).Where(IsOwn).Select(AddressOf));
        return Frame().Replace(report, frame => IsOwn(frame) && places.GetValueOrDefault(AddressOf(frame)) is { } place
            ? $"{frame.Groups["start"]} in {place.Function} {place.File}:{place.Line}"
            : frame.Value);
    }

    // It answers each address with two lines: the function, and the file with the line.
    private async Task Look(ulong[] addresses)
    {
        string[] command = [Tool ?? "", "--functions", "--exe", program, .. addresses.Select(address => $"{address:x}")];
        string[] lines = Tool is null ? [] : (await ChildProcess.RunTool(command, cancellation)).Output.Split('\n');
        foreach ((int index, ulong address) in addresses.Index())
            _places[address] = PlaceIn(string.Join('\n', lines.Skip(2 * index).Take(2)));
    }

    private CodePlace? PlaceIn(string answer)
    {
        if (Answer().Match(answer) is not { Success: true } match) return null;

        // The harness has no debug information, so any file outside the system's is the user's, or is included by one.
        string file = match.Groups["file"].Value;
        if (!SystemPath.IsFile(file) || file.StartsWith("/usr/include/", StringComparison.Ordinal)) return null;

        int line = int.Parse(match.Groups["line"].Value, CultureInfo.InvariantCulture);
        return AsNamedByUser(new(match.Groups["function"].Value, file, line));
    }

    [GeneratedRegex(
        @"^(?<start> *#\d+ 0x\w+) +\((?<module>.*?)\+0x(?<address>[0-9a-f]{1,16})\).*", RegexOptions.Multiline)]
    private static partial Regex Frame();

    [GeneratedRegex(@"^(?<function>.+)\n(?<file>.+):(?<line>[1-9]\d{0,8})")]
    private static partial Regex Answer();
}
