using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Evaluation.Recording;

/// <summary>
/// A program's output, in pieces: first as text, and then as a <see cref="PrintScript"/> of the rest.
/// </summary>
internal sealed record RecordedOutput(List<byte[]> Text, List<byte[]> Script);

/// <summary>
/// Keeps what is printed until a budget of bytes is spent, and from then on a script of what to print.
/// Output can be quadratic in the source, but the script is always linear.
/// </summary>
internal sealed class Recorder(int textBudget, DataPieces text) : Printer(new OutputBuffer(text))
{
    private readonly PrintScriptWriter _script = new(new DataPieces());
    private bool _isScripting;

    /// <summary>A recorder whose budget grows with the source, as the size of an assembly may.</summary>
    public static Recorder For(SourceText source) => new((256 * 1024) + (source.Length / 8), new DataPieces());

    public override void Print(Printout printout, ValueRing values)
    {
        // A value takes two bytes at least, so the listing of a deep stack may be known not to fit.
        long leastBytes = printout == Printout.AllNumbers ? 2L * values.Count : 0;
        if (!_isScripting && Output.Written + leastBytes >= textBudget)
        {
            // The script's reader will start with an empty stack.
            values.RestartChanges();
            _isScripting = true;
        }

        if (_isScripting) _script.Print(printout, values);
        else base.Print(printout, values);
    }

    public RecordedOutput Finish()
    {
        Output.Flush();
        return new RecordedOutput(text.Finish(), _script.Finish());
    }
}
