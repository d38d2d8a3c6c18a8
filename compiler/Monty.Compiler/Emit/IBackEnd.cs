using Monty.Compiler.Syntax;

namespace Monty.Compiler.Emit;

/// <summary>The IL that the code generator needs, as both Reflection.Emit and Cecil can write it.</summary>
/// <typeparam name="TMethod">How that library refers to a method.</typeparam>
internal interface IBackEnd<TMethod>
{
    /// <summary>Starts <c>static void name(Machine)</c>.</summary>
    TMethod BeginMethod(string name);

    /// <summary>Finds a method of the runtime's <c>Machine</c>.</summary>
    TMethod MachineMethod(string name);

    /// <summary>Notes that the IL which follows comes from <paramref name="instruction"/>.</summary>
    void MarkSource(Instruction instruction);

    void LoadMachine();

    void LoadInteger(int value);

    void LoadString(string value);

    /// <summary>Loads the address of <paramref name="data"/>, kept where it cannot move.</summary>
    void LoadAddress(byte[] data);

    void Call(TMethod method);

    void EndMethod();
}
