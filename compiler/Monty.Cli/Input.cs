using Monty.Compiler;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Cli;

/// <summary>The FILE of a command line: a path, or <c>-</c> for standard input.</summary>
internal static class Input
{
    public const string StandardInput = "-";

    public static Compilation Load(string file) => file == StandardInput ? LoadStandardInput() : Compilation.Load(file);

    /// <summary>For the commands that are done with their one file in a moment.</summary>
    public static Compilation LoadOrMap(string file) => file == StandardInput ? LoadStandardInput() : new Compilation(SourceReader.ReadOrMap(file));

    private static Compilation LoadStandardInput()
    {
        if (!OperatingSystem.IsWindows() && !Posix.IsInherited(0)) throw new IOException(Failure.CannotOpen(StandardInput));
        using Stream stream = Console.OpenStandardInput();
        return Compilation.Load(stream, StandardInput);
    }
}
