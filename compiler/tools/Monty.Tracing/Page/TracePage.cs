using System.Text;
using System.Text.Json;
using Monty.Compiler.Files;

namespace Monty.Tracing.Page;

/// <summary>
/// A trace as one page that needs nothing else: the files under Page, joined around a <see cref="Recording"/>.
/// </summary>
internal static class TracePage
{
    public const int MaxSteps = 5000;

    private const int MaxOutputInStep = 2000;

    private static readonly string[] Styles = ["theme.css", "stack.css", "page.css"];
    private static readonly string[] Scripts = ["stack.js", "player.js"];

    public static void Save(Tracer tracer, string path, CancellationToken cancellation)
    {
        OutputPath.Check(path, tracer.Program.Source.Path, ".html", ".htm");
        OutputFile.Save(path, Encoding.UTF8.GetBytes(Render(tracer)), cancellation);
    }

    public static string Render(Tracer tracer)
    {
        List<TraceStep> steps = [.. tracer.Steps(MaxOutputInStep).Take(MaxSteps + 1)];
        if (steps.Count > MaxSteps)
        {
            string part = $"--from {steps[0].Instruction.Line} --to {steps[^2].Instruction.Line}";
            throw new IOException(
                $"a page holds {MaxSteps:N0} steps at most, and {tracer.Program.Source.Path} runs more. "
                + $"Choose a part with --from and --to, such as {part}");
        }

        // The default encoder escapes < > and &, so no source text can end the script element.
        var data = new MemoryStream();
        using (var json = new Utf8JsonWriter(data)) new Recording(json, tracer, steps).Write();

        string page = Resource("page.html");
        foreach (string name in Styles)
            page = page.Replace($"""<link rel="stylesheet" href="{name}">""", $"<style>\n{Resource(name)}</style>");
        foreach (string name in Scripts)
            page = page.Replace($"""<script src="{name}"></script>""", $"<script>\n{Resource(name)}</script>");

        // The recording goes in last, so that nothing in it is taken for a placeholder.
        return page.Replace("{{recording}}", Encoding.UTF8.GetString(data.ToArray()), StringComparison.Ordinal);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(TracePage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
