using System.Text.RegularExpressions;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Diagnostics;

/// <summary>Recognises a file that is not Monty at all, from its first few kilobytes.</summary>
internal static partial class ForeignFile
{
    private const int HeadBytes = 4096;
    private const string NameTheProgram = "Name the text file that holds the program, which usually ends in .m.";
    private const string SharesEnding = "Its files also end in .m, but montyc reads only Monty.";

    /// <returns>What the file is instead, or null if it may be Monty.</returns>
    public static Explanation? Explain(SourceText source)
    {
        // A line of prose in another language's comment may well start with "add" or "pop".
        ReadOnlySpan<byte> head = source.Bytes[..Math.Min(source.Bytes.Length, HeadBytes)];
        (int sound, int unsound) = Tally(head);
        if (sound * 5 > unsound) return null;

        if (WideEncoding(head) is { } encoding)
            return new($"the file looks like {encoding} without a byte-order mark", "Save it as UTF-8.");

        // A comment may hold anything. A rule such as "#-----" would otherwise count as signs of Brainfuck.
        string code = MontyComment().Replace(LosslessUtf8.Decode(head), "");
        return Identify(code, Path.GetExtension(source.Path)) is var (kind, hint)
            ? new($"this is {kind}, not a Monty program", hint)
            : null;
    }

    private static (string Kind, string Hint)? Identify(string text, string extension) => text switch
    {
        ['\x7F', 'E', 'L', 'F', ..] =>
            ("a compiled executable", "If it is your interpreter, test it with montyc test -- ./monty"),
        ['M', 'Z', ..] when text.Contains('\0') =>
            ("an assembly or a Windows executable", "If montyc built it, run it with dotnet."),
        [_, 'P', 'N', 'G', ..] or ['G', 'I', 'F', '8', ..] or ['\uDCFF', '\uDCD8', ..] => ("an image", NameTheProgram),
        ['P', 'K', '\x03', ..] or ['\x1F', '\uDC8B', ..] => ("an archive or a Word document", NameTheProgram),
        ['%', 'P', 'D', 'F', '-', ..] => ("a PDF document", NameTheProgram),
        ['{', '\\', 'r', 't', 'f', ..] => ("a rich-text document", "Save it as plain text."),
        _ when IsBinary(text) => ("a binary file", NameTheProgram),
        _ when ObjectiveC().IsMatch(text) => ("Objective-C", SharesEnding),
        _ when extension is ".c" or ".h" || C().IsMatch(text) =>
            ("C", "To find the bugs in an interpreter written in C, run montyc test in its folder."),
        _ when extension is ".py" or ".sh" or ".js" =>
            ("a script", "If it is an interpreter, test it with montyc test -- COMMAND"),
        _ when extension is ".montyproj" => ("a project file", "Build it with dotnet build."),
        _ when extension is ".bf" || IsBrainfuck(text) => ("Brainfuck", "montyc reads only Monty."),
        _ when Markup().IsMatch(text) => ("HTML or XML", NameTheProgram),
        _ when Matlab().IsMatch(text) => ("MATLAB or Octave", SharesEnding),
        _ => null,
    };

    // Anything but its eight signs is a comment. A file has a count before a loop, or else is mostly those signs.
    private static bool IsBrainfuck(string text)
    {
        int signs = text.AsSpan().CountAny("+-<>[].,"), visible = text.Count(each => !char.IsWhiteSpace(each));
        bool movesAndCounts = text.AsSpan().ContainsAny("<>") && text.AsSpan().ContainsAny("+[") && text.Contains('.');
        return movesAndCounts && (2 * signs > visible || CountedLoop().IsMatch(text));
    }

    // One NUL may be a slip.
    private static bool IsBinary(string text) =>
        text.Count('\0') > 1 || text.Count(LosslessUtf8.IsRawByte) > (text.Length / 4) + 4;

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

    // "#include <stdio.h>" is a comment to Monty too, but it is the best sign of C, so it does not count as one.
    [GeneratedRegex(@"(?<!\S)#(?!(include|import)[ \t]*[<""])[^\r\n]*")]
    private static partial Regex MontyComment();

    [GeneratedRegex(
        @"^[ \t]*(#import\b|@(interface|implementation|end|import|autoreleasepool|property)\b)|\bNSLog\(",
        RegexOptions.Multiline)]
    private static partial Regex ObjectiveC();

    [GeneratedRegex(@"\+{4}[^\[\]]*\[[^\[\]]*-")]
    private static partial Regex CountedLoop();

    [GeneratedRegex(@"^<(\?xml|!doctype|html)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex(@"^[ \t]*(#include[ \t]*[<""]|int main ?\()", RegexOptions.Multiline)]
    private static partial Regex C();

    [GeneratedRegex(
        @"^[ \t]*(function\b|classdef\b|clc\b|clear all\b|(disp|fprintf|plot)\(|(%.*\n){5}"
        + @"|\w+ ?= ?(\[|(zeros|ones|linspace)\(|.*;))",
        RegexOptions.Multiline)]
    private static partial Regex Matlab();
}
