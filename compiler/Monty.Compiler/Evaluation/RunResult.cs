using Monty.Compiler.Evaluation.Recording;
using Monty.Compiler.Syntax;

namespace Monty.Compiler.Evaluation;

/// <summary>What happened when a program ran at compile time. Diagnostics and -O1 are both made from it.</summary>
/// <param name="Tree">The program.</param>
/// <param name="Stop">Null if it ran to its end.</param>
/// <param name="Output">Null unless it was asked for.</param>
/// <param name="Log">Null unless it was asked for.</param>
internal sealed record RunResult(SyntaxTree Tree, Stop? Stop, RecordedOutput? Output, RunLog? Log);

/// <summary>The instruction at which a run failed, the language's error message, and the stack's depth then.</summary>
internal sealed record Stop(Instruction Instruction, string Message, int Depth);
