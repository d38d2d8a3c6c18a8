// The target for afl-fuzz: see fuzz.sh. Given files instead, it replays them.
using Monty.Fuzz;
using SharpFuzz;

foreach (string file in args) Invariants.Check(File.ReadAllBytes(file));
if (args.Length > 0) return;

Fuzzer.OutOfProcess.Run(stream =>
{
    var input = new MemoryStream();
    stream.CopyTo(input);
    Invariants.Check(input.ToArray());
});
