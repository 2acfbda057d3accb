using System.Runtime.ExceptionServices;

namespace Byway;

/// <summary>The threads that one question may use, and the token that stops them.</summary>
internal readonly record struct Crew(int Threads, CancellationToken Cancellation)
{
    public Crew Alone => this with { Threads = 1 };

    public static Crew Of(QueryOptions? options) => new(options?.ThreadCount ?? Environment.ProcessorCount, options?.Cancellation ?? default);

    /// <summary>Calls <c>work(worker, item)</c> for each item. Workers are numbered from 0, and each does one item at a time.</summary>
    /// <remarks>Items are handed out in order. If several fail, the first one's exception is thrown, as it would be on one thread.</remarks>
    public void Share(int items, Action<int, int> work)
    {
        var cancellation = Cancellation;
        int next = -1, workers = Math.Min(Threads, items);
        var failures = new (int Item, Exception? Cause)[Math.Max(1, workers)];
        void Work(int worker)
        {
            for (int item; (item = Interlocked.Increment(ref next)) < items;)
            {
                try
                {
                    cancellation.ThrowIfCancellationRequested();
                    work(worker, item);
                }
                catch (Exception failure)
                {
                    failures[worker] = (item, failure);
                    Volatile.Write(ref next, items);
                }
            }
        }
        if (workers <= 1)
            Work(0);
        else
            Parallel.For(0, workers, Work);

        (int Item, Exception? Cause) first = (items, null);
        foreach (var failure in failures)
            first = failure.Cause is not null && failure.Item < first.Item ? failure : first;
        if (first.Cause is not null)
            ExceptionDispatchInfo.Throw(first.Cause);
    }
}
