using static Byway.Tests.RuledNetwork;
using static Byway.Tests.SmallNetwork;

namespace Byway.Tests;

/// <summary>The distance between every two nodes under traffic rules, and what a failure does to them all.</summary>
internal sealed class AllPairsOracle(RuledNetwork ruled)
{
    private readonly RuledNetwork[] _towards =
    [
        .. Enumerable
            .Range(0, ruled.Network.NodeCount)
            .Select(target => new RuledNetwork(ruled.Network with { Targets = [target] }, ruled.Rules)),
    ];

    public long Distance(int source, int target) => Real(_towards[target].Distances()[source]);

    /// <summary>Deletes the parts and measures every pair again. Without a demand, each pair counts 1.</summary>
    public (long AddedCost, long CutOffDemand) Damage(FailureKind failing, int[] failed, long[][]? demand = null)
    {
        long addedCost = 0;
        long cutOffDemand = 0;
        for (int source = 0; source < _towards.Length; source++)
        {
            for (int target = 0; target < _towards.Length; target++)
            {
                long before = Distance(source, target);
                if (source == target || before == Never)
                    continue;
                long amount = demand?[source][target] ?? 1;
                bool isOwn = failing == FailureKind.Node && failed.Contains(source);
                long after = isOwn ? Never : Real(_towards[target].Distances(failing, failed)[source]);
                if (after == Never)
                    cutOffDemand += amount;
                else
                    addedCost += amount * Math.Max(0, after - before);
            }
        }
        return (addedCost, cutOffDemand);
    }
}
