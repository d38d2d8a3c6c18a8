using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>A node of the syntax tree: one line that is neither blank nor a comment.</summary>
/// <param name="Opcode">What it does, or how it is malformed.</param>
/// <param name="Operand">The operand of <c>push</c>; otherwise zero.</param>
/// <param name="Line">Its line, counting from 1.</param>
/// <param name="Span">
/// The opcode, and the operand of <c>push</c>. <see cref="SourceText.ColumnAt"/> gives its columns.
/// </param>
internal readonly record struct Instruction(Opcode Opcode, int Operand, int Line, TextSpan Span)
{
    public bool IsMalformed => Opcode.IsMalformed;
}
