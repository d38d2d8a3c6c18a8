using Monty.Tester.Processes;

namespace Monty.Tester.Building;

/// <summary>The user's C compiler: <c>$CC</c>, or else <c>cc</c>.</summary>
internal sealed class CCompiler
{
    private readonly string[] _command;
    private readonly Dictionary<string, string> _variables;
    private readonly CancellationToken _cancellation;

    /// <exception cref="CannotStartException">There is none.</exception>
    public CCompiler(ScratchFolder folder, CancellationToken cancellation)
    {
        string[] chosen =
            (Environment.GetEnvironmentVariable("CC") ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[] names = chosen.Length > 0 ? [chosen[0]] : ["cc", "gcc", "clang"];
        string path = names.Select(Executable.Find).FirstOrDefault(found => found is not null)
            ?? throw CSources.Refusal(
            chosen.Length > 0
                ? $"CC is {chosen[0]}, and there is no such command"
                : "there is no C compiler on the PATH",
            "Install one, as with sudo apt install gcc, or name yours in CC.",
            "For an interpreter that is built already: montyc test -- ./monty");
        _command = [path, .. chosen.Skip(1)];
        AsTyped = chosen.Length > 0 ? chosen : [names.First(name => Executable.Find(name) is not null)];
        _cancellation = cancellation;

        // The plain locale lets us recognise its messages. If we end it, its temporary files go with our folder.
        _variables = new() { ["LC_ALL"] = "C", ["TMPDIR"] = folder.FullName };
    }

    /// <summary>As the user would call it.</summary>
    public string[] AsTyped { get; }

    public Task<Outcome> Run(params string[] arguments) =>
        ChildProcess.RunTool([.. _command, .. arguments], _cancellation, _variables);

    public static string[] Lines(Outcome said) =>
        (said.Error + said.Output).TrimEnd().ReplaceLineEndings("\n").Split('\n');

    /// <summary>The first line of what it says of itself, such as "gcc (Debian 12.2.0-14) 12.2.0".</summary>
    public async Task<string> Version() => Lines(await Run("--version"))[0];

    /// <summary>Whether the linker, asked with <c>--warn-common</c>, merged two of the user's definitions.</summary>
    public static bool MergedGlobals(Outcome said) => Lines(said).Any(line =>
        (line.Contains("multiple common") || (line.Contains("common") && line.Contains("overrid")))
            && !line.Contains(".so"));

    public static bool FoundDuplicates(Outcome said) =>
        said.Error.Contains("multiple definition") || said.Error.Contains("duplicate symbol");
}
