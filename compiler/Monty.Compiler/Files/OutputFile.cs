using System.Runtime.InteropServices;

namespace Monty.Compiler.Files;

/// <summary>
/// A file that appears whole or not at all: it is written under a temporary name, then renamed.
/// Every failure is an <see cref="IOException"/> that names the file and the cause.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    // Octal 777: all but setuid and its like.
    private const UnixFileMode Permissions = (UnixFileMode)0b111_111_111;

    private readonly string _path;
    private readonly string _fullPath;
    private readonly string _temporary;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenRegistration _cleanUp;

    // The process may end right after a cancellation, so no file may be made once that has cleaned up.
    private readonly Lock _gate = new();

    /// <param name="path">Checked by <see cref="OutputPath.Check"/>.</param>
    /// <param name="cancellation">Deletes what has been written, at once.</param>
    public OutputFile(string path, CancellationToken cancellation)
    {
        _path = path;
        _fullPath = OutputPath.Target(path);
        _temporary = Path.Combine(Path.GetDirectoryName(_fullPath)!, $".montyc-{Random.Shared.NextInt64():x}.tmp");
        _cancellation = cancellation;
        _cleanUp = cancellation.Register(DeleteTemporary);
    }

    public static void Save(string path, byte[] bytes, CancellationToken cancellation)
    {
        using var file = new OutputFile(path, cancellation);
        file.Write(stream => stream.Write(bytes));
        file.Commit();
    }

    public void Write(Action<Stream> write) => Attempt(() =>
    {
        using FileStream stream = Create();
        write(stream);
    });

    public void Commit() => Attempt(() =>
    {
        lock (_gate)
        {
            _cancellation.ThrowIfCancellationRequested();
            File.Move(_temporary, _fullPath, overwrite: true);
        }
    });

    public void Dispose()
    {
        _cleanUp.Dispose();
        DeleteTemporary();
    }

    private FileStream Create()
    {
        lock (_gate)
        {
            _cancellation.ThrowIfCancellationRequested();
            Directory.CreateDirectory(Path.GetDirectoryName(_temporary)!);
            var options = new FileStreamOptions
            {
                Mode = FileMode.CreateNew,
                Access = FileAccess.ReadWrite,
                Share = FileShare.Delete,
            };
            if (OperatingSystem.IsWindows() || !File.Exists(_fullPath)) return new FileStream(_temporary, options);

            // A file that is replaced keeps its mode, as it may hold a private source. The umask may take bits from that.
            UnixFileMode mode = File.GetUnixFileMode(_fullPath) & Permissions;
            options.UnixCreateMode = mode;
            var stream = new FileStream(_temporary, options);
            if (File.GetUnixFileMode(_temporary) != mode) File.SetUnixFileMode(_temporary, mode);
            return stream;
        }
    }

    private void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception cause) when (Reason(cause) is { } reason)
        {
            throw OutputPath.CannotWrite(_path, reason, cause);
        }
    }

    // .NET's own messages would name the temporary file.
    private static string? Reason(Exception cause) => cause switch
    {
        UnauthorizedAccessException => "permission denied",
        PathTooLongException => "the name is too long",
        FileNotFoundException or DirectoryNotFoundException => "its folder does not exist and cannot be written",
        IOException { HResult: > 0 and var errorNumber } => Marshal.GetPInvokeErrorMessage(errorNumber),
        IOException => cause.Message,
        // How .NET reports EFBIG.
        ArgumentOutOfRangeException { ParamName: "value" } => "the file is larger than the system allows",
        _ => null,
    };

    private void DeleteTemporary()
    {
        try
        {
            lock (_gate) File.Delete(_temporary);
        }
        catch (Exception cause) when (Reason(cause) is not null)
        {
            // The failure that brought us here is the one to report.
        }
    }
}
