using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Finds the ends of lines that stop just short of another line, or just beyond it.</summary>
/// <remarks>
/// A dead end joins the nearest line within the tolerance, and any other dead end within it. An end that meets other
/// lines already reaches only as far as rounding would explain, since a bridge may well be cut above the road below.
/// A line that the end leads to within a few steps anyway is no other line.
/// </remarks>
internal sealed class GapSearch
{
    private const double LeastSightMetres = 5;
    private const double RoundingMetres = 0.05;

    // A way round that is at most so many times the reach makes a gap no gap.
    private const double Detour = 3;

    // Short runs of a winding edge have small boxes.
    private const int SegmentsPerBox = 8;
    private const int RunsPerSearch = 16;
    private const int EdgesPerTask = 1 << 11;

    private readonly Noding _edges;
    private readonly Point[] _points;
    private readonly Ground _ground;
    private readonly double _tolerance;
    private readonly Func<int, int> _levelOf;
    private readonly bool[] _isDeadEnd;
    private readonly Point _leastScale;

    /// <param name="edges">As exact equality joins them.</param>
    /// <param name="ground">Measures them.</param>
    /// <param name="tolerance">In metres.</param>
    /// <param name="levelOf">Per feature. It differs between a bridge, a tunnel and the ground.</param>
    /// <param name="pool">Shares out the edges.</param>
    public GapSearch(Noding edges, Ground ground, double tolerance, Func<int, int> levelOf, WorkerPool pool)
    {
        _edges = edges;
        _points = edges.Lines.Points;
        _ground = ground;
        _tolerance = tolerance;
        _levelOf = levelOf;
        _isDeadEnd = new bool[edges.Places.Length];
        var bounds = Box.Empty;
        for (int node = 0; node < _isDeadEnd.Length; node++)
        {
            _isDeadEnd[node] = IsDeadEnd(node);
            bounds = bounds.With(edges.Places[node]);
        }
        _leastScale = ground.LeastScaleIn(bounds);
        foreach (var near in NearSegments(pool).GroupBy(pair => pair.Node).OrderBy(group => group.Key))
        {
            pool.Cancellation.ThrowIfCancellationRequested();
            Settle(near.Key, near);
        }
    }

    /// <summary>The gaps to close.</summary>
    public List<Gap> Closed { get; } = [];

    /// <summary>For each end that joins nothing but comes near a line, the narrowest gap.</summary>
    public List<Gap> Open { get; } = [];

    /// <summary>In metres: how near a dead end must come to a line to be doubtful.</summary>
    public static double SightFor(double tolerance) => Math.Max(LeastSightMetres, 2 * tolerance);

    /// <summary>The share of the segment at which it is nearest to the place, and the distance there.</summary>
    public static (double Share, double Metres) Foot(Point place, Point from, Point to, Point scale)
    {
        double x = (place.X - from.X) * scale.X;
        double y = (place.Y - from.Y) * scale.Y;
        double east = (to.X - from.X) * scale.X;
        double north = (to.Y - from.Y) * scale.Y;
        double along = ((x * east) + (y * north)) / ((east * east) + (north * north));
        double share = along > 0 ? Math.Min(1, along) : 0;
        x -= share * east;
        y -= share * north;
        return (share, Math.Sqrt((x * x) + (y * y)));
    }

    private static double Metres(Point one, Point other, Point scale) =>
        double.Hypot((other.X - one.X) * scale.X, (other.Y - one.Y) * scale.Y);

    /// <summary>
    /// A road that is drawn once for each direction has dead ends too, where all edges come from one point.
    /// </summary>
    private bool IsDeadEnd(int node)
    {
        var edges = _edges.EdgesAt(node);
        int Before(int edge) =>
            _edges.Lines.VertexOf[_edges.From[edge] == node ? _edges.First[edge] + 1 : _edges.Last[edge] - 1];
        return edges.Length == 1 || (edges is [int one, int other] && one != other && Before(one) == Before(other));
    }

    private double ReachOf(int node) => _isDeadEnd[node] ? _tolerance : Math.Min(_tolerance, RoundingMetres);

    private double SightOf(int node) => _isDeadEnd[node] ? SightFor(_tolerance) : ReachOf(node);

    /// <summary>Each end with every segment that may be in its sight, but for those that it lies on itself.</summary>
    private IEnumerable<Near> NearSegments(WorkerPool pool)
    {
        var boxes = LargeArray.ToFill<Box>(_edges.Places.Length);
        for (int node = 0; node < boxes.Length; node++)
        {
            var (x, y) = _edges.Places[node];
            double across = SightOf(node) / _leastScale.X;
            double up = SightOf(node) / _leastScale.Y;
            boxes[node] = _edges.LineEnd[node] < 0 ? Box.Empty : new Box(x - across, y - up, x + across, y + up);
        }
        var tree = new BoxTree(boxes);
        int[] order = tree.InOrder(_edges.EdgeCount, edge => _points[_edges.First[edge]]);
        var found = new List<Near>[(order.Length + EdgesPerTask - 1) / EdgesPerTask];
        pool.Share(found.Length, (_, task) =>
        {
            var runs = RunsOf(order.AsSpan((task * EdgesPerTask)..Math.Min(order.Length, (task + 1) * EdgesPerTask)));
            found[task] = NearTo(runs, tree, pool.Cancellation);
        });
        return found.SelectMany(pairs => pairs);
    }

    // The edges lie all over memory. Fetched in loops that do little else, their waits overlap.
    private List<Run> RunsOf(ReadOnlySpan<int> edges)
    {
        var runs = new List<Run>(edges.Length);
        foreach (int edge in edges)
        {
            for (int first = _edges.First[edge]; first < _edges.Last[edge]; first += SegmentsPerBox)
            {
                int last = Math.Min(first + SegmentsPerBox, _edges.Last[edge]);
                runs.Add(new Run(edge, first, last, _edges.From[edge], _edges.To[edge]));
            }
        }
        return runs;
    }

    /// <summary>Neighbouring runs share one search of the tree, unless they lie among too many ends.</summary>
    private List<Near> NearTo(List<Run> runs, BoxTree tree, CancellationToken cancellation)
    {
        var found = new List<Near>();
        var ends = new List<(int Node, Box Box)>();
        Span<Box> boxes = stackalloc Box[RunsPerSearch];
        for (int first = 0; first < runs.Count; first += RunsPerSearch)
        {
            cancellation.ThrowIfCancellationRequested();
            var batch = CollectionsMarshal.AsSpan(runs)[first..Math.Min(runs.Count, first + RunsPerSearch)];
            var around = BoxesOf(batch, boxes);
            bool isShared = tree.TryList(around, ends, most: 8 * RunsPerSearch);
            for (int at = 0; at < batch.Length; at++)
            {
                var run = batch[at];
                if (!isShared)
                    tree.TryList(boxes[at], ends, most: int.MaxValue);
                foreach (ref var end in CollectionsMarshal.AsSpan(ends))
                {
                    // A dead end may curl back to its own edge.
                    if (
                        end.Box.Overlaps(boxes[at])
                        && ((end.Node != run.From && end.Node != run.To) || _isDeadEnd[end.Node])
                    )
                    {
                        AddNear(end.Node, run, found);
                    }
                }
            }
        }
        return found;
    }

    /// <summary>Fills in each run's box, and returns the one round them all.</summary>
    private Box BoxesOf(ReadOnlySpan<Run> runs, Span<Box> boxes)
    {
        UncheckedSpan<Point> points = _points.AsSpan();
        foreach (var run in runs)
        {
            points.Prefetch(run.First);
            points.Prefetch(run.Last);
        }
        var around = Box.Empty;
        for (int at = 0; at < runs.Length; at++)
        {
            var box = Box.Empty;
            foreach (var point in _points.AsSpan(runs[at].First..(runs[at].Last + 1)))
                box = box.With(point);
            around = around.With(boxes[at] = box);
        }
        return around;
    }

    private void AddNear(int node, Run run, List<Near> found)
    {
        int first = run.From == node ? Math.Max(run.First, _edges.First[run.Edge] + 1) : run.First;
        int end = run.To == node ? Math.Min(run.Last, _edges.Last[run.Edge] - 1) : run.Last;
        for (int point = first; point < end; point++)
        {
            if (Foot(_edges.Places[node], _points[point], _points[point + 1], _leastScale).Metres <= SightOf(node))
                found.Add(new Near(node, run.Edge, point));
        }
    }

    private void Settle(int node, IEnumerable<Near> segments)
    {
        var place = _edges.Places[node];
        var scale = _ground.ScaleAt(place);
        double reach = ReachOf(node);
        var feet = segments
            .Select(near => (Near: near, Foot: Foot(place, _points[near.Point], _points[near.Point + 1], scale)))
            .Where(pair => pair.Foot.Metres <= SightOf(node))
            .OrderBy(pair => (pair.Foot.Metres, pair.Near.Point));
        var around = WaysFrom(node, Detour * SightOf(node), scale);
        var joined = new HashSet<int>();
        Gap? narrowest = null;
        foreach (var (near, (share, metres)) in feet)
        {
            double limit = Detour * (metres <= reach ? reach : SightOf(node));
            var spot = share == 1 ? new Spot(near.Point + 1, 0) : new Spot(near.Point, share);
            if (LeadsTo(near.Edge, spot, around, limit, scale))
                continue;
            int other = NodeWithin(reach, place, near.Edge, spot, scale);
            var landing = other < 0 ? spot : new Spot(_edges.PointAt(near.Edge, other), 0);
            var gap = new Gap(_edges.LineEnd[node], landing, metres);
            if (metres > reach || !AreOnOneLevel(node, near.Edge, other))
                narrowest ??= gap;
            else if ((joined.Count == 0 || (other >= 0 && _isDeadEnd[other])) && joined.Add(other))
                Closed.Add(gap);
        }
        if (joined.Count == 0 && narrowest is { } open)
            Open.Add(open);
    }

    /// <summary>The end of the edge that is to be joined in place of a spot close to it, or -1.</summary>
    private int NodeWithin(double reach, Point place, int edge, Spot spot, Point scale)
    {
        int nearer =
            Along(_edges.First[edge], spot, reach, scale) <= Along(_edges.Last[edge], spot, reach, scale)
                ? _edges.From[edge]
                : _edges.To[edge];
        bool isClose = Along(_edges.PointAt(edge, nearer), spot, reach, scale) <= reach;
        return isClose && Metres(place, _edges.Places[nearer], scale) <= reach ? nearer : -1;
    }

    /// <summary>A road may run into the end of a bridge or a tunnel, but not into its side.</summary>
    private bool AreOnOneLevel(int node, int edge, int landingNode) =>
        (landingNode >= 0 && _edges.LineEnd[landingNode] >= 0)
        || _levelOf(_edges.FeatureOf[edge]) is var level
            && (level == 0 || level == _levelOf(_edges.Lines.FeatureAt(_edges.LineEnd[node])));

    private bool LeadsTo(int edge, Spot spot, Dictionary<int, double> around, double limit, Point scale)
    {
        bool IsNear(int node, int point) =>
            around.TryGetValue(node, out double metres) && metres + Along(point, spot, limit, scale) <= limit;
        return IsNear(_edges.From[edge], _edges.First[edge]) || IsNear(_edges.To[edge], _edges.Last[edge]);
    }

    /// <summary>The metres to each node that lies within so many along the lines.</summary>
    private Dictionary<int, double> WaysFrom(int start, double limit, Point scale)
    {
        var settled = new Dictionary<int, double>();
        var waiting = new PriorityQueue<int, double>([(start, 0)]);
        while (waiting.TryDequeue(out int node, out double metres) && metres <= limit)
        {
            if (!settled.TryAdd(node, metres))
                continue;
            foreach (int edge in _edges.EdgesAt(node))
            {
                double length = Along(_edges.First[edge], new Spot(_edges.Last[edge], 0), limit, scale);
                waiting.Enqueue(_edges.Opposite(edge, node), metres + length);
            }
        }
        return settled;
    }

    /// <summary>The metres along a line between a point and a spot, or some number above the limit.</summary>
    private double Along(int point, Spot spot, double limit, Point scale)
    {
        int nearest = point <= spot.Point || spot.Share == 0 ? spot.Point : spot.Point + 1;
        double metres = Metres(_edges.Lines.PlaceOf(spot), _points[nearest], scale);
        for (int at = Math.Min(point, nearest); at < Math.Max(point, nearest) && metres <= limit; at++)
            metres += Metres(_points[at], _points[at + 1], scale);
        return metres;
    }

    /// <summary>Some consecutive points of an edge, with the edge's nodes.</summary>
    private readonly record struct Run(int Edge, int First, int Last, int From, int To);

    /// <summary>The end of a line, and the segment of an edge that starts at a point.</summary>
    private readonly record struct Near(int Node, int Edge, int Point);
}
