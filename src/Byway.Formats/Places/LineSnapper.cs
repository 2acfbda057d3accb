namespace Byway.Formats;

/// <summary>Snaps to the nearest point of a layer's lines, which are straight only in its own system.</summary>
/// <param name="network">Undivided.</param>
internal sealed class LineSnapper(Network network) : Snapper(Boxes(network))
{
    private readonly NetworkData _data = network.Data;
    private readonly CoordinateSystem _system = network.Data.Coordinates!.System!;
    private readonly Ground _ground = new(network.Data.Coordinates!.System!);
    private readonly Structures _structures = new(network.Data.Columns);
    private readonly Func<Point, Point>? _toDegrees = network.ToDegrees;
    private readonly Func<Point, Point>? _fromDegrees = CoordinateSystem.Wgs84.To(network.Data.Coordinates!.System!);
    private readonly Lazy<Islands> _islands = new(() => Islands.Of(network.Data));

    protected override double ExtentKilometres =>
        _ground.MetresAlong([Tree.Bounds.SouthWest, Tree.Bounds.NorthEast]) is > 0 and var metres ? metres / 1000 : 0;

    public override Landing? Nearest(Point place)
    {
        if (_toDegrees is null || _fromDegrees is null)
            return null;

        // A place beyond the reach of the projection is far from all of the layer, so any part of that will do.
        var own = _fromDegrees(place) is { IsKnown: true } converted ? converted : _data.Coordinates![0];
        return Land(own, point => place.KilometresTo(_toDegrees(point)));
    }

    /// <summary>As <see cref="Nearest"/>, for a place in the layer's own system.</summary>
    public Landing? NearestInOwnSystem(Point place) => Land(place, point => _ground.MetresAlong([place, point]) / 1000);

    public override RoadCut? CutCalled(string name)
    {
        if (RoadCut.Parse(_data, name) is not var (row, centimetres))
            return null;
        var cut = CutAt(row, Centreline.Of(_data, row), centimetres);
        return cut?.Id == name ? cut : null;
    }

    private static Box[] Boxes(Network network)
    {
        var boxes = new Box[network.EdgeCount];
        for (int edge = 0; edge < boxes.Length; edge++)
        {
            boxes[edge] = Box.Empty;
            if (network.Edges.WaysOf(edge) == Ways.None)
                continue;
            foreach (var point in network.Data.ShapeOfRow!(network.Edges.RowOf(edge))!)
                boxes[edge] = boxes[edge].With(point);
        }
        return boxes;
    }

    private Landing? Land(Point place, Func<Point, double> kilometresTo)
    {
        var scale = _ground.ScaleAt(place);
        var plane = new LocalPlane(place, scale.X / scale.Y, _system.IsGeographic);
        Approach ApproachTo(int row)
        {
            var line = _data.ShapeOfRow!(row)!;
            var nearest = plane.ApproachTo(line);
            int level = _structures.LevelOf(row);
            if (level == 0 || (level > 0 && nearest.Distance * scale.Y <= 1000 * OnBridgeKilometres))
                return nearest;

            // Nobody joins a tunnel or a bridge from the side.
            double toStart = plane.DistanceTo(Box.Empty.With(line[0]));
            double toEnd = plane.DistanceTo(Box.Empty.With(line[^1]));
            return toStart <= toEnd ? new Approach(toStart, 0, 0) : new Approach(toEnd, line.Length - 2, 1);
        }

        int edge = Tree.Nearest(plane, edge => ApproachTo(network.Edges.RowOf(edge)).Distance);
        if (edge < 0)
            return null;
        int row = network.Edges.RowOf(edge);
        var (_, segment, share) = ApproachTo(row);
        var centreline = Centreline.Of(_data, row);
        long centimetres = centreline.CentimetresTo(segment, share);
        int end = 2 * centimetres <= centreline.Centimetres ? _data.From[row] : _data.To[row];
        var cut = CutAt(row, centreline, centimetres);
        bool isCutOff = _islands.Value.Contains(end);
        return new Landing(kilometresTo(cut?.Place ?? _data.Coordinates![end]), cut is null ? end : -1, cut)
        {
            IsCutOff = isCutOff,
            Remark = isCutOff ? "No line joins it to the main network." : null,
        };
    }

    /// <summary>Null at either end. Of edges that lie on top of each other, the first gives the id.</summary>
    private RoadCut? CutAt(int row, Centreline line, long centimetres)
    {
        if (Math.Min(centimetres, line.Centimetres - centimetres) <= Centreline.SamePointCentimetres)
            return null;
        var place = line.PointAt(centimetres);
        long Along(int twin) => _data.From[twin] == _data.From[row] ? centimetres : line.Centimetres - centimetres;
        RoadCut[] cuts = [.. RowsOnTopOf(row, line).Select(twin => RoadCut.On(_data, twin, Along(twin), place))];
        return cuts is [var first, .. var others] ? first with { Twins = others } : null;
    }

    /// <summary>The row itself, and any for the same road in the other direction. See <see cref="Overlaps"/>.</summary>
    private IEnumerable<int> RowsOnTopOf(int row, Centreline line)
    {
        if (line.Points is not [var start, var end])
            return [row];
        List<(int Item, Box Box)> touching = [];
        Tree.TryList(Box.Empty.With(start).With(end), touching, most: int.MaxValue);
        var (from, to) = (_data.From[row], _data.To[row]);
        bool IsOnTop(int other) =>
            ((_data.From[other], _data.To[other]) == (from, to) || (_data.To[other], _data.From[other]) == (from, to))
            && _data.ShapeOfRow!(other) is [_, _];
        return touching.Select(edge => network.Edges.RowOf(edge.Item)).Where(IsOnTop).Order();
    }
}
