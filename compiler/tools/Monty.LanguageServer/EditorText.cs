using System.Text;
using Monty.Compiler.Text;
using Monty.LanguageServer.Protocol;

namespace Monty.LanguageServer;

/// <summary>An editor's buffer. We keep it as UTF-8, as the compiler does; the editor counts UTF-16 units.</summary>
internal sealed class EditorText(byte[] bytes)
{
    public byte[] Bytes => bytes;

    public static EditorText From(string text) => new(Encoding.UTF8.GetBytes(text));

    public EditorText With(ContentChange change)
    {
        if (change.Range is not { } range) return From(change.Text);

        int start = OffsetOf(range.Start), end = Math.Max(start, OffsetOf(range.End));
        return new EditorText(
            [.. bytes.AsSpan(..start), .. Encoding.UTF8.GetBytes(change.Text), .. bytes.AsSpan(end..)]);
    }

    /// <summary>A position past the end of its line, or of the text, means that end.</summary>
    public int OffsetOf(Position position)
    {
        int start = Lines.Skip(bytes, position.Line);
        string line = Encoding.UTF8.GetString(bytes.AsSpan(start..Lines.EndOf(bytes, start)));
        int units = Math.Clamp(position.Character, 0, line.Length);
        bool splitsPair = units < line.Length && char.IsLowSurrogate(line[units]);
        return start + Encoding.UTF8.GetByteCount(line.AsSpan(0, splitsPair ? units - 1 : units));
    }
}
