using System.Diagnostics;
using System.Text;

namespace Monty.Tests.Support;

/// <summary>An empty folder in which to run real processes. The base of the end-to-end tests.</summary>
public abstract class Workspace : IDisposable
{
    protected static readonly string MontycDll = Path.Combine(AppContext.BaseDirectory, "montyc.dll");
    protected static readonly string MontyDll = Path.Combine(AppContext.BaseDirectory, "monty.dll");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("montyc-tests-").FullName;

    protected Dictionary<string, string> Variables { get; } =
        new() { ["COLUMNS"] = "", ["NO_COLOR"] = "", ["TERM"] = "xterm" };

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return name;
    }

    protected string[] Files(string folder = "") =>
        [
            .. Directory.GetFileSystemEntries(PathOf(folder)).Select(path => Path.GetFileName(path))
            .Order(StringComparer.Ordinal),
        ];

    protected Result Montyc(params string[] arguments) => Run(["dotnet", MontycDll, .. arguments]);

    /// <summary>Runs a script in which $montyc and $monty are the tools.</summary>
    protected Result Shell(string script)
    {
        // Relative, so that the script can leave them unquoted.
        if (!Directory.Exists(PathOf(".tools")))
            Directory.CreateSymbolicLink(PathOf(".tools"), AppContext.BaseDirectory);
        return Run(["bash", "-c", $"montyc='dotnet .tools/montyc.dll' monty='dotnet .tools/monty.dll'; {script}"]);
    }

    protected Result Run(string[] command, string input = "") => Result.Of((output, error) =>
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in Variables) start.Environment[name] = value;

        using Process process = Process.Start(start)!;
        Task copying = Task.WhenAll(
            process.StandardOutput.BaseStream.CopyToAsync(output), process.StandardError.BaseStream.CopyToAsync(error));
        process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(input));
        process.StandardInput.Close();

        // Not a measure of speed: it only keeps a hang from stalling the whole run.
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{string.Join(' ', command)} hung.");
        }

        copying.Wait();
        return process.ExitCode;
    });
}
