namespace Byway.Formats;

/// <summary>Snaps to the nearest line of a layer, at the end that is nearer along it.</summary>
/// <remarks>
/// The nearest node may be on another road, across a river from a place that lies beside a long edge.
/// </remarks>
internal sealed class LineSnapper(Network network, Func<Point, Point> toDegrees) : Snapper(Boxes(network, toDegrees))
{
    private readonly Lazy<Predicate<int>> _isOnIsland = new(() => Islands.Of(network.Data).Contains);

    public override Landing? Nearest(Point place)
    {
        var plane = new LocalPlane(place);
        Point[] OnPlane(int edge) => Array.ConvertAll(ShapeOf(network, edge), point => plane.Of(toDegrees(point)));
        int edge = Tree.Nearest(plane, edge => Approach.Of(OnPlane(edge)).Distance);
        if (edge < 0)
            return null;
        var approach = Approach.Of(OnPlane(edge));
        int node = approach.IsInFirstHalf ? network.Edges.From[edge] : network.Edges.To[edge];
        bool isCutOff = _isOnIsland.Value(node);
        return new Landing(default(Point).KilometresTo(new Point(Math.Min(180, approach.Distance), 0)), node)
        {
            IsCutOff = isCutOff,
            Remark = isCutOff ? "No line joins it to the main network." : null,
        };
    }

    private static Point[] ShapeOf(Network network, int edge) => network.Data.ShapeOfRow!(network.Edges.RowOf(edge))!;

    private static Box[] Boxes(Network network, Func<Point, Point> toDegrees)
    {
        var boxes = new Box[network.EdgeCount];
        for (int edge = 0; edge < boxes.Length; edge++)
        {
            var points = network.Edges.WaysOf(edge) == Ways.None ? [] : ShapeOf(network, edge);
            boxes[edge] = points
                .Select(toDegrees)
                .Where(point => point.IsKnown)
                .Aggregate(Box.Empty, (box, point) => box.With(point));
        }
        return boxes;
    }

    /// <summary>Where a line on a plane comes nearest to the origin.</summary>
    private readonly record struct Approach(double Distance, bool IsInFirstHalf)
    {
        public static Approach Of(Point[] line)
        {
            var unit = new Point(1, 1);
            (double Distance, double Along) best = (double.PositiveInfinity, 0);
            double total = 0;
            for (int at = 0; at + 1 < line.Length; at++)
            {
                var (share, distance) = GapSearch.Foot(default, line[at], line[at + 1], unit);
                double length = double.Hypot(line[at + 1].X - line[at].X, line[at + 1].Y - line[at].Y);
                if (distance < best.Distance)
                    best = (distance, total + (share * length));
                total += length;
            }
            return new Approach(best.Distance, 2 * best.Along <= total);
        }
    }
}
