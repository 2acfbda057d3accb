using static Byway.Tests.SmallNetwork;

namespace Byway.Tests.KnownAnswers;

/// <summary><c>route</c> on each <see cref="StressShape"/>, read as arcs and also as two-way roads.</summary>
public class StressShapeAnswerTests
{
    /// <summary>Linear work on so many nodes takes under a second; quadratic work meets the time limit.</summary>
    private const int Large = 100_000;

    public static TheoryData<string> Shapes => [.. StressShape.ByName.Keys];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_closed_form_is_what_brute_force_finds(string name)
    {
        for (int nodes = 6; nodes <= 14; nodes += 2)
        {
            var shape = StressShape.ByName[name](nodes);
            var oracle = new RobustOracle(new SmallNetwork(nodes, [.. shape.Edges]));
            var best = oracle.Candidates(0, allowStranding: false).MinBy(route => route.Worst);
            Assert.Equal(shape.WorstSurvivable, best.Worst);
            Assert.Equal(shape.StrandingEdges, oracle.Arrivals(best.Steps).Count(arrival => arrival == Never));
            AssertRoute(shape, nodes, "last-exit", "on-arrival");
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_large_shape_gives_its_closed_form(string name)
    {
        // No method is known that is much better than quadratic on this one.
        int nodes = name == nameof(StressShape.Loopback) ? 4_000 : Large;
        AssertRoute(StressShape.ByName[name](nodes), nodes, "last-exit");
    }

    [Fact]
    public void A_time_limit_of_zero_gives_the_distance_as_a_lower_bound()
    {
        using var folder = new TempFolder();
        var answer = Answer.To([.. Route(StressShape.Loopback(Large), Large, folder), "--time-limit", "0"]);
        Assert.Equal(("time_limit", Large / 2), (answer.Status, answer.Whole("lower_bound")));
    }

    private static void AssertRoute(StressShape shape, int nodes, params string[] notices)
    {
        using var folder = new TempFolder();
        string[] route = Route(shape, nodes, folder);
        string[] readings = shape.Edges.All(edge => edge.Backward < Never)
            ? ["--directed", "--undirected"]
            : ["--directed"];
        foreach (string reading in readings)
        {
            foreach (string notice in notices)
            {
                var answer = Answer.To([.. route, reading, "--notice", notice, "--time-limit", "30"]);
                Assert.Equal(Answer.StatusOf(0, shape.StrandingEdges == 0), answer.Status);
                Assert.Equal(shape.WorstSurvivable, answer.Whole("worst_survivable"));
                Assert.Equal(shape.StrandingEdges == 0 ? shape.WorstSurvivable : Never, answer.Whole("worst_case"));
                Assert.Equal(shape.StrandingEdges, answer.Texts("stranding_edges").Length);
            }
        }
    }

    /// <summary>Writes the shape as DIMACS arcs, and returns the command for its trip.</summary>
    private static string[] Route(StressShape shape, int nodes, TempFolder folder)
    {
        Step[] arcs = new SmallNetwork(nodes, [.. shape.Edges]) { Targets = [] }.Steps();
        var lines = arcs.Select(arc => $"a {arc.From + 1} {arc.To + 1} {arc.Length}");
        File.WriteAllLines(folder.PathOf("shape.gr"), lines.Prepend($"p sp {nodes} {arcs.Length}"));
        return ["route", folder.PathOf("shape.gr"), "--from", "1", "--to", $"{nodes}"];
    }
}
