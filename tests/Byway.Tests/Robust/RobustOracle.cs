namespace Byway.Tests;

/// <summary>
/// One failure found on arrival, straight from the definition: try every route, delete each part, and measure again.
/// </summary>
internal sealed class RobustOracle(SmallNetwork network, FailureKind failing = FailureKind.Edge)
{
    private readonly Dictionary<int, long[]> _distancesWithout = [];

    /// <summary>Where nodes fail and stranding is allowed, those that strand count in no figure.</summary>
    public bool NeverStrands { get; set; }

    public bool CanFail(Step step) =>
        failing == FailureKind.Edge ? !network.SafeEdges.Contains(step.Edge) : !network.Targets.Contains(step.To);

    public SmallNetwork After(Step failed) =>
        failing == FailureKind.Edge ? network.WithoutEdges(failed.Edge) : network.WithoutNodes(failed.To);

    public long DetourLength(Step failed)
    {
        int key = failing == FailureKind.Edge ? failed.Edge : failed.To;
        if (!_distancesWithout.TryGetValue(key, out long[]? distances))
            _distancesWithout[key] = distances = After(failed).Distances();
        return distances[failed.From];
    }

    public long[] Arrivals(Step[] route) =>
        [
            .. route.Select(
                (step, i) =>
                    !CanFail(step) ? route.Sum(s => s.Length)
                    : DetourLength(step) == SmallNetwork.Never ? SmallNetwork.Never
                    : route[..i].Sum(s => s.Length) + DetourLength(step)
            ),
        ];

    public long Worst(Step[] route, bool allowStranding) =>
        Arrivals(route)
            .Where(arrival => !allowStranding || arrival < SmallNetwork.Never)
            .Append(route.Sum(step => step.Length))
            .Max();

    /// <summary>
    /// The routes in the order of the tie rule, each with the worst case that the fallback makes count.
    /// </summary>
    public List<(Step[] Steps, long Length, long Worst)> Candidates(
        int source,
        bool allowStranding,
        long maxLength = SmallNetwork.Never
    )
    {
        var routes = network.SimpleRoutes(source).FindAll(route => route.Sum(step => step.Length) <= maxLength);
        allowStranding |= routes.TrueForAll(route => Worst(route, allowStranding: false) == SmallNetwork.Never);
        return routes.ConvertAll(route => (route, route.Sum(step => step.Length), Worst(route, allowStranding)));
    }
}
