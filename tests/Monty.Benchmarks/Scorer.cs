using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Monty.Benchmarks;

/// <summary>
/// Guards the rules of blame of <c>montyc test</c>. It makes slips in a sound interpreter, so it knows where each bug
/// is, and counts how often the report says so.
/// </summary>
/// <param name="dist">The published files.</param>
/// <param name="sound">The C files and headers of an interpreter that passes.</param>
internal sealed class Scorer(string dist, string[] sound) : IDisposable
{
    private const string Found = "found", FilesTrue = "own files judged truly";
    private const string FewEntries = "one entry for a slip", RightPlace = "first place is the function";

    // Given as the user's own files. None may pass that a plain build gets wrong.
    private static readonly string[] Programs =
    [
        "push 3|push -8|pall|pint", "push 4|pop|pop", "push 1|push 2|push 3|rotl|swap|rotr|pall", "nop|oops",
        "push 9|push 4|sub|push 3|mul|push 4|mod|pint|add", "push 8|push 2|div|pint|push 0|mod", "push 2|push two",
        "queue|push 5|push 6|stack|push 7|pall", "# a word||  push 107|push 111|pstr|pchar",
    ];

    private readonly DirectoryInfo _work = Directory.CreateTempSubdirectory("montyc-score-");

    /// <param name="count">How many faulty interpreters to score.</param>
    /// <param name="slipsInEach">How many slips each has.</param>
    /// <param name="seed">It chooses them.</param>
    /// <returns>The exit status: 1 if a bug was missed or a wrong file passed, and 2 if the C is not sound.</returns>
    public int Run(int count, int slipsInEach, int seed)
    {
        foreach ((int index, string program) in Programs.Index())
            File.WriteAllText(PathOf($"{index}.m"), program.Replace('|', '\n') + "\n");
        if (!Build([]) || Report()["failed"]!.GetValue<int>() > 0)
        {
            Console.Error.WriteLine("That is no interpreter which compiles and passes montyc test as it stands.");
            return 2;
        }

        Slip[] slips = [.. sound.Where(path => path.EndsWith(".c", StringComparison.Ordinal)).SelectMany(Slip.AllIn)];
        new Random(seed).Shuffle(slips);
        List<Dictionary<string, bool>> scores =
            [.. slips.Chunk(slipsInEach).Select(Score).OfType<Dictionary<string, bool>>().Take(count)];

        string[] marks = [Found, FilesTrue, FewEntries, RightPlace];
        int Earned(string mark) => scores.Count(score => score[mark]);
        Figures.WriteHeader(["interpreters", .. marks]);
        Figures.WriteRow([$"{scores.Count}", .. marks.Select(mark => $"{Earned(mark)}")]);
        return scores.Count > 0 && Earned(Found) == scores.Count && Earned(FilesTrue) == scores.Count ? 0 : 1;
    }

    public void Dispose() => _work.Delete(recursive: true);

    /// <returns>Null if the slips do not compile, or have no effect that either we or montyc can see.</returns>
    private Dictionary<string, bool>? Score(Slip[] slips)
    {
        if (!Build(slips)) return null;

        // With memory that was never set, a result may be wrong by chance. So it must be wrong twice.
        List<string> wrongFiles =
            [.. Programs.Select((_, index) => $"{index}.m").Where(file => IsWrong(file) && IsWrong(file))];
        JsonNode report = Report();
        JsonArray entries = report["failures"]!.AsArray();
        if (entries.Count == 0 && wrongFiles is []) return null;

        IEnumerable<string?> passed = report["files"]!.AsArray()
            .Where(file => (string?)file!["verdict"] == "passed")
            .Select(file => Path.GetFileName((string?)file!["name"]));
        string? function = (string?)entries.FirstOrDefault()?["location"]?["function"];
        Dictionary<string, bool> score = new()
        {
            [Found] = entries.Count > 0,
            [FilesTrue] = !passed.Intersect(wrongFiles).Any(),
            [FewEntries] = entries.Count > 0 && entries.Count <= slips.Length,
            [RightPlace] = slips.Any(slip => slip.Function == function),
        };
        foreach (string missed in score.Keys.Where(mark => !score[mark]))
            Console.WriteLine($"Not '{missed}': {string.Join("; ", slips.AsEnumerable())}");
        return score;
    }

    private bool Build(Slip[] slips)
    {
        foreach (string path in sound)
        {
            string[] lines = File.ReadAllText(path).Split('\n');
            foreach (Slip slip in slips.Where(slip => slip.File == Path.GetFileName(path))) lines[slip.Line] = slip.Text;
            File.WriteAllText(PathOf(Path.GetFileName(path)), string.Join('\n', lines));
        }

        return Shell("${CC:-cc} -w -fcommon *.c -o plain 2>&1").Status == 0;
    }

    private JsonNode Report() =>
        JsonNode.Parse(Shell("\"$0/native/montyc\" test --seed 1 --cases . --format json").Output)!;

    // The limits end a loop, whether it prints or not.
    private bool IsWrong(string file)
    {
        (string, int) Outcome(string interpreter) =>
            Shell($"ulimit -t 2; ulimit -f 64; ulimit -c 0; {interpreter} {file} > out 2> err; echo $?; cksum out err");
        return Outcome("./plain") != Outcome("\"$0/monty\"");
    }

    private string PathOf(string name) => Path.Combine(_work.FullName, name);

    private (string Output, int Status) Shell(string script)
    {
        var start = new ProcessStartInfo("sh", ["-c", $"exec 2> /dev/null; {script}", Path.GetFullPath(dist)])
        {
            WorkingDirectory = _work.FullName,
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (output, process.ExitCode);
    }
}
