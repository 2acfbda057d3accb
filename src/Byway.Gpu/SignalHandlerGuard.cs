using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Byway.Gpu;

/// <summary>Puts back the process's handler for arithmetic traps, if a driver replaces it in the meantime.</summary>
/// <remarks>
/// PoCL installs one that skips any integer division by zero, after which all code in the process gets a wrong number
/// instead of an exception. The kernels never divide by zero.
/// </remarks>
internal readonly partial struct ArithmeticTrapGuard : IDisposable
{
    private const int ArithmeticSignal = 8;

    private readonly SignalAction _saved;
    private readonly bool _isSaved;

    public ArithmeticTrapGuard() => _isSaved = OperatingSystem.IsLinux() && Sigaction(ArithmeticSignal, in Unsafe.NullRef<SignalAction>(), ref _saved) == 0;

    public void Dispose()
    {
        if (_isSaved)
            _ = Sigaction(ArithmeticSignal, in _saved, ref Unsafe.NullRef<SignalAction>());
    }

    [LibraryImport("libc", EntryPoint = "sigaction")]
    private static partial int Sigaction(int signal, in SignalAction action, ref SignalAction previous);

    /// <summary>Larger than any system's <c>struct sigaction</c>.</summary>
    [InlineArray(32)]
    private struct SignalAction
    {
        private long _word;
    }
}
