using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Metergram.Transports;

/// <summary>What System.IO.Ports leaves undone on Linux.</summary>
[SupportedOSPlatform("linux")]
internal static partial class LinuxPort
{
    private const int ReadWrite = 0x2,
        NoControllingTerminal = 0x100,
        NonBlocking = 0x800,
        CloseOnExec = 0x80000;
    private const int LockExclusive = 2,
        LockWithoutWaiting = 4;
    private const int WouldBlock = 11,
        AccessDenied = 13,
        DeviceBusy = 16;

    /// <summary>Locks the port as terminal programs do. The exclusive mode that System.IO.Ports sets does not keep root out.</summary>
    public static SafeFileHandle Claim(string path)
    {
        int descriptor = Open(path, ReadWrite | NoControllingTerminal | NonBlocking | CloseOnExec);
        if (descriptor < 0)
        {
            int error = Marshal.GetLastPInvokeError();
            string hint = error == AccessDenied ? " (join the group that owns it, often dialout)" : "";
            throw error == DeviceBusy
                ? SerialLink.InUse(path)
                : SerialLink.CannotOpen(path, Marshal.GetPInvokeErrorMessage(error) + hint);
        }

        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        if (Lock(descriptor, LockExclusive | LockWithoutWaiting) < 0 && Marshal.GetLastPInvokeError() == WouldBlock)
        {
            handle.Dispose();
            throw SerialLink.InUse(path);
        }

        return handle;
    }

    /// <summary>A pseudo-terminal has no parity, and refuses a change that asks for nothing else.</summary>
    public static bool IsPseudoTerminal(string path) =>
        (new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? path).StartsWith(
            "/dev/pts/",
            StringComparison.Ordinal
        );

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Lock(int descriptor, int operation);
}
