// monty FILE: the drop-in for an interpreter written in C.
using Monty.Compiler.Evaluation;
using Monty.Compiler.Syntax;
using Monty.Compiler.Text;
using Monty.Runtime;

return args is [string path]
    ? Host.RunOnConsole(machine => Evaluator.Run(new SyntaxTree(SourceReader.ReadOrMap(path)), machine))
    : Failure.Report(Failure.Usage, StandardStream.Error);
