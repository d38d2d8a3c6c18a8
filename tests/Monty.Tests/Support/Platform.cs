using System.Diagnostics;

namespace Monty.Tests.Support;

/// <summary>For tests that need bash, /dev/full or /proc, and perhaps other tools.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute(params string[] tools) => Skip = Tools.WhySkip(tools);
}

/// <summary>For tests that need a C compiler with its sanitizers, and perhaps other tools.</summary>
public sealed class CFactAttribute : FactAttribute
{
    private static readonly Lazy<bool> HasSanitizers = new(() =>
    {
        string script = "f=$(mktemp); echo 'int main(void){return 0;}' | cc -x c - -fsanitize=address,undefined -o $f";
        using var probe = Process.Start("sh", ["-c", $"{{ {script}; }} 2> /dev/null; s=$?; rm -f $f; exit $s"]);
        probe.WaitForExit();
        return probe.ExitCode == 0;
    });

    public CFactAttribute(params string[] tools) => Skip = Tools.WhySkip(["cc", "addr2line", .. tools])
        ?? (Tools.IsCI || HasSanitizers.Value ? null : "Needs the sanitizers of cc");
}

/// <inheritdoc cref="CFactAttribute"/>
public sealed class CTheoryAttribute : TheoryAttribute
{
    public CTheoryAttribute(params string[] tools) => Skip = new CFactAttribute(tools).Skip;
}

/// <inheritdoc cref="LinuxFactAttribute"/>
public sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute(params string[] tools) => Skip = Tools.WhySkip(tools);
}

internal static class Tools
{
    /// <summary>Our own CI installs every tool, so there a test must run, or fail.</summary>
    public static bool IsCI => Environment.GetEnvironmentVariable("MONTYC_HAS_TOOLS") == "true";

    public static string? WhySkip(params string[] tools) =>
        !OperatingSystem.IsLinux() ? "Needs Linux"
        : tools.Prepend("bash").FirstOrDefault(tool => !IsCI && !IsInstalled(tool)) is { } missing ? $"Needs {missing}"
        : null;

    private static bool IsInstalled(string tool) =>
        Surroundings.WholePath.Split(':').Any(folder => File.Exists(Path.Combine(folder, tool)));
}
