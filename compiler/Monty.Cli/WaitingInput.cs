using Monty.Runtime;

namespace Monty.Cli;

/// <summary>Standard input from a pipe or a terminal. It waits for data even if its parent made it non-blocking.</summary>
internal sealed class WaitingInput(FileStream file) : SequentialStream
{
    public override bool CanRead => true;

    public override int Read(Span<byte> buffer)
    {
        while (true)
        {
            try
            {
                return file.Read(buffer);
            }
            catch (IOException exception) when (exception.HResult == Posix.WouldBlock)
            {
                Posix.WaitFor(descriptor: 0, Posix.Readable);
            }
        }
    }

    // Nothing else has work to do meanwhile, and this way needs no second thread.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));
}
