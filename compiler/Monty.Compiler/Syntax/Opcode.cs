namespace Monty.Compiler.Syntax;

/// <summary>The kinds of <see cref="Instruction"/>: Monty's opcodes, then the two kinds of malformed line.</summary>
internal enum Opcode : byte
{
    Push,
    Pall,
    Pint,
    Pop,
    Swap,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Nop,
    Pchar,
    Pstr,
    Rotl,
    Rotr,
    Stack,
    Queue,

    UnknownWord,
    BadPush,
}
