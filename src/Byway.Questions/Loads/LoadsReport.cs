namespace Byway.Questions;

/// <summary>The fullest links, and the failures that fill them or cut demand off.</summary>
internal sealed class LoadsReport(LoadStudy study) : DrawnReport(study.Trip)
{
    private const int RankingRows = 10;

    private readonly LoadsWording _words = new(study, study.Trip.Names);

    private LinkLoads Loads => study.Loads;

    public override void Summarise(Summary summary)
    {
        foreach (string sentence in _words.Headlines().Concat(_words.Remarks()))
            summary.Line(sentence);
        study.Flows?.WriteChanges(summary);
        WriteLinks(summary);
        WriteCuts(summary);
        if (!Trip.Network.DirectionWasAssumed)
            return;
        summary.Line();
        summary.Line(DisplayNames.OneWayHint);
    }

    public override bool Write(string extension, Stream stream)
    {
        if (extension != TntpFlows.Extension || study.Flows is null)
            return base.Write(extension, stream);
        TntpFlows.Write(Trip, study.Flows.Now, stream);
        return true;
    }

    protected override void Draw(MapLayers map)
    {
        var links = study.Links().ToGrid();
        foreach (var (edge, cells) in links.Rows.Index())
            map.AddRow("link", new Part(FailureKind.Edge, edge), links.Columns, cells);
    }

    protected override Scene ToScene()
    {
        var scene = new Scene(Trip);
        new LoadsScene(scene, study).Describe();
        return scene;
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
                link.WorstFailure is { } cause ? _words.Name(Loads.Failures[cause]) : null,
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
        var cutting = Loads.Failures.Where(failure => study.CutOffOthers(failure) > 0).ToList();
        if (cutting.Count == 0)
            return;
        summary.Line();
        summary.Line($"{Prose.Count(cutting.Count, "failure cuts", "failures cut")} demand off:");
        var rows = cutting
            .OrderByDescending(failure => study.CutOffOthers(failure))
            .Select(Cell[] (failure) => [_words.Name(failure), study.CutOffOthers(failure)]);
        summary.Table(new Grid(["if this fails", "cut off"], rows), RankingRows);
    }
}
