using System.Diagnostics.CodeAnalysis;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A request's one clock: the caller's token, joined with the time limit.</summary>
/// <remarks>
/// The limit ends when the clock is stopped. The token holds for as long as the answer works something out, and
/// answers are dropped in any order, so the collector is left to unhook it.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "See the remarks.")]
internal sealed class Clock
{
    private readonly Alarm _alarm;

    public Clock(TimeSpan limit, CancellationToken cancellation)
    {
        _alarm = new Alarm(cancellation);
        _alarm.Start(limit);
    }

    ~Clock() => _alarm?.Dispose();

    /// <summary>False for a search that stops by itself, and so never took the token.</summary>
    public bool IsWatched { get; private set; }

    public bool HasRung => _alarm.Token.IsCancellationRequested;

    public CancellationToken Watch()
    {
        IsWatched = true;
        return _alarm.Token;
    }

    public void Stop() => _alarm.Stop();
}
