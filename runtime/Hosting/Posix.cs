using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

// With no marshalling, the calls below need no stub compiled at start-up.
[assembly: DisableRuntimeMarshalling]

namespace Monty.Runtime;

/// <summary>The few C library calls behind <see cref="StandardStream"/>.</summary>
internal static unsafe partial class Posix
{
    public const int BadDescriptor = 9;
    public const int BrokenPipe = 32;
    public const short Readable = 1;

    private const int Interrupted = 4;
    private const int GetDescriptorFlags = 1;
    private const short Writable = 4;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static bool IsTerminal(int descriptor) => isatty(descriptor) == 1;

    /// <summary>
    /// Whether the parent process left the descriptor open. If it did not, .NET may have reused the
    /// number for a file of its own, and those are marked close-on-exec.
    /// </summary>
    public static bool IsInherited(int descriptor) => fcntl(descriptor, GetDescriptorFlags) == 0;

    public static string Describe(int error) => Marshal.GetPInvokeErrorMessage(error);

    /// <returns>Zero, or the error number.</returns>
    public static int WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            for (nint done = 0; done < bytes.Length;)
            {
                nint written = write(descriptor, start + done, bytes.Length - done);
                if (written >= 0)
                {
                    done += written;
                    continue;
                }

                int error = Marshal.GetLastPInvokeError();
                if (error == WouldBlock) WaitFor(descriptor, Writable);
                else if (error != Interrupted) return error;
            }
        }

        return 0;
    }

    public static void WaitFor(int descriptor, short state)
    {
        var request = new PollRequest { Descriptor = descriptor, Events = state };
        _ = poll(&request, 1, -1);
    }

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint write(int descriptor, byte* bytes, nint count);

    [LibraryImport("libc")]
    private static partial int poll(PollRequest* requests, nuint count, int timeout);

    [LibraryImport("libc")]
    private static partial int fcntl(int descriptor, int command);

    [LibraryImport("libc")]
    private static partial int isatty(int descriptor);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short ReturnedEvents;
    }
}
