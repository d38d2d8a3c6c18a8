using Monty.Compiler.Evaluation;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Compiler.Fast;

/// <summary>
/// A large file of which only the first lines are held, as fresh memory for all of it is slow to get. The file is run
/// as it is read. If the checker then needs any later line, such as one that fails, the whole is read and held.
/// </summary>
internal sealed class PartialSource : SourceText
{
    public const int StartBytes = 256 * 1024;
    public const int LeastLength = 4 * StartBytes;

    private readonly FileStream _file;
    private readonly DateTime _written;
    private readonly NoteTest _hasNewNote;

    private PartialSource(FileStream file, DateTime written, SourceText start, NoteTest hasNewNote)
        : base(start.Held, start.Path, markedEncoding: null)
    {
        (_file, _written, _hasNewNote) = (file, written, hasNewNote);
        Length = SourceReader.KnownLength(file, Path);
    }

    public override int Length { get; }

    public bool IsWhole => Held.Length == Length;

    /// <param name="file">It must stay open until the run is over.</param>
    /// <param name="path">Its name as the user typed it.</param>
    /// <param name="testAfter">Given the first lines, makes the test for the rest.</param>
    /// <returns>Null unless it is a large file with no byte-order mark.</returns>
    public static PartialSource? TryRead(FileStream file, string path, Func<SourceText, NoteTest> testAfter)
    {
        if (SourceReader.KnownLength(file, path) < LeastLength || file.Position != 0) return null;

        DateTime written = WriteTimeOf(file);
        byte[] bytes = new byte[StartBytes];
        SourceReader.ReadBytes(file, path, bytes, least: StartBytes);
        file.Position = 0;
        if (SourceReader.FindMarkedEncoding(bytes) is not null) return null;

        int wholeLines = Array.LastIndexOf(bytes, (byte)'\n') + 1;
        var start = new SourceText(bytes.AsMemory(0, wholeLines), path, markedEncoding: null);
        return new(file, written, start, testAfter(start));
    }

    /// <inheritdoc cref="Evaluator.Run"/>
    public void Run(Machine machine, RunLog? log)
    {
        bool hasNewNote = false;
        _file.Position = 0;
        try
        {
            FastPath.Run(new SourceReader(_file, Path), Length, machine, log, LookForNote);
        }
        catch (MontyFault)
        {
            HoldAll();
            throw;
        }

        bool hasLateWrap = log?.Wraps is [.., var last] && last.Instruction.Span.End > Held.Length;
        bool hasOtherProblem = log is { LinesToCheck: not [] } or { TrappingDivision: not null };
        if (hasNewNote || hasLateWrap || hasOtherProblem) HoldAll();
        else RefuseIfChanged(_file, _written, Path);

        void LookForNote(ReadOnlySpan<byte> lines) => hasNewNote = hasNewNote || _hasNewNote(lines);
    }

    private void HoldAll()
    {
        _file.Position = 0;
        Held = Read(_file, Path).Held;
        RefuseIfChanged(_file, _written, Path);
    }
}
