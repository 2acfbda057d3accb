using System.Globalization;
using System.Text.Unicode;

namespace Byway.Formats;

/// <summary>An extract's roads, cut into the rows of a <see cref="NetworkData"/>, and the way from OpenStreetMap's ids to those.</summary>
/// <remarks>A road's rows are consecutive and in its own order. A one-way row points the way it is driven.</remarks>
internal sealed class RoadMap
{
    private const int Decimals = 2;
    private const double PerUnit = 100, KilometresPerHourInMetresPerSecond = 3.6;

    private readonly PointKind[] _kinds;
    private readonly int[] _nodeOfPoint, _firstRow;
    private readonly List<Point> _places = [];
    private readonly List<Cut> _cuts;
    private readonly LengthColumn _lengths, _times, _reverseTimes;

    public RoadMap(OsmExtract extract, RoadNodes points, PointKind[] kinds, CancellationToken cancellation)
    {
        (Extract, Points, _kinds) = (extract, points, kinds);
        (_nodeOfPoint, _firstRow) = (LargeArray.Filled(points.Count, -1), new int[extract.Roads.Count + 1]);

        // Each row ends at a position of its own, which is not its road's first.
        int rows = 0;
        foreach (var road in extract.Roads)
        {
            for (int at = road.First + 1; at <= road.Last; at++)
                rows += kinds[points.At[at]] > PointKind.Bend ? 1 : 0;
        }
        (_cuts, _lengths, _times, _reverseTimes) = (new(rows), new(rows), new(rows), new(rows));
        Data = new NetworkData(extract.Name) { EdgeIds = new TextSet(rows), Direction = Direction.PerEdge, Map = this };
        Data.Reserve(rows);
        for (int road = 0; road < extract.Roads.Count; road++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddRows(road);
            _firstRow[road + 1] = Data.RowCount;
        }
        AddColumns();
    }

    public OsmExtract Extract { get; }

    public RoadNodes Points { get; }

    public NetworkData Data { get; }

    /// <summary>The roads of which some nodes are not in the file. What remains of them is used.</summary>
    public int CutOffRoads => Extract.Roads.Count(road => !IsWhole(road));

    /// <summary>A whole number as OpenStreetMap writes ids, or null.</summary>
    public static long? IdIn(ReadOnlySpan<char> text) => long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long id) ? id : null;

    /// <summary>-1 for a point that is no node of the graph.</summary>
    public int NodeOf(int point) => _nodeOfPoint[point];

    public IEnumerable<int> RowsOf(int road) => Enumerable.Range(_firstRow[road], _firstRow[road + 1] - _firstRow[road]);

    /// <summary>In the order of the way, ends included.</summary>
    public ArraySegment<int> PointsOf(int row) => new(Points.At, _cuts[row].First, _cuts[row].Last - _cuts[row].First + 1);

    /// <inheritdoc cref="PointsOf(int)"/>
    public ArraySegment<int> PointsOf(Road road) => new(Points.At, road.First, road.Last - road.First + 1);

    public bool IsWhole(Road road) => PointsOf(road).All(Points.IsPlaced);

    private void AddRows(int index)
    {
        var road = Extract.Roads[index];
        var at = Points.At;
        for (int first = road.First, stretch = 0; first < road.Last;)
        {
            if (!Points.IsPlaced(at[first]) || !Points.IsPlaced(at[first + 1]))
            {
                first++;
                continue;
            }
            stretch++;
            double metres = 0;
            for (int part = 1; part == 1 || _kinds[at[first]] == PointKind.Named; part++)
            {
                var (last, before) = (first, metres);
                do
                    metres += 1000 * Points[at[last]].KilometresTo(Points[at[++last]]);
                while (_kinds[at[last]] == PointKind.Bend);
                AddRow(new Cut(index, first, last), before, metres);
                AddId(road.Id, stretch, part == 1 && _kinds[at[last]] == PointKind.Junction ? 0 : part);
                first = last;
            }
        }
    }

    /// <param name="cut">The row.</param>
    /// <param name="start">The metres from the start of its stretch to its own.</param>
    /// <param name="end">The same to its end. Rounding these, the parts of a stretch add up to exactly what it is whole.</param>
    private void AddRow(Cut cut, double start, double end)
    {
        Length Between(double perMetre) => new((long)Math.Round(end * perMetre * PerUnit) - (long)Math.Round(start * perMetre * PerUnit), -Decimals);

        var road = Extract.Roads[cut.Road];
        var (ways, forward, backward, _, _) = road.Driving;
        var (from, to) = (Node(Points.At[cut.First]), Node(Points.At[cut.Last]));
        if (ways == Ways.Backward)
            (from, to, forward) = (to, from, backward);
        Data.AddRow(from, to, road.Line);
        _cuts.Add(cut);
        _lengths.Add(Between(1));
        _times.Add(Between(KilometresPerHourInMetresPerSecond / forward));
        _reverseTimes.Add(Between(KilometresPerHourInMetresPerSecond / (ways == Ways.Both ? backward : forward)));
    }

    private void AddId(long way, int stretch, int part)
    {
        Span<byte> id = stackalloc byte[64];
        int more = 0;
        Utf8.TryWrite(id, CultureInfo.InvariantCulture, $"way/{way}/{stretch}", out int length);
        if (part > 0)
            Utf8.TryWrite(id[length..], CultureInfo.InvariantCulture, $".{part}", out more);
        Data.EdgeIds!.Add(id[..(length + more)]);
    }

    private int Node(int point)
    {
        if (_nodeOfPoint[point] < 0)
        {
            Span<byte> id = stackalloc byte[20];
            Points.IdOf(point).TryFormat(id, out int length, provider: CultureInfo.InvariantCulture);
            _nodeOfPoint[point] = Data.Nodes.Add(id[..length]);
            _places.Add(Points[point]);
        }
        return _nodeOfPoint[point];
    }

    private void AddColumns()
    {
        Road RoadOf(int row) => Extract.Roads[_cuts[row].Road];

        Data.EdgeWays = [.. Enumerable.Range(0, Data.RowCount).Select(row => RoadOf(row).Driving.Ways == Ways.Both ? Ways.Both : Ways.Forward)];
        Data.DefaultWeight = Data.Columns.Add(new NumberColumn("time", _times) { Unit = "s" });
        if (!_times.Digits.SequenceEqual(_reverseTimes.Digits))
            Data.Columns.Add(new NumberColumn("reverse_time", _reverseTimes) { Unit = "s" });
        Data.Columns.Add(new NumberColumn("length", _lengths) { Unit = "m" });
        Data.EdgeNames = Data.Columns.Add(new TagColumn("name", row => RoadOf(row).Driving.Name));
        Data.Columns.Add(new TagColumn("highway", row => RoadOf(row).Driving.Highway));
        Data.Columns.Add(new TagColumn("way", row => string.Create(CultureInfo.InvariantCulture, $"way/{RoadOf(row).Id}")));
        Data.Coordinates = new Coordinates([.. _places], degrees: true);
        Data.ShapeOfRow = row => [.. PointsOf(row).Select(point => Points[point])];
    }

    /// <summary>A row: its road, and the positions of its ends in <see cref="RoadNodes.At"/>.</summary>
    private readonly record struct Cut(int Road, int First, int Last);

    private sealed class TagColumn(string name, Func<int, string?> textOf) : Column(name)
    {
        public override string? Text(int row) => textOf(row) is { Length: > 0 } text ? text : null;

        public override Reading Read(int row, out Length number)
        {
            number = default;
            return Has(row) ? Reading.NotANumber : Reading.Missing;
        }
    }
}
