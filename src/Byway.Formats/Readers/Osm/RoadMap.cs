using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// An extract's roads, cut into the rows of a <see cref="NetworkData"/>, and the way from OpenStreetMap's ids to those.
/// </summary>
/// <remarks>A road's rows are consecutive and in its own order. A one-way row points the way it is driven.</remarks>
internal sealed class RoadMap
{
    private readonly PointKind[] _kinds;
    private readonly int[] _nodeOfPoint;
    private readonly int[] _firstRow;
    private readonly List<Point> _places = [];
    private readonly List<Cut> _cuts;
    private readonly LengthColumn _lengths;
    private readonly Arms[] _arms;

    // A way cannot cross 180°, so mappers end it there and go on from a twin node at the same latitude.
    private readonly Dictionary<int, int> _antimeridianNodes = [];

    public RoadMap(OsmExtract extract, RoadNodes points, PointKind[] kinds, CancellationToken cancellation)
    {
        Extract = extract;
        Points = points;
        _kinds = kinds;
        _nodeOfPoint = LargeArray.Filled(points.Count, -1);
        _firstRow = new int[extract.Roads.Count + 1];

        // Each row ends at a position of its own, which is not its road's first.
        int rows = 0;
        foreach (var road in extract.Roads)
        {
            for (int at = road.First + 1; at <= road.Last; at++)
                rows += kinds[points.At[at]] > PointKind.Bend ? 1 : 0;
        }
        _cuts = new(rows);
        _lengths = new(rows);
        Data = new NetworkData(extract.Name)
        {
            EdgeIds = new TextSet(rows),
            Direction = Direction.PerEdge,
            Map = this,
        };
        Data.Reserve(rows);
        Data.EdgeWays = new Ways[rows];
        for (int road = 0; road < extract.Roads.Count; road++)
        {
            cancellation.ThrowIfCancellationRequested();
            AddRows(road);
            _firstRow[road + 1] = Data.RowCount;
        }
        Data.EdgeWays = Data.EdgeWays[..Data.RowCount];
        _arms = Arms.Of(this);
    }

    /// <summary>A stored map, whose data has its rows and columns already.</summary>
    public RoadMap(
        NetworkData data,
        OsmExtract extract,
        RoadNodes points,
        int[] nodeOfPoint,
        Cut[] cuts,
        long[] centimetres
    )
    {
        Data = data;
        Extract = extract;
        Points = points;
        _nodeOfPoint = nodeOfPoint;
        _cuts = [.. cuts];
        _lengths = LengthColumn.Of(centimetres.Select(length => new Length(length, -2)));
        _kinds = new PointKind[points.Count];
        _firstRow = new int[extract.Roads.Count + 1];
        for (int row = 0; row < cuts.Length; row++)
        {
            _firstRow[cuts[row].Road + 1]++;
            foreach (int point in PointSpanOf(row))
                _kinds[point] = nodeOfPoint[point] < 0 ? PointKind.Bend : PointKind.Junction;
        }
        for (int road = 0; road < extract.Roads.Count; road++)
            _firstRow[road + 1] += _firstRow[road];
        _arms = Arms.Of(this);
        Data.ShapeOfRow = ShapeOf;
    }

    public OsmExtract Extract { get; }

    public RoadNodes Points { get; }

    public NetworkData Data { get; }

    /// <summary>Per row.</summary>
    public ReadOnlySpan<Cut> Cuts => CollectionsMarshal.AsSpan(_cuts);

    /// <summary>False for a stored map, which lacks the counts of what its file held and of what was assumed.</summary>
    public bool HasCounts => Times is not null;

    /// <summary>Null until <see cref="Complete"/>, and in a stored map.</summary>
    public TravelTimes? Times { get; private set; }

    /// <inheritdoc cref="Times"/>
    public Barriers? Barriers { get; private set; }

    /// <summary>The points at 180° that became one node with their twin.</summary>
    public int JoinedTwins { get; private set; }

    /// <summary>The roads of which some nodes are not in the file. What remains of them is used.</summary>
    public int CutOffRoads => Extract.Roads.Count(road => !IsWhole(road));

    /// <summary>A whole number as OpenStreetMap writes ids, or null.</summary>
    public static long? IdIn(ReadOnlySpan<char> text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long id) ? id : null;

    /// <summary>-1 for a point that is no node of the graph.</summary>
    public int NodeOf(int point) => _nodeOfPoint[point];

    public bool IsOnRow(int point) => _kinds[point] != PointKind.Unused;

    public Arms ArmsAt(int node) => _arms[node];

    public Road RoadOf(int row) => Extract.Roads[_cuts[row].Road];

    /// <summary>A road's rows end where those of the next begin, also after the last.</summary>
    public int FirstRowOf(int road) => _firstRow[road];

    public long CentimetresOf(int row) => _lengths.Digits[row];

    public double MetresOf(int road)
    {
        long centimetres = 0;
        for (int row = _firstRow[road]; row < _firstRow[road + 1]; row++)
            centimetres += _lengths.Digits[row];
        return centimetres / 100.0;
    }

    public IEnumerable<int> RowsOf(int road) =>
        Enumerable.Range(_firstRow[road], _firstRow[road + 1] - _firstRow[road]);

    /// <summary>In the order of the way, ends included.</summary>
    public ArraySegment<int> PointsOf(int row) =>
        new(Points.At, _cuts[row].First, _cuts[row].Last - _cuts[row].First + 1);

    /// <inheritdoc cref="PointsOf(int)"/>
    public ArraySegment<int> PointsOf(Road road) => new(Points.At, road.First, road.Last - road.First + 1);

    /// <inheritdoc cref="PointsOf(int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> PointSpanOf(int row)
    {
        var cut = _cuts[row];
        return Points.At.AsSpan(cut.First, cut.Last - cut.First + 1);
    }

    /// <summary>A row's points from its first end to its second.</summary>
    public int[] PointsAlong(int row) => RunsAgainstWay(row) ? [.. PointsOf(row).Reverse()] : [.. PointsOf(row)];

    public bool RunsAgainstWay(int row) => RoadOf(row).Driving.Ways == Ways.Backward;

    public bool IsWhole(Road road) => PointsOf(road).All(Points.IsPlaced);

    /// <summary>Takes what is worked out from the rows, and gives <see cref="Data"/> its columns and shapes.</summary>
    public void Complete(TravelTimes times, Barriers barriers)
    {
        Times = times;
        Barriers = barriers;
        Data.DefaultWeight = Data.Columns.Add(new NumberColumn("time", times.Forward) { Unit = "s" });
        if (!times.Forward.Digits.SequenceEqual(times.Reverse.Digits))
            Data.Columns.Add(new NumberColumn("reverse_time", times.Reverse) { Unit = "s" });
        Data.Columns.Add(new NumberColumn("length", _lengths) { Unit = "m" });
        Data.EdgeNames = AddTagColumn("name", road => road.Driving.Name);
        AddTagColumn("highway", road => road.Driving.Class.Name);
        AddTagColumn("way", road => string.Create(CultureInfo.InvariantCulture, $"way/{road.Id}"));
        AddTagColumn("ref", road => road.Driving.Labels?.Ref);
        AddTagColumn("bridge", road => road.Driving.Labels?.Bridge);
        AddTagColumn("tunnel", road => road.Driving.Labels?.Tunnel);
        AddTagColumn("junction", road => road.Driving.Labels?.Junction);
        Data.Coordinates = new Coordinates([.. _places], degrees: true);
        Data.ShapeOfRow = ShapeOf;
    }

    private Point[] ShapeOf(int row) => [.. PointsOf(row).Select(point => Points[point])];

    private void AddRows(int index)
    {
        var road = Extract.Roads[index];
        var at = Points.At;
        int first = road.First;
        int stretch = 0;
        while (first < road.Last)
        {
            if (!Points.IsPlaced(at[first]) || !Points.IsPlaced(at[first + 1]))
            {
                first++;
                continue;
            }
            int last = first;
            double metres = 0;
            var place = Points[at[last]];
            do
            {
                var next = Points[at[++last]];
                metres += 1000 * place.KilometresTo(next);
                place = next;
            } while (_kinds[at[last]] == PointKind.Bend);
            AddRow(new Cut(index, first, last), metres);
            AddId(road.Id, ++stretch);
            first = last;
        }
    }

    private void AddRow(Cut cut, double metres)
    {
        var road = Extract.Roads[cut.Road];
        var from = Node(Points.At[cut.First]);
        var to = Node(Points.At[cut.Last]);
        if (road.Driving.Ways == Ways.Backward)
            (from, to) = (to, from);
        int row = Data.AddRow(from, to, road.Line);
        Data.EdgeWays![row] = road.Driving.Ways == Ways.Both ? Ways.Both : Ways.Forward;
        _cuts.Add(cut);
        _lengths.Add(new Length((long)Math.Round(100 * metres), -2));
    }

    private void AddId(long way, int stretch)
    {
        Span<byte> id = stackalloc byte[64];
        Utf8.TryWrite(id, CultureInfo.InvariantCulture, $"way/{way}/{stretch}", out int length);
        Data.EdgeIds!.Add(id[..length]);
    }

    private int Node(int point)
    {
        if (_nodeOfPoint[point] >= 0)
            return _nodeOfPoint[point];
        if (Points.LatitudeOnAntimeridian(point) is { } latitude && !_antimeridianNodes.TryAdd(latitude, _places.Count))
        {
            JoinedTwins++;
            return _nodeOfPoint[point] = _antimeridianNodes[latitude];
        }
        Span<byte> id = stackalloc byte[20];
        Points.IdOf(point).TryFormat(id, out int length, provider: CultureInfo.InvariantCulture);
        _places.Add(Points[point]);
        return _nodeOfPoint[point] = Data.Nodes.Add(id[..length]);
    }

    private TagColumn AddTagColumn(string name, Func<Road, string?> textOf) =>
        Data.Columns.Add(new TagColumn(name, row => textOf(RoadOf(row))));

    /// <summary>A row: its road, and the positions of its ends in <see cref="RoadNodes.At"/>.</summary>
    /// <remarks>It is stored as it lies in memory.</remarks>
    internal readonly record struct Cut(int Road, int First, int Last);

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
