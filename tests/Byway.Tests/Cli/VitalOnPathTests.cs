namespace Byway.Tests;

public class VitalOnPathTests
{
    // The route is s, a, b, t. Edge 3 is a bridge. Edges 4 and 5 run beside edges 1 and 2.
    private const string Network = "from,to,weight\ns,a,1\na,b,1\nb,t,1\ns,a,9\na,b,2\n";

    [Theory]
    [InlineData("--failures 1", "11", """["1"]""")]
    [InlineData("--failures 2", "12", """["1","2"]""")]
    [InlineData("--failures 3", "12", """["1","2"]""")]
    [InlineData("--failures 9", "12", """["1","2"]""")]
    [InlineData("--failures 2 --close 5", "11", """["1"]""")]
    [InlineData("--failures 2 --close 4,5", "3", "[]")]
    public void Fewer_edges_fail_where_more_would_leave_no_route(string options, string length, string failed)
    {
        var run = CliRun.On(Network, $"vital - --from s --to t --on-path --allow-stranding --json {options}");
        Assert.Equal((length, failed), (run.Field("length"), run.Field("failed")));
    }
}
