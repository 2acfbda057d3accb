using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Gpu;

/// <summary>Puts back the signal handlers that a driver replaces while it loads or compiles.</summary>
/// <remarks>
/// LLVM, which OpenCL drivers compile with, takes over Ctrl-C, SIGTERM and the faults. PoCL adds a handler that skips
/// any integer division by zero, after which all code in the process gets a wrong number instead of an exception.
/// The kernels need none of them.
/// </remarks>
internal static partial class SignalHandlerGuard
{
    // Those that end a process by default. The others are left out, since the host may set them at any time, as .NET
    // does with SIGCHLD on starting its first child.
    private static readonly int[] Signals = OperatingSystem.IsLinux()
        ? [.. Enumerable.Range(1, 16), 24, 25, 26, 27, 29, 30, 31]
        : [];

    // Otherwise one thread could save, as the host's, what the driver has just installed for another.
    private static readonly Lock HandlersLock = new();

    public static T Around<T>(Func<T> driverWork)
    {
        lock (HandlersLock)
        {
            var saved = Array.ConvertAll(Signals, Current);
            try
            {
                return driverWork();
            }
            finally
            {
                foreach (var (signal, action) in Signals.Zip(saved))
                {
                    if (Current(signal).Handler != action.Handler)
                        _ = Sigaction(signal, in action, ref Unsafe.NullRef<SignalAction>());
                }
            }
        }
    }

    private static SignalAction Current(int signal)
    {
        var action = default(SignalAction);
        _ = Sigaction(signal, in Unsafe.NullRef<SignalAction>(), ref action);
        return action;
    }

    [LibraryImport("libc", EntryPoint = "sigaction")]
    private static partial int Sigaction(int signal, in SignalAction action, ref SignalAction previous);

    /// <summary>Larger than any system's <c>struct sigaction</c>, which starts with the handler.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 256)]
    private struct SignalAction
    {
        public nint Handler;
    }
}
