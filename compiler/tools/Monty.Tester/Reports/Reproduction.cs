using System.Text;
using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Building;
using Monty.Tester.Cases;
using Monty.Tester.Findings;
using Monty.Tester.Judging;
using Monty.Tester.Memory;

namespace Monty.Tester.Reports;

/// <summary>
/// Shell commands that show a crash or a bad use of memory again, outside montyc. The program alone is not enough: in
/// the user's own build, which has no sanitizer, it often runs cleanly.
/// </summary>
internal static class Reproduction
{
    private const int LongestTypedProgram = 200;

    /// <returns>None for any other symptom, which the program shows in any build.</returns>
    public static List<string> Commands(Entry entry, TestReport report)
    {
        Finding example = entry.Example;
        Symptom symptom = example.Symptom;
        if (symptom is not ({ Aspect: Aspect.Access or Aspect.Arithmetic } or { Kind: SymptomKind.Crashed })) return [];

        int number = report.NumberOf(entry);
        (List<string> commands, string file) = MakeFile(entry, number, report.Seed);
        string arguments = example.Trial.Request.Invocation switch
        {
            Invocation.NoFile => "",
            Invocation.TwoFiles => $" {file} {file}",
            _ => $" {file}",
        };

        // valgrind sees what the sanitizers do not, and cannot run beside them.
        bool needsValgrind = symptom.NeedsValgrind;
        string program = report.Build is null ? Shell.Join(report.Command) : $"./entry{number}";
        if (report.Build is { } build)
        {
            IEnumerable<string> checks = needsValgrind ? ["-gdwarf-4"] : build.SanitizerFlags.Where(IsNeeded);
            string compiler = Shell.Join([.. build.Compiler, "-g", .. checks]);
            commands.Add($"{compiler} {Files(build.Files)} -lm -o entry{number}");
        }

        // With these options, a sanitizer's report stops in gdb, with the stack still there to look at.
        bool isOfDeadLocal = symptom.Memory?.What.Contains("stack-use-after-return") == true;
        string options = isOfDeadLocal ? $"{SanitizerOptions.FindsDeadLocals}:" : "";
        string debugger = needsValgrind ? "valgrind --track-origins=yes"
            : symptom.Memory is null ? "gdb -ex run -ex bt --args"
            : symptom.Memory.Finder == "UBSan"
                ? "UBSAN_OPTIONS=halt_on_error=1:abort_on_error=1 gdb -ex run -ex bt --args"
            : $"ASAN_OPTIONS={options}abort_on_error=1 gdb -ex run -ex bt --args";
        return [.. commands, $"{debugger} {program}{arguments}"];

        // A pointer that was never set is wild each time only if local variables are filled with a pattern.
        bool IsNeeded(string flag) => flag.StartsWith("-fsanitize", StringComparison.Ordinal)
            || (symptom.Memory?.What.Contains("wild pointer") == true && flag == SanitizedBuild.FillsLocals);
    }

    private static (List<string> Commands, string File) MakeFile(Entry entry, int number, int seed)
    {
        (RunRequest request, string file) = (entry.Example.Trial.Request, $"entry{number}.m");
        return request.Invocation switch
        {
            Invocation.NoFile or Invocation.MissingFile => ([], "no-such-file.m"),
            Invocation.Folder => ([], "."),
            Invocation.UnreadableFile => ([$": > {file} && chmod 0 {file}"], file),
            _ when request.Program.Source.Length <= LongestTypedProgram =>
                ([$"printf '{AsFormat(request.Program.Source)}' > {file}"], file),
            _ => (
                [$"# First run montyc test again, with --seed {seed} --save saved"],
                $"saved/{SavedPrograms.NameOf(entry, number)}.m"),
        };
    }

    // As printf reads it between single quotes, in any shell.
    private static string AsFormat(string source)
    {
        var format = new StringBuilder();
        foreach (byte each in LosslessUtf8.Encode(source))
        {
            bool startsOption = each == '-' && format.Length == 0;
            bool isPlain = each is >= 32 and < 127 && !@"'\%".Contains((char)each) && !startsOption;
            if (isPlain) format.Append((char)each);
            else format.Append(each == '\n' ? @"\n" : @"\" + Convert.ToString(each, toBase: 8).PadLeft(3, '0'));
        }

        return format.ToString();
    }

    private static string Files(IReadOnlyList<string> files)
    {
        // These options skip hidden files, as a shell's * does, and a folder that cannot be read.
        IEnumerable<string> here =
            Directory.GetFiles(".", "*.c", new EnumerationOptions()).Select(path => Path.GetFileName(path));
        return files.Count > 1 && files.ToHashSet().SetEquals(here) ? "*.c" : Shell.Join(files);
    }
}
