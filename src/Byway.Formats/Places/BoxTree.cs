namespace Byway.Formats;

/// <summary>A range of longitudes and latitudes.</summary>
internal readonly record struct Box(double West, double South, double East, double North)
{
    public static Box Empty =>
        new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);

    public Box With(Point point) => With(new Box(point.X, point.Y, point.X, point.Y));

    public Box With(Box other) =>
        new(
            Math.Min(West, other.West),
            Math.Min(South, other.South),
            Math.Max(East, other.East),
            Math.Max(North, other.North)
        );
}

/// <summary>
/// The ground around a place as a plane, with that place at its origin. Its unit is a degree of latitude.
/// </summary>
internal readonly struct LocalPlane(Point origin)
{
    private readonly double _narrowing = Math.Cos(double.DegreesToRadians(origin.Y));

    public Point Of(Point point) => new(East(point.X) * _narrowing, point.Y - origin.Y);

    /// <summary>To the nearest point of the box.</summary>
    public double DistanceTo(Box box)
    {
        double across =
            origin.X >= box.West && origin.X <= box.East
                ? 0
                : Math.Min(Math.Abs(East(box.West)), Math.Abs(East(box.East)));
        return double.Hypot(across * _narrowing, Math.Max(0, Math.Max(box.South - origin.Y, origin.Y - box.North)));
    }

    private double East(double longitude) => Math.IEEERemainder(longitude - origin.X, 360);
}

/// <summary>
/// Finds the nearest of many items, each within a box: an R-tree, packed in the order of a space-filling curve.
/// </summary>
internal sealed class BoxTree
{
    private const int Fanout = 16;

    private readonly int[] _items;

    // The first level holds the items' boxes, and each later one a box for each run of the level before.
    private readonly List<Box[]> _levels = [];

    /// <param name="boxes">Per item. An empty box leaves the item out.</param>
    public BoxTree(Box[] boxes)
    {
        _items = [.. Enumerable.Range(0, boxes.Length).Where(item => boxes[item] != Box.Empty)];
        foreach (int item in _items)
            Bounds = Bounds.With(boxes[item]);
        Array.Sort(Array.ConvertAll(_items, item => PlaceOnCurve(boxes[item])), _items);
        _levels.Add(Array.ConvertAll(_items, item => boxes[item]));
        while (_levels[^1].Length > Fanout)
            _levels.Add([.. _levels[^1].Chunk(Fanout).Select(run => run.Aggregate((all, box) => all.With(box)))]);
    }

    public Box Bounds { get; } = Box.Empty;

    /// <summary>The item with the least finite distance, and of those the first; -1 if there is none.</summary>
    /// <param name="plane">Around the place.</param>
    /// <param name="distanceTo">An item's distance on that plane, which is never below that of its box.</param>
    public int Nearest(LocalPlane plane, Func<int, double> distanceTo)
    {
        var waiting = new PriorityQueue<(int Level, int Index), double>();
        void Open(int level, int first)
        {
            for (int index = first; index < Math.Min(first + Fanout, _levels[level].Length); index++)
                waiting.Enqueue((level, index), plane.DistanceTo(_levels[level][index]));
        }

        (double Distance, int Item) best = (double.PositiveInfinity, -1);
        for (
            Open(_levels.Count - 1, 0);
            waiting.TryDequeue(out var entry, out double bound) && bound <= best.Distance;

        )
        {
            if (entry.Level > 0)
                Open(entry.Level - 1, entry.Index * Fanout);
            else if ((distanceTo(_items[entry.Index]), _items[entry.Index]) is var offer && offer.CompareTo(best) < 0)
                best = offer;
        }
        return best.Item;
    }

    // Morton's order: the bits of the two coordinates, taken in turns.
    private uint PlaceOnCurve(Box box)
    {
        static uint Spread(double value, double least, double most)
        {
            uint bits = most > least ? (uint)((value - least) / (most - least) * ushort.MaxValue) : 0;
            bits = (bits | (bits << 8)) & 0x00FF00FF;
            bits = (bits | (bits << 4)) & 0x0F0F0F0F;
            bits = (bits | (bits << 2)) & 0x33333333;
            return (bits | (bits << 1)) & 0x55555555;
        }
        return Spread(box.West, Bounds.West, Bounds.East) | (Spread(box.South, Bounds.South, Bounds.North) << 1);
    }
}
