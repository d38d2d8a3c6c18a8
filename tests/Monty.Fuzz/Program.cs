// The target for afl-fuzz: see fuzz.sh. Given files instead, it replays them.
using Monty.Compiler.Fast;
using Monty.Fuzz;
using SharpFuzz;

Action<byte[]> check = Invariants.Check;
if (Known.ServesEveryRule()) check += Invariants.CheckFastLog;
else Console.Error.WriteLine("Skipped: the fast path's log, as a rule is new to Fast/Known.cs.");

foreach (string file in args) check(File.ReadAllBytes(file));
if (args.Length > 0) return;

Fuzzer.OutOfProcess.Run(stream =>
{
    var input = new MemoryStream();
    stream.CopyTo(input);
    check(input.ToArray());
});
