using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Lowering;

/// <summary>
/// The whole intermediate language: a call of the <see cref="Machine"/> with constant arguments.
/// Monty has no branches, so a lowered program is only a sequence of these.
/// </summary>
internal abstract record Call;

/// <summary>The opcode's own method. Its argument is the operand of <c>push</c>, or the line for an error.</summary>
internal sealed record OpcodeCall(Instruction Origin, int? Argument) : Call;

/// <summary><see cref="Machine.Fail"/>, at the line of <paramref name="Origin"/>.</summary>
internal sealed record FailCall(Instruction Origin, string Message) : Call;

/// <summary><see cref="Machine.Write"/>.</summary>
internal sealed record WriteCall(byte[] Text) : Call;

/// <summary><see cref="Machine.Replay"/>.</summary>
internal sealed record ReplayCall(byte[] Script) : Call;
