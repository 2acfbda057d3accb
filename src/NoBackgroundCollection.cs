using System.Diagnostics.CodeAnalysis;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>The heap is a few large arrays: a background collector would only cost a thread.</summary>
/// <remarks>
/// It is turned off here, and not by ConcurrentGarbageCollection=false. With that setting the runtime leaves the last
/// page of its table of regions unmapped, and so crashes on filling its address range, as under <c>ulimit -v</c>.
/// </remarks>
internal static class NoBackgroundCollection
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "The native library has a runtime of its own.")]
    internal static void Apply() => GCSettings.LatencyMode = GCLatencyMode.Batch;
}
