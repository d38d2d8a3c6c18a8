using Mono.Cecil;
using Monty.Compiler.Emit.Debugging;
using Monty.Compiler.Lowering;
using Monty.Compiler.Text;

namespace Monty.Compiler.Emit;

/// <summary>A standalone assembly for one program, ready to be written or listed.</summary>
internal sealed class ProgramAssembly
{
    // More than the runtime takes in a file.
    private const int RuntimeBytes = 64 * 1024;

    private readonly RuntimeTemplate _template;
    private readonly CecilBackEnd _code;
    private readonly string? _debugPath;

    public ProgramAssembly(IEnumerable<Call> calls, SourceText source, SaveOptions options, string name = "prog")
    {
        Source = source;
        _template = new RuntimeTemplate(name, options.Versions);
        _code = new CecilBackEnd(_template, options.Namespace);
        MethodDefinition root = new CodeGenerator<MethodDefinition>(_code, options.DebugInformation).Generate(calls);
        EntryPoints.Add(_template, _code.Program, root);
        if (!options.DebugInformation) return;

        _debugPath = options.DebugPath ?? SystemPath.TryResolve(source.Path) ?? source.Path;
        DebuggerAttributes.Add(_template, Program, SourceMarks.Keys);
    }

    public SourceText Source { get; }

    public TypeDefinition Program => _code.Program;

    public Dictionary<MethodDefinition, SourceMark[]> SourceMarks => _code.SourceMarks;

    /// <summary>
    /// The file that <c>dotnet</c> wants beside the assembly. Without <c>rollForward</c> the program would
    /// stop working on the next .NET. Tiering suits code that runs once, but would leave the loop of a
    /// replay unoptimised for most of its short life.
    /// </summary>
    public string RuntimeConfig => $$"""
        {
          "runtimeOptions": {
            "tfm": "net10.0",
            "rollForward": "Major",
            "framework": { "name": "Microsoft.NETCore.App", "version": "10.0.0" },
            "configProperties": {
              "System.Globalization.Invariant": true,
              "System.Runtime.TieredCompilation": {{(_code.Replays ? "false" : "true")}}
            }
          }
        }

        """;

    /// <summary>Writes the same bytes every time.</summary>
    public void Write(Stream stream)
    {
        ModuleDefinition module = _template.Module;
        module.Mvid = ModuleIdentity.Placeholder;

        var image = new MemoryStream(RuntimeBytes + Program.Fields.Sum(data => data.InitialValue.Length));
        using DebugInformation? symbols =
            _debugPath is null ? null : new(module, () => PortablePdb.Build(module, SourceMarks, Source, _debugPath));
        module.Write(image, new WriterParameters { Timestamp = 0, SymbolWriterProvider = symbols });

        ModuleIdentity.Stamp(image.GetBuffer().AsSpan(0, (int)image.Length));
        image.WriteTo(stream);
    }
}
