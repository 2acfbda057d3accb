using Byway.Graphs;

namespace Byway.Tests;

public class ScaleTests
{
    [Fact]
    public void Decimal_weights_tie_exactly()
    {
        var builder = new GraphBuilder();
        builder.AddEdge(0, 1, 0.3);
        builder.AddEdge(1, 3, 0.5);
        builder.AddEdge(0, 2, 0.1);
        builder.AddEdge(2, 3, 0.7);

        // In binary floating point 0.1 + 0.7 is the smaller sum, and would win.
        var route = ShortestRoutes.Between(builder.Build(), 0, 3)!;

        Assert.Equal([0, 1], route.Edges.ToArray());
        Assert.Equal("0.8", route.Length.ToString());
    }

    [Theory]
    [InlineData("3 40 inf", 0, false)]
    [InlineData("1.50 2.2500", 2, false)]
    [InlineData("1e30 2e30", -13, false)]
    [InlineData("1e-300 25e-301", 301, false)]
    [InlineData("0.12345678901234567 5000", 14, true)]
    [InlineData("999999999999999999 999999999999999999", -1, true)]
    public void The_scale_is_the_coarsest_exact_one_or_the_finest_that_fits(
        string weights,
        int decimals,
        bool rounded
    ) => Assert.Equal(new Scale(decimals, rounded), Scale.For(Column(weights)));

    [Theory]
    [InlineData("0.25 1e30 0.5", 1)]
    [InlineData("1 0 0 0 1e30", 4)]
    public void A_weight_that_drowns_the_rest_is_named(string weights, int edge) =>
        Assert.Equal(edge, Assert.Throws<EdgeException>(() => Scale.For(Column(weights))).Edge);

    [Theory]
    [InlineData(1.26, 13, 12)]
    [InlineData(-1.26, -13, -13)]
    [InlineData(1e-40, 0, 0)]
    [InlineData(1e40, Ticks.Infinite, Ticks.Infinite)]
    public void Lengths_round_and_limits_round_down(double length, long rounded, long floor) =>
        Assert.Equal((rounded, floor), (new Scale(1, false).Round(length), new Scale(1, false).Floor(length)));

    private static LengthColumn Column(string weights)
    {
        var column = new LengthColumn();
        foreach (string text in weights.Split(' '))
        {
            Assert.True(Length.TryParse(text, out var length));
            column.Add(length);
        }
        return column;
    }
}
