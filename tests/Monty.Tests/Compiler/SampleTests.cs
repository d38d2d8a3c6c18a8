using Monty.Compiler;

namespace Monty.Tests.Compiler;

public class SampleTests
{
    public static TheoryData<string> Samples =>
        [
            .. Directory.GetFiles(Repository.PathOf("samples"), "*.m")
            .Select(path => Path.GetFileNameWithoutExtension(path)),
        ];

    [Theory]
    [MemberData(nameof(Samples))]
    public void A_sample_prints_what_is_beside_it(string name)
    {
        string path = Repository.PathOf($"samples/{name}");
        string error = File.Exists($"{path}.err") ? File.ReadAllText($"{path}.err") : "";
        Compilation compilation = Compilation.Load($"{path}.m");

        Ways.AllGive(new Result(File.ReadAllText($"{path}.out"), error, error == "" ? 0 : 1), compilation);
        Assert.Equal(error == "" ? 0 : 1, compilation.GetDiagnostics().Count());
    }
}
