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
/// <param name="GroupNames">Those of the risk groups, if a column was named.</param>
/// <param name="HasLimit">Whether a limit was given.</param>
internal sealed record CriticalAnswer(Trip Trip, CriticalityOptions Options, Criticality Criticality, IReadOnlyList<string>? GroupNames, bool HasLimit)
{
    public bool IsOfNodes => Options.Failing == FailureKind.Node;

    private IEnumerable<CriticalityRow> Failures => Criticality.Groups.Concat(Criticality.Rows.Where(row => row.Group is null));

    public static Length ValueOf(CriticalityRow row, CriticalField field) => field switch
    {
        CriticalField.AddedCost => row.AddedCost,
        CriticalField.CutOffDemand => row.CutOffDemand,
        CriticalField.WorstLength => row.WorstLength ?? 0,
        CriticalField.Flow => row.Flow,
        _ => row.DemandOverLimit,
    };

    /// <summary>The largest first, and otherwise in the file's order.</summary>
    public IEnumerable<CriticalityRow> RankedBy(CriticalField field) => Failures.OrderByDescending(row => ValueOf(row, field));

    /// <summary>The rows of the edges or nodes, in the order asked for. A group's edges stay together, and count as one of the top.</summary>
    public IEnumerable<CriticalityRow> Rows(CriticalField? sort, int? top)
    {
        if (sort is not { } field)
            return Criticality.Rows;
        var edgesOf = Criticality.Rows.ToLookup(row => row.Group);
        return RankedBy(field).Take(top ?? int.MaxValue).SelectMany(row => row.Group is null ? [row] : edgesOf[row.Group]);
    }

    /// <summary>The rows of the groups, likewise.</summary>
    public IEnumerable<CriticalityRow> Groups(CriticalField? sort, int? top) =>
        sort is { } field ? RankedBy(field).Where(row => row.Group is not null).Take(top ?? int.MaxValue) : Criticality.Groups;

    public Table GroupTable(IEnumerable<CriticalityRow> groups) => ToTable(groups,
    [
        ("group", row => GroupNames![row.Group!.Value]),
        ("edges", row => Trip.Words.EdgeIds(Criticality.FailingWith(row))),
        .. Figures(),
    ]);

    /// <summary>
    /// One row for each failure, that of its busiest edge. The rankings take turns, so that the first rows hold the worst of each.
    /// </summary>
    public static List<CriticalityRow> Foremost(IEnumerable<CriticalityRow> rows, CriticalField first)
    {
        var distinct = rows.OrderByDescending(row => row.Flow).DistinctBy(UnitOf).ToList();
        var ranked = ((CriticalField[])[first, CriticalField.AddedCost, CriticalField.CutOffDemand, CriticalField.DemandOverLimit]).Distinct()
            .SelectMany(field => distinct.Where(row => ValueOf(row, field) > 0).OrderByDescending(row => ValueOf(row, field)).Index());
        return [.. ranked.OrderBy(entry => entry.Index).Select(entry => entry.Item).Concat(distinct).DistinctBy(row => row.Failed)];
    }

    /// <summary>The same for all rows that fail together.</summary>
    public static int UnitOf(CriticalityRow row) => row.Unit == FailureUnits.None ? row.Failed : row.Unit;

    /// <summary>What is cut off, and what has no route or too long a one even now.</summary>
    public IEnumerable<string> Remarks(Func<Length, string> sum)
    {
        var cutting = Criticality.Rows.Where(row => row.CutOffDemand > row.OwnDemand).ToList();
        int connectors = IsOfNodes ? 0 : cutting.Count(row => IsConnector(row.Failed));
        yield return $"{cutting.Count:N0} of {Words.Count(Criticality.Rows.Count, IsOfNodes ? "node" : "edge")} {(cutting.Count == 1 ? "cuts" : "cut")} off " +
            $"{(IsOfNodes ? "demand other than their own" : "some demand")}{(connectors > 0 ? $", among them {Words.Count(connectors, "zone connector")}" : "")}.";
        if (Criticality.UnservedDemand > 0)
            yield return $"A demand of {sum(Criticality.UnservedDemand)} has no route even now, and is in no row.";
        if (Criticality.DemandOverLimit > 0)
            yield return $"A demand of {sum(Criticality.DemandOverLimit)} is cut off or over the limit of {Trip.Words.Length(Options.Limit)} even now.";
    }

    public Table ToTable(IEnumerable<CriticalityRow> rows) => ToTable(rows, [.. Fields()]);

    /// <summary>
    /// A link that only stands for the way from a zone into the network, and is no road. Where every node is a zone, none is.
    /// </summary>
    public bool IsConnector(int edge) => Trip.Network.Data.Zones is { } zones && zones[Trip.Graph.From[edge]] != zones[Trip.Graph.To[edge]];

    /// <summary>"7 (Weir -> Abbey)", with what fails along with it.</summary>
    /// <param name="row">Of an edge, a node or a group.</param>
    /// <param name="isBrief">True to say "both ways" with a double arrow.</param>
    public string Closure(CriticalityRow row, bool isBrief = false)
    {
        int part = row.Failed;
        if (IsOfNodes)
            return Trip.Words.Node(part);
        int[] together = Criticality.FailingWith(row);
        string edge = Trip.Words.Edge(part);
        if (together.Length > 1)
            edge = isBrief ? edge.Replace(" -> ", " \u2194 ", StringComparison.Ordinal) : $"{edge} both ways";
        return row.Group is { } group ? $"group {GroupNames![group]} ({Words.Count(together.Length, "edge")})"
            : $"{edge}{(IsConnector(part) ? ", a zone connector" : "")}";
    }

    private static Table ToTable(IEnumerable<CriticalityRow> rows, (string Name, Func<CriticalityRow, Cell> Value)[] fields) =>
        new(Array.ConvertAll(fields, field => field.Name), rows.Select(row => Array.ConvertAll(fields, field => field.Value(row))));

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
        if (GroupNames is not null)
            yield return ("group", row => row.Group is { } group ? GroupNames[group] : null);
        foreach (var figure in Figures())
            yield return figure;
        if (!IsOfNodes && network.Data.Zones is not null)
            yield return ("connector", row => IsConnector(row.Failed));
    }

    private IEnumerable<(string Name, Func<CriticalityRow, Cell> Value)> Figures()
    {
        var network = Trip.Network;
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
    }
}
