// monty FILE: the drop-in for an interpreter written in C.
using Monty.Compiler;
using Monty.Runtime;

return args is [string path]
    ? Host.RunOnConsole(machine => Runner.RunWhileReading(path, machine))
    : Failure.Report(Failure.Usage, StandardStream.Error);
