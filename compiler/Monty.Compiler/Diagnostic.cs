using Monty.Compiler.Diagnostics;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler;

/// <summary>Something the compiler has to say about one place in a program. Its texts are safe to print.</summary>
public sealed class Diagnostic
{
    internal Diagnostic(Problem problem, SourceText source, Explanation explanation)
    {
        Rule = problem.Rule;
        Severity = problem.Severity;
        Cause = explanation.Cause;
        CauseLine = explanation.CauseLine;
        IsAboutWholeFile = explanation.IsAboutWholeFile;
        Edit = explanation.Fix is { } fix
            ? (source.ColumnAt(fix.Span.Start), source.ColumnAt(fix.Span.End), fix.NewText)
            : null;
        Message = Printable.Escape(Cause is null ? explanation.Message : $"{explanation.Message}: {Cause}");
        Hint = Printable.Escape(explanation.Hint);
        Path = source.Path;
        Line = problem.Line;
        Column = source.ColumnAt(problem.Span.Start);
        EndColumn = Column + source.Decode(problem.Span).Length;
        SourceLine = source.Decode(source.LineAt(problem.Span.Start));
    }

    /// <summary>The stable code, such as <c>MT0001</c>.</summary>
    public string Code => Rule.Code;

    /// <summary>How much it matters.</summary>
    public DiagnosticSeverity Severity { get; }

    /// <summary>What is wrong. The wording may improve between releases.</summary>
    public string Message { get; }

    /// <summary>The likely cause, and what to do about it.</summary>
    public string Hint { get; }

    /// <summary>The program's path, as it was given.</summary>
    public string Path { get; }

    /// <summary>The line, counting from 1.</summary>
    public int Line { get; }

    /// <summary>The first column, counting UTF-16 units from 1.</summary>
    public int Column { get; }

    /// <summary>The column just past the last.</summary>
    public int EndColumn { get; }

    internal Rule Rule { get; }

    /// <summary>For a fault at run time, the part of the message that the language's own error line lacks.</summary>
    internal string? Cause { get; }

    /// <inheritdoc cref="Explanation.CauseLine"/>
    internal int CauseLine { get; }

    /// <inheritdoc cref="Explanation.IsAboutWholeFile"/>
    internal bool IsAboutWholeFile { get; }

    /// <summary>The <see cref="Fix"/>, in columns of <see cref="Line"/>. Its text is not escaped.</summary>
    internal (int Column, int EndColumn, string NewText)? Edit { get; }

    /// <summary>The whole line, not escaped.</summary>
    internal string SourceLine { get; }

    internal string Location => $"{Printable.Escape(Path)}({Line},{Column})";

    internal string SeverityName => Severity.ToString().ToLowerInvariant();

    /// <summary>
    /// The form that editors and MSBuild recognise: <c>path(line,column): severity code: message</c>.
    /// </summary>
    public override string ToString() => $"{Location}: {SeverityName} {Code}: {Message}";
}
