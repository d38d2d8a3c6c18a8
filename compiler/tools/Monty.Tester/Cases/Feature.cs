using Monty.Compiler.Diagnostics;
using Monty.Compiler.Syntax;

namespace Monty.Tester.Cases;

/// <summary>
/// One thing that an interpreter can get right or wrong. A case tests one, and a program may use many.
/// </summary>
/// <param name="kind">What sort of thing it is.</param>
/// <param name="row">Its row of the checklist, which it may share.</param>
/// <param name="isUsedBy">Whether a program has it.</param>
/// <param name="describe">Names it as a program has it. Without this, its row is its name.</param>
internal sealed class Feature(
    FeatureKind kind, string row, Func<TestProgram, bool> isUsedBy, Func<TestProgram, string>? describe = null)
{
    /// <summary>The row of the programs that test no one feature.</summary>
    public const string MixedRow = "mixed programs";

    public const int DeepestPlainStack = 64;
    private const int LongestPlainLine = 80, LongestPlainFile = 128, MostPlainWords = 10;

    // What stack does can only be told from a queue that works, so a program with stack uses queue too.
    private static readonly Dictionary<Opcode, Feature> Opcodes = Opcode.All.ToDictionary(
        opcode => opcode,
        opcode => opcode == Opcode.Queue
            ? OfLine(opcode.Name, line => line.Opcode == Opcode.Queue || line.Opcode == Opcode.Stack)
            : OfLine(opcode.Name, line => line.Opcode == opcode));

    // These are features apart from push and pall. So if only "push -1" fails, other cases may still use "push 7".
    public static readonly Feature
        EmptyPall = OfLine("pall", line => line is { Depth: 0 } && line.Opcode == Opcode.Pall),
        MoreAfterPall = new(FeatureKind.Instruction, "pall", GoesOnAfterPall),
        Zero = OfPush(line => line.Operand == 0),
        Negative = OfPush(line => line.Operand < 0),
        Large = OfPush(line => line.Operand is > short.MaxValue or < short.MinValue),
        LeadingZeros = OfPush(line => line.Code is [_, ['-', '0', ..] or ['0', _, ..]]),
        BadOperand = OfLine("push", line => line.Opcode == Opcode.BadPush),
        UnknownWord = OfLine("unknown words", line => line.Opcode == Opcode.UnknownWord);

    public static readonly Feature
        LineEnd = Layout("line ends", "a newline right after a word", line => line.Text is [.., not ' ', '\n']),
        BlankLine = Layout("blank lines", "a blank line", line => line is { Opcode: null, IsComment: false }),

        // Code that finds comments looks at every '#'. So while it is faulty, the cases of a later '#' wait.
        Comment = Layout("comments", "a comment", line => line.Text.Contains('#')),
        LaterHash = Layout("punctuation", "a '#' after the start of an instruction", line =>
            line.Opcode is not null && line.Text.Contains('#')),
        SpacesBefore = Layout("spaces before", "spaces before the first word", line =>
            line.Text.StartsWith(' ') && line.Words is not []),
        SpacesBetween = Layout("spaces between", "several spaces before an operand", line =>
            line.Code is [var push, _] && line.Text.Contains(push + "  ", StringComparison.Ordinal)),
        SpacesAfter = Layout("spaces after", "spaces after an instruction", line =>
            line.Opcode is not null && line.Text.TrimEnd('\n').EndsWith(' ')),
        TextAfter = Layout("text after", "text after an instruction", line =>
            line.Opcode is not null && line.Words.Length > line.Code.Length),
        NoFinalNewline = Layout("no final newline", "no newline after the last line", line => !line.Text.EndsWith('\n')),
        Punctuation = new(
            FeatureKind.Layout,
            "punctuation",
            program => MarkIn(program) is not null,
            program => $"'{MarkIn(program)}' in a word");

    public static readonly Feature
        ManyWords = Size("many words", MostPlainWords, "{0} on a line", "word", program =>
            program.Lines.Max(line => line.Words.Length)),
        LongLine = Size("long lines", LongestPlainLine, "a line of {0}", "byte", program =>
            program.Lines.Max(line => line.Text.TrimEnd('\n').Length)),
        LongFile = Size("long files", LongestPlainFile, "a file of {0}", "byte", program => program.Source.Length),
        DeepStack = Size("deep stacks", DeepestPlainStack, "{0} on the stack", "value", program =>
            program.Lines.Max(line => line.Depth));

    public static readonly Feature
        EmptyFile = new(FeatureKind.WholeProgram, "an empty file", program => program.Source == ""),
        Stopping =
            new(FeatureKind.WholeProgram, "stopping", PrintsAndStops, _ => "other lines around the one that fails"),
        LineCounting = new(FeatureKind.WholeProgram, "line numbers", _ => false, _ => "an error after other lines"),
        Memory = new(FeatureKind.WholeProgram, "memory", _ => false),
        CommandLine = new(FeatureKind.CommandLine, "command line", _ => false),
        Malloc = new(FeatureKind.Allocation, "malloc", _ => false, _ => "a failing malloc");

    // Those that a shrunk program has only if they matter to its failure.
    private static readonly Feature[] Untidy =
        [BlankLine, Comment, SpacesBefore, SpacesBetween, SpacesAfter, TextAfter, NoFinalNewline, ManyWords, LongLine];

    public FeatureKind Kind => kind;

    public string Row => row;

    public static Feature Of(Opcode opcode) =>
        opcode == Opcode.BadPush ? BadOperand : opcode == Opcode.UnknownWord ? UnknownWord : Opcodes[opcode];

    public static Feature InQueue(Opcode opcode) => new(
        FeatureKind.Instruction,
        "opcodes in a queue",
        program => Of(opcode).IsUsedBy(program) && program.Lines.Any(line => line.IsQueue));

    public static Feature Grey(string name, string? row = null) =>
        new(FeatureKind.Grey, row ?? $"{name} (grey)", GreyText.IsIn, _ => $"a grey case ({name})");

    /// <summary>What is left in a shrunk program besides push and pall, as in "swap, then rotr".</summary>
    public static Feature LeftIn(TestProgram program)
    {
        if (GreyText.IsIn(program)) return Grey("other text or values", MixedRow);

        Feature push = Of(Opcode.Push), pall = Of(Opcode.Pall);
        Feature[] opcodes = [.. program.Lines.Select(line => line.Opcode).OfType<Opcode>().Select(Of).Distinct()];
        Feature[] parts = [.. Untidy.Where(feature => feature.IsUsedBy(program)), .. opcodes.Except([push, pall])];
        if (parts.Length < 2) return parts.FirstOrDefault() ?? opcodes.LastOrDefault() ?? EmptyFile;

        string name = string.Join(", then ", parts.Select(part => part.Row));
        return new(FeatureKind.Mixture, MixedRow, other => parts.Any(part => part.IsUsedBy(other)), _ => name);
    }

    public bool IsUsedBy(TestProgram program) => isUsedBy(program);

    /// <summary>Names it as a program has it, to follow "With": "a line of 256 bytes".</summary>
    public string Describe(TestProgram program) => describe?.Invoke(program) ?? row;

    private static Feature OfLine(string row, Func<ProgramLine, bool> has) =>
        new(FeatureKind.Instruction, row, program => program.Lines.Any(has));

    private static Feature OfPush(Func<ProgramLine, bool> has) =>
        OfLine("push", line => line.Opcode == Opcode.Push && has(line));

    private static Feature Layout(string row, string phrase, Func<ProgramLine, bool> has) =>
        new(FeatureKind.Layout, row, program => program.Lines.Any(has), _ => phrase);

    private static Feature Size(string row, int mostPlain, string phrase, string unit, Func<TestProgram, int> size) =>
        new(
            FeatureKind.Size,
            row,
            program => program.Lines is not [] && size(program) > mostPlain,
            program => phrase.Replace("{0}", Wording.Count(program.Lines is [] ? 0 : size(program), unit)));

    // The minus of a negative number is no such mark.
    private static char? MarkIn(TestProgram program) => program.Lines
        .Where(line => line.Opcode != Opcode.Push)
        .SelectMany(line => string.Concat(line.Code))
        .Select(character => (char?)character)
        .FirstOrDefault(character => !char.IsLetterOrDigit(character!.Value));

    private static bool GoesOnAfterPall(TestProgram program) =>
        program.Lines.SkipLast(1).Any(line => line.Opcode == Opcode.Pall);

    private static bool PrintsAndStops(TestProgram program) =>
        program.Lines.Any(line => line.Stops)
        && program.Lines.TakeWhile(line => !line.Stops).Any(line => line.Opcode is { Effect: Effect.None });
}
