using Byway.Graphs;
using Byway.Robust.LookAhead;
using static Byway.Tests.RuledNetwork;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>The variants of the robust route under every kind of traffic rule.</summary>
public class RuledVariantsTests
{
    private const int MostSteps = 6;

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Look_ahead_matches_the_definition(Ways ways) => CheckOneFailure(120, ways, (oracle, graph, options) =>
        {
            var network = oracle.Ruled.Network;
            foreach (
                var horizon in (Horizon[])
                    [
                        Horizon.Hops(0),
                        Horizon.Hops(1),
                        Horizon.Hops(3),
                        Horizon.Radius(2),
                        Horizon.Radius(40),
                        Horizon.Sight(0),
                        Horizon.Sight(1),
                    ]
            )
            {
                var plan = LookAheadRoutes.BetweenAny(graph, 0, network.Targets, horizon, options);
                Assert.Equal(AsLength(oracle.Worst(oracle.Ruled.Drive(plan.Route, 0), horizon)), plan.Value);
                Assert.All(oracle.Routes, walk => Assert.True(plan.Value <= AsLength(oracle.Worst(walk, horizon))));
                if (horizon.Kind != HorizonKind.Sight)
                {
                    Assert.Equal(
                        plan.Value,
                        LookAheadRoutes.ToAny(graph, network.Targets, horizon, options).WorstCase(0)
                    );
                }
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Expected_arrivals_match_the_definition(Ways ways) =>
        CheckOneFailure(150, ways, (oracle, graph, options) =>
        {
            var random = new Random(graph.EdgeCount);
            double[] chances =
            [
                .. Enumerable
                    .Range(0, graph.EdgeCount)
                    .Select(_ => random.Next(3) * random.NextDouble() / (2 * graph.EdgeCount)),
            ];
            foreach (int fewRisks in (int[])[0, 24])
            {
                var limited = new PlanOptions(options) { Limits = new() { FewRisks = fewRisks } };
                var plan = StochasticRoutes.BetweenAny(graph, 0, oracle.Ruled.Network.Targets, chances, limited);
                Assert.Equal(oracle.Expected(oracle.Ruled.Drive(plan.Route, 0), chances), plan.Value.ToDouble(), 1e-7);
                Assert.All(oracle.Routes, walk =>
                    Assert.True(plan.Value.ToDouble() <= oracle.Expected(walk, chances) + 1e-7)
                );
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void The_mixes_of_the_game_prove_its_value(Ways ways) =>
        CheckOneFailure(150, ways, (oracle, graph, options) =>
        {
            var game = RoutingGame.BetweenAny(graph, 0, oracle.Ruled.Network.Targets, options);
            double[] Chances(IEnumerable<(int Edge, double Probability)> mix) =>
                [
                    .. Enumerable
                        .Range(0, graph.EdgeCount)
                        .Select(edge => mix.Sum(entry => entry.Edge == edge ? entry.Probability : 0)),
                ];
            var safe = oracle.Routes.FindAll(walk => walk.All(move => oracle.OnArrival(move) < Never));
            if (game.Outcome == Outcome.NoGuarantee)
            {
                Assert.Empty(safe);
                return;
            }
            double value = game.Value.ToDouble();
            Assert.All(safe, walk => Assert.True(oracle.Expected(walk, Chances(game.Edges)) >= value - 1e-7));
            for (int edge = 0; edge < graph.EdgeCount; edge++)
            {
                Assert.True(
                    game.Routes.Sum(entry =>
                        entry.Probability * oracle.Expected(oracle.Ruled.Drive(entry.Route, 0), Chances([(edge, 1)]))
                    )
                        <= value + 1e-7
                );
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Strategies_against_failures_at_any_moment_match_the_recursion(Ways ways) =>
        CheckOneFailure(80, ways, (oracle, graph, options) =>
        {
            var ruled = oracle.Ruled;
            var targets = oracle.Ruled.Network.Targets;
            foreach (int failures in (int[])[1, 2])
            {
                long[] best = Recursion(ruled, [], failures, options.AllowStranding);
                var table = FailureTable.ToAny(graph, targets, failures, options);
                for (int node = 0; node < graph.NodeCount; node++)
                    Assert.Equal(AsLength(best[node]), table.WorstCase(node));

                RoutingStrategy Solve(FailureTiming timing, bool greedy)
                {
                    var strategy = RoutingStrategy.BetweenAny(
                        graph,
                        0,
                        targets,
                        failures,
                        new(options) { Timing = timing, Greedy = greedy }
                    );
                    var worst = strategy.Simulate(strategy.WorstFailures);
                    ruled.Drive(strategy.Route, 0);
                    Assert.Equal(strategy.WorstCase, worst.Arrived ? worst.Walk.Length : Length.Infinite);
                    return strategy;
                }
                Assert.Equal(AsLength(best[0]), Solve(FailureTiming.Anytime, greedy: false).WorstCase);
                Assert.True(AsLength(best[0]) <= Solve(FailureTiming.Anytime, greedy: true).WorstCase);
                var whenFixed = Solve(FailureTiming.Fixed, greedy: false).WorstCase;
                Assert.True(
                    whenFixed <= AsLength(best[0]) && whenFixed <= Solve(FailureTiming.Fixed, greedy: true).WorstCase
                );
                Assert.True(failures > 1 || whenFixed == AsLength(best[0]));
            }
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void Strategies_against_two_fixed_failures_are_no_worse_than_any_short_route(Ways ways) =>
        CheckOneFailure(60, ways, (oracle, graph, options) =>
        {
            var ruled = oracle.Ruled;
            long Value(Move[] walk, int i)
            {
                int[] crossed = [.. walk[..i].Select(move => move.Step.Edge).Except([walk[i].Step.Edge])];
                int start = ruled.Released[walk[i].From];
                bool happens =
                    !ruled.Network.SafeEdges.Contains(walk[i].Step.Edge)
                    && !(
                        options.AllowStranding && ruled.Distances(FailureKind.Edge, [walk[i].Step.Edge])[start] == Never
                    );
                return happens
                    ? walk[..i].Sum(move => move.Length)
                        + Recursion(ruled, [walk[i].Step.Edge], 1, options.AllowStranding, crossed)[start]
                    : 0;
            }
            long Worst(Move[] walk) =>
                walk.Select((_, i) => Value(walk, i)).Append(walk.Sum(move => move.Length)).Max();

            var strategy = RoutingStrategy.BetweenAny(
                graph,
                0,
                ruled.Network.Targets,
                2,
                new(options) { Timing = FailureTiming.Fixed }
            );
            Assert.Equal(AsLength(Worst(ruled.Drive(strategy.Route, 0))), strategy.WorstCase);
            Assert.All(oracle.Routes.Take(12), walk => Assert.True(strategy.WorstCase <= AsLength(Worst(walk))));
        });

    [Theory]
    [MemberData(nameof(RandomNetworks.AllWays), MemberType = typeof(RandomNetworks))]
    public void A_simulated_closure_brings_the_arrival_that_the_route_gives_for_it(Ways ways) =>
        Check(150, ways, (ruled, graph) =>
        {
            var options = new RobustOptions(ruled.Network.Options) { Notice = ClosureNotice.OnArrival };
            var robust = RobustRoutes.ToAny(graph, ruled.Network.Targets, options).From(0);
            for (int i = 0; i < robust.Route?.Edges.Length; i++)
            {
                var journey = RoutingStrategy.Simulate(
                    graph,
                    robust.Route,
                    ruled.Network.Targets,
                    [new EdgeFailure(robust.Route.Edges[i], i)],
                    options
                );
                Assert.Equal(robust.ArrivalIfClosed(i), journey.Arrived ? journey.Walk.Length : Length.Infinite);
            }
        });

    private static void CheckOneFailure(int count, Ways ways, Action<Oracle, Graph, PlanOptions> check) =>
        Check(count, ways, (ruled, graph) =>
        {
            ruled.CloseNeedlessLastResorts();
            foreach (bool allowStranding in ruled.Distances()[0] < Never ? (bool[])[false, true] : [])
                check(new Oracle(ruled, graph, allowStranding), graph, Variant.Options(ruled.Network, allowStranding));
        });

    private static long[] Recursion(
        RuledNetwork ruled,
        int[] failed,
        int left,
        bool allowStranding,
        int[]? crossed = null
    )
    {
        if (left == 0)
            return ruled.Distances(FailureKind.Edge, failed);
        var moves = ruled.Moves.SelectMany(moves => moves).Where(move => !failed.Contains(move.Step.Edge)).ToList();
        var without = moves
            .Select(move => move.Step.Edge)
            .Except([.. ruled.Network.SafeEdges, .. crossed ?? []])
            .ToDictionary(edge => edge, edge => Recursion(ruled, [.. failed, edge], left - 1, allowStranding));
        long[] best = [.. ruled.Positions.Select(position => ruled.IsTarget(position) ? 0 : Never)];
        bool changed = true;
        while (changed)
        {
            changed = false;
            foreach (var move in moves)
            {
                long ifClosed = without.GetValueOrDefault(move.Step.Edge)?[ruled.Released[move.From]] ?? 0;
                long offer = Math.Max(move.Length + best[move.To], allowStranding && ifClosed == Never ? 0 : ifClosed);
                changed |= offer < best[move.From];
                best[move.From] = Math.Min(best[move.From], offer);
            }
        }
        return best;
    }

    private sealed class Oracle(RuledNetwork ruled, Graph graph, bool allowStranding)
    {
        private readonly Dictionary<int, long[]> _told = [];
        private readonly Dictionary<int, bool> _canFail = [];

        public RuledNetwork Ruled => ruled;

        /// <summary>The short walks that come to no state twice.</summary>
        public List<Move[]> Routes =>
            field ??= ruled
                .Walks(0, MostSteps)
                .FindAll(walk =>
                    new Route(graph, 0, [.. walk.Select(move => move.Step.Edge)]) is var route
                    && (graph.States?.Lift(route) ?? route).Nodes.Distinct().Count() > walk.Length
                );

        private List<int> Occurring
        {
            get
            {
                List<int> found = [.. Enumerable.Range(0, graph.NodeCount)];
                for (int i = 0; i < found.Count; i++)
                    found.AddRange([.. ruled.Moves[found[i]].Select(move => move.To).Except(found)]);
                return found;
            }
        }

        /// <summary>The rest of the trip on finding the edge closed, which is never a gain.</summary>
        public long OnArrival(Move move) =>
            Math.Max(ruled.Distances()[move.From], CanFail(move.Step.Edge) ? AfterTurning(move) : 0);

        public long Worst(Move[] walk, Horizon horizon)
        {
            long worst = walk.Sum(move => move.Length);
            foreach (var (i, edge) in walk.Select(move => move.Step.Edge).Index().Where(entry => CanFail(entry.Item)))
            {
                int first = Enumerable
                    .Range(0, i + 1)
                    .First(j =>
                        horizon.Kind == HorizonKind.Sight
                            ? Sees(walk[j].Step.From, edge, horizon.Reach.Digits)
                            : walk[j..i].All(move => move.Step.Edge != edge)
                                && (horizon.Kind == HorizonKind.Hops ? i - j : walk[j..i].Sum(move => move.Length))
                                    <= horizon.Reach.Digits
                    );
                worst = Math.Max(worst, walk[..first].Sum(move => move.Length) + Told(edge)[walk[first].From]);
            }
            return worst;
        }

        public double Expected(Move[] walk, double[] chances)
        {
            if (walk.Any(move => chances[move.Step.Edge] > 0 && OnArrival(move) == Never))
                return double.PositiveInfinity;
            long length = walk.Sum(move => move.Length);
            return length
                + walk.Index()
                    .DistinctBy(entry => entry.Item.Step.Edge)
                    .Where(entry => CanFail(entry.Item.Step.Edge) && chances[entry.Item.Step.Edge] > 0)
                    .Sum(entry =>
                        chances[entry.Item.Step.Edge]
                        * (walk[..entry.Index].Sum(move => move.Length) + OnArrival(entry.Item) - length)
                    );
        }

        private long AfterTurning(Move move) =>
            ruled.Distances(FailureKind.Edge, [move.Step.Edge])[ruled.Released[move.From]];

        private IEnumerable<Move> Crossings(int edge) =>
            Occurring
                .SelectMany(position => ruled.Moves[position])
                .Where(move => move.Step.Edge == edge && ruled.Distances()[move.From] < Never);

        private bool CanFail(int edge) =>
            _canFail.TryGetValue(edge, out bool canFail)
                ? canFail
                : _canFail[edge] =
                    !ruled.Network.SafeEdges.Contains(edge)
                    && !(allowStranding && Crossings(edge).Any(move => AfterTurning(move) == Never));

        private bool Sees(int node, int edge, long hops) =>
            graph.LengthFrom(edge, node) < Ticks.Infinite
            || (hops > 0 && ruled.Network.Steps().Any(step => step.From == node && Sees(step.To, edge, hops - 1)));

        /// <summary>
        /// Per position, the rest of the trip for a traveller who knows, and may drive up to the closure.
        /// </summary>
        private long[] Told(int edge)
        {
            if (_told.TryGetValue(edge, out long[]? rest))
                return rest;
            rest = [.. ruled.Positions.Select(position => ruled.IsTarget(position) ? 0 : Never)];
            bool changed = true;
            while (changed)
            {
                changed = false;
                foreach (var move in ruled.Moves.SelectMany(moves => moves))
                {
                    long offer = move.Step.Edge == edge ? OnArrival(move) : move.Length + rest[move.To];
                    changed |= offer < rest[move.From];
                    rest[move.From] = Math.Min(rest[move.From], offer);
                }
            }
            return _told[edge] = rest;
        }
    }
}
