using Monty.Compiler.Text;

namespace Monty.Compiler.Syntax;

/// <summary>
/// The grammar. It never throws: a malformed line is a node too, so that a run reaches it in order.
/// <code>
/// line    = [ comment | "push" integer | opcode ] ignored-text
/// comment = a word that starts with "#"
/// integer = [ "+" | "-" ] digit { digit }, within 32 bits
/// </code>
/// </summary>
internal static class LineParser
{
    /// <returns>False for a blank line or a comment.</returns>
    public static bool TryParseLine(ReadOnlySpan<byte> text, int start, int line, out Instruction instruction)
    {
        instruction = default;
        TextSpan word = Words.Next(text, start);
        if (Words.EndsCode(text, word)) return false;

        Opcode opcode = Opcode.Find(text[word.Start..word.End]) ?? Opcode.UnknownWord;
        instruction = opcode == Opcode.Push ? ParsePush(text, word, line) : new Instruction(opcode, 0, line, word);
        return true;
    }

    // Not int.TryParse, which takes trailing NULs and sets up a culture.
    private static bool TryParseInteger(ReadOnlySpan<byte> word, out int value)
    {
        value = 0;
        bool isNegative = word is [(byte)'-', ..];
        if (isNegative || word is [(byte)'+', ..]) word = word[1..];
        if (word.IsEmpty) return false;

        long magnitude = 0;
        long limit = isNegative ? -(long)int.MinValue : int.MaxValue;
        foreach (byte digit in word)
        {
            magnitude = (magnitude * 10) + (digit - '0');
            if (digit is < (byte)'0' or > (byte)'9' || magnitude > limit) return false;
        }

        value = (int)(isNegative ? -magnitude : magnitude);
        return true;
    }

    private static Instruction ParsePush(ReadOnlySpan<byte> text, TextSpan push, int line)
    {
        TextSpan operand = Words.Next(text, push.End);
        Opcode opcode = TryParseInteger(text[operand.Start..operand.End], out int value) ? Opcode.Push : Opcode.BadPush;
        return new Instruction(opcode, value, line, operand.IsEmpty ? push : new TextSpan(push.Start, operand.End));
    }
}
