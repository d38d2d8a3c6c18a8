using Monty.Compiler.Syntax;

namespace Monty.Compiler.Analysis;

/// <summary>The instruction at which a run failed, and what the language says of it.</summary>
internal sealed record Stop(Instruction Instruction, string Message);
