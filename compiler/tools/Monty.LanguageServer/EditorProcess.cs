using System.Diagnostics;

namespace Monty.LanguageServer;

/// <summary>Ends the server when its editor has gone, as the protocol asks. The input may well stay open.</summary>
internal static class EditorProcess
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    /// <summary>An editor in another container has an id that means nothing here, so an unknown id is ignored.</summary>
    public static void ExitWith(int? processId, Func<int> status)
    {
        if (processId is not { } id || !IsRunning(id)) return;

        var watcher = new Thread(() =>
        {
            while (IsRunning(id)) Thread.Sleep(Interval);
            Environment.Exit(status());
        });
        try
        {
            watcher.IsBackground = true;
            watcher.Start();
        }
        catch (Exception exception) when (exception is OutOfMemoryException or ThreadStartException)
        {
            // With no thread to spare, only the end of the input ends the server.
        }
    }

    private static bool IsRunning(int id)
    {
        try
        {
            // On Linux, a process that has ended stays listed as a zombie until its parent asks how.
            if (OperatingSystem.IsLinux()) return File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1][0] != 'Z';

            using Process editor = Process.GetProcessById(id);
            return true;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
