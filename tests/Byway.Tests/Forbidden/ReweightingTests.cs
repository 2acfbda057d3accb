using Byway.Forbidden;

namespace Byway.Tests;

/// <summary>A graph that shares another's memory, against one that is built with the same lengths.</summary>
public class ReweightingTests
{
    [Fact]
    public void Every_kind_of_question_sees_the_new_lengths_and_the_original_keeps_its_own() =>
        Town.Check(tiny: 60, grids: 6, side: 7, (town, random) =>
        {
            var original = town.Build();
            string[] before = Answers(original, town.Network);
            var (network, changes) = PreparedGraphTests.Altered(town.Network, random, most: 6);
            var changed = original.WithLengths(changes);
            Assert.NotNull(changed.Changes);
            Assert.Equal(Answers(Unrolling.Apply(network.Build(), town.Rules), network), Answers(changed, network));
            Assert.Equal(before, Answers(original, town.Network));
        });

    [Theory]
    [InlineData("2")]
    [InlineData("1.25")]
    [InlineData("0.000001")]
    [InlineData("100000000")]
    public void A_factor_gives_exact_lengths_however_many_decimals_it_needs(string text) =>
        Town.Check(tiny: 25, grids: 0, side: 0, (town, random) =>
        {
            var network = town.Network;
            Assert.True(Length.TryParse(text, out var factor));
            int slow = random.Next(network.Edges.Length);
            var builder = new GraphBuilder(network.NodeCount);
            foreach (var (index, edge) in network.Edges.Index())
            {
                Length Of(long length) => SmallNetwork.AsLength(length).Times(index == slow ? factor : 1);
                builder.AddTwoWayEdge(edge.From, edge.To, Of(edge.Forward), Of(edge.Backward));
            }
            Array.ForEach(network.NoThrough, builder.ForbidPassingThrough);
            Assert.Equal(
                Answers(Unrolling.Apply(builder.Build(), town.Rules), network),
                Answers(town.Build().WithFactor([slow, slow], factor), network)
            );
        });

    [Fact]
    public void A_direction_may_open_close_or_become_negative()
    {
        var graph = SmallNetwork.Directed((0, 1, 5), (1, 2, 5), (0, 2, 20)).Build();
        Assert.Equal(7, ShortestRoutes.Between(graph.WithLengths((2, 20, 7)), 2, 0)!.Length);
        Assert.Equal(
            20,
            ShortestRoutes.Between(graph.WithLengths((0, Length.Infinite, Length.Infinite)), 0, 2)!.Length
        );
        Assert.Equal(-4, ShortestRoutes.Between(graph.WithLengths((1, -9, Length.Infinite)), 0, 2)!.Length);
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.WithLengths((3, 1, 1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => graph.WithFactor([0], 0));
    }

    private static string[] Answers(Graph graph, SmallNetwork network)
    {
        var options = network.Options;
        int[] targets = network.Targets;
        var table = RobustRoutes.ToAny(graph, targets, new(options));
        var nodes = Enumerable.Range(0, graph.NodeCount);
        return
        [
            .. Enumerable
                .Range(0, graph.EdgeCount)
                .Select(graph.GetEdge)
                .Select(edge => $"{edge.Forward} {edge.Backward}"),
            Town.Describe(ShortestRoutes.BetweenAny(graph, 0, targets, options)),
            Town.Describe(RobustRoutes.BetweenAny(graph, 0, targets, new(options)).Route),
            .. nodes.Select(node => $"{table.Row(node).WorstSurvivable}"),
            .. SimpleRoutes.BetweenAny(graph, 0, targets, options).Take(4).Select(Town.Describe),
            .. ReplacementRoutes
                .BetweenAny(graph, 0, targets, new(options))
                .Replacements.Select(each => $"{each.Length} {each.Price}"),
            $"{VitalFailure.BetweenAny(graph, 0, targets, new VitalOptions(options) { Failures = 2 }).Length}",
            .. Criticality.Of(graph, new(options)).Rows.Select(row => $"{row.AddedCost}"),
            .. AllPairs.Rows(graph, options: new(options)).Select(row => string.Join(' ', row)),
        ];
    }
}
