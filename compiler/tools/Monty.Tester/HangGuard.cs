using Monty.Compiler;
using Monty.Compiler.Syntax;
using Monty.Tester.Cases;

namespace Monty.Tester;

/// <summary>
/// Keeps an interpreter that hangs from costing a timeout on each of hundreds of cases. After a few
/// hangs, cases with the opcodes that those all had are skipped; after too many, all are.
/// It counts timeouts and reads no clock, so a busy machine skips the same cases.
/// </summary>
internal sealed class HangGuard(TimeSpan timeout)
{
    public static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(20);

    private const int HangsToGeneralise = 4;

    private HashSet<Opcode>? _suspects;
    private int _hangs;
    private TimeSpan _waited;

    public bool HasSeenHang => _hangs > 0;

    public void Record(Case hung, TimeSpan? timeAllowed)
    {
        _suspects ??= Opcodes(hung);
        _suspects.IntersectWith(Opcodes(hung));
        _waited += timeAllowed ?? timeout;
        _hangs++;
    }

    /// <summary>Once true of a case, it stays true.</summary>
    public bool ShouldSkip(Case test) =>
        _waited > MaxWait || (_hangs >= HangsToGeneralise && _suspects!.IsSubsetOf(Opcodes(test)));

    private static HashSet<Opcode> Opcodes(Case test) =>
        [.. Compilation.Parse(test.Source).Tree.Instructions().Select(instruction => instruction.Opcode)];
}
