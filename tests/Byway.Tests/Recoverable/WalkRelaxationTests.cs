using Byway.Graphs;
using Byway.Primitives;
using Byway.Recoverable;

namespace Byway.Tests;

/// <summary>
/// The relaxation prunes by cutoff and by dominance. Here it meets a search of every chain of pieces that prunes
/// nothing.
/// </summary>
public class WalkRelaxationTests
{
    private const int Changes = 6;
    private const int MostBans = 6;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Pruning_loses_no_chain_under_any_bans_and_cutoff(bool isSymmetric) =>
        RandomNetworks.Check(120, TwoStageNetworks.Tangled, network =>
        {
            var graphs = StageGraphs.Of(network.First.Build(), network.Second.Build());
            var trip = TripNetwork.Of(graphs, new Scenario(graphs.First, network.First.Targets, null), 0)!;
            var problem = new RecoveryProblem(
                trip,
                new Stage(trip, trip.FirstCost, default),
                new Stage(trip, trip.SecondCost, default),
                isSymmetric,
                default
            );
            var relaxation = new WalkRelaxation(problem, default);
            var random = new Random(trip.ArcCount);
            using var never = new Alarm();
            Entry[] bans = [];
            while (bans.Length <= MostBans)
            {
                long best = CheapestChain(problem, bans);
                long cutoff = Math.Min(best, Ticks.MaxTotal);
                if (cutoff > 0)
                    Assert.Equal((null, cutoff), relaxation.Solve(Changes, cutoff, bans, never));
                if (best == Ticks.Infinite)
                    break;
                Assert.Equal(best, relaxation.Solve(Changes, Ticks.MaxTotal, bans, never).Bound);
                var (_, first, second) = Assert.IsType<WalkPair>(
                    relaxation.Solve(Changes, best + 1, bans, never).Walks
                );
                Assert.Equal(
                    best,
                    problem.Pair([.. first.Select(step => step.Arc)], [.. second.Select(step => step.Arc)]).Excess
                );
                Assert.DoesNotContain(first.Concat(second), step => bans.Contains(step.Entry));

                // As in a branch: an entry of the best walks is banned, and of the second only if that must be
                // simple too.
                var entries = isSymmetric ? [.. first, .. second] : first;
                bans = [.. bans, entries[random.Next(entries.Count)].Entry];
            }
        });

    /// <summary>Bellman-Ford over nodes and changes used.</summary>
    private static long CheapestChain(RecoveryProblem problem, Entry[] bans)
    {
        var best = new Dictionary<(int Node, int Used), long> { [(0, 0)] = 0 };
        var waiting = new Queue<(int Node, int Used)>(best.Keys);
        while (waiting.TryDequeue(out var from))
        {
            foreach (var (end, used, excess) in Pieces(problem, from.Node, from.Used, bans))
            {
                if (
                    used <= Changes
                    && Ticks.Add(best[from], excess) < best.GetValueOrDefault((end, used), Ticks.Infinite)
                )
                {
                    best[(end, used)] = best[from] + excess;
                    waiting.Enqueue((end, used));
                }
            }
        }
        return best.Where(state => state.Key.Node == problem.Network.Target)
            .Select(state => state.Value)
            .Append(Ticks.Infinite)
            .Min();
    }

    private static IEnumerable<(int End, int Used, long Excess)> Pieces(
        RecoveryProblem problem,
        int start,
        int used,
        Entry[] bans
    )
    {
        List<Way> Allowed(Piece piece, long[] excess) =>
            [.. Ways(problem.Network, [start], 0, excess, node => !bans.Contains(new Entry(node, piece, used)))];
        var shared = Allowed(Piece.Shared, problem.SharedExcess)
            .Where(way => way.Arcs == 1)
            .Select(way => (way.End, used, way.Excess));

        // A symmetric split may count more changes than it has. Any other has no second way that one of fewer arcs
        // matches.
        var seconds = Allowed(Piece.SecondOfSplit, problem.Second.Excess);
        bool IsMatched(Way way) =>
            seconds.Exists(other => other.End == way.End && other.Arcs < way.Arcs && other.Excess <= way.Excess);
        var splits =
            from first in Allowed(Piece.FirstOfSplit, problem.First.Excess)
            join second in seconds.Where(way => problem.IsSymmetric || !IsMatched(way)) on first.End equals second.End
            from wasted in Enumerable.Range(0, problem.IsSymmetric ? Changes : 1)
            select (
                first.End,
                used + second.Arcs + (problem.DropToll * first.Arcs) + wasted,
                Ticks.Add(first.Excess, second.Excess)
            );
        return shared.Concat(splits);
    }

    /// <summary>Every simple way that goes on from these nodes.</summary>
    private static IEnumerable<Way> Ways(
        TripNetwork network,
        int[] passed,
        long paid,
        long[] excess,
        Func<int, bool> mayEnter
    ) =>
        from arc in Enumerable.Range(0, network.ArcCount)
        where network.Tail[arc] == passed[^1] && !passed.Contains(network.Head[arc]) && mayEnter(network.Head[arc])
        let step = new Way(network.Head[arc], passed.Length, Ticks.Add(paid, excess[arc]))
        from way in Ways(network, [.. passed, step.End], step.Excess, excess, mayEnter).Prepend(step)
        select way;

    private readonly record struct Way(int End, int Arcs, long Excess);
}
