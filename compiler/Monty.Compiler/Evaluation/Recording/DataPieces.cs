using Monty.Runtime;

namespace Monty.Compiler.Evaluation.Recording;

/// <summary>Gathers static data in pieces, each small enough for a data field, and none empty.</summary>
internal sealed class DataPieces : SequentialStream
{
    /// <summary>ECMA-335 II.22.8 wants the size of a struct to be less than 0x100000.</summary>
    public const int MaxPiece = 0x100000 - 8;

    private readonly List<byte[]> _pieces = [];
    private byte[] _open = [];
    private int _length;

    /// <summary>Room for <paramref name="length"/> bytes, all in one piece.</summary>
    public Span<byte> Append(int length)
    {
        if (length > _open.Length - _length)
        {
            ClosePiece();
            _open = GC.AllocateUninitializedArray<byte>(MaxPiece);
        }

        _length += length;
        return new Span<byte>(_open, _length - length, length);
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            int length = Math.Min(buffer.Length, MaxPiece - (_length % MaxPiece));
            buffer[..length].CopyTo(Append(length));
            buffer = buffer[length..];
        }
    }

    public List<byte[]> Finish()
    {
        ClosePiece();
        return _pieces;
    }

    private void ClosePiece()
    {
        if (_length > 0) _pieces.Add(_length == _open.Length ? _open : _open[.._length]);
        _open = [];
        _length = 0;
    }
}
