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

    /// <summary>
    /// One row for each failure, that of its busiest edge. The rankings take turns, so that the first rows hold the worst of each.
    /// </summary>
    public List<CriticalityRow> Foremost(IEnumerable<CriticalityRow> rows, CriticalField first)
    {
        var distinct = rows.OrderByDescending(row => row.Flow).DistinctBy(UnitOf).ToList();
        var ranked = ((CriticalField[])[first, CriticalField.AddedCost, CriticalField.CutOffDemand, CriticalField.DemandOverLimit]).Distinct()
            .SelectMany(field => distinct.Where(row => ValueOf(row, field) > 0).OrderByDescending(row => ValueOf(row, field)).Index());
        return [.. ranked.OrderBy(entry => entry.Index).Select(entry => entry.Item).Concat(distinct).DistinctBy(row => row.Failed)];
    }

    /// <summary>The same for all rows that fail together.</summary>
    public int UnitOf(CriticalityRow row) => Criticality.FailingWith(row.Failed) is [int first, ..] ? first : row.Failed;

    /// <summary>What is cut off, and what has no route or too long a one even now.</summary>
    public IEnumerable<string> Remarks(Func<Length, string> sum)
    {
        var cutting = Criticality.Rows.Where(row => row.CutOffDemand > row.OwnDemand).ToList();
        int connectors = IsOfNodes ? 0 : cutting.Count(row => IsConnector(row.Failed));
        yield return $"{cutting.Count:N0} of {Words.Count(Criticality.Rows.Count, IsOfNodes ? "node" : "edge")} {(cutting.Count == 1 ? "cuts" : "cut")} off " +
            $"{(IsOfNodes ? "demand other than their own" : "some demand")}{(connectors > 0 ? $", among them {Words.Count(connectors, "zone connector")}" : "")}.";
        if (Criticality.UnservedDemand > 0)
            yield return $"A demand of {sum(Criticality.UnservedDemand)} has no route even now, and is left out.";
        if (Criticality.DemandOverLimit > 0)
            yield return $"A demand of {sum(Criticality.DemandOverLimit)} is over the limit of {Trip.Words.Length(Options.Limit)} even now.";
    }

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
    /// <param name="part">The edge or node.</param>
    /// <param name="isBrief">True to say "both ways" with a double arrow.</param>
    public string Closure(int part, bool isBrief = false)
    {
        if (IsOfNodes)
            return Trip.Words.Node(part);
        var together = Criticality.FailingWith(part);
        string edge = Trip.Words.Edge(part);
        if (together.Count > 1)
            edge = isBrief ? edge.Replace(" -> ", " \u2194 ", StringComparison.Ordinal) : $"{edge} both ways";
        return Groups?[part] is { Length: > 0 } group ? $"group {group} ({Words.Count(together.Count, "edge")})"
            : $"{edge}{(IsConnector(part) ? ", a zone connector" : "")}";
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
