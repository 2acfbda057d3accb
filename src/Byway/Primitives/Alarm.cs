namespace Byway.Primitives;

/// <summary>A token that is cancelled after a time, or when another is.</summary>
/// <remarks>
/// It waits on a thread of its own. A timer's callback queues in the thread pool,
/// behind the very work that it should stop.
/// </remarks>
internal sealed class Alarm(CancellationToken linked = default) : IDisposable
{
    private readonly CancellationToken _linked = linked;
    private readonly CancellationTokenSource _source = CancellationTokenSource.CreateLinkedTokenSource(linked);
    private readonly ManualResetEventSlim _stopped = new();
    private Thread? _waiter;

    public CancellationToken Token => _source.Token;

    /// <summary>
    /// For a search that ends with bounds at its time limit, and with an exception if it is cancelled.
    /// </summary>
    /// <exception cref="OperationCanceledException">The linked token was cancelled.</exception>
    public bool HasRung
    {
        get
        {
            // In this order, since the linked token cancels the source too.
            bool isCancelled = _source.IsCancellationRequested;
            _linked.ThrowIfCancellationRequested();
            return isCancelled;
        }
    }

    /// <summary>Starts the clock, once. Null, or more than 24 days, is no limit.</summary>
    public void Start(TimeSpan? limit)
    {
        if (limit <= TimeSpan.Zero)
        {
            _source.Cancel();
        }
        else if (limit is { TotalMilliseconds: < int.MaxValue } wait)
        {
            _waiter = new Thread(() =>
            {
                if (!_stopped.Wait(wait))
                    _source.Cancel();
            });
            _waiter.IsBackground = true;
            _waiter.Start();
        }
    }

    /// <summary>After this the time can no longer run out.</summary>
    public void Stop()
    {
        _stopped.Set();
        _waiter?.Join();
    }

    public void Dispose()
    {
        Stop();
        _stopped.Dispose();
        _source.Dispose();
    }
}
