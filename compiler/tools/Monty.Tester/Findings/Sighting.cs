using Monty.Compiler;
using Monty.Compiler.Syntax;
using Monty.Tester.Judging;
using Monty.Tester.Watching;
using WrongLink = Monty.Tester.Watching.WrongLink;
using static Monty.Tester.Judging.SymptomKind;

namespace Monty.Tester.Findings;

/// <summary>How the stack after a line differs from the true one.</summary>
internal enum StackFault
{
    Exchanged,
    Unchanged,
    WrongOrder,
    TooMany,
    TooFew,
    WrongValue,
    Unreadable,

    /// <summary>The values are right, but something else is not, such as a link, a count or the mode.</summary>
    Hidden,
}

/// <summary>A symptom, traced back to the first line at which something went wrong.</summary>
/// <param name="Trial">A run that shows it.</param>
/// <param name="Symptom">How it shows there.</param>
/// <param name="Line">That line of the run's program. It is zero before the first, and may be one past the last.</param>
internal sealed record Sighting(Trial Trial, Symptom Symptom, int Line)
{
    /// <summary>Null for a line with no instruction.</summary>
    public Opcode? Opcode { get; } =
        Line > 0 ? Compilation.Parse(Trial.Case.Source).Tree.InstructionAt(Line).Opcode : null;

    /// <summary>The layout without which the program does not go wrong in this way.</summary>
    public Layout? Layout { get; init; }

    /// <summary>The link that the line left wrong, if that is what leads to the symptom.</summary>
    public WrongLink? Link { get; init; }

    /// <summary>Set if the line left the stack wrong, and the symptom shows only later.</summary>
    public StackFault? Stack { get; init; }

    /// <summary>What two sightings of the same bug have in common.</summary>
    public object Key => Symptom switch
    {
        _ when Link is not null => (SymptomKind.WrongLink, Opcode),
        _ when Stack is not null => (WrongOutput, Opcode, Opcode == Opcode.Push && Stack == StackFault.WrongValue),
        { Kind: MallocFailure } => Trial.Actual.FailedCall!,
        { Kind: Leak } => (Leak, EndsInError ? null : Place, EndsInError ? null : Opcode),
        { Memory.Place: { } place } => (SymptomKind.Memory, place.Function, Subject),
        _ when Layout is { IsMisread: true } => (Layout, Symptom.IsSevere),
        { Kind: WrongLineNumber } => (WrongLineNumber, Layout is null),
        { Kind: WrongStatus } => (WrongStatus, Trial.Expected.Status, Layout),
        { Kind: ErrorOnOutput or OutputOnError or LostOutput or WrongMessage or KeptRunning } => (Symptom, Layout),
        { FollowsError: true } => (Symptom, Layout),
        { Kind: FalseError } when Layout is null => (FalseError, Subject, FirstErrorCall),
        { Kind: FalseError or WrongOutput or MissedError } when Layout is not null => Layout,
        _ => (Symptom.IsSevere ? Crashed : Symptom.Kind, Subject),
    };

    public CodePlace? Place => Symptom.Memory?.Place ?? Trial.Actual.FailedCall;

    public bool EndsInError => Trial.Expected.Error != "" && Line == (Diagnosis.LineOf(Trial.Expected.Error) ?? 0);

    public bool SetsMode => Opcode == Opcode.Stack || Opcode == Opcode.Queue;

    public ulong? FirstErrorCall => Trial.Actual.Seen?.First(EventKind.WroteError)?.Address;

    private object Subject => Layout ?? Opcode ?? (object)(Trial.Case.Invocation, Line == 0);

    private bool NamesTheSlip => Link is not null || Stack == StackFault.Exchanged;

    /// <summary>One that names the slip is best. Otherwise, a crash is never hidden behind a milder example.</summary>
    public bool IsBetterExampleThan(Sighting other) =>
        (NamesTheSlip, Symptom.IsSevere).CompareTo((other.NamesTheSlip, other.Symptom.IsSevere)) > 0;
}
