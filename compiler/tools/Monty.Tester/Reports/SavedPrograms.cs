using Monty.Compiler.Files;
using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Findings;

namespace Monty.Tester.Reports;

/// <summary>
/// Writes each minimal program under its number in the report. It replaces no file: the folder may be the user's own
/// cases.
/// </summary>
internal static class SavedPrograms
{
    public static void Write(TestReport report, string folder, CancellationToken cancellation)
    {
        foreach ((int index, Entry entry) in report.Entries.Index())
        {
            if (entry.Example.Case.Invocation != Invocation.Program) continue;

            byte[] program = LosslessUtf8.Encode(entry.Example.Trial.Program.Source).ToArray();
            string name = Path.Combine(folder, $"{index + 1:00}-{JsonTestReport.KindName(entry.Example.Symptom.Kind)}");
            string path = name + ".m";
            for (int copy = 2; Exists(path) && !Holds(OutputPath.Resolve(path), program); copy++)
                path = $"{name}-{copy}.m";
            if (Exists(path)) continue;

            OutputPath.Check(path, sourcePath: "", ".m");
            OutputFile.Save(path, program, cancellation);
        }
    }

    private static bool Exists(string path) => Path.Exists(OutputPath.Resolve(path));

    private static bool Holds(string path, byte[] program)
    {
        try
        {
            return new FileInfo(path).Length == program.Length
                && File.ReadAllBytes(path).AsSpan().SequenceEqual(program);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
