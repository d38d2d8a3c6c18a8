using Monty.Compiler;
using Monty.Runtime;

namespace Monty.Tester.Cases;

/// <summary>Someone's own programs, as cases.</summary>
internal static class UserCases
{
    public const string Group = "your files";
    private const int MaxBytes = 16 << 20;

    public static Case Read(string path)
    {
        try
        {
            byte[] saved = Compilation.Load(path).Source.AsSaved();
            return saved.Length <= MaxBytes
                ? Of(path, LosslessUtf8.Decode(saved))
                : Of(path, "") with { Obstacle = $"it is larger than {MaxBytes >> 20} MiB" };
        }
        catch (IOException exception)
        {
            return Of(path, "") with { Obstacle = exception.Message };
        }
    }

    public static Case Of(string path, string source) => new(Group, path, Feature: null, new TestProgram(source));
}
