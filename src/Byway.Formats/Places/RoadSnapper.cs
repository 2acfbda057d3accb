using System.Globalization;

namespace Byway.Formats;

/// <summary>A point in mid-road that is to become a node.</summary>
/// <param name="Row">Of the undivided map.</param>
/// <param name="Centimetres">From the row's first end.</param>
/// <param name="Place">Where that is.</param>
/// <param name="Id">That of the map's own node there, or else the row's with the metres along it.</param>
internal sealed record RoadCut(int Row, long Centimetres, Point Place, string Id);

/// <summary>Snaps to the nearest point of a road, and finds the points in mid-road that have names.</summary>
internal sealed class RoadSnapper(RoadMap map, EdgeLayout edges, Func<MainRoads> findMain) : Snapper(Boxes(map))
{
    // How much further off the main network may be, and still win over a road that is cut off from it. A road that
    // joins it in some other way is on the same land. A lone driveway nearly always is too. A street on its own may be
    // on an island.
    private const double JoinedKilometres = 1;
    private const double DrivewayKilometres = 0.25;

    private const double MapReachKilometres = 100;

    /// <summary>A place that is nearer than this to a bridge is on it.</summary>
    private const double OnBridgeKilometres = 0.015;

    /// <summary>A point so near a node of the map is that node.</summary>
    private const long SamePointCentimetres = 50;

    private readonly Lazy<MainRoads> _main = new(findMain);

    public override double ReachKilometres => Math.Min(MapReachKilometres, base.ReachKilometres);

    private HashSet<int> PiecesWithStreets =>
        field ??= [
            .. Enumerable
                .Range(0, map.Data.RowCount)
                .Where(row => map.RoadOf(row).Driving.Class.Name != "service")
                .Select(row => _main.Value.PieceOf(edges.EdgeOf(row))),
        ];

    /// <summary>A row's points from its first end to its second.</summary>
    public static int[] PointsAlong(RoadMap map, int row) =>
        map.RoadOf(row).Driving.Ways == Ways.Backward ? [.. map.PointsOf(row).Reverse()] : [.. map.PointsOf(row)];

    /// <summary>The centimetres from a row's first end to each of its points.</summary>
    public static long[] CentimetresAlong(RoadMap map, int[] points)
    {
        var along = new long[points.Length];
        double kilometres = 0;
        for (int i = 1; i < points.Length; i++)
        {
            kilometres += map.Points[points[i - 1]].KilometresTo(map.Points[points[i]]);
            along[i] = (long)Math.Round(1e5 * kilometres);
        }

        return along;
    }

    public override Landing? Nearest(Point place)
    {
        var main = _main.Value;
        if ((NearestOnGround(place, _ => true) ?? NearestOf(place, _ => true)) is not var (row, nearest))
            return null;
        int edge = edges.EdgeOf(row);
        if (
            main.Holds(edge)
            || !main.Exist
            || NearestOnGround(place, other => main.Holds(edges.EdgeOf(other))) is not var (_, onMain)
        )
        {
            return nearest;
        }

        return onMain.Kilometres <= nearest.Kilometres + AllowanceOver(edge)
            ? onMain with
            {
                Remark = "A nearer road was passed over, since one cannot drive both to it and from it.",
            }
            : nearest with
            {
                IsCutOff = true,
                Remark = $"That road is cut off from the main network, which is {Distance(onMain.Kilometres)} away.",
            };
    }

    /// <summary>The point in mid-road that has this id; null if there is none.</summary>
    public RoadCut? CutCalled(string name)
    {
        if (
            RoadMap.IdIn(OsmNames.NodeIdIn(name)) is { } id
            && map.Points.Find(id) is >= 0 and int point
            && map.IsOnRow(point)
            && map.NodeOf(point) < 0
        )
        {
            var plane = new LocalPlane(map.Points[point]);
            int row = Tree.Nearest(plane, row => map.PointSpanOf(row).Contains(point) ? 0 : double.PositiveInfinity);
            int[] points = PointsAlong(map, row);
            return new RoadCut(
                row,
                CentimetresAlong(map, points)[Array.IndexOf(points, point)],
                map.Points[point],
                IdOf(point)
            );
        }
        if (name.Split('+') is not [var edge, [.. var number, 'm']])
            return null;
        int named = map.Data.FindRow(edge.Encoded());
        var style = NumberStyles.AllowDecimalPoint;
        if (named < 0 || !double.TryParse(number, style, CultureInfo.InvariantCulture, out double metres))
            return null;
        var cut = LandingAt(named, (long)Math.Round(100 * Math.Min(metres, int.MaxValue)), default).Cut;
        return cut?.Id == name ? cut : null;
    }

    private static Box[] Boxes(RoadMap map)
    {
        var boxes = new Box[map.Data.RowCount];
        for (int row = 0; row < boxes.Length; row++)
        {
            boxes[row] = Box.Empty;
            foreach (int point in map.PointSpanOf(row))
                boxes[row] = boxes[row].With(map.Points[point]);
        }
        return boxes;
    }

    /// <summary>How much further off the main network may be, and win over this edge that is cut off from it.</summary>
    private double AllowanceOver(int edge)
    {
        if (_main.Value.Touch(edge))
            return JoinedKilometres;
        return PiecesWithStreets.Contains(_main.Value.PieceOf(edge)) ? 0 : DrivewayKilometres;
    }

    /// <summary>Nobody joins a ferry, a tunnel or a bridge from the side.</summary>
    private (int Row, Landing Landing)? NearestOnGround(Point place, Predicate<int> isWanted)
    {
        bool IsOpenAir(int row) =>
            map.RoadOf(row).Driving is { Class.IsFerry: false } driving
            && driving.Labels?.Tunnel is null or "building_passage"
            && isWanted(row);
        bool IsBridge(int row) => map.RoadOf(row).Driving.Labels?.Bridge is not null;
        var nearest = NearestOf(place, IsOpenAir);
        return nearest is { Landing.Kilometres: > OnBridgeKilometres } found && IsBridge(found.Row)
            ? NearestOf(place, row => IsOpenAir(row) && !IsBridge(row)) ?? nearest
            : nearest;
    }

    private (int Row, Landing Landing)? NearestOf(Point place, Predicate<int> isWanted)
    {
        var plane = new LocalPlane(place);
        int row = Tree.Nearest(plane, row =>
            isWanted(row) ? Project(plane, map.PointSpanOf(row)).Distance : double.PositiveInfinity
        );
        if (row < 0)
            return null;
        int[] points = PointsAlong(map, row);
        long[] along = CentimetresAlong(map, points);
        var (_, segment, share) = Project(plane, points);
        return (
            row,
            LandingAt(row, along[segment] + (long)Math.Round(share * (along[segment + 1] - along[segment])), place)
        );
    }

    /// <summary>The nearest point of a line: how far it is, on which segment, and at what share of that.</summary>
    private (double Distance, int Segment, double Share) Project(LocalPlane plane, ReadOnlySpan<int> points)
    {
        (double Distance, int Segment, double Share) best = (double.PositiveInfinity, 0, 0);
        for (int segment = 0; segment + 1 < points.Length; segment++)
        {
            Point first = map.Points[points[segment]];
            Point second = map.Points[points[segment + 1]];
            Point start = plane.Of(first);
            Point end = plane.Of(second);
            double east = end.X - start.X;
            double north = end.Y - start.Y;
            double squared = (east * east) + (north * north);
            double share = squared == 0 ? 0 : Math.Clamp(-((start.X * east) + (start.Y * north)) / squared, 0, 1);

            // A way may not cross 180°, and maps draw one that does right round the world. Only its nodes are certain.
            if (Math.Abs(first.X - second.X) > 180)
                share = Math.Round(share);
            double distance = double.Hypot(start.X + (share * east), start.Y + (share * north));
            if (distance < best.Distance)
                best = (distance, segment, share);
        }
        return best;
    }

    private Landing LandingAt(int row, long centimetres, Point place)
    {
        int[] points = PointsAlong(map, row);
        long[] along = CentimetresAlong(map, points);
        int nearest = Enumerable
            .Range(0, points.Length)
            .MinBy(i => (Math.Abs(along[i] - centimetres), map.NodeOf(points[i]) < 0));
        if (Math.Abs(along[nearest] - centimetres) <= SamePointCentimetres || centimetres > along[^1])
        {
            var known = map.Points[points[nearest]];
            int node = map.NodeOf(points[nearest]);
            return new Landing(
                place.KilometresTo(known),
                node,
                node >= 0 ? null : new RoadCut(row, along[nearest], known, IdOf(points[nearest]))
            );
        }

        int segment = Array.FindLastIndex(along, before => before < centimetres);
        double share = (double)(centimetres - along[segment]) / (along[segment + 1] - along[segment]);
        Point start = map.Points[points[segment]];
        Point end = map.Points[points[segment + 1]];
        var between = new Point(
            Math.Round(double.Lerp(start.X, end.X, share), 7),
            Math.Round(double.Lerp(start.Y, end.Y, share), 7)
        );
        string id = $"{map.Data.RowId(row)}+{new Length(centimetres, -2)}m";
        return new Landing(place.KilometresTo(between), -1, new RoadCut(row, centimetres, between, id));
    }

    private string IdOf(int point) => map.Points.IdOf(point).ToString(CultureInfo.InvariantCulture);
}
