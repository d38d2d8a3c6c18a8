using System.Text;
using CsCheck;
using Monty.Runtime;

namespace Monty.Tests.Runtime;

/// <summary>How a program's output and its last message reach their streams.</summary>
public class OutputTests
{
    // The buffer holds 64 KiB, and a write of a quarter of that goes round it.
    [Fact]
    public void Writes_of_any_length_arrive_in_order_and_are_counted() =>
        Gen.OneOf(Gen.Int[0, 20], Gen.Int[16_380, 16_388], Gen.Int[0, 70_000]).Array[1, 12].SampleSeeded(100, lengths =>
        {
            string[] texts = [.. lengths.Select((length, index) => Repeat($"{index:x}", length))];
            var stream = new MemoryStream();
            var buffer = new OutputBuffer(stream);

            foreach (string text in texts) buffer.Write(Encoding.ASCII.GetBytes(text));
            Assert.Equal(lengths.Sum(), buffer.Written);

            buffer.Flush();
            Assert.Equal(string.Concat(texts), Encoding.ASCII.GetString(stream.ToArray()));
        });

    [Fact]
    public void Nothing_stays_behind_in_the_buffers_of_a_caller() => Assert.Equal(
        Result.Failure("L2: can't add, stack too short", output: "4\n"),
        Result.Of((output, error) => Host.Run(new BufferedStream(output), new BufferedStream(error), machine =>
        {
            machine.Push(4);
            machine.Pall();
            machine.Add(line: 2);
        })));

    [Fact]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "CA2201", Justification = "It stands for the runtime's.")]
    public void A_lack_of_memory_in_a_type_initialiser_is_a_failed_malloc() => Assert.Equal(
        Result.Failure("Error: malloc failed"),
        Ways.Run(_ => throw new TypeInitializationException("Any", new OutOfMemoryException())));

    // A byte that is not UTF-8 must look different from the character with the same number.
    [Theory]
    [InlineData(new byte[] { 0x80 }, @"\x80")]
    [InlineData(new byte[] { 0xFF }, @"\xFF")]
    [InlineData(new byte[] { 0xC2, 0x80 }, @"\u0080")]
    [InlineData(new byte[] { 0xE2, 0x80, 0xA8 }, @"\u2028")]
    [InlineData(new byte[] { 0xE2, 0x80, 0xA9 }, @"\u2029")]
    [InlineData(new byte[] { 0xC3, 0xA9 }, "é")]
    public void What_a_terminal_would_hide_is_spelt_out(byte[] text, string shown) =>
        Assert.Equal(shown, Printable.Escape(LosslessUtf8.Decode(text)));
}
