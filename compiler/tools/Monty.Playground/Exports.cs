using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text;
using System.Text.Json;
using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Reporting;

[assembly: SupportedOSPlatform("browser")]

namespace Monty.Playground;

/// <summary>The questions that the page can ask of the compiler. web/answers.ts names the fields of each answer.</summary>
internal static partial class Exports
{
    private const int MaxLines = 5000;
    private const int MaxCharacters = 200_000;

    // The runtime wants an entry point, though the page never calls it.
    private static void Main()
    {
    }

    [JSExport]
    private static string Check(string text) => Answer(text, (json, _) => EditorJson.Write(json, text));

    [JSExport]
    private static string Run(string text, bool folds) =>
        Answer(text, (json, program) => RunJson.WriteResult(json, program, Level(folds)));

    [JSExport]
    private static string Step(string text, int line) =>
        Answer(text, (json, program) => RunJson.WriteStep(json, program, line));

    [JSExport]
    private static string List(string text, string phase, bool folds) => Answer(text, (json, program) =>
    {
        List<(int Line, string Text)> rows = [.. PhaseListing.Rows(program, phase, Level(folds))];
        json.WriteString("text", string.Join('\n', rows.Select(row => row.Text)));
        json.WriteStartArray("lines");
        foreach ((int line, _) in rows) json.WriteNumberValue(line);
        json.WriteEndArray();
    });

    [JSExport]
    private static string Build(string text, bool folds) => Answer(text, (json, program) =>
    {
        if (program.Build(new SaveOptions { Optimization = Level(folds) }).Assembly is not ProgramAssembly assembly)
        {
            json.WriteString("refusal", "A program with errors cannot be saved. Mend them first.");
            return;
        }

        var image = new MemoryStream();
        assembly.Write(image);
        json.WriteBase64String("prog.dll", image.ToArray());
        json.WriteBase64String("prog.runtimeconfig.json", Encoding.UTF8.GetBytes(assembly.RuntimeConfig));
    });

    private static OptimizationLevel Level(bool folds) => folds ? OptimizationLevel.Folded : OptimizationLevel.Direct;

    private static string Answer(string text, Action<Utf8JsonWriter, Compilation> write)
    {
        var answer = new MemoryStream();
        using (var json = new Utf8JsonWriter(answer, JsonOutput.Options))
        {
            json.WriteObject(null, () =>
            {
                if (Refusal(text) is { } refusal) json.WriteString("refusal", refusal);
                else write(json, Compilation.Parse(text));
            });
        }

        return Encoding.UTF8.GetString(answer.ToArray());
    }

    private static string? Refusal(string text) =>
        text.Length > MaxCharacters || text.AsSpan().TrimEnd('\n').Count('\n') >= MaxLines
            ? $"The playground takes up to {MaxLines:N0} lines and {MaxCharacters:N0} characters. "
                + "For a longer program, use montyc itself."
            : null;
}
