using Byway.Formats;
using Byway.Primitives;

namespace Byway.Tests;

/// <summary>How the variants compare with each other, and how they stop.</summary>
public class VariantLimitsTests
{
    private static readonly string[] Names =
    [
        "hops",
        "radius",
        "sight",
        "chance",
        "game",
        "anytime",
        "fixed",
        "greedy",
    ];

    public static TheoryData<string> Variants => [.. Names];

    [RealDataTheory]
    [InlineData("dimacs/rome99.gr")]
    [InlineData("tntp/Chicago-Sketch")]
    [InlineData("tntp/Anaheim")]
    [InlineData("tntp/SiouxFalls")]
    public void Knowing_more_never_hurts_on_real_networks(string name)
    {
        string path = RealData.PathOf(name);
        var graph = Network.Load(File.Exists(path) ? path : Directory.GetFiles(path, "*_net.tntp*")[0]).Graph;
        var random = new Random(1);
        int strictlyOrdered = 0;
        for (int pair = 0; pair < 12; pair++)
        {
            var source = random.Next(graph.NodeCount);
            var target = random.Next(graph.NodeCount);
            var routes = RobustRoutes.To(graph, target, new() { Notice = ClosureNotice.OnArrival });
            if (routes.From(source).Route is null)
                continue;
            var options = new StrategyOptions { AllowStranding = !routes.Row(source).WorstCase.IsFinite };
            var plain = routes.From(source).WorstSurvivable;
            var game = RoutingGame.Between(graph, source, target, options);
            Length LookingAhead(Horizon horizon) =>
                LookAheadRoutes.Between(graph, source, target, horizon, options).Value;
            Length Against(int failures, bool greedy = false) =>
                RoutingStrategy.Between(graph, source, target, failures, new(options) { Greedy = greedy }).WorstCase;

            AssertRising(
                game.MostVital!.Value,
                LookingAhead(Horizon.Sight(2)),
                LookingAhead(Horizon.Hops(2)),
                LookingAhead(Horizon.Hops(1)),
                plain,
                Against(1, greedy: true)
            );
            AssertRising(
                game.MostVital.Value,
                game.LowerBound,
                game.Value,
                plain,
                Against(2),
                Against(2, greedy: true)
            );
            Assert.All([game.Robust!.Value, Against(1), LookingAhead(Horizon.Hops(0))], value =>
                Assert.Equal(plain, value)
            );
            Assert.Equal(game.MostVital, LookingAhead(Horizon.Radius(Length.Infinite)));
            Assert.Equal(
                LookAheadRoutes.To(graph, target, Horizon.Hops(6), options).WorstCase(source),
                LookingAhead(Horizon.Hops(6))
            );
            Assert.Equal(game.Value.ToDouble(), game.LowerBound.ToDouble(), 1e-9 * game.Value.ToDouble());
            strictlyOrdered += game.MostVital < game.Value && game.Value < plain ? 1 : 0;
        }
        Assert.True(strictlyOrdered > 0);
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void With_no_time_there_is_still_a_route_and_a_lower_bound(string variant)
    {
        var (outcome, route, lower, upper) = Solve(variant, Loopback(20), new() { TimeLimit = TimeSpan.Zero });
        Assert.Equal((Outcome.TimeLimit, 10, 10, Length.Infinite), (outcome, route.Length, lower, upper));
    }

    // Every variant searches the long road once for each edge of the route: 4e10 steps, which take thousands of times
    // the limit.
    [Theory]
    [MemberData(nameof(Variants))]
    public void The_time_limit_and_cancellation_stop_quadratic_preparation(string variant)
    {
        var graph = Loopback(400_000);
        var (outcome, route, lower, upper) = Solve(
            variant,
            graph,
            new() { TimeLimit = TimeSpan.FromMilliseconds(100) }
        );
        Assert.Equal((Outcome.TimeLimit, 200_000), (outcome, route.Length));
        AssertRising(route.Length, lower, upper);
        using var cancellation = new Alarm();
        cancellation.Start(TimeSpan.FromMilliseconds(100));
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Solve(variant, graph, new() { Cancellation = cancellation.Token })
        );
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Bounds_are_true_whenever_time_runs_out(string variant)
    {
        var graph = GeneratedFile
            .Build(new GridGenerator(new GeneratorSettings(variant == "fixed" ? 25 : 900, 1)))
            .Graph;
        var options = new PlanOptions { AllowStranding = true };
        var (outcome, _, _, optimum) = Solve(variant, graph, options);
        Assert.Equal(Outcome.Optimal, outcome);

        // From no time at all until there is enough, so that runs are cut off early and late on a machine of any speed.
        bool isCut = true;
        for (var limit = TimeSpan.Zero; isCut; limit = (2 * limit) + TimeSpan.FromMilliseconds(0.5))
        {
            var run = Solve(variant, graph, new(options) { TimeLimit = limit });
            Assert.InRange(optimum.ToDouble(), run.Lower.ToDouble() - 1e-6, run.Upper.ToDouble() + 1e-6);
            isCut = run.Outcome == Outcome.TimeLimit;
            Assert.True(isCut || run.Upper == optimum);
        }
    }

    private static void AssertRising(params Length[] values) => Assert.Equal(values.Order(), values);

    /// <summary>
    /// Each arc of the route has two dear twins, and each node an ever cheaper ramp to one long road back to the start.
    /// </summary>
    /// <remarks>With one twin, two failures would strand the traveller at once, and a search could end there.</remarks>
    private static Graph Loopback(int nodes)
    {
        var builder = new GraphBuilder(nodes);
        var half = nodes / 2;
        for (int node = 0; node < half; node++)
        {
            foreach (long length in new[] { 1, 4L * nodes, 4L * nodes })
                builder.AddEdge(node, node + 1 < half ? node + 1 : nodes - 1, length);
            builder.AddEdge(node, half, (2 * (half - node)) - 1);
        }
        for (int node = half; node < nodes - 1; node++)
            builder.AddEdge(node, node + 2 < nodes ? node + 1 : 0, 1);
        return builder.Build();
    }

    private static (Outcome Outcome, Route Route, Length Lower, Length Upper) Solve(
        string variant,
        Graph graph,
        PlanOptions options
    )
    {
        int[] targets = [graph.NodeCount - 1];
        if (variant == "game" && RoutingGame.BetweenAny(graph, 0, targets, options) is var game)
            return (game.Outcome, game.Routes[0].Route, game.LowerBound, game.Value);
        if (variant is "anytime" or "fixed" or "greedy")
        {
            var strategy = RoutingStrategy.BetweenAny(
                graph,
                0,
                targets,
                2,
                new(options)
                {
                    Timing = variant == "fixed" ? FailureTiming.Fixed : FailureTiming.Anytime,
                    Greedy = variant == "greedy",
                }
            );
            return (strategy.Outcome, strategy.Route!, strategy.LowerBound, strategy.WorstCase);
        }
        var plan =
            variant == "chance"
                ? StochasticRoutes.BetweenAny(
                    graph,
                    0,
                    targets,
                    [.. Enumerable.Repeat(1.0 / graph.EdgeCount, graph.EdgeCount)],
                    options
                )
                : LookAheadRoutes.BetweenAny(
                    graph,
                    0,
                    targets,
                    variant == "hops" ? Horizon.Hops(2)
                        : variant == "sight" ? Horizon.Sight(2)
                        : Horizon.Radius(500),
                    options
                );
        return (plan.Outcome, plan.Route!, plan.LowerBound, plan.Value);
    }
}
