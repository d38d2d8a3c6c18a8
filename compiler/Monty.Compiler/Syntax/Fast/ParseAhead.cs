using System.Collections.Concurrent;

namespace Monty.Compiler.Syntax.Fast;

/// <summary>Parses on a second core, a few blocks ahead of whoever walks the tree.</summary>
internal static class ParseAhead
{
    private const int BlocksInFlight = 8;

    public static IEnumerable<InstructionBlock> Blocks(Parser parser, int capacity)
    {
        using BlockingCollection<InstructionBlock> empty = [], filled = [];
        for (int i = 0; i < BlocksInFlight; i++) empty.Add(new InstructionBlock(capacity));

        Task parsing = Task.Factory.StartNew(() => Fill(parser, empty, filled), TaskCreationOptions.LongRunning);
        try
        {
            foreach (InstructionBlock block in filled.GetConsumingEnumerable())
            {
                yield return block;
                empty.Add(block);
            }
        }
        finally
        {
            // Stops the parser if the walk ended early, and passes on what it threw.
            empty.CompleteAdding();
            parsing.GetAwaiter().GetResult();
        }
    }

    private static void Fill(Parser parser, BlockingCollection<InstructionBlock> empty, BlockingCollection<InstructionBlock> filled)
    {
        try
        {
            foreach (InstructionBlock block in empty.GetConsumingEnumerable())
            {
                if (!parser.Fill(block)) break;
                filled.Add(block);
            }
        }
        finally
        {
            filled.CompleteAdding();
        }
    }
}
