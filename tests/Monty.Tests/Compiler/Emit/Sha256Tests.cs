using System.Security.Cryptography;
using Monty.Compiler.Emit.Debugging;

namespace Monty.Tests.Compiler.Emit;

public class Sha256Tests
{
    [Fact]
    public void It_equals_the_base_librarys_at_every_length_of_padding() => Assert.All(
        Enumerable.Range(0, 200), length =>
    {
        byte[] data = new byte[length];
        new Random(length).NextBytes(data);
        Assert.Equal(SHA256.HashData(data), Sha256.Of(data));
    });
}
