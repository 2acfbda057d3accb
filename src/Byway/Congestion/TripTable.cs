using System.Numerics;
using Byway.Graphs;
using Byway.Primitives;
using Byway.Replacements.Ranking;

namespace Byway.Congestion;

/// <summary>The demand between two different nodes, in ticks.</summary>
internal readonly record struct Trip(int From, int To, long Amount);

/// <summary>The demand by origin, with one trip for each pair.</summary>
/// <remarks>
/// Flow is counted in whole units, of which all demand is nearly 2^59. So it is conserved exactly at every node, and a
/// link that loses its traffic has exactly none.
/// </remarks>
internal sealed class TripTable
{
    private readonly int[] _first;

    public TripTable(Graph graph, IReadOnlyList<Demand> demands)
    {
        var table = new DemandTable(graph, demands);
        Scale = table.Scale;
        Total = table.Total;
        UnitBits = Math.Max(0, 58 - BitOperations.Log2((ulong)Total));
        var byOrigin = new SortedDictionary<int, List<Trip>>();
        foreach (int destination in table.Destinations)
        {
            foreach (var (origin, amount) in table.To(destination))
            {
                if (origin == destination)
                    continue;
                if (!byOrigin.TryGetValue(origin, out var trips))
                    byOrigin[origin] = trips = [];
                if (trips is [.., var last] && last.To == destination)
                    trips[^1] = last with { Amount = last.Amount + amount };
                else
                    trips.Add(new Trip(origin, destination, amount));
            }
        }
        Origins = [.. byOrigin.Keys];
        Trips = [.. byOrigin.Values.SelectMany(trips => trips)];
        _first = [.. byOrigin.Values.Select(trips => trips.Count), 0];
        RadixSort.CountsToStarts(_first);
    }

    /// <summary>Their nodes. Elsewhere an origin is a position in this list.</summary>
    public int[] Origins { get; }

    /// <summary>By origin, and then by destination.</summary>
    public Trip[] Trips { get; }

    public Scale Scale { get; }

    /// <summary>In ticks.</summary>
    public long Total { get; }

    /// <summary>A tick is two to this power of units.</summary>
    public int UnitBits { get; }

    /// <summary>The demand that one unit stands for.</summary>
    public double Unit => Math.ScaleB(Scale.Tick.ToDouble(), -UnitBits);

    /// <summary>The numbers of an origin's trips.</summary>
    public (int First, int End) Of(int origin) => (_first[origin], _first[origin + 1]);

    public long UnitsOf(int trip) => Trips[trip].Amount << UnitBits;
}
