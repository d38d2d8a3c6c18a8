using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;

namespace Monty.Compiler.Diagnostics;

/// <summary>A problem, and the run that it was found in: all that a rule has to make its words from.</summary>
internal sealed record Site(Problem Problem, RunResult Run)
{
    public SourceText Source => Run.Tree.Source;

    public TextSpan Span => Problem.Span;

    /// <summary>The underlined text, clipped if it is very long.</summary>
    public string Text => MalformedLine.Quote(Source[Span]);

    /// <summary>The node of the problem's line.</summary>
    public Instruction Instruction =>
        Run.Tree.Instructions(new LineRange(Problem.Line, Problem.Line, Source.LineAt(Span.Start).Start)).First();
}
