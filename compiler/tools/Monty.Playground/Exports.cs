using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Text;
using System.Text.Json;
using Monty.Compiler;
using Monty.Compiler.Emit;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.LanguageServer;
using Monty.Reporting;
using Monty.Runtime;

[assembly: SupportedOSPlatform("browser")]

namespace Monty.Playground;

/// <summary>The questions that the page can ask of the compiler. web/answers.ts names the fields of each answer.</summary>
internal static partial class Exports
{
    private const int MaxLines = 5000;
    private const int MaxCharacters = 200_000;

    // Room for that many characters of UTF-8 and a mark. No more is read, so no line is past the compiler's limit.
    private const int MaxBytes = (3 * MaxCharacters) + 4;

    private static readonly string Limits =
        $"The playground takes up to {MaxLines:N0} lines and {MaxCharacters:N0} characters. "
        + "For a longer program, use montyc itself.";

    // The runtime wants an entry point, though the page never calls it.
    private static void Main()
    {
    }

    /// <summary>The text of a file for the editor, or why the file is not opened.</summary>
    [JSExport]
    private static string Read(byte[] file, string name) => Answer(json =>
    {
        // The start of a file tells what it is, which says more than its size does.
        Compilation program = Load(file, name);
        string shown = Printable.Escape(name);
        if (program.Source.Bytes.IsEmpty) json.WriteString("refusal", $"{shown} was not opened: it is empty.");
        else if (program.FirstFault() is { IsAboutWholeFile: true } foreign)
            json.WriteString("refusal", $"{shown} was not opened: {foreign.Message}. {AdviceOn(foreign.Hint)}");
        else if (IsTooLarge(file, program)) json.WriteString("refusal", $"{shown} is too large. {Limits}");
        else json.WriteString("text", EditorJson.TextOf(program));
    });

    [JSExport]
    private static string Check(byte[] source, bool showsMark) => Answer(source, (json, _) =>
        EditorJson.Write(json, new Document("", new EditorText(source)) { EditorShowsMark = showsMark }));

    [JSExport]
    private static string Run(byte[] source, bool folds) =>
        Answer(source, (json, program) => RunJson.WriteResult(json, program, Level(folds)));

    [JSExport]
    private static string Step(byte[] source, int line) =>
        Answer(source, (json, program) => RunJson.WriteStep(json, program, line));

    [JSExport]
    private static string List(byte[] source, string phase, bool folds) => Answer(source, (json, program) =>
    {
        List<(int Line, string Text)> rows = [.. PhaseListing.Rows(program, phase, Level(folds))];
        json.WriteString("text", string.Join('\n', rows.Select(row => row.Text)));
        json.WriteNumbers("lines", rows.Select(row => row.Line));
        json.WriteBoolean("isFolded", folds && phase != PhaseListing.Syntax);
    });

    [JSExport]
    private static string Opcodes() => Answer(json => json.WriteObjects("opcodes", Opcode.All, opcode =>
    {
        json.WriteString("name", opcode.Name);
        json.WriteString("summary", opcode.Summary);
    }));

    [JSExport]
    private static string Build(byte[] source, bool folds) => Answer(source, (json, program) =>
    {
        if (program.Build(new SaveOptions { Optimization = Level(folds) }).Assembly is not ProgramAssembly assembly)
        {
            json.WriteString("refusal", "A program with errors cannot be compiled. Mend them first.");
            return;
        }

        var image = new MemoryStream();
        assembly.Write(image);
        json.WriteBase64String("prog.dll", image.ToArray());
        json.WriteBase64String("prog.runtimeconfig.json", Encoding.UTF8.GetBytes(assembly.RuntimeConfig));
    });

    // How to save a file is the same here. The other hints are for the command line.
    private static string AdviceOn(string? hint) => hint?.StartsWith("Save ", StringComparison.Ordinal) == true
        ? hint
        : "Open a text file with a Monty program, which usually ends in .m.";

    private static OptimizationLevel Level(bool folds) => folds ? OptimizationLevel.Folded : OptimizationLevel.Direct;

    private static string Answer(byte[] source, Action<Utf8JsonWriter, Compilation> write) => Answer(json =>
    {
        Compilation program = Load(source, "program.m");
        if (IsTooLarge(source, program)) json.WriteString("refusal", Limits);
        else write(json, program);
    });

    private static string Answer(Action<Utf8JsonWriter> write)
    {
        var answer = new MemoryStream();
        using (var json = new Utf8JsonWriter(answer, JsonOutput.Options)) json.WriteObject(null, () => write(json));
        return Encoding.UTF8.GetString(answer.ToArray());
    }

    private static Compilation Load(byte[] source, string name) =>
        Compilation.Load(new MemoryStream(source, 0, Math.Min(source.Length, MaxBytes)), name);

    private static bool IsTooLarge(byte[] source, Compilation program) =>
        source.Length > MaxBytes
        || Encoding.UTF8.GetCharCount(program.Source.Bytes) > MaxCharacters
        || Lines.CountEnds(program.Source.Bytes.TrimEnd("\r\n"u8)) >= MaxLines;
}
