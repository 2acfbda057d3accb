using System.Runtime.ExceptionServices;

namespace Byway.Primitives;

/// <summary>The threads that one question may use, and the token that stops them.</summary>
internal readonly record struct WorkerPool(int Threads, CancellationToken Cancellation)
{
    public WorkerPool Alone => this with { Threads = 1 };

    /// <summary>How many of the threads can run at once.</summary>
    public int Cores => Math.Min(Threads, Environment.ProcessorCount);

    /// <summary>
    /// Calls <c>work(worker, item)</c> for each item. Workers are numbered from 0, and each does one item at a time.
    /// </summary>
    /// <remarks>
    /// Items are handed out in order. If several fail,
    /// the first one's exception is thrown, as it would be on one thread.
    /// </remarks>
    public void Share(int items, Action<int, int> work)
    {
        var cancellation = Cancellation;
        int next = -1;
        int workers = Math.Min(Threads, items);
        var failures = new (int Item, Exception? Cause)[Math.Max(1, workers)];
        void Work(int worker)
        {
            while (true)
            {
                int item = Interlocked.Increment(ref next);
                if (item >= items)
                    return;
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
        {
            if (failure.Cause is not null && failure.Item < first.Item)
                first = failure;
        }
        if (first.Cause is not null)
            ExceptionDispatchInfo.Throw(first.Cause);
    }

    /// <summary>
    /// Calls <c>work(worker, stage, item)</c> for the items of each stage in turn.
    /// No stage starts before the last has ended.
    /// </summary>
    /// <remarks>
    /// Threads spin between stages, which are too short for them to sleep and be woken. The work must not throw.
    /// </remarks>
    public void ShareInStages(int[] itemsPerStage, Action<int, int, int> work)
    {
        var cancellation = Cancellation;
        int[] starts = [.. itemsPerStage];
        int total = RadixSort.CountsToStarts(starts);
        int done = 0;
        var stages = new int[Math.Min(Threads, total)];
        Share(total, (worker, item) =>
        {
            ref int stage = ref stages[worker];
            while (item >= starts[stage] + itemsPerStage[stage])
                stage++;
            var wait = default(SpinWait);
            while (Volatile.Read(ref done) < starts[stage])
            {
                cancellation.ThrowIfCancellationRequested();
                wait.SpinOnce(sleep1Threshold: -1);
            }
            work(worker, stage, item - starts[stage]);
            Interlocked.Increment(ref done);
        });
    }
}
