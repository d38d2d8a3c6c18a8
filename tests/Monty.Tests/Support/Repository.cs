using System.Runtime.CompilerServices;

namespace Monty.Tests.Support;

internal static class Repository
{
    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(ThisFile(), "../../../..", relative));

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
