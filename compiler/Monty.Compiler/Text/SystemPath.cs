using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Monty.Runtime;

namespace Monty.Compiler.Text;

/// <summary>
/// Takes a path to mean what it means to the kernel. .NET makes a path absolute as text, which on Unix names another
/// file if ".." follows a symbolic link, and no file if the current folder's own path is closed or is not UTF-8.
/// </summary>
internal static unsafe partial class SystemPath
{
    private const int Interrupted = 4;
    private const int LongestPath = 4096;
    private const int PlainFile = 0x8000, Folder = 0x4000;

    // Linux follows this link without looking at the folders above.
    private const string CurrentFolder = "/proc/self/cwd";

    private static bool IsUnix => !OperatingSystem.IsWindows() && !OperatingSystem.IsBrowser();

    private static int CloseOnExec => OperatingSystem.IsLinux() ? 0x8_0000 : 0x100_0000;

    /// <summary>Opens the file that a C program would.</summary>
    /// <exception cref="IOException">It cannot be opened.</exception>
    public static FileStream OpenRead(string path)
    {
        try
        {
            return IsUnix
                ? new FileStream(OpenDescriptor(path), FileAccess.Read, bufferSize: 0)
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException(Failure.CannotOpen(path), cause);
        }
    }

    /// <summary>An absolute path by which .NET reaches the same place. The file need not exist.</summary>
    /// <exception cref="IOException">There is no such path. The message is the reason.</exception>
    public static string Resolve(string path)
    {
        if (!IsUnix) return Path.GetFullPath(path);

        // Only the part up to the last ".." needs the kernel.
        int end = $"/{path}/".LastIndexOf("/../", StringComparison.Ordinal) is >= 0 and var dots ? dots + 2 : 0;
        if (end == 0 && Path.IsPathRooted(path)) return Path.GetFullPath(path);

        string folder = end == 0 ? "." : path[..end];
        string? real = WithoutLinks(folder, out string reason) is { } found && Directory.Exists(found) ? found : null;
        if (real is null && end == 0 && Directory.Exists(CurrentFolder)) real = CurrentFolder;
        return real is null
            ? throw new IOException($"the full path of {folder} cannot be used: {reason}")
            : Path.GetFullPath(Path.Join(real, path[end..]));
    }

    public static bool IsFile(string path) => File.Exists(TryResolve(path));

    public static bool IsFolder(string path) => Directory.Exists(TryResolve(path));

    /// <summary>Whether it leads to a FIFO, a socket or a device, as far as Linux says. .NET cannot tell.</summary>
    public static bool IsSpecial(string path) => TypeOf(path) is not (null or PlainFile or Folder);

    /// <summary>Whether a search of a folder passes over it: it is special, or a link that leads nowhere.</summary>
    public static bool IsPassedOver(string path) => IsSpecial(path)
        || (OperatingSystem.IsLinux() && TypeOf(path) is null && new FileInfo(Resolve(path)).LinkTarget is not null);

    public static bool IsSameFile(string one, string other) => IsFile(one) && IsFile(other) && KeyOf(one) == KeyOf(other);

    /// <summary>The same for two names of one file, such as "a.m" and "./a.m".</summary>
    public static string KeyOf(string path) => !IsFile(path) || IsPassedOver(path) ? path
        : OperatingSystem.IsLinux() ? FinalTarget(path) : FinalTarget(path).ToUpperInvariant();

    /// <returns>Null where <see cref="Resolve"/> would throw.</returns>
    public static string? TryResolve(string path)
    {
        try
        {
            return path == "" ? null : Resolve(path);
        }
        catch (Exception cause) when (cause is IOException or ArgumentException)
        {
            return null;
        }
    }

    /// <returns>Null if nothing is there, or this is not Linux.</returns>
    private static int? TypeOf(string path)
    {
        // From statx(2), whose result has one layout on every processor.
        const int InCurrentFolder = -100, WantsType = 1, ResultSize = 256, ModeOffset = 28, TypeBits = 0xF000;
        if (!OperatingSystem.IsLinux() || path.Contains('\0', StringComparison.Ordinal)) return null;

        byte* result = stackalloc byte[ResultSize];
        fixed (byte* name = Terminated(path))
        {
            bool isThere = statx(InCurrentFolder, name, flags: 0, WantsType, result) == 0;
            return isThere ? *(ushort*)(result + ModeOffset) & TypeBits : null;
        }
    }

    private static string FinalTarget(string path) =>
        (IsUnix ? WithoutLinks(path, out _) : null)
        ?? File.ResolveLinkTarget(Resolve(path), returnFinalTarget: true)?.FullName
        ?? Resolve(path);

    private static SafeFileHandle OpenDescriptor(string path)
    {
        int descriptor;
        fixed (byte* name = Terminated(path))
        {
            do descriptor = open(name, CloseOnExec);
            while (descriptor < 0 && Marshal.GetLastPInvokeError() == Interrupted);
        }

        return descriptor >= 0
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw new IOException(Marshal.GetLastPInvokeErrorMessage());
    }

    /// <returns>Null if the kernel gives no path, or one that is not UTF-8.</returns>
    private static string? WithoutLinks(string path, out string reason)
    {
        byte* result = stackalloc byte[LongestPath];
        fixed (byte* name = Terminated(path)) result = realpath(name, result);
        reason = result is null ? Marshal.GetLastPInvokeErrorMessage() : "a folder in it is closed, or is not UTF-8";

        ReadOnlySpan<byte> bytes = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(result);
        return result is not null && System.Text.Unicode.Utf8.IsValid(bytes) ? LosslessUtf8.Decode(bytes) : null;
    }

    private static ReadOnlySpan<byte> Terminated(string path) => path.Contains('\0', StringComparison.Ordinal)
        ? throw new ArgumentException("A path cannot hold a NUL.")
        : LosslessUtf8.Encode(path + '\0');

    [LibraryImport("libc", SetLastError = true)]
    private static partial int open(byte* path, int flags);

    [LibraryImport("libc")]
    private static partial int statx(int folder, byte* path, int flags, uint wanted, byte* result);

    [LibraryImport("libc", SetLastError = true)]
    private static partial byte* realpath(byte* path, byte* result);
}
