using System.Globalization;
using Monty.Compiler;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Tester.Cases;

/// <summary>A program for the interpreter under test. It is parsed here, and nowhere else in the tester.</summary>
/// <param name="Source">Its text, carried losslessly, whatever its bytes.</param>
internal sealed record TestProgram(string Source)
{
    // Each is worked out when it is first wanted. Two threads may both do that, with the same result.
    private Compilation? _compilation;
    private ProgramLine[]? _lines;

    public ProgramLine[] Lines => _lines ??= [.. ReadLines()];

    /// <summary>The line at which a right run ends with an error, if it does.</summary>
    public ProgramLine? StoppingLine => Array.Find(Lines, line => line.Stops);

    public Compilation Compilation => _compilation ??= Compilation.Parse(Source);

    /// <summary>A program from a short form in which "|" ends a line, as does the end of a text that has any.</summary>
    public static implicit operator TestProgram(string lines) =>
        new(lines is "" or [.., '|'] ? lines.Replace('|', '\n') : lines.Replace('|', '\n') + "\n");

    public static TestProgram Of(IEnumerable<ProgramLine> lines) => new(string.Concat(lines.Select(line => line.Text)));

    /// <summary>Lines in the short form that push the values in order, so that the last ends up on top.</summary>
    public static string Pushes(params IEnumerable<int> values) =>
        string.Concat(values.Select(value => string.Create(CultureInfo.InvariantCulture, $"push {value}|")));

    public bool Equals(TestProgram? other) => Source == other?.Source;

    public override int GetHashCode() => Source.GetHashCode(StringComparison.Ordinal);

    /// <param name="printer">Null to print nothing.</param>
    public Stepper StepThrough(Printer? printer = null) => Compilation.StepThrough(printer);

    /// <returns>The state after some line, or null if the program has stopped by then.</returns>
    public MachineState? StateAfter(int line)
    {
        Stepper stepper = StepThrough();
        foreach (Instruction instruction in stepper.Instructions.TakeWhile(each => each.Line <= line))
            stepper.Step(instruction);
        return stepper.Fault is null ? new(new MachineView(stepper.Machine).Values, stepper.Machine.IsQueue) : null;
    }

    private IEnumerable<ProgramLine> ReadLines()
    {
        SourceText text = Compilation.Source;
        Stepper stepper = StepThrough();
        for (int start = 0, number = 1, end; start < text.Bytes.Length; start = end, number++)
        {
            end = Compiler.Text.Lines.Next(text.Bytes, start);
            (int depth, bool isQueue) = (stepper.Machine.Values.Count, stepper.Machine.IsQueue);
            bool runs =
                LineParser.TryParseLine(text.Bytes, start, number, out Instruction node) && stepper.Fault is null;
            if (runs) stepper.Step(node);

            bool stops = runs && stepper.Fault is not null;
            yield return new(text.Decode(new TextSpan(start, end)), node.Opcode, node.Operand, depth, isQueue, stops);
        }
    }
}

/// <summary>A line of a <see cref="TestProgram"/>, and the state in which a right run meets it.</summary>
/// <param name="Text">With its line end.</param>
/// <param name="Opcode">Null for a blank line or a comment.</param>
/// <param name="Operand">The operand of <c>push</c>.</param>
/// <param name="Depth">How many values are on the stack before it.</param>
/// <param name="IsQueue">The mode before it.</param>
/// <param name="Stops">Whether it stops the program with an error.</param>
internal sealed record ProgramLine(string Text, Opcode? Opcode, int Operand, int Depth, bool IsQueue, bool Stops)
{
    public string[] Words => Text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The words that mean something.</summary>
    public string[] Code =>
        [.. Words.Take(Opcode is null ? 0 : Opcode == Opcode.Push || Opcode == Opcode.BadPush ? 2 : 1)];

    public bool IsComment => Opcode is null && Text.Contains('#');
}

/// <summary>The values, top first, and the mode.</summary>
internal sealed record MachineState(int[] Values, bool IsQueue)
{
    /// <summary>Lines in the short form that reach this state in the plainest way.</summary>
    public string AsLines => TestProgram.Pushes(Enumerable.Reverse(Values)) + (IsQueue ? "queue|" : "");
}
