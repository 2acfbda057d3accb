using Byway.Graphs;

namespace Byway.Tests;

/// <summary>
/// A trip that is solved by itself, against the solution for the whole network, which brute force checks.
/// </summary>
public class SingleTripTests
{
    [Theory]
    [InlineData(FailureKind.Edge, false, 1e9)]
    [InlineData(FailureKind.Edge, true, 1e9)]
    [InlineData(FailureKind.Node, false, 1e9)]
    [InlineData(FailureKind.Node, true, 1e9)]
    [InlineData(FailureKind.Edge, false, 0.3)]
    public void Robust_routes_and_their_detours_are_the_same(
        FailureKind failing,
        bool allowStranding,
        double searches
    ) => Town.Check(tiny: 150, grids: 30, side: 26, (town, random) =>
        {
            var network = town.Network;
            var graph = town.Build();
            var options = new RobustOptions(
                new QueryOptions(network.Options) { Limits = new SearchLimits { TripSearches = searches } }
            )
            {
                Failing = failing,
                AllowStranding = allowStranding,
                SafeEdges = network.SafeEdges,
            };
            var whole = RobustRoutes.ToAny(graph, network.Targets, options);
            int source = random.Next(network.NodeCount);
            var trip = RobustRoutes.ForTrip(graph, source, network.Targets, options);

            var best = whole.From(source);
            Assert.Equal(Describe(best), Describe(RobustRoutes.BetweenAny(graph, source, network.Targets, options)));
            Assert.Equal(Describe(whole.Shortest(source)), Describe(trip.Shortest(source)));
            Assert.Equal(whole.ParetoFront(source).Select(Describe), trip.ParetoFront(source).Select(Describe));
            if (best.Route is null)
                return;
            Length limit = (long)(best.WorstSurvivable.ToDouble() * (0.7 + (0.5 * random.NextDouble())));
            Assert.Equal(Describe(whole.WithinDeadline(source, limit)), Describe(trip.WithinDeadline(source, limit)));
            Assert.Equal(Describe(whole.WithinLength(source, limit)), Describe(trip.WithinLength(source, limit)));
            Assert.Equal(
                Describe(whole.Along(source, best.Route.Edges)),
                Describe(trip.Along(source, best.Route.Edges))
            );
        });

    [Theory]
    [InlineData(FailureKind.Edge)]
    [InlineData(FailureKind.Node)]
    public void Replacements_are_those_of_deleting_and_rerunning(FailureKind failing) =>
        Town.Check(tiny: 0, grids: 40, side: 40, (town, _) =>
        {
            var network = town.Network;
            var graph = town.Build();
            var routes = ReplacementRoutes.BetweenAny(
                graph,
                network.Source,
                network.Targets,
                new(network.Options) { Failing = failing }
            );
            foreach (var replacement in routes.Replacements)
            {
                int[] failed = [.. replacement.Failed];
                var without = failing == FailureKind.Edge ? network.WithoutEdges(failed) : network.WithoutNodes(failed);
                var expected = ShortestRoutes.ToAny(graph, network.Targets, without.Options).From(network.Source);
                Assert.Equal(expected?.Length ?? Length.Infinite, replacement.Length);
                Assert.Equal(Town.Describe(expected), Town.Describe(routes.RouteOf(replacement)));
            }
        });

    [Fact]
    public void A_short_trip_allocates_far_less_than_the_network()
    {
        const int Side = 300;
        var builder = new GraphBuilder();
        for (int node = 0; node < Side * (Side - 1); node++)
        {
            builder.AddTwoWayEdge(node, node + 1, 10 + (node % 7));
            builder.AddTwoWayEdge(node, node + Side, 10 + (node % 11));
        }
        var graph = builder.Build();
        long Allocated(int source)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            int target = source + (4 * Side) + 4;
            Assert.NotNull(RobustRoutes.Between(graph, source, target).Detour(0));
            Assert.NotEmpty(ReplacementRoutes.Between(graph, source, target).Replacements);
            Assert.Equal(3, SimpleRoutes.Between(graph, source, target).Take(3).Count());
            Assert.NotNull(ShortestRoutes.Between(graph.WithFactor([2 * source], 3), source, target));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // Each of the two workspaces makes its parts once.
        long[] bytes = [.. Enumerable.Range(1, 6).Select(row => Allocated((40 * row * Side) + 100))];
        Assert.InRange(bytes[^3..].Min(), 0, graph.NodeCount);
    }

    private static string Describe(RobustRoute route)
    {
        string Closure(int i) =>
            $"{route.ArrivalIfClosed(i)} at {route.ExitPosition(i)} by {Town.Describe(route.Detour(i))}";
        var closures = Enumerable.Range(0, route.Route?.Edges.Length ?? 0).Select(Closure);
        return $"{route.Outcome} {route.WorstCase} {route.WorstSurvivable} {Town.Describe(route.Route)} "
            + string.Join("; ", closures);
    }
}
