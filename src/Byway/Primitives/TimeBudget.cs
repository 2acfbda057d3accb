using System.Diagnostics;

namespace Byway;

/// <summary>The time that an exact search may take. It starts running when it is made.</summary>
/// <remarks>A time limit ends a search with bounds; a cancellation ends it with an exception.</remarks>
internal sealed class TimeBudget(TimeSpan? limit, CancellationToken cancellation)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    /// <summary>Reads the clock, which costs about as much as scanning one node.</summary>
    /// <exception cref="OperationCanceledException">The caller has cancelled.</exception>
    public bool IsSpent
    {
        get
        {
            cancellation.ThrowIfCancellationRequested();
            return limit is { } allowed && Stopwatch.GetElapsedTime(_start) >= allowed;
        }
    }
}
