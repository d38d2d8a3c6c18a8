using System.Text;
using CsCheck;
using Monty.Compiler;
using Monty.Compiler.Text;

namespace Monty.Tests.Compiler.Text;

public class StreamingTests : Workspace
{
    private const int MiB = 1 << 20;

    [Fact]
    public void Bytes_that_trickle_in_decode_as_they_do_whole() =>
        Gen.Select(Generators.Bytes, Gen.Int[1, 7]).SampleSeeded(3000, sample =>
        {
            Encoding? marked = SourceReader.FindMarkedEncoding(sample.Item1);
            byte[] rest = sample.Item1[(marked?.Preamble.Length ?? 0)..];
            Assert.Equal(
                marked is null or UTF8Encoding ? rest : Encoding.Convert(marked, Encoding.UTF8, rest),
                SourceText.Read(new Trickle(sample.Item1, sample.Item2), "a.m").Bytes.ToArray());
        });

    [Theory]
    [InlineData("utf-8", 0, true)]
    [InlineData("utf-8", 1, false)]
    [InlineData("utf-16", 0, true)]
    [InlineData("utf-16", 1, false)]
    public void A_file_with_a_long_line_is_refused_before_anything_runs(string encoding, int excess, bool runs)
    {
        string source = "\uFEFFpush 1\npint\n" + Repeat("nop\r\n", 300_000) + new string('#', MiB + excess) + "\npint";
        File.WriteAllBytes(PathOf("a.m"), Encoding.GetEncoding(encoding).GetBytes(source));

        Result refusal = Result.Failure("Error: line 300003 of a.m is longer than 1 MiB, the limit for a line");
        Assert.Equal(runs ? new Result("1\n1\n") : refusal, Run(["dotnet", MontyDll, "a.m"]));
    }

    [Fact]
    public void What_is_left_to_read_may_be_exactly_512_MiB()
    {
        using FileStream file = File.Create(PathOf("big.m"));
        file.SetLength((512 * MiB) + 1);
        file.Position = 1;
        Assert.Equal(512 * MiB, SourceReader.KnownLength(file, "big.m"));
    }

    [LinuxTheory]
    [InlineData("utf-8", 0, 1)]
    [InlineData("utf-8", 2048, MiB)]
    [InlineData("utf-16", 0, MiB)]
    public void A_file_that_changes_as_it_is_read_is_refused(string encoding, int firstLineLength, int lines)
    {
        File.WriteAllText(
            PathOf("a.m"), Repeat("#", firstLineLength) + Repeat("\nnop", lines), Encoding.GetEncoding(encoding));
        using var file = new TouchedAtEachRead(PathOf("a.m"));
        Assert.Equal(
            "a.m changed while it was being read. Try again",
            Assert.Throws<IOException>(() => Compilation.Load(file, "a.m")).Message);
    }

    // Cut to nothing, at the end of a line, inside one, and in a part that has been read; and then grown.
    [LinuxTheory]
    [InlineData(0)]
    [InlineData(100_007)]
    [InlineData(100_009)]
    [InlineData(9)]
    [InlineData(300_000)]
    public void A_file_whose_length_changes_is_refused_though_its_write_time_does_not_show_it(int length)
    {
        using var file = new ResizedAfterFirstRead(PathOf(Write("a.m", "push 1\n" + Repeat("pint\n", 40_000))), length);
        Assert.Equal(
            "a.m changed while it was being read. Try again",
            Assert.Throws<IOException>(() => Compilation.Load(file, "a.m")).Message);
    }

    [LinuxFact]
    public void Lines_that_run_as_they_are_read_stop_at_a_cut_and_half_a_line_is_not_run()
    {
        using var file = new ResizedAfterFirstRead(PathOf(Write("a.m", Repeat("nop\n", 40_000))), length: 100_002);
        Assert.Equal(
            Result.Failure("Error: a.m changed while it was being read. Try again"),
            Ways.Run(machine => Runner.RunWhileReading(file, "a.m", machine)));
    }

    [LinuxFact]
    public void A_read_that_fails_gets_the_message_of_the_language()
    {
        // The stream takes itself for readable, so it is the system that refuses, as with a failing disk.
        using var file = new FileStream(
            File.OpenHandle(PathOf(Write("a.m", "nop\n")), access: FileAccess.Write), FileAccess.Read);
        Assert.Equal("Can't open file a.m", Assert.Throws<IOException>(() => Compilation.Load(file, "a.m")).Message);
    }

    // Each line is sent only once the answer to the one before has come.
    [LinuxFact]
    public void Lines_run_as_they_arrive() => Assert.Equal(
        Result.Failure("L4: can't add, stack too short", output: "7 7\n"),
        Shell("""
            mkfifo in out; $monty /dev/stdin < in > out & exec 3> in 4< out
            printf 'push 7\r\npint\r' >&3; read -r first <&4
            printf '\npall\n' >&3; read -r second <&4
            echo $first $second; echo add >&3; wait $!
            """));

    [LinuxFact]
    public void Memory_does_not_grow_with_the_source() => Assert.Equal(
        new Result("5\n"),
        Shell("""
            (yes $'push 1\npop' 2> /dev/null | head -8000000; echo $'push 5\npint') |
              DOTNET_GCHeapHardLimit=1000000 $monty /dev/stdin
            """));

    private sealed class Trickle(byte[] bytes, int most) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(most, buffer.Length)]);
    }

    private sealed class ResizedAfterFirstRead(string path, int length)
        : FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0)
    {
        public override int Read(Span<byte> buffer)
        {
            int count = base.Read(buffer);
            DateTime written = File.GetLastWriteTimeUtc(Name);
            RandomAccess.SetLength(SafeFileHandle, length);
            File.SetLastWriteTimeUtc(Name, written);
            return count;
        }
    }

    private sealed class TouchedAtEachRead(string path) : FileStream(path, FileMode.Open)
    {
        public override int Read(Span<byte> buffer)
        {
            File.SetLastWriteTimeUtc(Name, File.GetLastWriteTimeUtc(Name).AddSeconds(2));
            return base.Read(buffer);
        }
    }
}
