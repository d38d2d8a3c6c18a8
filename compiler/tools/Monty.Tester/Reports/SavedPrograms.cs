using System.Text.RegularExpressions;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Files;
using Monty.Compiler.Text;
using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Findings;

namespace Monty.Tester.Reports;

/// <summary>
/// Writes each minimal program under its number in the report. It replaces and removes no file: the folder may hold
/// the user's own cases, or a program that they have edited.
/// </summary>
internal static partial class SavedPrograms
{
    /// <summary>Such as "01-crashed".</summary>
    public static string NameOf(Entry entry, int number) =>
        $"{number:00}-{JsonTestReport.KindName(entry.Example.Symptom.Kind)}";

    /// <returns>
    /// A warning if the folder also has the programs of an earlier run, whose numbers mean other entries.
    /// </returns>
    public static string? Write(TestReport report, string folder, CancellationToken cancellation)
    {
        List<string> current =
        [
            .. from entry in report.Entries
               where entry.Example.Trial.Request.Invocation == Invocation.Program
               select Write(entry, Path.Combine(folder, NameOf(entry, report.NumberOf(entry))), cancellation),
        ];
        if (!Directory.Exists(OutputPath.Resolve(folder))) return null;

        List<string> earlier =
        [
            .. Directory.GetFiles(OutputPath.Resolve(folder)).Select(path => Path.GetFileName(path))
                .Where(name => SavedName().IsMatch(name)).Except(current).Order(StringComparer.Ordinal),
        ];
        return earlier is []
            ? null
            : $"Warning: {folder} still has {Wording.List(earlier)} from an earlier run. "
                + $"This run's {(current is [] ? "report has no program" : $"report has {Wording.List(current)}")}.";
    }

    /// <returns>The name of the file that holds the program.</returns>
    private static string Write(Entry entry, string stem, CancellationToken cancellation)
    {
        byte[] program = LosslessUtf8.Encode(entry.Example.Trial.Program.Source).ToArray();
        string path = stem + ".m";
        for (int copy = 2; Exists(path) && !Holds(OutputPath.Resolve(path), program); copy++) path = $"{stem}-{copy}.m";
        if (!Exists(path))
        {
            OutputPath.Check(path, sourcePath: "", ".m");
            OutputFile.Save(path, program, cancellation);
        }

        return Path.GetFileName(path);
    }

    private static bool Exists(string path) => Path.Exists(OutputPath.Resolve(path));

    private static bool Holds(string path, byte[] program)
    {
        try
        {
            return !SystemPath.IsSpecial(path) && new FileInfo(path).Length == program.Length
                && File.ReadAllBytes(path).AsSpan().SequenceEqual(program);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^\d\d+-[a-z-]+(-\d+)?\.m$")]
    private static partial Regex SavedName();
}
