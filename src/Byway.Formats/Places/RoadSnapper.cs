using System.Globalization;

namespace Byway.Formats;

/// <summary>Snaps to the nearest point of a road, and finds the points in mid-road that have names.</summary>
internal sealed class RoadSnapper(RoadMap map, EdgeLayout edges, Func<MainRoads> findMain) : Snapper(Boxes(map))
{
    // How much further off the main network may be, and still win over a road that is cut off from it. A road that
    // joins it in some other way is on the same land. A lone driveway nearly always is too. A street on its own may be
    // on an island.
    private const double JoinedKilometres = 1;
    private const double DrivewayKilometres = 0.25;

    private const double MapReachKilometres = 100;

    private readonly Lazy<MainRoads> _main = new(findMain);

    public override double ReachKilometres => Math.Min(MapReachKilometres, base.ReachKilometres);

    private HashSet<int> PiecesWithStreets =>
        field ??= [
            .. Enumerable
                .Range(0, map.Data.RowCount)
                .Where(row => map.RoadOf(row).Driving.Class.Name != "service")
                .Select(row => _main.Value.PieceOf(edges.EdgeOf(row))),
        ];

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

    public override RoadCut? CutCalled(string name)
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
            long along = Centreline.Of(map.Data, row).Along[Array.IndexOf(map.PointsAlong(row), point)];
            return new RoadCut(row, along, map.Points[point], IdOf(point));
        }
        if (RoadCut.Parse(map.Data, name) is not var (named, centimetres))
            return null;
        var cut = LandingAt(named, Centreline.Of(map.Data, named), centimetres, default).Cut;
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
            isWanted(row) ? plane.ApproachTo(map.Data.ShapeOfRow!(row)).Distance : double.PositiveInfinity
        );
        if (row < 0)
            return null;
        var line = Centreline.Of(map.Data, row);
        var (_, segment, share) = plane.ApproachTo(line.Points);
        return (row, LandingAt(row, line, line.CentimetresTo(segment, share), place));
    }

    private Landing LandingAt(int row, Centreline line, long centimetres, Point place)
    {
        int[] points = map.PointsAlong(row);
        long[] along = line.Along;
        int nearest = Enumerable
            .Range(0, points.Length)
            .MinBy(i => (Math.Abs(along[i] - centimetres), map.NodeOf(points[i]) < 0));
        if (Math.Abs(along[nearest] - centimetres) <= Centreline.SamePointCentimetres || centimetres > along[^1])
        {
            var known = map.Points[points[nearest]];
            int node = map.NodeOf(points[nearest]);
            return new Landing(
                place.KilometresTo(known),
                node,
                node >= 0 ? null : new RoadCut(row, along[nearest], known, IdOf(points[nearest]))
            );
        }

        var (east, north) = line.PointAt(centimetres);
        var between = new Point(Math.Round(east, 7), Math.Round(north, 7));
        return new Landing(place.KilometresTo(between), -1, RoadCut.On(map.Data, row, centimetres, between));
    }

    private string IdOf(int point) => map.Points.IdOf(point).ToString(CultureInfo.InvariantCulture);
}
