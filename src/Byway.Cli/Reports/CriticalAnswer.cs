namespace Byway.Cli;

/// <summary>A figure by which rows can be ranked.</summary>
internal enum CriticalField
{
    AddedCost,
    CutOffDemand,
    WorstLength,
    Flow,
    DemandOverLimit,
}

/// <summary>A solved criticality, and its rows in the user's names.</summary>
/// <param name="Trip">The network and its closures.</param>
/// <param name="Options">The question.</param>
/// <param name="Criticality">The answer.</param>
/// <param name="Groups">Each edge's risk group, if a column was named.</param>
/// <param name="HasLimit">Whether a limit was given.</param>
internal sealed record CriticalAnswer(Trip Trip, CriticalityOptions Options, Criticality Criticality, string?[]? Groups, bool HasLimit)
{
    public bool IsOfNodes => Options.Failing == FailureKind.Node;

    public string[] Columns => [.. Fields().Select(entry => entry.Name)];

    public static Length ValueOf(CriticalityRow row, CriticalField field) => field switch
    {
        CriticalField.AddedCost => row.AddedCost,
        CriticalField.CutOffDemand => row.CutOffDemand,
        CriticalField.WorstLength => row.WorstLength ?? 0,
        CriticalField.Flow => row.Flow,
        _ => row.DemandOverLimit,
    };

    /// <summary>The largest first, and otherwise in the file's order.</summary>
    public IEnumerable<CriticalityRow> RankedBy(CriticalField field) => Criticality.Rows.OrderByDescending(row => ValueOf(row, field));

    public Table ToTable(IEnumerable<CriticalityRow> rows)
    {
        var fields = Fields().ToArray();
        return new Table(Columns, rows.Select(row => Array.ConvertAll(fields, field => field.Value(row))));
    }

    /// <summary>
    /// A link that only stands for the way from a zone into the network, and is no road. Where every node is a zone, none is.
    /// </summary>
    public bool IsConnector(int edge) => Trip.Network.Data.Zones is { } zones && zones[Trip.Graph.From[edge]] != zones[Trip.Graph.To[edge]];

    /// <summary>"7 (Weir -> Abbey)", with what fails along with it.</summary>
    public string Closure(int part)
    {
        if (IsOfNodes)
            return Trip.Words.Node(part);
        var together = Criticality.FailingWith(part);
        return Groups?[part] is { Length: > 0 } group ? $"group {group} ({Words.Count(together.Count, "edge")})"
            : $"{Trip.Words.Edge(part)}{(together.Count > 1 ? " both ways" : "")}{(IsConnector(part) ? ", a zone connector" : "")}";
    }

    private IEnumerable<(string Name, Func<CriticalityRow, Cell> Value)> Fields()
    {
        var network = Trip.Network;
        if (IsOfNodes)
        {
            yield return ("node", row => network.NodeId(row.Failed));
            yield return ("name", row => network.NodeLabel(row.Failed));
        }
        foreach (var (index, name) in IsOfNodes ? [] : Words.EdgeColumns.Index())
            yield return (name, row => Trip.Words.EdgeCells(row.Failed)[index]);
        if (Groups is not null)
            yield return ("group", row => Groups[row.Failed]);
        yield return ("added_cost", row => row.AddedCost);
        yield return ("cut_off_demand", row => row.CutOffDemand);
        if (IsOfNodes)
            yield return ("own_demand", row => row.OwnDemand);
        if (HasLimit)
            yield return ("demand_over_limit", row => row.DemandOverLimit);
        yield return ("worst_length", row => row.WorstLength);
        yield return ("flow", row => row.Flow);
        yield return ("worst_from", row => row.WorstPair is { } pair ? network.NodeId(pair.From) : null);
        yield return ("worst_to", row => row.WorstPair is { } pair ? network.NodeId(pair.To) : null);
        yield return ("worst_before", row => row.WorstPair?.Before);
        yield return ("worst_after", row => row.WorstPair?.After);
        if (!IsOfNodes && network.Data.Zones is not null)
            yield return ("connector", row => IsConnector(row.Failed));
    }
}
