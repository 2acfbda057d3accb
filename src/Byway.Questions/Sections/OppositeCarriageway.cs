using Byway.Formats;

namespace Byway.Questions;

/// <summary>Adds the other half of a divided road: busy one-way edges that run back beside a line.</summary>
/// <remarks>The two halves need not touch, so they are matched by their shapes. Without coordinates none is.</remarks>
internal sealed class OppositeCarriageway(OpenRoads roads, EdgeClaims claims)
{
    private const double MostMetresApart = 75;
    private const double MetresPerDegree = 111_195;

    /// <summary>The cosine of the widest angle by which the halves may differ from being opposite.</summary>
    private const double LeastAlignment = 0.8;

    /// <summary>Enough to cross from one half to the other at an interchange.</summary>
    private const int MostEdgesAway = 8;

    public void ClaimAlong(RoadLine line)
    {
        int[] oneWays = Array.FindAll(line.Edges, IsCarriageway);
        if (oneWays.Length == 0 || roads.Network.Data.Coordinates?[line.Nodes[0]] is not { IsKnown: true } origin)
            return;
        var names = oneWays.SelectMany(roads.NamesOf).ToHashSet();
        Segment[] own = [.. oneWays.SelectMany(edge => SegmentsOf(edge, origin))];

        bool RunsBack(int edge) =>
            IsCarriageway(edge)
            && claims.IsFree(edge)
            && claims.IsBusy(edge)
            && (names.Count == 0 || !roads.NamesOf(edge).Any() || names.Overlaps(roads.NamesOf(edge)))
            && MostlyOpposes(SegmentsOf(edge, origin), own);

        // The count of edges starts afresh on the other half, which is thus followed to its end.
        HashSet<int> seen = [.. line.Edges];
        Queue<(int Node, int Away)> waiting = new(oneWays.SelectMany(EndsOf).Select(node => (node, 0)));
        while (waiting.TryDequeue(out var next))
        {
            foreach (var arc in roads.Touching[next.Node])
            {
                if (!seen.Add(arc.Edge))
                    continue;
                if (RunsBack(arc.Edge) && claims.TryTake(arc.Edge))
                    Array.ForEach(EndsOf(arc.Edge), node => waiting.Enqueue((ClaimToJunction(node), 0)));
                else if (next.Away < MostEdgesAway)
                    waiting.Enqueue((arc.Node, next.Away + 1));
            }
        }
    }

    private static bool MostlyOpposes(List<Segment> segments, Segment[] own)
    {
        double opposed = segments.Where(segment => own.Any(segment.Opposes)).Sum(segment => segment.Length);
        return opposed > segments.Sum(segment => segment.Length) / 2;
    }

    /// <summary>Follows a carriageway where it bends away, up to the next junction, and returns that.</summary>
    private int ClaimToJunction(int node)
    {
        while (roads.Touching[node] is [var one, var other])
        {
            var onward = claims.IsFree(one.Edge) ? one : other;
            if (!IsCarriageway(onward.Edge) || !claims.TryTake(onward.Edge))
                break;
            node = onward.Node;
        }
        return node;
    }

    private int[] EndsOf(int edge) => [roads.Start(edge), roads.End(edge)];

    private bool IsCarriageway(int edge) => roads.IsOneWay(edge) && !roads.Streets.IsRoundabout(edge);

    /// <summary>In the direction of travel, and in metres. Projected coordinates are taken to be metres.</summary>
    private List<Segment> SegmentsOf(int edge, Point origin)
    {
        var plane = new LocalPlane(origin);
        Point InMetres(Point point) =>
            roads.Network.CoordinatesAreDegrees && plane.Of(point) is var (east, north)
                ? new Point(east * MetresPerDegree, north * MetresPerDegree)
                : point;

        var points = roads.Network.Shape(edge).Select(point => InMetres(new Point(point.X, point.Y))).ToList();
        if (roads.Start(edge) != roads.Graph.From[edge])
            points.Reverse();
        return [.. points.Zip(points.Skip(1), (from, to) => new Segment(from, to.X - from.X, to.Y - from.Y))];
    }

    private readonly record struct Segment(Point Start, double East, double North)
    {
        public double Length { get; } = double.Hypot(East, North);

        /// <summary>True if its middle is abreast of the other and near it, and the two point opposite ways.</summary>
        public bool Opposes(Segment other)
        {
            if ((East * other.East) + (North * other.North) >= -LeastAlignment * Length * other.Length)
                return false;
            double east = Start.X + (East / 2) - other.Start.X;
            double north = Start.Y + (North / 2) - other.Start.Y;
            double along = ((east * other.East) + (north * other.North)) / other.Length;
            double across = ((east * other.North) - (north * other.East)) / other.Length;
            return along >= 0 && along <= other.Length && Math.Abs(across) <= MostMetresApart;
        }
    }
}
