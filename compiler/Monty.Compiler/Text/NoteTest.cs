namespace Monty.Compiler.Text;

/// <summary>Whether some whole lines need a note, as for a tab, of a kind that the start of their file lacks.</summary>
internal delegate bool NoteTest(ReadOnlySpan<byte> lines);
