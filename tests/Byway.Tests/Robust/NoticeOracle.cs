using static Byway.Tests.RuledNetwork;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>One failure under either notice and any traffic rules, straight from the definition.</summary>
internal sealed class NoticeOracle(
    RuledNetwork ruled,
    FailureKind failing,
    ClosureNotice notice,
    int[][]? groups = null
)
{
    /// <summary>Those of every failure at every step.</summary>
    public long[] Arrivals(Move[] walk) =>
        [.. walk.SelectMany((move, i) => FailuresAt(move).Select(failure => Arrival(walk, i, failure).Arrival))];

    public void AssertScore(RobustRoute route)
    {
        var walk = ruled.Drive(route.Route, 0);
        var stranding = walk.Where(
            (move, i) => FailuresAt(move).Any(failure => Arrival(walk, i, failure).Arrival == Never)
        );
        Assert.Equal(stranding.Select(move => move.Step.Edge), route.StrandingEdges);
        for (int i = 0; i < walk.Length; i++)
        {
            var (arrival, exit) = Arrival(walk, i);
            Assert.Equal((AsLength(arrival), exit), (route.ArrivalIfClosed(i), route.ExitPosition(i)));
            if (arrival == Never || !CanFail(walk[i]))
            {
                Assert.Null(route.Detour(i));
                continue;
            }
            int[] failure = route.GroupAt(i) is { } group ? Unsafe(groups![group]) : [walk[i].Part(failing)];
            Assert.Equal((arrival, exit), Arrival(walk, i, failure));
            var detour = ruled.Drive(route.Detour(i), walk[exit].From, position => Meets(position, failure));
            Assert.DoesNotContain(detour, move => failure.Contains(move.Part(failing)));
            Assert.Equal(arrival, Real(walk[..exit].Concat(detour).Sum(move => move.Length)));
        }
    }

    /// <summary>Each position's best worst case, with the surcharges of its shortest route.</summary>
    public long[] Recursion()
    {
        long[] distance = ruled.Distances();
        long[] best = [.. ruled.Positions.Select(position => ruled.IsTarget(position) ? 0 : Never)];
        var moves = ruled.Moves.SelectMany(moves => moves).Where(move => distance[move.To] < Never).ToList();
        int[][] failures = [.. moves.SelectMany(FailuresAt).DistinctBy(failure => string.Join(' ', failure))];
        long Risk(Move move) =>
            distance[move.From]
            - Real(distance[move.From])
            + failures
                .Where(failure => failure.Contains(move.Part(failing)) || WayOn(move.To, failure) == Never)
                .Select(failure => WayOn(move.From, failure))
                .Where(length => length < Never)
                .Append(0)
                .Max();
        long[] risks = [.. moves.Select(Risk)];
        bool changed = true;
        while (changed)
        {
            changed = false;
            foreach (var (move, risk) in moves.Zip(risks))
            {
                long offer = Math.Max(move.Length + best[move.To], risk);
                changed |= offer < best[move.From];
                best[move.From] = Math.Min(best[move.From], offer);
            }
        }
        return best;
    }

    private bool CanFail(Move move) =>
        failing == FailureKind.Edge
            ? !ruled.Network.SafeEdges.Contains(move.Step.Edge)
            : !ruled.Network.Targets.Contains(move.Step.To);

    private int[] Unsafe(int[] group) => [.. group.Except(ruled.Network.SafeEdges)];

    private int[][] FailuresAt(Move move)
    {
        int part = move.Part(failing);
        return CanFail(move)
            ? [.. (groups ?? []).Where(group => group.Contains(part)).Select(Unsafe).DefaultIfEmpty([part])]
            : [];
    }

    private bool Meets(int position, int[] failure) =>
        ruled.Moves[position].Any(move => failure.Contains(move.Part(failing)));

    private long WayOn(int position, int[] failure)
    {
        int start = Meets(position, failure) ? ruled.Released[position] : position;
        long direct = ruled.Distances(failing, failure)[start];
        return Real(
            direct < Never || notice == ClosureNotice.OnArrival
                ? direct
                : ruled.Distances(failing, failure, turnsRound: true)[start]
        );
    }

    /// <summary>Under the step's worst failure that leaves a way on, if any does.</summary>
    public (long Arrival, int Exit) Arrival(Move[] walk, int i) =>
        FailuresAt(walk[i])
            .Select(failure => Arrival(walk, i, failure))
            .DefaultIfEmpty((Arrival: Real(walk.Sum(move => move.Length)), Exit: i))
            .MaxBy(each => each.Arrival == Never ? -1 : each.Arrival);

    private (long Arrival, int Exit) Arrival(Move[] walk, int i, int[] failure)
    {
        for (int exit = i; exit >= (notice == ClosureNotice.LastExit ? 0 : i); exit--)
        {
            if (WayOn(walk[exit].From, failure) is < Never and long rest)
                return (Real(walk[..exit].Sum(move => move.Length)) + rest, exit);
        }
        return (Never, i);
    }
}
