using System.Runtime.CompilerServices;

namespace Monty.Compiler.Fast;

/// <summary>
/// A choice that is made once, outside a loop. For each struct that is its type argument, a generic method gets machine
/// code of its own, from which the test and the other branch are gone.
/// </summary>
internal static class Choice
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Is<TChoice>() => typeof(TChoice) == typeof(Yes);

    public struct Yes;

    public struct No;
}
