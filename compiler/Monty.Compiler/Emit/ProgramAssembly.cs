using Mono.Cecil;
using Monty.Compiler.Emit.Debugging;
using Monty.Compiler.Lowering;
using Monty.Compiler.Text;

namespace Monty.Compiler.Emit;

/// <summary>A standalone assembly for one program, ready to be written or listed.</summary>
internal sealed class ProgramAssembly
{
    private readonly RuntimeTemplate _template;
    private readonly CecilBackEnd _code;
    private string? _debugPath;

    public ProgramAssembly(
        IEnumerable<Call> calls, SourceText source, string name = "prog", string @namespace = NamespaceName.Default)
    {
        Source = source;
        _template = new RuntimeTemplate(name);
        _code = new CecilBackEnd(_template, @namespace);
        MethodDefinition root = new CodeGenerator<MethodDefinition>(_code).Generate(calls);
        EntryPoints.Add(_template, _code.Program, root);
    }

    public SourceText Source { get; }

    public TypeDefinition Program => _code.Program;

    public List<SourceMark> SourceMarks => _code.SourceMarks;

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

    public void AddDebugInformation()
    {
        _debugPath = Path.GetFullPath(Source.Path);
        DebuggerAttributes.Add(_template, Program);
    }

    /// <summary>Writes the same bytes every time.</summary>
    public void Write(Stream stream)
    {
        // The template's own id stands for the runtime, and is the same in the native compiler and the other.
        ModuleDefinition module = _template.Module;
        string choices = $"{_template.Identity} {module.Name} {Program.Namespace} "
            + $"{SourceMarks.Count} {Program.Fields.Count} {_debugPath}";

        // A program that is all data is known by that, which is usually far smaller than its source.
        bool isAllData = SourceMarks.Count == 0 && _debugPath is null;
        module.Mvid = ModuleIdentity.Of(
            choices, isAllData ? [] : Source.Saved.Span, Program.Fields.Select(data => data.InitialValue));

        using DebugInformation? symbols =
            _debugPath is null ? null : new(module, () => PortablePdb.Build(module, SourceMarks, Source, _debugPath));
        module.Write(stream, new WriterParameters { Timestamp = 0, SymbolWriterProvider = symbols });
    }
}
