using Byway.Formats;

namespace Byway.Questions;

/// <summary>The stations that lose most by a missed connection, in words and on a map.</summary>
internal sealed class StationReport(StationTable table) : Report
{
    /// <summary>On a map, a station counts as delayed from so many seconds.</summary>
    private const int Delayed = 10 * 60;

    private readonly StationRow[] _ranked =
    [
        .. table.Rows.Where(row => row.Fastest.IsFinite).OrderByDescending(row => row.Exposure!.Value),
    ];

    private Travel Travel => table.Travel;

    private string Heading =>
        $"To {Travel.To.Name}, {(Travel.IsArriveBy ? "arriving by" : "setting out at")} "
        + $"{Travel.Clock(Travel.Time)} on {Travel.Today}";

    private string Headline
    {
        get
        {
            if (_ranked.Length == 0)
                return "No station has a journey within 24 hours.";
            int[] losses = [.. _ranked.Where(row => row.WorstCase.IsFinite).Select(LossOf)];
            int[] some = Array.FindAll(losses, loss => loss > 0);
            string start =
                $"{Prose.Capitalised(Travel.IfMissed)}, {some.Length:N0} of {Prose.Count(_ranked.Length, "station")}";
            string sizes =
                some.Length == 0
                    ? ""
                    : $": {Travel.Duration(some[some.Length / 2])} at the median, {Travel.Duration(some[0])} at most";
            int exposed = _ranked.Length - losses.Length;
            return $"{start} lose time{sizes}.{(exposed > 0 ? $" Another {exposed:N0} have no guarantee." : "")}";
        }
    }

    private string? Unserved =>
        table.Rows.Length - _ranked.Length is > 0 and int count && _ranked.Length > 0
            ? $"From {Prose.Count(count, "more station")} there is no journey within 24 hours."
            : null;

    private string[] TimeNames => Travel.IsArriveBy ? ["Latest if none missed", "Leave by"] : ["Earliest", "At worst"];

    public override void Summarise(Summary summary)
    {
        summary.Line($"{Heading}:");
        summary.Line(Headline);
        if (Unserved is { } unserved)
            summary.Line(unserved);
        summary.Line();
        string[] columns = ["station", "id", .. TimeNames.Select(name => name.ToLowerInvariant()), "loss"];
        var rows = _ranked.Select(
            Cell[] (row) => [.. Cells(row), row.WorstCase.IsFinite ? Travel.Duration(LossOf(row)) : null]
        );
        summary.Table(new Grid(columns, rows));
        summary.Line(Travel.Assumptions);
    }

    public override bool Write(string extension, Stream stream)
    {
        if (extension == ".html")
            new HtmlReport(ToScene()).Write(stream);
        else if (FeatureWriter.Extensions.Contains(extension))
            WriteMap(extension, stream);
        else
            return false;
        return true;
    }

    private static int LossOf(StationRow row) => (int)row.Exposure!.Value.ToDouble();

    private Cell[] Cells(StationRow row)
    {
        string Clock(int? time, string ifNone) =>
            time is not { } known ? ifNone
            : Travel.IsArriveBy ? Travel.Clock(known)
            : Travel.ArrivalClock(known);

        var stop = Travel.Feed.Stops[row.Station];
        return
        [
            stop.Name,
            stop.Id,
            Clock(row.Times.Planned, "no journey"),
            Clock(row.Times.Guaranteed, "no guarantee"),
        ];
    }

    private void WriteMap(string extension, Stream stream)
    {
        var sheet = table.Table.ToGrid();
        (Point[], (string, Cell)[]) Feature(StationRow row, Cell[] cells) =>
            ([Travel.Feed.Stops[row.Station].Place], [.. sheet.Columns.Zip(cells)]);
        TransitMap.Write(Travel.Feed, extension, stream, FeatureWriter.NodeLayer, table.Rows.Zip(sheet.Rows, Feature));
    }

    private Scene ToScene()
    {
        var map = new TransitMap(Travel, []);
        var scene = map.NewScene();
        scene.Title = Heading;
        scene.Answer = Headline;
        scene.StartsChosen = false;
        if (Unserved is { } unserved)
            scene.Remarks.Add(unserved);

        string KindOf(StationRow row) =>
            !row.WorstCase.IsFinite ? "cut"
            : LossOf(row) >= Delayed ? "delayed"
            : "fine";
        StationRow[] rows = [.. _ranked, .. table.Rows.Where(row => !row.Fastest.IsFinite)];
        scene.Spots.AddRange(
            rows.Select(row => new Spot(KindOf(row), map.NodeOf(row.Station), Travel.Feed.Stops[row.Station].Name))
        );
        scene.Legend["fine"] = $"Loses less than {Travel.Duration(Delayed)}";
        scene.Legend["delayed"] = "Loses more";
        scene.Legend["cut"] = "No guarantee, or no journey";

        SceneRow Row(StationRow row)
        {
            var cells = Cells(row);
            string caption = $"{cells[0]}. {TimeNames[0]}: {cells[2]}. {TimeNames[1]}: {cells[3]}.";
            return new SceneRow([.. cells, row.Exposure is { } loss ? Scene.Or(loss, "stranded") : default], caption)
            {
                Place = [Part.Node(map.NodeOf(row.Station))],
                Keys = [Travel.Feed.Stops[row.Station].Id],
            };
        }

        SceneColumn[] columns =
        [
            SceneColumn.Text("Station"),
            SceneColumn.Hidden("Id"),
            .. TimeNames.Select(SceneColumn.Text),
            SceneColumn.Length("Loss"),
        ];
        var stations = new SceneTable("Stations", columns)
        {
            Measure = "Loss",
            IsOfPlaces = true,
            Hint = "Choose a station in the table or on the map.",
        };
        scene.Add(stations, rows.Select(Row), rows.Length);
        return scene;
    }
}
