using Monty.Compiler.Analysis;
using Monty.Compiler.Syntax;
using Monty.Runtime;

namespace Monty.Compiler.Lowering;

/// <summary>
/// -O1: a machine to run the program on now, which keeps only its effects. It stores what is printed
/// until a budget is spent, and from then on a script of what to print. Output can be quadratic in the
/// source, but the script is always linear.
/// </summary>
internal sealed class FoldedLowering : Machine
{
    private readonly SyntaxTree _tree;
    private readonly int _textBudget;
    private readonly DataPieces _text;
    private readonly DataPieces _script;
    private readonly PrintScriptWriter _scriptWriter;
    private bool _isScripting;

    /// <param name="tree">The program.</param>
    /// <param name="textBudget">How many bytes of output to store; null for a share that grows with the source.</param>
    public FoldedLowering(SyntaxTree tree, int? textBudget = null)
        : this(tree, textBudget ?? ((256 * 1024) + (tree.Source.Bytes.Length / 8)), new DataPieces(), new DataPieces())
    {
    }

    private FoldedLowering(SyntaxTree tree, int textBudget, DataPieces text, DataPieces script)
        : base(new OutputBuffer(text))
    {
        _tree = tree;
        _textBudget = textBudget;
        _text = text;
        _script = script;
        _scriptWriter = new PrintScriptWriter(_script);
    }

    /// <summary>Runs the program on this machine, and returns its effects.</summary>
    public List<Call> Lower()
    {
        foreach (InstructionBlock block in _tree.Blocks())
        {
            try
            {
                Evaluator.Run(block, _tree.Source, this);
            }
            catch (MontyFault fault)
            {
                return Effects(new Stop(block.AtLine(fault.Line), fault.Message));
            }
        }

        return Effects(null);
    }

    /// <summary>The calls that repeat a run which has been made on this machine.</summary>
    public List<Call> Effects(Stop? stop)
    {
        Output.Flush();
        var calls = new List<Call>();
        foreach (byte[] piece in _text.Finish()) calls.Add(new Call(nameof(Write), piece));
        foreach (byte[] piece in _script.Finish()) calls.Add(new Call(nameof(Replay), piece));
        if (stop is not null) calls.Add(new Call(nameof(Fail), stop.Message, stop.Instruction.Line) { Origin = stop.Instruction });
        return calls;
    }

    public override void Print(Printout printout)
    {
        // A value takes two bytes at least, so the listing of a deep stack may be known not to fit.
        if (!_isScripting && Output.Written + (printout == Printout.AllNumbers ? 2L * Values.Count : 0) >= _textBudget)
        {
            // The script's reader will start with an empty stack.
            Values.RestartChanges();
            _isScripting = true;
        }

        if (_isScripting) _scriptWriter.Print(printout, Values);
        else base.Print(printout);
    }
}
