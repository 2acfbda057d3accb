using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Replacements.Ranking;

/// <summary>
/// Demands in whole ticks of their own scale, by destination. Their sum is under 2^60, so a cost fits 128 bits.
/// </summary>
internal sealed class DemandTable
{
    private readonly Demand[]? _demands;
    private readonly long[] _amounts = [];
    private readonly Groups _byDestination;
    private readonly int _nodeCount;

    /// <param name="graph">Whose nodes the demands join.</param>
    /// <param name="demands">Null for 1 between each ordered pair.</param>
    public DemandTable(Graph graph, IReadOnlyList<Demand>? demands)
    {
        _nodeCount = graph.NodeCount;
        _demands = demands?.ToArray();
        if (_demands is null)
            return;
        foreach (var demand in _demands)
        {
            graph.CheckNode(demand.From, nameof(demands));
            graph.CheckNode(demand.To, nameof(demands));
            if (demand.Amount < 0 || !demand.Amount.IsFinite)
                throw new BywayException($"A demand must be finite and not negative, and one is {demand.Amount}.");
        }
        var amounts = LengthColumn.Of(_demands.Select(demand => demand.Amount));
        try
        {
            Scale = Scale.For(amounts);
        }
        catch (EdgeException outlier)
        {
            throw new BywayException(
                $"A demand of {amounts[outlier.Edge]} is so large that the others would lose their digits."
            );
        }
        _amounts = amounts.ToTicks(Scale);
        _byDestination = new Groups(_nodeCount, Array.ConvertAll(_demands, demand => demand.To));
    }

    public Scale Scale { get; }

    public bool HasDemandTo(int node) => _demands is null || _byDestination[node].Count > 0;

    /// <summary>Each origin and amount. An origin may come more than once; the destination itself does not.</summary>
    public IEnumerable<(int Origin, long Amount)> To(int destination) =>
        AllTo(destination).Where(demand => demand.Origin != destination && demand.Amount > 0);

    private IEnumerable<(int Origin, long Amount)> AllTo(int destination)
    {
        if (_demands is null)
            return Enumerable.Range(0, _nodeCount).Select(node => (node, 1L));
        return _byDestination[destination].Select(i => (_demands[i].From, _amounts[i]));
    }
}
