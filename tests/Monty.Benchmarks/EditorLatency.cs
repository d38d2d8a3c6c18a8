using System.Diagnostics;
using System.Text;
using System.Text.Json;
using StreamJsonRpc;

namespace Monty.Benchmarks;

/// <summary>
/// Times <c>montyc lsp</c> as an editor feels it: from sending an edit of the first line, through the diagnostics, to
/// the hints for the last screenful, which need the whole program run.
/// </summary>
internal static class EditorLatency
{
    private const string Uri = "file:///a.m";
    private const int ScreenLines = 60;

    public static async Task Run(string dist)
    {
        Console.WriteLine("Median and slowest milliseconds for an edit, and the median as a share of its budget.\n");
        Figures.WriteHeader(["program", "tool", "one character", "the whole text"]);
        foreach ((int lines, int budget, int rounds) in new[] { (3000, 10, 101), (1_000_000, 1000, 11) })
        {
            foreach (string workload in new[] { "calculator", "deep-pall" })
            {
                string text = "push 1\n" + Encoding.ASCII.GetString(Workloads.Generate(workload, lines - 1));
                foreach (string tool in new[] { "native/montyc", "montyc" })
                {
                    double[][] times = await Measure(Path.Combine(dist, tool), text, lines, rounds);
                    IEnumerable<string> cells =
                        from each in times
                        let median = Figures.Median(each)
                        select $"{median:F1}, {each.Max():F0} ({median / budget:F2})";
                    Figures.WriteRow([$"{lines:N0} lines of {workload}", tool, .. cells]);
                }
            }
        }
    }

    private static object LineRange(int line, int character, int endLine, int endCharacter) =>
        new { start = new { line, character }, end = new { line = endLine, character = endCharacter } };

    /// <returns>The times of each kind of edit.</returns>
    private static async Task<double[][]> Measure(string tool, string text, int lines, int rounds)
    {
        using Process server = Process.Start(
            new ProcessStartInfo(tool, "lsp --stdio") { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        using var rpc = new JsonRpc(new HeaderDelimitedMessageHandler(
            server.StandardInput.BaseStream, server.StandardOutput.BaseStream, new SystemTextJsonFormatter()));
        rpc.StartListening();
        await rpc.InvokeWithParameterObjectAsync<JsonElement>("initialize", new { capabilities = new { } });
        await rpc.NotifyWithParameterObjectAsync(
            "textDocument/didOpen", new { textDocument = new { uri = Uri, text } });
        await AskForHints();
        return [await Time(new { range = LineRange(0, 5, 0, 6), text = "2" }), await Time(new { text })];

        async Task<double[]> Time(object change)
        {
            double[] times = new double[rounds];
            for (int round = 0; round < rounds; round++)
            {
                long started = Stopwatch.GetTimestamp();
                await rpc.NotifyWithParameterObjectAsync(
                    "textDocument/didChange",
                    new { textDocument = new { uri = Uri }, contentChanges = new[] { change } });
                await AskForHints();
                times[round] = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
            }

            return times;
        }

        async Task AskForHints()
        {
            JsonElement hints = await rpc.InvokeWithParameterObjectAsync<JsonElement>(
                "textDocument/inlayHint",
                new { textDocument = new { uri = Uri }, range = LineRange(lines - ScreenLines, 0, lines, 0) });
            if (hints.GetArrayLength() != ScreenLines) throw new InvalidOperationException($"Wrong hints: {hints}");
        }
    }
}
