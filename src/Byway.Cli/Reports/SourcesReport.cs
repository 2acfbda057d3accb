namespace Byway.Cli;

/// <summary>A start as the user calls it, its node, and for a place the metres between the two.</summary>
internal sealed record Source(string Name, int Node, Length? SnappedMetres);

/// <summary>A table's rows for the sources that the user lists, in that order and under those names. One that is cut off has a row too.</summary>
/// <param name="trip">Where they go.</param>
/// <param name="all">A row for each node that gets there, starting with its id.</param>
/// <param name="sources">As typed, and as found.</param>
internal sealed class SourcesReport(Trip trip, Table all, List<Source> sources) : TripReport(trip)
{
    private readonly Dictionary<string, Cell[]> _rows = RowsOf(all, [.. sources.Select(source => trip.Network.NodeId(source.Node))]);

    public override Table Table => new(["source", .. all.Columns, .. HasPlaces ? ["snapped_m"] : (string[])[]], sources.Select(Cell[] (source) =>
    [
        source.Name,
        .. _rows.GetValueOrDefault(Trip.Network.NodeId(source.Node)) ?? [Trip.Network.NodeId(source.Node), .. all.Columns.Skip(1).Select(CutOff)],
        .. HasPlaces ? [source.SnappedMetres] : (Cell[])[],
    ]));

    /// <summary>The whole table, for maps and pages. Variants have none, and refuse those files.</summary>
    public TableReport? Plain { get; init; }

    private bool HasPlaces { get; } = sources.Exists(source => source.SnappedMetres is not null);

    public override void WriteJson(JsonOutput json) => json.Rows("rows", Table);

    protected override void Draw(RouteMap map)
    {
        var table = Table;
        foreach (var (source, cells) in sources.Zip(table.Rows))
            Plain!.Draw(map, source.Node, table.Columns, cells);
    }

    protected override void Describe(Scene scene)
    {
        scene.Answer = Headline();
        new TableScene(scene, Plain!.Answer).Describe(sources.ConvertAll(source => (source.Name, source.Node)));
    }

    protected override void WriteAnswer(Page page)
    {
        page.Line(Headline());
        page.Line();
        page.Table(Words.Spoken(Table, "distance", "worst_case", "worst_survivable"));
    }

    private string Headline()
    {
        var cutOff = sources.FindAll(source => !_rows.ContainsKey(Trip.Network.NodeId(source.Node)));
        return $"{sources.Count - cutOff.Count:N0} of {Words.Count(sources.Count, "source")} reach {Trip.Destination}." +
            (cutOff.Count > 0 ? $" Cut off: {Words.Some(cutOff.Select(source => source.Name), cutOff.Count)}." : "");
    }

    private static Dictionary<string, Cell[]> RowsOf(Table table, HashSet<string> nodes) => table.Rows.Where(row => nodes.Contains(row[0].Text)).ToDictionary(row => row[0].Text);

    private static Cell CutOff(string column) => column.EndsWith("_edge", StringComparison.Ordinal) ? default(Cell) : Length.Infinite;
}
