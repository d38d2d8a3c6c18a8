using Monty.Compiler.Fast;

namespace Monty.Tests.Support;

/// <summary>For a test of what the fast path finds for the checker, which a new rule about the run takes off it.</summary>
public sealed class FastCheckFactAttribute : FactAttribute
{
    public FastCheckFactAttribute() =>
        Skip = Known.ServesEveryRule() ? null : "No check takes the fast path, as a rule is new to Fast/Known.cs";
}

/// <inheritdoc cref="FastCheckFactAttribute"/>
public sealed class FastCheckTheoryAttribute : TheoryAttribute
{
    public FastCheckTheoryAttribute() => Skip = new FastCheckFactAttribute().Skip;
}
