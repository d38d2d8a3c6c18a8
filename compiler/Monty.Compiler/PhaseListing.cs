using Monty.Compiler.Emit;
using Monty.Compiler.Lowering;
using Monty.Compiler.Syntax;

namespace Monty.Compiler;

/// <summary>What a phase of the compiler makes of a program, each row beside its source.</summary>
internal static class PhaseListing
{
    public const string Syntax = "syntax", Calls = "calls", IL = "il";

    private const int SourceWidth = 16;

    /// <summary>Each row has the source line that it comes from, or zero. A malformed line is listed too.</summary>
    public static IEnumerable<(int Line, string Text)> Rows(Compilation program, string phase, OptimizationLevel level)
    {
        return phase switch
        {
            Syntax => program.Tree.Instructions().Select(node => Beside(node, Describe(node))),
            Calls => program.Lower(program.Folds(level)).Select(RowOf),
            _ => ILListing.Rows(program.Build(new SaveOptions { Optimization = level, DeferErrors = true }).Assembly!),
        };

        (int, string) RowOf(Call call) => call switch
        {
            OpcodeCall { Argument: null } opcode => Beside(opcode.Origin, $"OpcodeCall({opcode.Origin.Opcode.Method})"),
            OpcodeCall opcode => Beside(opcode.Origin, $"OpcodeCall({opcode.Origin.Opcode.Method}, {Argument(opcode)})"),
            FailCall fail => Beside(fail.Origin, $"FailCall(line {fail.Origin.Line}, {ILListing.Literal(fail.Message)})"),
            WriteCall write => Beside(null, $"WriteCall({ILListing.Preview(write.Text)})"),
            ReplayCall replay => Beside(null, $"ReplayCall({replay.Script.Length} bytes)"),
            _ => throw new ArgumentOutOfRangeException(nameof(call)),
        };

        (int, string) Beside(Instruction? origin, string text)
        {
            string source = origin is { } node ? ILListing.SourceLineOf(node.Span, program.Source) : "";
            return (origin?.Line ?? 0, $"{origin?.Line,4} | {source,-SourceWidth} {text}");
        }
    }

    private static string Describe(Instruction node)
    {
        string kind = node.Opcode == Opcode.UnknownWord ? nameof(Opcode.UnknownWord)
            : node.Opcode == Opcode.BadPush ? nameof(Opcode.BadPush)
            : node.Opcode.Method;
        string operand = node.Opcode == Opcode.Push ? $", Operand: {node.Operand}" : "";
        return $"Instruction({kind}{operand}, Span: {node.Span.Start}..{node.Span.End})";
    }

    private static string Argument(OpcodeCall call) =>
        call.Origin.Opcode == Opcode.Push ? $"{call.Argument}" : $"line {call.Argument}";
}
