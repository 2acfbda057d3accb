using Byway.Primitives;

namespace Byway.Tests;

public class WorkerPoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void After_a_cancellation_in_one_stage_no_thread_waits_for_ever_or_gets_far(int threads)
    {
        using var source = new CancellationTokenSource();
        var done = new int[50];
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new WorkerPool(threads, source.Token).ShareInStages([.. done.Select(_ => 8)], (_, stage, item) =>
            {
                if ((stage, item) == (3, 2))
                    source.Cancel();
                Interlocked.Increment(ref done[stage]);
            })
        );
        Assert.Equal([8, 8, 8], done[..3]);
        Assert.InRange(done[4..].Sum(), 0, threads - 1);
    }
}
