using Byway.Formats;

namespace Byway.Questions;

/// <summary>The numbered lines of a report's map, on a grid of whole numbers. A node is a line of one point.</summary>
internal sealed class MapLines
{
    private const int MaxBackground = 1_000_000;
    private const int GridSize = 1 << 19;
    private const double MetresPerDegree = 111_195;

    private readonly Graph _graph;
    private readonly Func<int, Point> _place;
    private readonly EdgeShapes? _shapes;
    private readonly Point _corner;
    private readonly double _unit;
    private readonly double _narrowing = 1;
    private readonly Dictionary<Part, int> _lineOf = [];

    // The two directions of a road share a line, found by its ends and a point between. Parallel edges have one each.
    private readonly Dictionary<(int Low, int High, Point Middle, int Lane), int> _shared = [];
    private readonly Dictionary<(int From, int To, Point Middle), int> _lanes = [];
    private (int X, int Y) _last;

    private MapLines(Graph graph, Func<int, Point> place, EdgeShapes? shapes)
    {
        _graph = graph;
        _place = place;
        _shapes = shapes;
        var known = Enumerable.Range(0, graph.NodeCount).Select(place).Where(point => point.IsKnown).DefaultIfEmpty();
        double west = known.Min(point => point.X);
        double east = known.Max(point => point.X);
        double south = known.Min(point => point.Y);
        double north = known.Max(point => point.Y);
        _corner = new Point(west, north);
        if (shapes?.Coordinates.AreDegrees == true)
            _narrowing = Math.Max(0.1, Math.Cos(double.DegreesToRadians((south + north) / 2)));
        double extent = Math.Max((east - west) * _narrowing, north - south);
        _unit = extent > 0 ? extent / GridSize : 1;
    }

    /// <summary>For each line its count of points, then each point as a step from the point before.</summary>
    public List<int> Steps { get; } = [];

    public int Count { get; private set; }

    /// <summary>An edge for each of the first lines, which are the network itself.</summary>
    public List<int> BackgroundEdges { get; } = [];

    /// <summary>Null unless the file says what its coordinates are.</summary>
    public double? MetresPerUnit =>
        _shapes?.Coordinates switch
        {
            { AreDegrees: true, DegreesWereAssumed: false } => _unit * MetresPerDegree,
            { System: { } system } => _unit * new Ground(system).ScaleAt(_corner).Y,
            _ => null,
        };

    /// <summary>Null for a large network without coordinates. Whatever the map lacks is added to the scene.</summary>
    public static MapLines? Of(Scene scene)
    {
        var network = scene.Trip.Network;
        var graph = scene.Trip.Graph;
        MapLines lines;
        if (network.Data.Coordinates is { KnownCount: > 0 } coordinates)
        {
            lines = new MapLines(graph, node => coordinates[node], new EdgeShapes(network));
            if (network.NodeCount - coordinates.KnownCount is > 0 and int missing)
            {
                scene.Notes.Add($"The map lacks {Prose.Count(missing, "node")} without coordinates, and their edges.");
            }
        }
        else if (graph.NodeCount <= StressLayout.MaxNodes)
        {
            var places = StressLayout.Of(graph);
            lines = new MapLines(graph, node => places[node], null);
            scene.Notes.Add("The network has no coordinates, so the map is a diagram and not to scale.");
        }
        else
        {
            scene.Notes.Add(
                $"There is no map: the network has no coordinates, and more than {StressLayout.MaxNodes:N0} nodes "
                    + $"to lay out. Give them with {LoadOption.Coordinates}."
            );
            return null;
        }
        lines.AddBackground(scene);
        return lines;
    }

    /// <summary>The part's line, which is added if need be; -1 if it has no place.</summary>
    public int Line(Part part)
    {
        if (!_lineOf.TryGetValue(part, out int line))
        {
            line = part.Kind == FailureKind.Edge ? AddEdge(part.Index) : AddNode(part.Index);
            _lineOf[part] = line;
        }
        return line;
    }

    /// <summary>Whether the part can be coloured without making the map larger than it was allowed to be.</summary>
    public bool Shows(Part part) =>
        _lineOf.ContainsKey(part) || (part.Kind == FailureKind.Node && Count < 2 * MaxBackground);

    /// <summary>Twice each line's number, plus one where the route follows it backwards.</summary>
    public int[] Along(Route route)
    {
        int StepAt(int position)
        {
            bool isBackwards = route.Nodes[position] > route.Nodes[position + 1];
            return (2 * Line(Part.Edge(route.Edges[position]))) + (isBackwards ? 1 : 0);
        }

        return [.. route.Positions().Select(StepAt).Where(step => step >= 0)];
    }

    /// <summary>A new line, which need be no part of the network.</summary>
    public int Add(Point[] points)
    {
        Steps.Add(points.Length);
        foreach (var point in points)
        {
            int x = (int)Math.Round((point.X - _corner.X) * _narrowing / _unit);
            int y = (int)Math.Round((_corner.Y - point.Y) / _unit);
            Steps.AddRange(x - _last.X, y - _last.Y);
            _last = (x, y);
        }
        return Count++;
    }

    private void AddBackground(Scene scene)
    {
        var edges = Enumerable.Range(0, _graph.EdgeCount);
        if (_graph.EdgeCount > MaxBackground)
        {
            var parts = scene
                .Tables.SelectMany(table => table.Rows)
                .Take(1)
                .SelectMany(row => row.Closed.Concat(row.Place))
                .Concat(scene.Trip.Targets.Select(Part.Node));
            var centre = parts
                .Select(part => _place(part.Kind == FailureKind.Node ? part.Index : _graph.From[part.Index]))
                .FirstOrDefault(point => point.IsKnown, _corner);
            double Distance(Point point) =>
                point.IsKnown ? double.Hypot((point.X - centre.X) * _narrowing, point.Y - centre.Y) : double.MaxValue;
            edges = edges.OrderBy(edge => Distance(_place(_graph.From[edge]))).Take(MaxBackground).Order();
            scene.Notes.Add(
                $"Beside the routes, the map shows only the {MaxBackground:N0} edges nearest to the first row, "
                    + $"of {_graph.EdgeCount:N0}."
            );
        }
        foreach (int edge in edges)
        {
            if (Line(Part.Edge(edge)) == BackgroundEdges.Count)
                BackgroundEdges.Add(edge);
        }
    }

    private int AddNode(int node) => _place(node) is { IsKnown: true } point ? Add([point]) : -1;

    /// <summary>Every line runs from its lower node to its higher.</summary>
    private int AddEdge(int edge)
    {
        int from = _graph.From[edge];
        int to = _graph.To[edge];
        int low = Math.Min(from, to);
        int high = Math.Max(from, to);
        var points = _shapes is null ? [_place(low), _place(high)] : _shapes.Of(edge, low);
        if (points is null)
            return -1;

        var middle = points.Length > 2 ? points[points.Length / 2] : default;
        var direction = _graph.GetEdge(edge).Backward.IsFinite ? (low, high, middle) : (from, to, middle);
        int lane = _lanes.GetValueOrDefault(direction, -1) + 1;
        _lanes[direction] = lane;
        if (!_shared.TryGetValue((low, high, middle, lane), out int line))
        {
            line = Add(lane > 0 && points is [var start, var end] ? Bent(start, end, lane) : points);
            _shared[(low, high, middle, lane)] = line;
        }
        return line;
    }

    private static Point[] Bent(Point start, Point end, int lane)
    {
        double bend = (lane % 2 == 0 ? -1 : 1) * 0.4 * lane / (lane + 3);
        double x = end.X - start.X;
        double y = end.Y - start.Y;
        Point At(double share) => new(start.X + (share * x) - (bend * y), start.Y + (share * y) + (bend * x));
        return [start, At(0.3), At(0.7), end];
    }
}
