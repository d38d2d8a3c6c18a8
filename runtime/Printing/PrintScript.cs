using System.Buffers.Binary;

namespace Monty.Runtime;

/// <summary>
/// What is left of an optimised program whose output is too large to store: the changes to the
/// stack between one print and the next. A command is one byte, its kind above its argument.
/// Each saved assembly carries its own reader, so the format is free to change.
/// </summary>
internal static class PrintScript
{
    public const int ArgumentBits = 5;
    public const int MaxArgument = (1 << ArgumentBits) - 1;

    public enum Command
    {
        /// <summary>
        /// The argument is a <see cref="Printout"/>. That of the other commands is a count of values.
        /// </summary>
        Print,
        RemoveTop,
        RemoveBottom,

        /// <summary>The values follow, four bytes each, little-endian.</summary>
        AddTop,

        /// <inheritdoc cref="AddTop"/>
        AddBottom,
    }

    public static void Run(ReadOnlySpan<byte> script, Machine machine)
    {
        ValueRing values = machine.Values;
        for (int next = 0; next < script.Length;)
        {
            int argument = script[next] & MaxArgument;
            switch ((Command)(script[next++] >> ArgumentBits))
            {
                case Command.Print:
                    machine.Print((Printout)argument);
                    break;
                case Command.RemoveTop:
                    for (; argument > 0; argument--) values.RemoveTop();
                    break;
                case Command.RemoveBottom:
                    for (; argument > 0; argument--) values.RemoveBottom();
                    break;
                case Command.AddTop:
                    for (; argument > 0; argument--, next += sizeof(int))
                        values.AddTop(BinaryPrimitives.ReadInt32LittleEndian(script[next..]));
                    break;
                case Command.AddBottom:
                    for (; argument > 0; argument--, next += sizeof(int))
                        values.AddBottom(BinaryPrimitives.ReadInt32LittleEndian(script[next..]));
                    break;
            }
        }
    }
}
