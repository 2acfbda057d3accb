namespace Byway.Questions;

/// <summary>The fullest links, and the failures that fill them or cut demand off.</summary>
internal sealed class LoadsReport(LoadStudy study) : DrawnReport(study.Trip)
{
    private const int RankingRows = 10;

    private LinkLoads Loads => study.Loads;

    public override void Summarise(Summary summary)
    {
        if (Loads.MaxUtilisation == 0)
            summary.Line("No edge carries traffic.");
        else
            WriteHeadline(summary);
        if (Loads.UnservedDemand > 0)
            summary.Line($"A demand of {Loads.UnservedDemand} has no route even now, and is in no row.");
        if (study.Limit is { } limit)
        {
            int over = Loads.Links.Count(link => link.WorstUtilisation > limit);
            summary.Line($"{over:N0} of {Prose.Count(Loads.Links.Count, "edge")} can exceed {Percent(limit)}.");
        }
        WriteLinks(summary);
        WriteCuts(summary);
        if (!Trip.Network.DirectionWasAssumed)
            return;
        summary.Line();
        summary.Line(DisplayNames.OneWayHint);
    }

    protected override void Draw(MapLayers map)
    {
        var links = study.Links().ToGrid();
        foreach (var (edge, cells) in links.Rows.Index())
            map.AddRow("link", new Part(FailureKind.Edge, edge), links.Columns, cells);
    }

    private static string Percent(double utilisation) => $"{100 * utilisation:0.#}%";

    private string Name(FailureLoad failure)
    {
        var parts = failure.Heads.Select(part => study.IsOfNodes ? $"node {Names.Node(part)}" : Names.Edge(part));
        return string.Join(" and ", [.. parts, .. failure.Groups.Select(group => $"group {study.GroupNames![group]}")]);
    }

    private void WriteHeadline(Summary summary)
    {
        int busiest = study.Edges.MaxBy(edge => Loads.Links[edge].Utilisation);
        summary.Line(
            $"With nothing failed, the fullest edge is {Names.Edge(busiest)}, at {Percent(Loads.MaxUtilisation)}."
        );
        if (Loads.Failures.Count == 0)
            return;
        int worst = study.Edges.MaxBy(edge => Loads.Links[edge].WorstUtilisation);
        string tried = Prose.Count(Loads.Failures.Count, "failure");
        summary.Line(
            Loads.Links[worst].WorstFailure is { } cause && study.WorstUtilisation > Loads.MaxUtilisation
                ? $"The worst of {tried} is that of {Name(Loads.Failures[cause])}: "
                    + $"it takes {Names.Edge(worst)} to {Percent(study.WorstUtilisation)}."
                : $"Of {tried}, none makes an edge fuller than that."
        );
    }

    private void WriteLinks(Summary summary)
    {
        Cell[] Row(int edge)
        {
            var link = Loads.Links[edge];
            return
            [
                Names.Edge(edge),
                Math.Round(100 * link.Utilisation, 1),
                Cell.If(Loads.Failures.Count > 0, Math.Round(100 * link.WorstUtilisation, 1)),
                link.WorstFailure is { } cause ? Name(Loads.Failures[cause]) : null,
            ];
        }

        var used = study.Edges.Where(edge => Loads.Links[edge].WorstUtilisation > 0).ToList();
        if (used.Count == 0)
            return;
        summary.Line();
        var rows = used.OrderByDescending(edge => Loads.Links[edge].WorstUtilisation).Select(Row);
        summary.Table(new Grid(["edge", "now (%)", "at worst (%)", "if this fails"], rows), RankingRows);
    }

    private void WriteCuts(Summary summary)
    {
        var cutting = Loads.Failures.Where(failure => failure.CutOffDemand > 0).ToList();
        if (cutting.Count == 0)
            return;
        summary.Line();
        summary.Line($"{Prose.Count(cutting.Count, "failure cuts", "failures cut")} demand off:");
        var rows = cutting
            .OrderByDescending(failure => failure.CutOffDemand)
            .Select(Cell[] (failure) => [Name(failure), failure.CutOffDemand]);
        summary.Table(new Grid(["if this fails", "cut off"], rows), RankingRows);
    }
}
