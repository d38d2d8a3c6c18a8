using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Conformance.Cases;

namespace Monty.Conformance;

/// <summary>
/// Keeps an interpreter that hangs from costing a timeout on each of hundreds of cases. After a few
/// hangs, cases with the opcodes that those all had are skipped; after too long a wait, all are.
/// </summary>
internal sealed class HangGuard
{
    private const int HangsToGeneralise = 4;

    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(20);

    private readonly Lock _lock = new();
    private HashSet<Opcode>? _suspects;
    private int _hangs;
    private TimeSpan _waited;

    public void Record(Case hung, TimeSpan duration)
    {
        lock (_lock)
        {
            _suspects ??= Opcodes(hung);
            _suspects.IntersectWith(Opcodes(hung));
            _hangs++;
            _waited += duration;
        }
    }

    public bool ShouldSkip(Case test)
    {
        lock (_lock)
        {
            return _waited > MaxWait || (_hangs >= HangsToGeneralise && _suspects!.IsSubsetOf(Opcodes(test)));
        }
    }

    private static HashSet<Opcode> Opcodes(Case test) =>
        [.. new SyntaxTree(SourceText.From(test.Source)).Instructions().Select(instruction => instruction.Opcode)];
}
