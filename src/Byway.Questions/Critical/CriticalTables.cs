namespace Byway.Questions;

/// <summary>The columns of <c>critical</c>. Libraries also get those that a file has no use for.</summary>
internal static class CriticalTables
{
    public static Table<CriticalityRow> OfRows(Ranking ranking)
    {
        var trip = ranking.Trip;
        var table = new Table<CriticalityRow>(trip.Request, ranking.Rows);
        if (ranking.IsOfNodes)
        {
            table
                .Add("node", Holds.Node, row => row.Failed)
                .Add("name", Holds.Text, row => trip.Network.NodeLabel(row.Failed));
        }
        else
        {
            table.AddEdge(trip, row => trip.AsListed(row.Failed));
        }

        if (ranking.GroupNames is not null)
            table.Add("group", Holds.Text, ranking.GroupOf);
        AddFigures(table, ranking);
        AddErrors(table, ranking);
        if (!ranking.IsOfNodes && trip.Subject.HasFile && trip.Network.Data.Zones is not null)
            table.Add("connector", Holds.Truth, row => ranking.IsConnector(row.Failed));
        return table;
    }

    public static Table<CriticalityRow> OfGroups(Ranking ranking)
    {
        var table = new Table<CriticalityRow>(ranking.Trip.Request, ranking.Groups)
            .Add("group", Holds.Text, ranking.GroupOf)
            .Add("edges", Holds.Edges, row => ranking.Criticality.FailingWith(row));
        AddFigures(table, ranking);
        return AddErrors(table, ranking);
    }

    private static void AddFigures(Table<CriticalityRow> table, Ranking ranking)
    {
        // A closure that is left must not look harmless.
        static Cell Known(CriticalityRow row, Cell figure) => Cell.If(!row.IsLeft, figure);
        table
            .Offer("failed", ranking.IsOfNodes ? Holds.Node : Holds.Edge, row => row.Failed)
            .Offer("group", Holds.Count, row => row.Group)
            .Add("solved", Holds.Truth, row => !row.IsLeft, isWritten: ranking.Outcome == Outcome.TimeLimit)
            .Add("added_cost", Holds.Number, row => Known(row, row.AddedCost))
            .Add("cut_off_demand", Holds.Number, row => Known(row, row.CutOffDemand))
            .Add("own_demand", Holds.Number, row => Known(row, row.OwnDemand), isWritten: ranking.IsOfNodes)
            .Add("demand_over_limit", Holds.Number, row => row.DemandOverLimit, isWritten: ranking.HasLimit)
            .Add("worst_length", Holds.Number, row => row.WorstLength)
            .Add("flow", Holds.Number, row => row.Flow)
            .AddWorstPair(row => row.WorstPair);
    }

    public static Table<TRow> AddWorstPair<TRow>(this Table<TRow> table, Func<TRow, HitPair?> pair) =>
        table
            .Add("worst_from", Holds.Node, row => pair(row)?.From)
            .Add("worst_to", Holds.Node, row => pair(row)?.To)
            .Add("worst_before", Holds.Number, row => pair(row)?.Before)
            .Add("worst_after", Holds.Number, row => pair(row)?.After);

    private static Table<CriticalityRow> AddErrors(Table<CriticalityRow> table, Ranking ranking)
    {
        bool any = ranking.HasSample;
        return table
            .Add(
                "added_cost_error",
                Holds.Number,
                row => Cell.If(!row.IsLeft, row.Errors.AddedCost),
                any || ranking.Traffic is not null
            )
            .Add("within_noise", Holds.Truth, row => Ranking.IsWithinNoise(row), ranking.Traffic is not null)
            .Add("cut_off_demand_error", Holds.Number, row => row.Errors.CutOffDemand, isWritten: any)
            .Add("own_demand_error", Holds.Number, row => row.Errors.OwnDemand, any && ranking.IsOfNodes)
            .Add("demand_over_limit_error", Holds.Number, row => row.Errors.DemandOverLimit, any && ranking.HasLimit)
            .Add("flow_error", Holds.Number, row => row.Errors.Flow, isWritten: any);
    }
}
