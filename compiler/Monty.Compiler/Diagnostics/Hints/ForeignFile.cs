using System.Text.RegularExpressions;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Diagnostics.Hints;

/// <summary>Recognises a file that is not Monty at all, from its first few kilobytes.</summary>
internal static partial class ForeignFile
{
    private const int HeadBytes = 4096;

    public static bool IsNotText(SourceText source) => Head(source).Contains((byte)0) && Tally(Head(source)).Sound == 0;

    public static string? Hint(SourceText source)
    {
        ReadOnlySpan<byte> head = Head(source);
        if (IsNotText(source))
        {
            string cause = WideEncoding(head) is { } encoding
                ? $"The file looks like {encoding} without a byte-order mark. Save it as UTF-8."
                : "This is a binary file, not the text of a Monty program.";
            return $"{cause} Its other lines are not reported.";
        }

        // A line of prose in another language's comment may well start with "add" or "pop".
        (int sound, int unsound) = Tally(head);
        if (sound * 5 > unsound) return null;

        string text = LosslessUtf8.Decode(head);
        if (head.StartsWith("%PDF-"u8) || text.Count(LosslessUtf8.IsRawByte) > (head.Length / 4) + 4)
            return "This looks like a binary file, not the text of a Monty program.";
        if (ObjectiveC().IsMatch(text))
            return "This looks like Objective-C, whose files also end in .m. It is not a Monty program.";
        if (C().IsMatch(text))
            return "This looks like C. Give the Monty program here, not the source of an interpreter.";
        return Matlab().IsMatch(text)
            ? "This looks like MATLAB or Octave, whose files also end in .m. It is not a Monty program."
            : null;
    }

    private static ReadOnlySpan<byte> Head(SourceText source) =>
        source.Bytes[..Math.Min(source.Bytes.Length, HeadBytes)];

    // "add = 1" is a well-formed line by accident, so it does not count.
    private static (int Sound, int Unsound) Tally(ReadOnlySpan<byte> head)
    {
        int sound = 0, unsound = 0;
        for (int start = 0; start < head.Length; start = Lines.Next(head, start))
        {
            if (!LineParser.TryParseLine(head, start, 0, out Instruction instruction)) continue;

            bool isAssignment = head[Words.Next(head, instruction.Span.End).Start..].StartsWith("="u8);
            if (instruction.IsMalformed || isAssignment) unsound++;
            else sound++;
        }

        return (sound, unsound);
    }

    // Mostly ASCII text in wide units is mostly units with one printable byte, always in the same place.
    private static string? WideEncoding(ReadOnlySpan<byte> head)
    {
        foreach (int width in (ReadOnlySpan<int>)[2, 4])
        {
            int first = 0, last = 0, units = head.Length / width;
            for (int i = 0; i < units; i++)
            {
                ReadOnlySpan<byte> unit = head.Slice(i * width, width);
                if (unit.Count((byte)0) != width - 1) continue;
                if (unit[0] is >= (byte)'\t' and < 0x7F) first++;
                if (unit[^1] is >= (byte)'\t' and < 0x7F) last++;
            }

            if (Math.Max(first, last) * 10 > units * 6) return $"UTF-{width * 8}";
        }

        return null;
    }

    [GeneratedRegex(
        @"^[ \t]*(#import\b|@(interface|implementation|end|import|autoreleasepool|property)\b)|\bNSLog\(",
        RegexOptions.Multiline)]
    private static partial Regex ObjectiveC();

    [GeneratedRegex(@"^[ \t]*#include[ \t]*[<""]", RegexOptions.Multiline)]
    private static partial Regex C();

    [GeneratedRegex(
        @"^[ \t]*(function\b|classdef\b|clc\b|clear all\b|(disp|fprintf|plot)\(|(%.*\n){5}"
        + @"|\w+ ?= ?(\[|(zeros|ones|linspace)\(|.*;))",
        RegexOptions.Multiline)]
    private static partial Regex Matlab();
}
