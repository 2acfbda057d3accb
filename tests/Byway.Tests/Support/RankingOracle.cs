using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

internal readonly record struct SmallDemand(int From, int To, long Amount);

/// <summary>The figures of a ranking by their definitions: delete what fails, and measure every trip again.</summary>
/// <param name="demands">Who travels where.</param>
/// <param name="failing">What the numbers of failures name.</param>
/// <param name="limit">The longest acceptable trip.</param>
/// <param name="distancesTo">Each node's distance to a destination, once these edges or nodes are gone.</param>
internal sealed class RankingOracle(
    SmallDemand[] demands,
    FailureKind failing,
    long limit,
    Func<int, int[], long[]> distancesTo
)
{
    private readonly SmallDemand[] _trips = Array.FindAll(demands, trip => trip.From != trip.To && trip.Amount > 0);

    public Demand[] Demands => Array.ConvertAll(demands, demand => new Demand(demand.From, demand.To, demand.Amount));

    private long[] Before => field ??= Lengths([]);

    public static SmallDemand[] Everywhere(Random random, int nodes) =>
        [
            .. Enumerable
                .Range(0, 2 * nodes)
                .Select(_ => new SmallDemand(random.Next(nodes), random.Next(nodes), random.Next(9))),
        ];

    /// <summary>A few trips to one node, from nodes with numbers near its own.</summary>
    public static SmallDemand[] ToOneNode(Random random, int nodes)
    {
        int to = random.Next(nodes);
        int Near() => Math.Clamp(to + random.Next(-6, 7), 0, nodes - 1);
        return [.. Enumerable.Range(0, random.Next(1, 10)).Select(_ => new SmallDemand(Near(), to, random.Next(1, 9)))];
    }

    public void CheckTotals(Criticality found)
    {
        var trips = _trips.Zip(Before, (trip, length) => (trip.Amount, Length: length)).ToList();
        var served = trips.FindAll(trip => trip.Length < Never);
        Assert.Equal(served.Sum(trip => trip.Amount), found.ServedDemand);
        Assert.Equal(trips.Where(trip => trip.Length == Never).Sum(trip => trip.Amount), found.UnservedDemand);
        Assert.Equal(trips.Where(trip => trip.Length > limit).Sum(trip => trip.Amount), found.DemandOverLimit);
        Assert.Equal(served.Sum(trip => trip.Amount * trip.Length), found.TotalCost);
    }

    public void CheckRow(CriticalityRow row, int[] failed)
    {
        var hit = _trips
            .Zip(Before, Lengths(failed))
            .Select(each => (each.First.From, each.First.To, each.First.Amount, Before: each.Second, After: each.Third))
            .Where(trip => trip.After > trip.Before)
            .ToList();
        var connected = hit.FindAll(trip => trip.After < Never);
        var own = hit.FindAll(trip =>
            failing == FailureKind.Node && (trip.From == row.Failed || trip.To == row.Failed)
        );
        Assert.Equal(connected.Sum(trip => trip.Amount * (trip.After - trip.Before)), row.AddedCost);
        Assert.Equal(hit.Sum(trip => trip.Amount) - connected.Sum(trip => trip.Amount), row.CutOffDemand);
        Assert.Equal(own.Sum(trip => trip.Amount), row.OwnDemand);
        Assert.Equal(hit.Where(trip => trip.After > limit).Sum(trip => trip.Amount), row.DemandOverLimit);
        Assert.Equal(connected.Count == 0 ? null : (Length?)connected.Max(trip => trip.After), row.WorstLength);
        var worstFirst = hit.Except(own)
            .OrderByDescending(trip => trip.After == Never ? Never : trip.After - trip.Before)
            .ThenBy(trip => (trip.From, trip.To))
            .Select(trip => (HitPair?)new HitPair(trip.From, trip.To, trip.Before, AsLength(trip.After)));
        Assert.Equal(worstFirst.FirstOrDefault(), row.WorstPair);
    }

    private long[] Lengths(int[] failed)
    {
        var distances = _trips.Select(trip => trip.To).Distinct().ToDictionary(to => to, to => distancesTo(to, failed));
        bool StartsAtFailed(SmallDemand trip) => failing == FailureKind.Node && failed.Contains(trip.From);
        return Array.ConvertAll(_trips, trip => StartsAtFailed(trip) ? Never : distances[trip.To][trip.From]);
    }
}
