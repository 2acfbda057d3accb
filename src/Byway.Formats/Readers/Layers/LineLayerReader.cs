using System.Text;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A layer of lines as a network. It has no node ids, so its lines are joined by their geometry.</summary>
internal sealed class LineLayerReader
{
    public const double DefaultTolerance = 0.1;
    public const double LargestTolerance = 100;

    // A lorry fits under a road that is so much higher.
    private const double NotableHeight = 3;
    private const double NotableGap = 1;
    private const double NotableIslandShare = 0.1;
    private const int EdgesPerTask = 1 << 14;

    private readonly LayerFile _file;
    private readonly NetworkOptions _options;
    private readonly NetworkData _data;
    private readonly CoordinateSystem _system;
    private readonly double _tolerance;
    private readonly WorkerPool _pool;
    private readonly List<Doubt> _doubts = [];

    private LineLayerReader(Input input, NetworkOptions options)
    {
        _options = options;
        _tolerance = options.Tolerance ?? DefaultTolerance;
        if (_tolerance is not (>= 0 and <= LargestTolerance))
            throw new BywayException($"{LoadOption.Tolerance} must be from 0 to {LargestTolerance} metres.");
        _pool = new WorkerPool(options.Threads, options.Cancellation);
        string format = LayerFile.FormatOf(input) ?? "wkt";
        if (options.Format is { } asked && !asked.Equals(format, StringComparison.OrdinalIgnoreCase))
            throw input.Error($"it is not in the format {asked}. Leave out {LoadOption.Format}");
        _file = LayerFile.Read(input, new LayerWish(PartKind.Line, options.Layer ?? input.Part));
        _file.Demand(PartKind.Line);
        FeatureIds.Choose(_file, options.IdColumn);
        _system = ChooseSystem();
        _data = new NetworkData(input.Name) { Format = _file.Format };
        _file.Layer.Notes.ForEach(note => _data.Notes.Add(note));
    }

    public static NetworkData Read(Input input, NetworkOptions options) => new LineLayerReader(input, options).Read();

    /// <summary>Those that were given of the options that only a layer takes.</summary>
    public static IEnumerable<OptionName> OptionsIn(NetworkOptions options)
    {
        (OptionName Name, object? Value)[] all =
        [
            (LoadOption.Layer, options.Layer),
            (LoadOption.System, options.CoordinateSystem),
            (LoadOption.Tolerance, options.Tolerance),
            (LoadOption.IdColumn, options.IdColumn),
            (LoadOption.OneWayColumn, options.OneWayColumn),
            (LoadOption.SpeedColumn, options.SpeedColumn),
        ];
        return all.Where(option => option.Value is not null).Select(option => option.Name);
    }

    /// <summary>For a file that is no layer.</summary>
    public static void RefuseOptions(Input input, NetworkOptions options)
    {
        if (OptionsIn(options).ToList() is [var given, ..])
        {
            Message ends = $". This table names its ends. To join its shapes instead, set {LoadOption.Format} to wkt";
            var cure = TableLayer.HasGeometry(input) ? ends : ", and this file is none";
            throw input.Error($"{given} needs a GIS layer of lines{cure}");
        }
    }

    /// <summary>The column that an option names.</summary>
    public static TextColumn ColumnCalled(LayerFile file, string name, OptionName option) =>
        (TextColumn?)file.Columns.Find(name)
        ?? throw new NetworkFormatException(
            file.Name,
            $"there is no column {name.Quoted()} for {option}. The columns are {file.ListedColumns}"
        );

    /// <summary>Read as metres, such lines would all lie within the tolerance of each other.</summary>
    private static bool LookLikeDegrees(Shapes shapes)
    {
        double length = 0;
        for (int part = 0; part < shapes.PartCount; part++)
        {
            var points = shapes.PointsOf(part);
            for (int at = 0; at < points.Length; at++)
            {
                if (!points[at].CouldBeDegrees)
                    return false;
                length += at == 0 ? 0 : double.Hypot(points[at].X - points[at - 1].X, points[at].Y - points[at - 1].Y);
            }
        }
        return length > 0 && length < DefaultTolerance * (shapes.Points.Length - shapes.PartCount);
    }

    private CoordinateSystem ChooseSystem()
    {
        const string Forms = "a code such as EPSG:25831, a .prj file, or the word metres";
        if (_options.CoordinateSystem is { } given)
        {
            string text = given.EndsWith(".prj", StringComparison.OrdinalIgnoreCase)
                ? Input.Read(given, prj => Encoding.UTF8.GetString(prj.ReadTextToEnd()), _options.Cancellation)
                : given;
            Message fault = $"{LoadOption.System} {given.Quoted()} is no coordinate system. Give {Forms}.";
            _file.Layer.System = CoordinateSystem.Parse(text) ?? throw new BywayException(fault);
        }
        Message cure = $"Name the system with {LoadOption.System}: {Forms}";
        var system = _file.SystemOrRefuse(cure);
        if (_file.Layer.System is null)
            _file.Layer.Notes.Add(Coordinates.Assumption);
        if (!system.IsMeasurable)
        {
            throw new NetworkFormatException(
                _file.Name,
                $"nothing can be measured in {system}, since {system.Obstacle}. Give its .prj file with "
                    + $"{LoadOption.System}, or save the layer as a GeoPackage in another system"
            );
        }
        if (!system.IsGeographic && LookLikeDegrees(_file.Layer.Shapes))
        {
            throw new NetworkFormatException(
                _file.Name,
                $"its coordinates look like longitudes and latitudes, and not like those of {system}. "
                    + $"If they are, set {LoadOption.System} to EPSG:4326"
            );
        }
        if (system is { Ellipsoid: null, Code: not null })
        {
            _file.Layer.Notes.Add(
                $"Metres are measured on the map and not on the ground, since {system} cannot be converted: "
                    + $"{system.Obstacle}."
            );
        }
        return system;
    }

    private NetworkData Read()
    {
        var ground = new Ground(_system);
        var lines = Linework.Of(_file.Layer.Shapes, _options.Cancellation);
        ReportLeftOut(lines);
        var edges = CloseGaps(new Noding(lines), ground);
        AddRows(edges);
        ReportHeights(edges.Lines);
        ReportIslands();

        var metres = new Lazy<double[]>(Measurer(edges, ground, _pool with { Cancellation = default }));
        _data.Layer = Source(edges, metres);
        var directions = LayerDirections.Of(_file, _options.OneWayColumn);
        LayerDirections.Apply(directions, edges.FeatureOf, _data);
        LayerColumns.Add(_file, _data, _options, metres, edges.FeatureOf, directions.DefaultWeight?.Name);
        ReportOverlaps(edges, Overlaps.Join(Overlaps.In(edges), _data, _options.Directed));
        _data.Layer.Doubts.AddRange(_doubts);
        return _data;
    }

    /// <summary>It holds on to the points alone, and to nothing else that noding took.</summary>
    private static Func<double[]> Measurer(Noding edges, Ground ground, WorkerPool pool)
    {
        var (points, first, last) = (edges.Lines.Points, edges.First, edges.Last);
        return () =>
        {
            var metres = LargeArray.ToFill<double>(first.Length);
            pool.Share((metres.Length + EdgesPerTask - 1) / EdgesPerTask, (_, task) =>
            {
                for (int edge = task * EdgesPerTask; edge < Math.Min(metres.Length, (task + 1) * EdgesPerTask); edge++)
                    metres[edge] = ground.MetresAlong(points.AsSpan(first[edge]..(last[edge] + 1)));
            });
            return metres;
        };
    }

    private static double[] ShareEnds(int[] featureOf, double[] metres)
    {
        var ends = new double[featureOf.Length];
        for (int first = 0, end = 0; first < ends.Length; first = end)
        {
            double total = 0;
            for (; end < ends.Length && featureOf[end] == featureOf[first]; end++)
                ends[end] = total += metres[end];
            for (int edge = first; edge < end; edge++)
                ends[edge] = total > 0 ? ends[edge] / total : (edge - first + 1.0) / (end - first);
        }
        return ends;
    }

    private Noding CloseGaps(Noding edges, Ground ground)
    {
        var lines = edges.Lines;
        var search = new GapSearch(edges, ground, _tolerance, new Structures(_file.Columns).LevelOf, _pool);
        int closed = Report(DoubtKind.ClosedGap, search.Closed);
        Report(DoubtKind.OpenGap, search.Open);
        if (_doubts.Count(doubt => doubt is { Kind: DoubtKind.OpenGap, Metres: <= NotableGap }) is > 0 and int narrow)
        {
            _data.Notes.Add(
                $"Some ends ({narrow:N0}) come within {NotableGap} m of a line and are not joined to it. "
                    + $"See {LoadOption.Tolerance}, and the doubts that info lists."
            );
        }
        if (closed == 0)
            return edges;
        _data.Notes.Add(
            $"Gaps of up to {_tolerance} m between lines were closed ({closed:N0}). "
                + $"{LoadOption.Tolerance} sets that width."
        );
        return new Noding(lines.Joined(search.Closed));

        // Two ends that face each other are one gap.
        int Report(DoubtKind kind, List<Gap> gaps)
        {
            (int, int, double) Key(Gap gap)
            {
                int end = lines.VertexOf[gap.End];
                int landing = lines.VertexOf[gap.Landing.Point];
                return gap.Landing.Share > 0
                    ? (end, gap.Landing.Point, gap.Landing.Share)
                    : (Math.Min(end, landing), Math.Max(end, landing), 0);
            }
            int before = _doubts.Count;
            foreach (var (end, landing, metres) in gaps.DistinctBy(Key))
            {
                _doubts.Add(
                    new Doubt(
                        kind,
                        lines.Points[end],
                        IdAt(lines, end),
                        IdAt(lines, landing.Point),
                        Math.Round(metres, 3)
                    )
                );
            }
            return _doubts.Count - before;
        }
    }

    private string IdAt(Linework lines, int point) => _file.IdOf(lines.FeatureAt(point));

    private void AddRows(Noding edges)
    {
        if (edges.Places.Length > Graph.MaxNodes)
            throw new LimitException($"there are more nodes than the limit of {Graph.MaxNodes}");
        _data.Nodes = new NodeIds(first: 1, edges.Places.Length);
        _data.Coordinates = new Coordinates(edges.Places, _system.IsGeographic) { System = _system };
        _data.Reserve(edges.EdgeCount);
        _data.RowCount = edges.EdgeCount;
        edges.From.CopyTo(_data.From, 0);
        edges.To.CopyTo(_data.To, 0);
        _data.EdgeIds = FeatureIds.OfEdges(_file, edges.FeatureOf);
        var (points, first, last) = (edges.Lines.Points, edges.First, edges.Last);
        _data.ShapeOfRow = row => points[first[row]..(last[row] + 1)];
        if (ColumnNames.FindEnds([.. _file.Columns.Select(column => column.Name)]) is var (from, to))
        {
            string names =
                $"{_file.Columns.ElementAt(from).Name.Quoted()} and {_file.Columns.ElementAt(to).Name.Quoted()}";
            _data.Notes.Add($"Lines are joined by their shapes, and not by the columns {names}.");
        }
    }

    private SourceLayer Source(Noding edges, Lazy<double[]> metres)
    {
        var (featureOf, heights, first, last) = (edges.FeatureOf, edges.Lines.Heights, edges.First, edges.Last);
        return new SourceLayer(_data, featureOf, new(() => ShareEnds(featureOf, metres.Value)))
        {
            Name = _file.Layer.Name,
            FeatureCount = _file.Layer.Count,
            Tolerance = _tolerance,
            IdColumn = _file.Columns.Contains(_file.Ids) ? _file.Ids!.Name : null,
            HeightsOfRow = heights is null ? null : row => heights[first[row]..(last[row] + 1)],
        };
    }

    private void ReportLeftOut(Linework lines)
    {
        var shapes = _file.Layer.Shapes;
        if (lines.Features.Count == 0)
            throw _file.Error(0, "no line of the layer has any length. Each needs two different points");
        var isUsed = new bool[shapes.Count];
        lines.Features.ForEach(feature => isUsed[feature] = true);
        foreach (int feature in Enumerable.Range(0, shapes.Count).Where(feature => !isUsed[feature]))
        {
            int part = shapes.FirstPart(feature);
            var place = part < shapes.FirstPart(feature + 1) ? shapes.PointsOf(part)[0] : Point.Unknown;
            _doubts.Add(new Doubt(DoubtKind.LeftOut, place, _file.IdOf(feature)));
        }
        if (_doubts.Count > 0)
        {
            string ids = _doubts.Select(doubt => doubt.Feature.Shortened(80)).Listed(5);
            _data.Notes.Add($"The features that have no line of any length ({_doubts.Count:N0}) were left out: {ids}.");
        }
        if (shapes.HadMeasures)
            _data.Notes.Add("The lines' M values were left out.");
    }

    /// <summary>Every real layer has a few. Many mean that its lines were drawn without regard to junctions.</summary>
    private void ReportIslands()
    {
        int apart = Islands.Of(_data).NodeCount;
        if (apart <= NotableIslandShare * _data.Nodes.Count)
            return;
        _data.Notes.Add(
            $"{apart:N0} of the {_data.Nodes.Count:N0} nodes are not joined to the largest part of the network. "
                + $"Lines join only at shared vertices, or within {LoadOption.Tolerance} of an end."
        );
    }

    private void ReportHeights(Linework lines)
    {
        if (lines.Heights is not { } heights)
            return;
        int before = _doubts.Count;
        foreach (var (point, vertex) in lines.VertexOf.Index())
        {
            if (Math.Abs(heights[point] - heights[vertex]) is > NotableHeight and var step)
            {
                _doubts.Add(
                    new Doubt(
                        DoubtKind.HeightGap,
                        lines.Points[point],
                        IdAt(lines, vertex),
                        IdAt(lines, point),
                        Math.Round(step, 3)
                    )
                );
            }
        }
        if (_doubts.Count > before)
        {
            _data.Notes.Add(
                $"Lines were joined at vertices where their heights differ by over {NotableHeight} "
                    + $"({_doubts.Count - before:N0}), "
                    + $"such as features {_doubts[before].Feature} and {_doubts[before].Other}. "
                    + $"To keep two apart, delete the vertex from one."
            );
        }
    }

    private void ReportOverlaps(Noding edges, List<(int Earlier, int Later)> overlaps)
    {
        foreach (
            var (earlier, later) in overlaps.DistinctBy(pair =>
                (edges.FeatureOf[pair.Earlier], edges.FeatureOf[pair.Later])
            )
        )
        {
            var middle = edges.Lines.PlaceOf(new Spot(edges.First[earlier], 0.5));
            _doubts.Add(
                new Doubt(
                    DoubtKind.Overlap,
                    middle,
                    _file.IdOf(edges.FeatureOf[earlier]),
                    _file.IdOf(edges.FeatureOf[later])
                )
            );
        }
        var apart = overlaps.FindAll(pair => _data.KnownPartners is [] || _data.KnownPartners![pair.Later] < 0);
        if (apart is [var (one, other), ..])
        {
            _data.Notes.Add(
                $"Some edges lie on top of another ({apart.Count:N0}), "
                    + $"as {_data.RowId(other)} does on {_data.RowId(one)}, "
                    + "and count as its detour. If the two are one road, delete one."
            );
        }
    }
}
