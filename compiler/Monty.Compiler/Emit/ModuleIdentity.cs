using System.Numerics;
using System.Runtime.InteropServices;

namespace Monty.Compiler.Emit;

/// <summary>
/// A module's version id is a hash of its whole file, so two assemblies share one only if they are the same.
/// It need not resist an attacker. SHA-256 would slow a large build, and loading a library's hash a small one.
/// </summary>
internal static class ModuleIdentity
{
    /// <summary>The id to write the module with. <see cref="Stamp"/> replaces it.</summary>
    public static readonly Guid Placeholder = new("6d6f6e74-7963-4d56-8944-f0e1d2c3b4a5");

    public static void Stamp(Span<byte> image)
    {
        // A file is padded to a multiple of 512 bytes, so it is whole words.
        ulong first = 1, second = 2;
        foreach (ulong word in MemoryMarshal.Cast<byte, ulong>(image))
        {
            first = BitOperations.RotateLeft((first ^ word) * 0x9E37_79B9_7F4A_7C15, 31);
            second = (second + first) * 0xC2B2_AE3D_27D4_EB4F;
        }

        // A program's data could hold the same bytes, but it comes before the id.
        int place = image.LastIndexOf(Placeholder.ToByteArray());
        MemoryMarshal.AsBytes<ulong>([first, second]).CopyTo(image[place..]);
    }
}
