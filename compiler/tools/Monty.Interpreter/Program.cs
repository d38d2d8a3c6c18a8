// monty FILE: the drop-in for an interpreter written in C.
using Monty.Compiler.Fast;
using Monty.Runtime;

return args is [string path]
    ? Host.RunOnConsole(machine => FileRun.Run(path, machine))
    : Failure.Report(Failure.Usage, StandardStream.Error);
