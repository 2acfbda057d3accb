using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Byway.Primitives;

/// <summary>Hints to the processor. A large graph is walked in an order that it cannot guess.</summary>
internal static class Cache
{
    /// <summary>
    /// Starts loading the value. It never faults, so it does no harm if the collector has just moved it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref readonly T value)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref Unsafe.AsRef(in value)));
    }
}
