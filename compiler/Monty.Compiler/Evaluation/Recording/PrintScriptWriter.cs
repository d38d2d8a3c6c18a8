using System.Buffers.Binary;
using Monty.Runtime;
using static Monty.Runtime.PrintScript;

namespace Monty.Compiler.Evaluation.Recording;

/// <summary>Writes a <see cref="PrintScript"/>. No command is split between two pieces.</summary>
internal sealed class PrintScriptWriter(DataPieces script)
{
    public List<byte[]> Finish() => script.Finish();

    /// <summary>Writes the commands that bring the reader's stack up to date, then print from it.</summary>
    public void Print(Printout printout, ValueRing values)
    {
        StackChange change = values.TakeChange();
        Remove(Command.RemoveTop, change.RemovedFromTop);
        Remove(Command.RemoveBottom, change.RemovedFromBottom);
        Add(Command.AddTop, change.AddedOnTop, values, depth: change.AddedOnTop - 1, step: -1);
        Add(Command.AddBottom, change.AddedAtBottom, values, depth: values.Count - change.AddedAtBottom, step: 1);
        script.Append(1)[0] = Encode(Command.Print, (int)printout);
    }

    private static byte Encode(Command command, int argument) => (byte)(((int)command << ArgumentBits) | argument);

    private void Remove(Command command, int count)
    {
        for (; count > 0; count -= MaxArgument) script.Append(1)[0] = Encode(command, Math.Min(count, MaxArgument));
    }

    private void Add(Command command, int count, ValueRing values, int depth, int step)
    {
        for (; count > 0; count -= MaxArgument)
        {
            int batch = Math.Min(count, MaxArgument);
            Span<byte> bytes = script.Append(1 + (batch * sizeof(int)));
            bytes[0] = Encode(command, batch);
            for (int next = 1; next < bytes.Length; next += sizeof(int), depth += step)
                BinaryPrimitives.WriteInt32LittleEndian(bytes[next..], values[depth]);
        }
    }
}
