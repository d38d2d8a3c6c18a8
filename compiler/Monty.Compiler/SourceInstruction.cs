using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler;

/// <summary>A node of the syntax tree: one line that is neither blank nor a comment.</summary>
public sealed class SourceInstruction
{
    internal SourceInstruction(Instruction node, SourceText source)
    {
        Opcode = source.Decode(Words.Next(source.Bytes, node.Span.Start));
        Operand = node.Opcode == Syntax.Opcode.Push ? node.Operand : null;
        IsMalformed = node.IsMalformed;
        Line = node.Line;
        Column = source.ColumnAt(node.Span.Start);
        EndColumn = source.ColumnAt(node.Span.End);
    }

    /// <summary>The first word, such as <c>push</c>. In a malformed line it may be any text.</summary>
    public string Opcode { get; }

    /// <summary>The number of a well-formed <c>push</c>; otherwise null.</summary>
    public int? Operand { get; }

    /// <summary>Whether the word is unknown, or is <c>push</c> without a valid number.</summary>
    public bool IsMalformed { get; }

    /// <inheritdoc cref="Diagnostic.Line"/>
    public int Line { get; }

    /// <inheritdoc cref="Diagnostic.Column"/>
    public int Column { get; }

    /// <inheritdoc cref="Diagnostic.EndColumn"/>
    public int EndColumn { get; }

    /// <summary>The line and the instruction, such as <c>3: push 7</c>. It is safe to print.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{Line}: {Printable.Escape(Opcode)}{(Operand is null ? "" : " ")}{Operand}");
}
