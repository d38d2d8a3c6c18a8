using Microsoft.Win32.SafeHandles;
using Monty.Compiler;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Cli;

/// <summary>The FILE of a command line: a path, or <c>-</c> for standard input.</summary>
internal static class Input
{
    public const string StandardInput = SourceText.StandardInputPath;

    public static bool IsTyped => OperatingSystem.IsWindows() ? !Console.IsInputRedirected : Posix.IsTerminal(0);

    public static Compilation Load(string file) => file == StandardInput ? LoadStandardInput() : Compilation.Load(file);

    /// <summary>
    /// The language's message for a file that cannot be opened gives no reason, so a person gets one after it.
    /// </summary>
    public static void ExplainFailure(Exception failure, string[] args)
    {
        if (args.FirstOrDefault(word => failure.Message == Failure.CannotOpen(word)) is not { } file) return;
        TerminalUser.Tell(
            SystemPath.IsFolder(file) ? "hint: That is a folder. Name one program in it."
            : SystemPath.IsFile(file) ? "hint: You may not have permission to read it."
            : SystemPath.IsFile(file + ".m") ? $"hint: Did you mean {file}.m?"
            : file.Contains('\uFFFD', StringComparison.Ordinal)
                ? "hint: The name is not UTF-8. Rename the file, or write - < FILE."
            : "hint: There is no such file.");
    }

    public static Stream OpenStandardInput()
    {
        if (OperatingSystem.IsWindows()) return Console.OpenStandardInput();
        if (!Posix.IsInherited(0)) throw new IOException(Failure.CannotOpen(StandardInput));

        // Console would edit a terminal's lines itself, and miss a Ctrl-D that was typed ahead.
        var file = new FileStream(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
        return file.CanSeek ? file : new WaitingInput(file);
    }

    private static Compilation LoadStandardInput()
    {
        using Stream stream = OpenStandardInput();
        string end = OperatingSystem.IsWindows() ? "Ctrl-Z and Enter" : "Ctrl-D";
        if (IsTyped) TerminalUser.Tell($"Type the program, and then {end} on a line of its own.");
        return Compilation.Load(stream, StandardInput);
    }
}
