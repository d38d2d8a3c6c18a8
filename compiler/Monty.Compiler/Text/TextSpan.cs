namespace Monty.Compiler.Text;

/// <summary>
/// The bytes of a <see cref="SourceText"/> from <paramref name="Start"/> up to <paramref name="End"/>.
/// </summary>
internal readonly record struct TextSpan(int Start, int End)
{
    public int Length => End - Start;

    public bool IsEmpty => Start == End;
}
