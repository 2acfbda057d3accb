using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

public class LinkLoadsTests
{
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Every_failure_matches_routing_everything_again(Ways ways)
    {
        var random = new Random(3);
        RandomNetworks.Check(
            250,
            random => Positive(RandomNetworks.Decorated(random, ways, maxNodes: 9, edgesPerNode: 2.5)),
            network =>
            {
                int Node() => random.Next(network.NodeCount);
                int[] Some() => [.. Enumerable.Range(0, network.Edges.Length).Where(_ => random.Next(5) == 0)];
                Demand[] demands =
                [
                    .. Enumerable.Range(0, 10).Select(_ => new Demand(Node(), Node(), random.Next(40) / 4.0)),
                ];
                double[] capacities = [.. network.Edges.Select(_ => (double)random.Next(1, 50))];
                bool ofNodes = random.Next(3) == 0;
                var options = new LoadOptions(network.Options)
                {
                    Failures = random.Next(3) == 0 ? 2 : 1,
                    Failing = ofNodes ? FailureKind.Node : FailureKind.Edge,
                    TwoWay = !ofNodes && random.Next(2) == 0,
                    RiskGroups = !ofNodes && random.Next(2) == 0 ? [Some(), Some()] : null,
                };
                Check(network, demands, capacities, options);
            }
        );
    }

    [Fact]
    public void Every_open_edge_fails_alone_and_with_each_other()
    {
        var graph = Directed((0, 1, 1), (1, 0, 1), (0, 1, 2), (0, 1, 3), (0, 1, 4)).Build();
        var options = new LoadOptions
        {
            Failures = 2,
            TwoWay = true,
            ClosedEdges = [4],
        };
        var loads = LinkLoads.Of(graph, [new Demand(0, 1, 1)], [1, 1, 1, 1, 1], options);

        Assert.Equal(
            ["01", "2", "3", "012", "013", "23"],
            loads.Failures.Select(failure => string.Concat(failure.Failed))
        );
        Assert.Equal([null, null, 0, 3, null], loads.Links.Select(link => link.WorstFailure));
    }

    /// <summary>Here most pairs are far enough apart for their changes to be added up.</summary>
    [Theory]
    [InlineData(FailureKind.Edge)]
    [InlineData(FailureKind.Node)]
    public void In_a_town_each_pair_matches_closing_one_and_failing_the_other(FailureKind failing)
    {
        var network = Positive(Town.Random(new Random(2), side: 6).Network);
        var graph = network.Build();
        Demand[] demands = [.. Enumerable.Range(0, 200).Select(i => new Demand(i % 36, i * i * 7 % 31, 1 + (i % 7)))];
        double[] capacities = [.. network.Edges.Select((_, edge) => 3.0 + (edge % 5))];
        LinkLoads Closing(int part) =>
            LinkLoads.Of(
                graph,
                demands,
                capacities,
                new()
                {
                    Failing = failing,
                    ClosedEdges = failing == FailureKind.Edge ? [part] : [],
                    ClosedNodes = failing == FailureKind.Node ? [part] : [],
                }
            );
        var found = LinkLoads.Of(graph, demands, capacities, new() { Failing = failing, Failures = 2 });
        var byFirst = found
            .Failures.Where(row => row.Failed.Length == 1)
            .ToDictionary(row => row.Failed[0], row => Closing(row.Failed[0]));

        foreach (var pair in found.Failures.Where(row => row.Failed.Length == 2))
        {
            var after = byFirst[pair.Failed[0]];
            var row = after.Failures[pair.Failed[1] - 1];
            Assert.Equal(row.MaxUtilisation, pair.MaxUtilisation, 1e-8);
            Assert.Equal(
                after.UnservedDemand.ToDouble() + row.CutOffDemand.ToDouble(),
                found.UnservedDemand.ToDouble() + pair.CutOffDemand.ToDouble()
            );
        }
        Assert.All(found.Links, (link, edge) =>
            Assert.Equal(
                byFirst.Values.Select(after => after.Links[edge].WorstUtilisation).Append(link.Utilisation).Max(),
                link.WorstUtilisation,
                1e-8
            )
        );
    }

    [Fact]
    public void The_figures_do_not_depend_on_the_threads()
    {
        var network = Positive(Town.Random(new Random(4), side: 12).Network);
        Demand[] demands = [.. Enumerable.Range(0, 144).Select(node => new Demand(node, node * 7 % 144, 0.1 * node))];
        double[] capacities = [.. network.Edges.Select(_ => 3.0)];
        LinkLoads With(int threads) => LinkLoads.Of(network.Build(), demands, capacities, new() { Threads = threads });
        var (alone, shared) = (With(1), With(4));

        Assert.Equal(alone.Links, shared.Links);
        Assert.Equal(alone.Failures.Select(row => row.Busiest), shared.Failures.Select(row => row.Busiest));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    [InlineData(1, double.NaN)]
    public void An_open_edge_needs_a_weight_and_a_capacity(long weight, double capacity)
    {
        var graph = Directed((0, 1, 1), (0, 1, weight)).Build();
        LinkLoads Closing(params int[] edges) =>
            LinkLoads.Of(graph, [new Demand(0, 1, 2)], [4, capacity], new() { ClosedEdges = edges });

        Assert.Equal(1, Assert.Throws<EdgeException>(() => Closing()).Edge);
        Assert.Equal(0.5, Closing(1).MaxUtilisation);
    }

    /// <summary>With few different lengths, so that many routes tie.</summary>
    private static SmallNetwork Positive(SmallNetwork network)
    {
        static long Raised(long length) => length == Never ? Never : 1 + (length % 2);
        var edges = network.Edges.Select(edge =>
            edge with
            {
                Forward = Raised(edge.Forward),
                Backward = Raised(edge.Backward),
            }
        );
        return network with { Edges = [.. edges] };
    }

    /// <summary>Each demand is sent by itself, and splits at each node that it comes to.</summary>
    private static (double[] Loads, double Unserved) Route(SmallNetwork network, Demand[] demands)
    {
        var loads = new Dictionary<(int Edge, int From), double>();
        double unserved = 0;
        foreach (var demand in demands.Where(demand => demand.From != demand.To))
        {
            var towards = network with { Targets = [demand.To] };
            long[] distances = towards.Distances();
            var steps = towards.Steps();
            void Send(int node, double amount)
            {
                var next = Array.FindAll(steps, step =>
                    step.From == node && step.Length + distances[step.To] == distances[node]
                );
                foreach (var step in next)
                {
                    loads[(step.Edge, node)] = loads.GetValueOrDefault((step.Edge, node)) + (amount / next.Length);
                    Send(step.To, amount / next.Length);
                }
            }

            if (AsLength(distances[demand.From]).IsFinite)
                Send(demand.From, demand.Amount.ToDouble());
            else
                unserved += demand.Amount.ToDouble();
        }
        var busier = network.Edges.Select(
            (edge, i) => Math.Max(loads.GetValueOrDefault((i, edge.From)), loads.GetValueOrDefault((i, edge.To)))
        );
        return ([.. busier], unserved);
    }

    private static void Check(SmallNetwork network, Demand[] demands, double[] capacities, LoadOptions options)
    {
        const double Tolerance = 1e-8;
        var found = LinkLoads.Of(network.Build(), demands, capacities, options);
        var (loads, unserved) = Route(network, demands);
        double[] Shares(double[] amounts) => [.. amounts.Zip(capacities, (load, capacity) => load / capacity)];
        double[] normal = Shares(loads);
        Assert.Equal(unserved, found.UnservedDemand);

        var failed = new List<double[]>();
        foreach (var failure in found.Failures)
        {
            int[] parts = [.. failure.Failed];
            var after = Route(
                options.Failing == FailureKind.Node ? network.WithoutNodes(parts) : network.WithoutEdges(parts),
                demands
            );
            failed.Add(Shares(after.Loads));
            Assert.Equal(after.Unserved - unserved, failure.CutOffDemand);
            Assert.Equal(failed[^1].Append(0).Max(), failure.MaxUtilisation, Tolerance);
            Assert.Equal(failure.MaxUtilisation, failure.Busiest is { } edge ? failed[^1][edge] : 0, Tolerance);
        }
        foreach (var (edge, link) in found.Links.Index())
        {
            double worst = failed.Append(normal).Max(shares => shares[edge]);
            int cause =
                worst > normal[edge] + Tolerance ? failed.FindIndex(shares => shares[edge] > worst - Tolerance) : -1;
            Assert.Equal(loads[edge], link.Load, Tolerance);
            Assert.Equal(normal[edge], link.Utilisation, Tolerance);
            Assert.Equal(worst, link.WorstUtilisation, Tolerance);
            Assert.Equal(cause, link.WorstFailure ?? -1);
        }
    }
}
