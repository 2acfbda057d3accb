using Byway.Graphs;
using Byway.Replacements.Ranking;

namespace Byway.Tests;

public class SampledCriticalityTests
{
    private const int Side = 12;
    private const int GridNodes = Side * Side;
    private const int DeadEnds = 30;

    private static readonly Func<CriticalityRow, (Length Value, Length Error)>[] Estimates =
    [
        row => (row.AddedCost, row.Errors.AddedCost),
        row => (row.CutOffDemand, row.Errors.CutOffDemand),
        row => (row.Flow, row.Errors.Flow),
        row => (row.DemandOverLimit, row.Errors.DemandOverLimit),
        row => (row.OwnDemand, row.Errors.OwnDemand),
    ];

    /// <summary>Without this, the estimates would be biased.</summary>
    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void All_destinations_and_all_origins_count_each_failure_on_each_trip_once(Ways ways) =>
        RandomNetworks.Check(
            150,
            random => RuledNetwork.Random(random, ways, maxNodes: 40),
            ruled =>
            {
                var network = ruled.Network;
                var random = new Random(network.Edges.Length);
                var graph = random.Next(2) == 0 ? ruled.Build() : network.Build();
                int kind = random.Next(3);
                var demands = RankingOracle.Everywhere(random, network.NodeCount);
                var options = new CriticalityOptions(network.Options)
                {
                    Demands =
                        random.Next(2) == 0
                            ? null
                            : [.. demands.Select(trip => new Demand(trip.From, trip.To, trip.Amount))],
                    Failing = kind == 0 ? FailureKind.Node : FailureKind.Edge,
                    Groups = kind == 1 ? [.. network.Edges.Select(_ => random.Next(-2, 4))] : null,
                    Limit = 6,
                    Sample = network.NodeCount,
                    Threads = 1,
                };
                var exact = Criticality.Of(graph, options);
                var halves = new Sampling(
                    new LegalScenario(graph, [], options),
                    new FailureUnits(graph, options),
                    new DemandTable(graph, options.Demands),
                    options
                );
                Assert.False(exact.IsEstimate);
                Assert.Equal(exact.Damages, halves.Damages);
                Assert.All(Enumerable.Range(0, exact.Damages.Length), i => Assert.Equal(default, halves.ErrorsOf(i)));
            }
        );

    [Theory]
    [InlineData(FailureKind.Edge)]
    [InlineData(FailureKind.Node)]
    public void Two_standard_errors_cover_the_truth_about_nineteen_times_in_twenty(FailureKind failing)
    {
        var graph = Town();
        var exact = Criticality.Of(graph, new() { Failing = failing, Limit = 500 });
        CriticalityOptions Sampled(long seed) =>
            new()
            {
                Failing = failing,
                Limit = 500,
                Sample = 40,
                Seed = seed,
            };
        var samples = Samples(graph, seed => Sampled(seed));
        foreach (var figure in Estimates.Where(figure => exact.Rows.Any(row => figure(row).Value > 0)))
        {
            // The rows that a ranking is for: the worse half of those that have the figure at all.
            var positive = exact.Rows.Where(row => figure(row).Value > 0).ToList();
            var worst = positive.OrderByDescending(row => figure(row).Value).Take(positive.Count / 2);
            var trials = worst.SelectMany(row =>
                samples.Select(sample => (figure(row).Value, figure(sample.Rows[row.Failed])))
            );
            Assert.InRange(Coverage(trials), 0.88, 1);
        }
        var totals = samples.Select(sample => (exact.TotalCost, (sample.TotalCost, sample.TotalCostError)));
        Assert.InRange(Coverage(totals), 0.85, 1);
    }

    [Fact]
    public void The_errors_are_as_large_as_the_scatter_and_no_larger()
    {
        var graph = Town();
        var worst = Criticality.Of(graph).Rows.OrderByDescending(row => row.AddedCost).Take(50);
        var samples = Samples(graph, seed => new() { Sample = 40, Seed = seed });
        var scores = worst
            .SelectMany(row => samples.Select(sample => (Truth: row.AddedCost, Row: sample.Rows[row.Failed])))
            .Select(trial =>
                (trial.Row.AddedCost.ToDouble() - trial.Truth.ToDouble()) / trial.Row.Errors.AddedCost.ToDouble()
            );
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.8, 1.3);
    }

    [Fact]
    public void Both_ways_of_a_dead_end_show_what_they_cut_off_in_every_sample()
    {
        var graph = Town();
        var exact = Criticality.Of(graph);
        var cutting = exact.Rows.Where(row => row.CutOffDemand > 0).ToList();
        Assert.Equal(2 * DeadEnds, cutting.Count);
        foreach (var sample in Samples(graph, seed => new() { Sample = 20, Seed = seed }))
        {
            Assert.All(cutting, row =>
                Assert.InRange(sample.Rows[row.Failed].CutOffDemand.ToDouble() / row.CutOffDemand.ToDouble(), 0.8, 1.2)
            );
            // Two islands, and the trips both to and from them.
            Assert.InRange(sample.UnservedDemand.ToDouble() / exact.UnservedDemand.ToDouble(), 0.85, 1.15);
        }
    }

    [Fact]
    public void A_sample_depends_on_the_seed_and_not_on_the_threads_and_its_worst_pairs_are_real()
    {
        var graph = Town();
        Criticality Sample(long seed, int threads) =>
            Criticality.Of(
                graph,
                new()
                {
                    Sample = 7,
                    Seed = seed,
                    Threads = threads,
                }
            );
        static IEnumerable<(Length, Length)> Figures(Criticality found) =>
            found.Rows.SelectMany(row => Estimates.Select(figure => figure(row)));

        var sample = Sample(1, 1);
        Assert.True(sample.IsEstimate);
        Assert.Equal(Figures(sample), Figures(Sample(1, 3)));
        Assert.NotEqual(Figures(sample), Figures(Sample(2, 1)));
        Assert.All(sample.Rows.Where(row => row.WorstPair is not null), row =>
            Assert.Equal(
                row.WorstPair!.Value.After,
                sample.RouteOfWorstPair(row, afterFailure: true)?.Length ?? Length.Infinite
            )
        );
    }

    [Fact]
    public void The_command_says_what_is_estimated_and_a_full_sample_is_exact()
    {
        const string Ring = "source,target,weight\na,b,1\nb,c,2\nc,d,3\nd,e,4\ne,a,5\n";
        Assert.Contains("These are estimates", CliRun.On(Ring, "critical - --undirected --sample 2").Output);
        Assert.Equal("true", CliRun.On(Ring, "critical - --undirected --sample 2 --seed 5 --json").Field("estimated"));
        Assert.Equal(2, CliRun.On(Ring, "critical - --undirected --sample 1").ExitCode);
        Assert.Equal(2, CliRun.On(Ring, "critical - --undirected --seed 5").ExitCode);

        var exact = CliRun.On(Ring, "critical - --undirected --json").Json["rows"]!.AsArray();
        var full = CliRun.On(Ring, "critical - --undirected --sample 5 --json");
        Assert.Equal("false", full.Field("estimated"));
        Assert.Equal(
            exact.Select(row => ((int?)row!["added_cost"], (int?)0)),
            full.Json["rows"]!.AsArray().Select(row => ((int?)row!["added_cost"], (int?)row["added_cost_error"]))
        );
    }

    private static Criticality[] Samples(Graph graph, Func<int, CriticalityOptions> options) =>
        [.. Enumerable.Range(0, 30).Select(seed => Criticality.Of(graph, options(seed)))];

    private static double Coverage(IEnumerable<(Length Truth, (Length Value, Length Error) Estimate)> trials) =>
        trials.Average(trial =>
            Math.Abs(trial.Estimate.Value.ToDouble() - trial.Truth.ToDouble()) <= 2 * trial.Estimate.Error.ToDouble()
                ? 1
                : 0
        );

    /// <summary>A grid with dead ends, and two nodes without a road. Each direction is an edge of its own.</summary>
    private static Graph Town()
    {
        var random = new Random(1);
        var builder = new GraphBuilder(GridNodes + DeadEnds + 2);
        void Join(int one, int other)
        {
            builder.AddEdge(one, other, random.Next(10, 100));
            builder.AddEdge(other, one, random.Next(10, 100));
        }
        for (int node = 0; node < GridNodes; node++)
        {
            if (node % Side > 0)
                Join(node, node - 1);
            if (node >= Side)
                Join(node, node - Side);
        }
        for (int i = 0; i < DeadEnds; i++)
            Join(GridNodes + i, random.Next(GridNodes + i));
        return builder.Build();
    }
}
