namespace Byway.Tests;

public class QueryOptionsTests
{
    [Fact]
    public void Negative_threads_and_time_limits_are_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new QueryOptions { Threads = -1 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new PlanOptions { TimeLimit = Timeout.InfiniteTimeSpan });
        Assert.Throws<ArgumentOutOfRangeException>(() => new VitalOptions { TimeLimit = Timeout.InfiniteTimeSpan });
        Assert.Throws<ArgumentOutOfRangeException>(() => new RecoveryOptions { TimeLimit = Timeout.InfiniteTimeSpan });
    }
}
