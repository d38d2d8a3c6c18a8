using System.Runtime.InteropServices;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Runtime;
using Monty.Tester.Cases;

namespace Monty.Tester.Watching;

/// <summary>The file through which the harness is told what to do, and says what it saw. See <c>log.c</c>.</summary>
internal static class HarnessLog
{
    private const int MaxLines = 1000;

    public static void Write(string path, RunRequest request, ListStyle? style)
    {
        List<int> stacks = style is null ? [] : TrueStacks(request.Program);

        // The events after them are aligned to eight bytes.
        if (stacks.Count % 2 == 1) stacks.Add(0);
        var header = new Header
        {
            FailingAllocation = request.FailingAllocation,
            DownLink = style is { GoesDownByFirst: true } ? 0 : 1,
            HasDummy = style is { HasDummy: true } ? 1 : 0,
            RepairsThroughLine = request.RepairsThroughLine,
            StackWords = stacks.Count,
        };
        using FileStream file = File.Create(path);
        file.Write(MemoryMarshal.AsBytes([header]));
        file.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(stacks)));
    }

    /// <returns>Null if the interpreter has damaged the file, as a wild pointer may.</returns>
    public static Observation? Read(string path, ListStyle? style)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            Span<Header> header = stackalloc Header[1];
            file.ReadExactly(MemoryMarshal.AsBytes(header));
            if ((uint)header[0].EventCount > file.Length || header[0].StackWords < 0) return null;

            var events = new Event[header[0].EventCount];
            file.Position += header[0].StackWords * (long)sizeof(int);
            file.ReadExactly(MemoryMarshal.AsBytes(events.AsSpan()));
            ILookup<bool, Event> isJump = events.ToLookup(each => each.Kind == EventKind.Jumped);
            return new Observation([.. isJump[false]], header[0].Line, header[0].AllocationCount, style?.UpField)
            {
                Jumps = [.. isJump[true].Select(jump => (jump.First, jump.Second))],
                HasCheckedLeaks = header[0].HasCheckedLeaks == 1,
            };
        }
        catch (IOException)
        {
            return null;
        }
    }

    // As list.c reads them. A stack that is too deep is given as empty, which is not checked.
    private static List<int> TrueStacks(TestProgram program)
    {
        var words = new List<int>();
        Stepper stepper = program.StepThrough();
        ValueRing values = stepper.Machine.Values;
        int line = 0;
        foreach (Instruction instruction in stepper.Instructions.TakeWhile(each => each.Line <= MaxLines))
        {
            while (++line < instruction.Line) words.Add(0);
            stepper.Step(instruction);

            int depth = stepper.Fault is null && values.Count <= Feature.DeepestPlainStack ? values.Count : 0;
            words.Add(depth);
            for (int i = 0; i < depth; i++) words.Add(values[i]);
        }

        return words;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Header
    {
        public int FailingAllocation, DownLink, HasDummy, RepairsThroughLine, StackWords, Padding;
        public int AllocationCount, Line, EventCount, HasCheckedLeaks;
    }
}
