using Monty.Compiler.Syntax;

namespace Monty.Compiler.Lowering;

/// <summary>
/// The whole intermediate language: a call with constant arguments. Monty has no branches, so a
/// lowered program is only a sequence of these.
/// </summary>
/// <param name="method">A method of the machine, or a generated method that takes the machine.</param>
/// <param name="arguments">Each an <see cref="int"/>, a <see cref="string"/> or a <see cref="byte"/> array.</param>
internal sealed class Call(string method, params object[] arguments)
{
    public string Method => method;

    public object[] Arguments => arguments;

    /// <summary>The instruction that this call stands for; the default, with line 0, if it stands for many.</summary>
    public Instruction Origin { get; init; }
}
