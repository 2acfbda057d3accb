using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Recoverable;

/// <summary>What every method solves: the two routes of least excess that are few changes apart.</summary>
/// <remarks>
/// An arc that only the second route has is always a change. One that only the first has is a change if the problem is
/// symmetric. Exclusion needs no code of its own: it is inclusion with the stages swapped. Both stages have a route.
/// </remarks>
internal sealed class RecoveryProblem(
    TripNetwork network,
    Stage first,
    Stage second,
    bool isSymmetric,
    CancellationToken cancellation
)
{
    public TripNetwork Network => network;

    public Stage First => first;

    public Stage Second => second;

    public bool IsSymmetric => isSymmetric;

    /// <summary>The changes that an arc of the first route alone uses up.</summary>
    public int DropToll => isSymmetric ? 1 : 0;

    /// <summary>Per arc, its excess when both routes take it.</summary>
    public long[] SharedExcess => field ??= AddExcesses();

    /// <summary>Each stage's own shortest route: the best pair once <see cref="UsefulChanges"/> are allowed.</summary>
    public RoutePair Independent { get; } = new(first.Shortest, second.Shortest, 0);

    /// <summary>More changes than this gain nothing.</summary>
    public int UsefulChanges { get; } = Changes(first.Shortest, second.Shortest, isSymmetric);

    /// <summary>The best pair with no change; null if no route is open in both stages.</summary>
    public RoutePair? Unchanged =>
        Together.Distance < Ticks.Infinite
            ? new RoutePair(Together.Shortest, Together.Shortest, Together.Distance)
            : null;

    private Stage Together => field ??= new Stage(network, SharedExcess, cancellation);

    public static int Changes(int[] firstRoute, int[] secondRoute, bool isSymmetric)
    {
        int shared = secondRoute.Count(firstRoute.ToHashSet().Contains);
        return secondRoute.Length - shared + (isSymmetric ? firstRoute.Length - shared : 0);
    }

    public RoutePair Pair(int[] firstRoute, int[] secondRoute) =>
        new(firstRoute, secondRoute, Ticks.Add(first.ExcessOf(firstRoute), second.ExcessOf(secondRoute)));

    private long[] AddExcesses()
    {
        var sums = LargeArray.Uninitialized<long>(network.ArcCount);
        for (int arc = 0; arc < sums.Length; arc++)
            sums[arc] = Ticks.Add(first.Excess[arc], second.Excess[arc]);
        return sums;
    }
}
