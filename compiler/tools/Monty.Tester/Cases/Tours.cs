using Monty.Compiler.Syntax;

namespace Monty.Tester.Cases;

/// <summary>The two built-in cases that valgrind runs unasked. It is slow to start, so each has many opcodes.</summary>
internal static class Tours
{
    /// <param name="isFair">Whether a piece of the tour may be used. Those that may not are left out.</param>
    public static Case[] Of(Func<TestProgram, bool> isFair)
    {
        // Each opcode gets values of its own, and the last piece pushes in a queue.
        IEnumerable<string> ofOpcodes =
            from opcode in Opcode.All.Except([Opcode.Push, Opcode.Queue])
            select $"{OpcodeCases.Stack(opcode.Needs)}{opcode.Name}|";
        string[] pieces = [OpcodeCases.Stack(2), .. ofOpcodes, "|", "# note|", "queue|push 8|pall|"];
        string whole = string.Concat(pieces.Where(piece => isFair(piece)));

        // It also meets the stack when it is empty, and a queue with one value.
        string[] fromEmpty = ["pall|", "pstr|", "rotl|", "rotr|", "queue|push -8|pall|", "push 9|pop|"];
        string error = Array.Find(["stack|push 8|push 0|div|", "foo|"], piece => isFair(piece)) ?? "";
        string stopping = string.Concat(fromEmpty.Where(piece => isFair(piece))) + error;
        return [Tour("every opcode", whole), Tour("from an empty stack to an error", stopping)];
    }

    private static Case Tour(string name, string program) =>
        new(Feature.Memory.Row, name, Feature: null, new Variant(program)) { UsesValgrind = true };
}
