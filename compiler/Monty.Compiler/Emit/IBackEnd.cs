using Monty.Compiler.Syntax;

namespace Monty.Compiler.Emit;

/// <summary>The IL that <see cref="CodeGenerator"/> needs, as both Reflection.Emit and Cecil can write it.</summary>
internal interface IBackEnd
{
    /// <summary>Starts <c>static void name(Machine)</c>.</summary>
    void BeginMethod(string name);

    /// <summary>Notes that the IL which follows comes from <paramref name="instruction"/>.</summary>
    void MarkSource(Instruction instruction);

    void LoadMachine();

    void LoadInteger(int value);

    void LoadString(string value);

    /// <summary>Loads the address of <paramref name="data"/>, kept where it cannot move.</summary>
    void LoadAddress(byte[] data);

    /// <summary>Calls a method that was written earlier, or else the machine's method of that name.</summary>
    void Call(string method);

    void EndMethod();
}
