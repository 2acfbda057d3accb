using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>
/// Demands in whole ticks of their own scale, by destination. Their sum is under 2^60, so a cost fits 128 bits.
/// </summary>
internal sealed class DemandTable
{
    // By destination, without the empty ones. If all pairs count, there is one list for all destinations.
    private readonly (int Node, long Amount)[] _origins;
    private readonly int[]? _first;
    private readonly int _nodeCount;

    /// <param name="graph">Whose nodes the demands join.</param>
    /// <param name="demands">Null for 1 between each ordered pair.</param>
    public DemandTable(Graph graph, IReadOnlyList<Demand>? demands)
    {
        _nodeCount = graph.NodeCount;
        if (demands is null)
        {
            _origins = [.. Enumerable.Range(0, graph.NodeCount).Select(node => (node, 1L))];
            return;
        }

        Demand[] listed = [.. demands];
        foreach (var demand in listed)
        {
            graph.CheckNode(demand.From, nameof(demands));
            graph.CheckNode(demand.To, nameof(demands));
        }
        (Scale, long[] ticks) = AmountTicks.Of(listed.Select(demand => demand.Amount), "demand");

        _first = new int[graph.NodeCount + 1];
        var next = _first.AsSpan(1);
        for (int i = 0; i < listed.Length; i++)
            next[listed[i].To] += Branchless.Bit(ticks[i] > 0);
        _origins = LargeArray.ToFill<(int, long)>(RadixSort.CountsToStarts(next));
        for (int i = 0; i < listed.Length; i++)
        {
            if (ticks[i] > 0)
                _origins[next[listed[i].To]++] = (listed[i].From, ticks[i]);
        }
    }

    public Scale Scale { get; }

    /// <summary>The nodes that some demand goes to.</summary>
    public IEnumerable<int> Destinations => Enumerable.Range(0, _nodeCount).Where(HasDemandTo);

    /// <summary>All demand between two different nodes.</summary>
    public long Total => _first is null ? _nodeCount * (_nodeCount - 1L) : Destinations.Sum(TotalTo);

    public bool HasDemandTo(int node) => !To(node).IsEmpty;

    /// <summary>Each origin and amount. An origin may come more than once, and may be the destination itself.</summary>
    public ReadOnlySpan<(int Node, long Amount)> To(int destination) =>
        _first is null ? _origins : _origins.AsSpan(_first[destination].._first[destination + 1]);

    private long TotalTo(int destination)
    {
        long total = 0;
        foreach (var (node, amount) in To(destination))
            total += node == destination ? 0 : amount;
        return total;
    }
}
