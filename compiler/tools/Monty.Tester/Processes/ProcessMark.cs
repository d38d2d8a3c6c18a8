using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Monty.Tester.Processes;

/// <summary>
/// A unique value in the environment of what we start. A child whose parent has exited is no longer in
/// our process tree, but it still carries the mark. Only Linux lets us look for it.
/// </summary>
internal sealed class ProcessMark(string? value = null)
{
    private const string Variable = "MONTYC_TEST_RUN";

    private readonly string _value = value ?? $"{Guid.NewGuid():N}/";

    /// <summary>A mark for one case. Ending this one's processes ends those too.</summary>
    public ProcessMark Child(int number) => new($"{_value}{number}/");

    public void Apply(ProcessStartInfo start) => start.Environment[Variable] = _value;

    public void EndMarkedProcesses()
    {
        if (!OperatingSystem.IsLinux()) return;

        byte[] mark = Encoding.ASCII.GetBytes($"{Variable}={_value}");
        foreach (string folder in Directory.GetDirectories("/proc"))
        {
            if (!int.TryParse(Path.GetFileName(folder), out int id)) continue;
            try
            {
                if (ReadEnvironment(folder).AsSpan().IndexOf(mark) < 0) continue;
                using Process process = Process.GetProcessById(id);
                process.Kill();
            }
            catch (Exception exception) when (
                exception is IOException or UnauthorizedAccessException or ArgumentException or Win32Exception)
            {
                // It is someone else's, or has just ended.
            }
        }
    }

    // In the middle of exec a process shows no environment, and an end address of zero for it.
    private static byte[] ReadEnvironment(string folder)
    {
        const int SizeField = 20, EnvironmentEndField = 48;
        for (int waitsLeft = 1000; ; waitsLeft--)
        {
            byte[] environment = File.ReadAllBytes($"{folder}/environ");
            if (environment.Length > 0) return environment;

            string status = File.ReadAllText($"{folder}/stat");
            string[] fields = status[(status.LastIndexOf(')') + 2)..].Split(' ');
            bool isStarting = fields[SizeField] != "0" && fields.ElementAtOrDefault(EnvironmentEndField) == "0";
            if (!isStarting || waitsLeft == 0) return File.ReadAllBytes($"{folder}/environ");
            Thread.Sleep(1);
        }
    }
}
