using System.Text.RegularExpressions;
using Monty.Compiler.Diagnostics;
using Monty.Compiler.Text;
using Monty.Reporting;
using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>The C files of an interpreter: named one by one, or found in a folder or below it.</summary>
internal sealed partial class CSources
{
    private const int MaxFolderDepth = 3;

    private readonly Dictionary<string, string> _texts = [];
    private readonly string[] _headers, _precompiled;

    /// <exception cref="CannotStartException">There are none, or one cannot be read.</exception>
    public CSources(string[] words)
    {
        string[] folders = words is [] ? ["."] : [.. words.Where(SystemPath.IsFolder)];
        string[] named = [.. words.Except(folders).Where(IsC).Select(AsArgument)];
        Files = WithoutIncluded([.. named, .. folders.SelectMany(ProgramIn)]);
        OtherFiles = [.. WithoutIncluded([.. Files, .. folders.SelectMany(CFilesUnder)]).Where(file => !HasMain(file))];

        // Headers may be beside the sources' folder, as include is beside src.
        IEnumerable<string> roots = [.. folders, .. Files.Select(FolderOf).Distinct().SelectMany(WithIncludeFolder)];
        _headers = [.. roots.SelectMany(root => Under(root, "*.h"))];
        string[] withHeaders = [.. _headers.Select(FolderOf).Distinct()];
        _precompiled = [.. roots.SelectMany(root => Under(root, "*.h.gch")).DistinctBy(SystemPath.TryResolve)];
        string[] chosen =
            (Environment.GetEnvironmentVariable("CFLAGS") ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        FlagsToShow = [.. chosen, .. withHeaders.Select(folder => $"-I{folder}")];

        // gcc uses no precompiled header when it preprocesses in a step of its own.
        CourseFlags = [.. _precompiled.Take(1).Select(_ => "-no-integrated-cpp"), .. chosen];
        Flags = [.. CourseFlags, .. withHeaders.SelectMany(folder => new[] { "-iquote", folder, "-idirafter", folder })];
        CourseFiles = [.. named, .. folders.SelectMany(folder => Under(folder, "*.c", depth: 0))];

        // A project such as src beside include is built in its own way. Its C is still tried with the line's warnings.
        IsAllInSubfolders = !Files.Intersect(CourseFiles).Any();
        if (IsAllInSubfolders) (CourseFiles, CourseFlags) = ([.. Files], Flags);
    }

    public IReadOnlyList<string> Files { get; }

    /// <summary>The C files of other subfolders, for a program that does not link without them.</summary>
    public IReadOnlyList<string> OtherFiles { get; }

    /// <summary><c>CFLAGS</c>, and where the headers are.</summary>
    public string[] Flags { get; }

    /// <summary>The same as a person would type them.</summary>
    public string[] FlagsToShow { get; }

    /// <summary>If so, the course's line finds none of the interpreter.</summary>
    public bool IsAllInSubfolders { get; }

    /// <summary>What the course's <c>*.c</c> stands for: it takes every file of a folder, and none below it.</summary>
    public string[] CourseFiles { get; }

    /// <summary><c>CFLAGS</c> alone, as the course's line does not look for headers.</summary>
    public string[] CourseFlags { get; }

    public NodeFields? NodeFields => NodeFields.In(Files.Concat(_headers).Select(TextOf));

    /// <summary>What the user should know of the files.</summary>
    public IEnumerable<string> Notes => _precompiled.Select(file =>
        $"{file} is a precompiled header. gcc may read it in place of {file[..^4]}, even after that has changed. "
        + "It was ignored here. Delete it.");

    // A header is allowed so that "*.[ch]" works. The C files include it.
    public static bool AreNamedBy(string[] words) =>
        words.All(word => IsC(word) || word.EndsWith(".h", StringComparison.Ordinal) || SystemPath.IsFolder(word));

    public static CannotStartException Refusal(string reason, params string[] details) =>
        new("the interpreter", reason, details) { Verb = "build" };

    /// <exception cref="CannotStartException">More than one of the files has a main.</exception>
    public void RefuseTwoPrograms(IReadOnlyList<string> files)
    {
        if (files.Where(HasMain).ToList() is not { Count: > 1 } mains) return;

        string likeliest = mains.MaxBy(Likelihood)!;
        IEnumerable<string> program = files.Except(mains.Except([likeliest]));
        throw Refusal(
            $"main is in {string.Join(" and ", mains)}",
            $"{likeliest} looks most like the interpreter. To test it: montyc test {Shell.Join(program)}");
    }

    private static bool IsC(string path) => path.EndsWith(".c", StringComparison.Ordinal);

    private static string FolderOf(string file) => Path.GetDirectoryName(file) is { Length: > 0 } folder ? folder : ".";

    private static string[] WithIncludeFolder(string folder) => [folder, AsArgument(Path.Join(folder, "..", "include"))];

    private static IEnumerable<string> CFilesUnder(string folder) => Under(folder, "*.c");

    // Hidden files are skipped, such as an editor's ".#main.c". So is a FIFO, which nobody may ever write to.
    private static IEnumerable<string> Under(string folder, string pattern, int depth = MaxFolderDepth)
    {
        if (SystemPath.TryResolve(folder) is not { } root || !Directory.Exists(root)) return [];

        var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = depth };
        return Directory.EnumerateFiles(root, pattern, search)
            .Select(path => AsArgument(Path.Join(folder, Path.GetRelativePath(root, path))))
            .Where(path => !SystemPath.IsPassedOver(path))
            .Order(StringComparer.Ordinal);
    }

    // A compiler would take a name that starts with - or @ for its options.
    private static string AsArgument(string path)
    {
        if (path is ['.', '/' or '\\', .. var rest]) path = rest;
        return path is ['-' or '@', ..] ? "./" + path : path;
    }

    // The files beside the interpreter's main.
    private IEnumerable<string> ProgramIn(string folder)
    {
        string[] all = WithoutIncluded([.. CFilesUnder(folder).OrderBy(file => file.Count(Path.DirectorySeparatorChar))]);
        if (all is []) throw NoCFileIn(folder);

        // A scratch main, such as the course's 0-main.c, counts only if there is no other.
        string[] mains = [.. all.Where(HasMainWithArguments)];
        if (mains is []) mains = [.. all.Where(HasMain)];

        // A main comes before any below it, such as an old copy in old/main.c.
        string[] folders = [.. mains.Select(FolderOf).Distinct()];
        string[] outermost = [.. folders.Where(inner => !folders.Any(outer => IsBelow(inner, outer)))];
        if (outermost.Length > 1)
        {
            throw Refusal(
                $"{NameOf(folder)} holds {outermost.Length} programs, in {Wording.List(outermost)}",
                $"Test one at a time, as in: montyc test {Shell.Quote(outermost[0])}");
        }

        string home = outermost.FirstOrDefault() ?? FolderOf(all[0]);
        return all.Where(file => FolderOf(file) == home);
    }

    private static bool IsBelow(string inner, string outer) =>
        Path.GetRelativePath(outer, inner).Split(Path.DirectorySeparatorChar)[0] is not ("." or "..");

    private static string NameOf(string folder) => folder == "." ? "this folder" : folder;

    private static CannotStartException NoCFileIn(string folder) => Refusal(
        $"there is no .c file in {NameOf(folder)}",
        Under(folder, "*").Any(SourceText.IsProgramName)
            ? $"To run its .m files on your interpreter, name both: montyc test C_FOLDER --cases {Shell.Quote(folder)}"
            : "Run montyc test in the folder of your C files, or name it: montyc test FOLDER",
        "For an interpreter that is built already, or is not in C: montyc test -- ./monty");

    // Of two mains in one folder, which looks more like an interpreter's.
    private int Likelihood(string file) =>
        (TextOf(file).Contains("USAGE", StringComparison.OrdinalIgnoreCase) ? 2 : 0)
        + (HasMainWithArguments(file) ? 4 : 0)
        + (Path.GetFileName(file) is "main.c" or "monty.c" ? 1 : 0);

    private bool HasMain(string file) => MainFunction().IsMatch(TextOf(file));

    private bool HasMainWithArguments(string file) =>
        MainFunction().Matches(TextOf(file)).Any(main => main.Groups["parameters"].Value.Contains(','));

    // A file that another includes is compiled with that one.
    private string[] WithoutIncluded(string[] files)
    {
        HashSet<string?> included =
        [
            .. from file in files
               from match in IncludedC().Matches(TextOf(file))
               select SystemPath.TryResolve(Path.Join(FolderOf(file), match.Groups["path"].Value)),
        ];
        return [.. files.ExceptBy(included, SystemPath.TryResolve)];
    }

    // The compiler will say what is wrong with a file that cannot be read.
    private string TextOf(string file)
    {
        if (_texts.TryGetValue(file, out string? text)) return text;
        try
        {
            using var reader = new StreamReader(SystemPath.OpenRead(file));
            return _texts[file] = reader.ReadToEnd();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return _texts[file] = "";
        }
    }

    [GeneratedRegex(
        @"^[ \t]*(?>\w+[ \t]+(?=\w))*main\s*\((?<parameters>[^;{]{0,500})\)[^;{]{0,99}\{", RegexOptions.Multiline)]
    private static partial Regex MainFunction();

    [GeneratedRegex(@"^[ \t]*#[ \t]*include[ \t]*""(?<path>[^""\n]*\.c)""", RegexOptions.Multiline)]
    private static partial Regex IncludedC();
}
