using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;

namespace Monty.Tester.Cases;

/// <summary>
/// One thing that an interpreter can get right or wrong. A case tests one, and a program may use many.
/// </summary>
/// <param name="row">Its row of the checklist, which it may share.</param>
/// <param name="isUsedBy">Whether a program has it.</param>
internal sealed class Feature(string row, Func<TestProgram, bool> isUsedBy)
{
    public const int DeepestPlainStack = 64;
    private const int LongestPlainLine = 80;

    // What stack does can only be told from a queue that works, so a program with stack uses queue too.
    private static readonly Dictionary<Opcode, Feature> Opcodes = Opcode.All.ToDictionary(
        opcode => opcode,
        opcode => opcode == Opcode.Queue
            ? OfLine(opcode.Name, line => line.Opcode == Opcode.Queue || line.Opcode == Opcode.Stack)
            : OfLine(opcode.Name, line => line.Opcode == opcode));

    // These are apart from push and pall, so that a fault in one of them leaves the plain uses to build on.
    public static readonly Feature
        EmptyPall = OfLine("pall", line => line is { Depth: 0 } && line.Opcode == Opcode.Pall),
        MoreAfterPall = new("pall", program => program.Lines.SkipLast(1).Any(line => line.Opcode == Opcode.Pall)),
        Zero = OfPush(line => line.Operand == 0),
        Negative = OfPush(line => line.Operand < 0),
        Large = OfPush(line => line.Operand is > short.MaxValue or < short.MinValue),
        LeadingZeros = OfPush(line => line.Code is [_, ['-', '0', ..] or ['0', _, ..]]),
        BadOperand = OfLine("push", line => line.Opcode == Opcode.BadPush),
        UnknownWord = OfLine("unknown words", line => line.Opcode == Opcode.UnknownWord);

    public static readonly Feature
        BlankLine = Layout("blank lines", "a blank line", line => line is { Opcode: null, IsComment: false }),
        Comment = Layout("comments", "a comment", line => line.IsComment),
        SpacesBefore = Layout("spaces before", "spaces before the first word", line =>
            line.Text.StartsWith(' ') && line.Words is not []),
        SpacesBetween = Layout("spaces between", "several spaces before an operand", line =>
            line.Code is [var push, _] && line.Text.Contains(push + "  ", StringComparison.Ordinal)),
        SpacesAfter = Layout("spaces after", "spaces after an instruction", line =>
            line.Opcode is not null && line.Text.TrimEnd('\n').EndsWith(' ')),
        TextAfter = Layout("text after", "text after an instruction", line =>
            line.Opcode is not null && line.Words.Length > line.Code.Length),
        NoFinalNewline = Layout("no final newline", "no newline after the last line", line => !line.Text.EndsWith('\n')),
        ManyWords = Layout("many words", "many words on a line", line => line.Words.Length > 10),
        LongLine = new("long lines", program => program.Lines.Any(line => line.Text.Length > LongestPlainLine))
        {
            IsLayout = true,
            Describe = program => $"a line of {program.Lines.Max(line => line.Text.TrimEnd('\n').Length):N0} bytes",
        };

    public static readonly Feature
        EmptyFile = new("an empty file", program => program.Source == "") { Describe = _ => "an empty file" },
        CommandLine = new("command line", _ => false),
        Malloc = new("malloc", _ => false),
        Stopping = new("stopping", PrintsAndStops) { Describe = _ => "other lines around the one that fails" },
        LineCounting = new("line numbers", _ => false) { Describe = _ => "an error after other lines" },
        DeepStack = new("deep stacks", program => program.Lines.Any(line => line.Depth > DeepestPlainStack))
        {
            Describe = program => $"{Wording.Count(program.Lines.Max(line => line.Depth), "value")} on the stack",
        };

    private static readonly Feature[] Layouts =
        [BlankLine, Comment, SpacesBefore, SpacesBetween, SpacesAfter, TextAfter, NoFinalNewline, ManyWords, LongLine];

    public string Row => row;

    /// <summary>Names it as a program has it, after "With". Null if the line or the call itself says more.</summary>
    public Func<TestProgram, string>? Describe { get; private init; }

    public bool IsLayout { get; private init; }

    public bool IsGrey { get; private init; }

    public static Feature Of(Opcode opcode) =>
        opcode == Opcode.BadPush ? BadOperand : opcode == Opcode.UnknownWord ? UnknownWord : Opcodes[opcode];

    public static Feature InQueue(Opcode opcode) =>
        new("opcodes in a queue", program => Of(opcode).IsUsedBy(program) && program.Lines.Any(line => line.IsQueue));

    public static Feature Grey(string name) =>
        new($"{name} (grey)", program => program.IsGrey()) { IsGrey = true, Describe = _ => $"a grey case ({name})" };

    /// <summary>What is left in a shrunk program besides push and pall, as in "swap, then rotr".</summary>
    public static Feature LeftIn(TestProgram program)
    {
        if (program.IsGrey()) return Grey("other text or values");

        Feature push = Of(Opcode.Push), pall = Of(Opcode.Pall);
        Feature[] opcodes = [.. program.Lines.Select(line => line.Opcode).OfType<Opcode>().Select(Of).Distinct()];
        Feature[] parts = [.. Layouts.Where(layout => layout.IsUsedBy(program)), .. opcodes.Except([push, pall])];
        if (parts.Length < 2) return parts.FirstOrDefault() ?? opcodes.LastOrDefault() ?? EmptyFile;

        string name = string.Join(", then ", parts.Select(part => part.Row));
        return new(name, other => parts.Any(part => part.IsUsedBy(other))) { Describe = _ => name };
    }

    public bool IsUsedBy(TestProgram program) => isUsedBy(program);

    private static Feature OfLine(string row, Func<ProgramLine, bool> has) =>
        new(row, program => program.Lines.Any(has));

    private static Feature OfPush(Func<ProgramLine, bool> has) =>
        OfLine("push", line => line.Opcode == Opcode.Push && has(line));

    private static Feature Layout(string row, string phrase, Func<ProgramLine, bool> has) =>
        new(row, program => program.Lines.Any(has)) { IsLayout = true, Describe = _ => phrase };

    private static bool PrintsAndStops(TestProgram program) =>
        program.Lines.Any(line => line.Stops)
        && program.Lines.TakeWhile(line => !line.Stops).Any(line => line.Opcode is { Effect: Effect.None });
}
