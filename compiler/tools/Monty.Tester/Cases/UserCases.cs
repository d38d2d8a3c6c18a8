using Monty.Compiler;
using Monty.Runtime;

namespace Monty.Tester.Cases;

/// <summary>Someone's own programs, as cases.</summary>
internal static class UserCases
{
    public const string Feature = "your files";
    private const int MaxBytes = 16 << 20;

    public static Case Read(string path)
    {
        try
        {
            byte[] saved = Compilation.Load(path).Source.AsSaved();
            return saved.Length <= MaxBytes
                ? new Case(Feature, path, LosslessUtf8.Decode(saved))
                : new Case(Feature, path, "") { Obstacle = $"it is larger than {MaxBytes >> 20} MiB" };
        }
        catch (IOException exception)
        {
            return new Case(Feature, path, "") { Obstacle = exception.Message };
        }
    }
}
