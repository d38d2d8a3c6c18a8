using Monty.Compiler.Evaluation.Recording;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Evaluation;

/// <summary>What a <see cref="Rehearsal"/> learnt. Diagnostics and the code of -O1 are both made from it.</summary>
/// <param name="Tree">The program.</param>
/// <param name="Stop">Null if it ran to its end.</param>
/// <param name="Output">Null unless it was asked for.</param>
/// <param name="Oddities">Empty unless they were asked for.</param>
internal sealed record RunResult(SyntaxTree Tree, Stop? Stop, RecordedOutput? Output, Oddities Oddities);

/// <summary>The instruction at which a run failed, what the language says of it, and the stack's depth then.</summary>
internal sealed record Stop(Instruction Instruction, string Message, int Depth);
