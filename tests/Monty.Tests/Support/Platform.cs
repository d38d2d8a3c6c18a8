using Monty.Tester.Processes;

namespace Monty.Tests.Support;

/// <summary>For tests that need bash, /dev/full or /proc.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux";
}

/// <summary>For tests that need a C compiler with its sanitizers. CI has one, and there they must run.</summary>
public sealed class CFactAttribute : FactAttribute
{
    public CFactAttribute()
    {
        bool hasCompiler = Executable.Find("cc") is not null || Environment.GetEnvironmentVariable("CI") == "true";
        Skip = OperatingSystem.IsLinux() && hasCompiler ? null : "Needs Linux and cc";
    }
}

/// <inheritdoc cref="CFactAttribute"/>
public sealed class CTheoryAttribute : TheoryAttribute
{
    public CTheoryAttribute() => Skip = new CFactAttribute().Skip;
}

/// <inheritdoc cref="LinuxFactAttribute"/>
public sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux";
}
