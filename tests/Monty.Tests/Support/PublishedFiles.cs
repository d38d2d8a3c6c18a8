using Monty.Compiler;

namespace Monty.Tests.Support;

/// <summary>Every way of running a program with the files that <c>build.ps1 publish</c> makes.</summary>
internal sealed class PublishedFiles : Workspace
{
    /// <summary>Their folder. CI names it for a second run of the language's tests.</summary>
    private static readonly string? Dist = Environment.GetEnvironmentVariable("MONTYC_DIST");

    public static void AllGive(Result expected, Compilation program)
    {
        if (Dist is null) return;

        using var folder = new PublishedFiles();
        File.WriteAllBytes(folder.PathOf("a.m"), program.Source.AsSaved());
        Check($"{Dist}/monty", "a.m");
        foreach (string montyc in (string[])[$"{Dist}/montyc", $"{Dist}/native/montyc"])
        {
            foreach (string level in (string[])["-O0", "-O1"])
            {
                Check(montyc, "run", "a.m", level);
                Assert.Equal(0, folder.Run([montyc, "a.m", level, "--defer-errors"]).Status);
                Check("dotnet", "a.dll");
            }
        }

        void Check(params string[] command) =>
            Assert.Equal((string.Join(' ', command), expected), (string.Join(' ', command), folder.Run(command)));
    }
}
