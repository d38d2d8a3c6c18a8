using Monty.Runtime;

namespace Monty.Compiler.Lowering;

/// <summary>
/// Prints until its budget is spent, and from then on writes down what to print. Output can be
/// quadratic in the source, but the script is always linear.
/// </summary>
internal sealed class FoldingMachine(OutputBuffer text, PrintScriptWriter script) : Machine(text)
{
    private bool _isScripting;

    public long TextBudget { get; set; }

    public override void Print(Printout printout)
    {
        // A value takes two bytes at least, so the listing of a deep stack may be known not to fit.
        if (!_isScripting && Output.Written + (printout == Printout.AllNumbers ? 2L * Values.Count : 0) >= TextBudget)
        {
            // The script's reader will start with an empty stack.
            Values.RestartChanges();
            _isScripting = true;
        }

        if (_isScripting) script.Print(printout, Values);
        else base.Print(printout);
    }
}
