using System.Globalization;
using Monty.Runtime;

namespace Monty.Compiler.Emit;

/// <summary>The namespace of a saved program. IL allows any text, but it is there for C# to spell.</summary>
internal static class NamespaceName
{
    public const string Default = "Monty";

    /// <returns>Null if the name will do.</returns>
    public static string? FindProblem(string name) =>
        name.Split('.').All(IsIdentifier)
            ? null
            : $"'{Printable.Escape(name)}' is not a namespace. Use names of letters, digits and _, joined by dots, "
                + "as in Course.Week_3. A name cannot start with a digit.";

    private static bool IsIdentifier(string word) =>
        word is [char first, ..] && CanStart(first) && word.All(each => CanStart(each) || CanFollow(each));

    private static bool CanStart(char character) => char.IsLetter(character) || character == '_';

    private static bool CanFollow(char character) => char.GetUnicodeCategory(character)
        is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
