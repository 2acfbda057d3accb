using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A range of longitudes and latitudes, or of x and y.</summary>
internal readonly record struct Box(double West, double South, double East, double North)
{
    public static Box Empty =>
        new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);

    public Point SouthWest => new(West, South);

    public Point NorthEast => new(East, North);

    /// <summary>True if the two have a point in common.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(in Box other) =>
        (West <= other.East) & (other.West <= East) & (South <= other.North) & (other.South <= North);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box With(Point point) => With(new Box(point.X, point.Y, point.X, point.Y));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box With(Box other) =>
        new(
            Math.Min(West, other.West),
            Math.Min(South, other.South),
            Math.Max(East, other.East),
            Math.Max(North, other.North)
        );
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
        var listed = new List<int>(boxes.Length);
        for (int item = 0; item < boxes.Length; item++)
        {
            if (boxes[item] == Box.Empty)
                continue;
            listed.Add(item);
            Bounds = Bounds.With(boxes[item]);
        }
        _items = InOrder(listed.Count, at => new Point(boxes[listed[at]].West, boxes[listed[at]].South));
        var lowest = LargeArray.ToFill<Box>(_items.Length);
        for (int at = 0; at < _items.Length; at++)
            lowest[at] = boxes[_items[at] = listed[_items[at]]];
        _levels.Add(lowest);
        while (_levels[^1].Length > Fanout)
            _levels.Add(Around(_levels[^1]));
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

    /// <summary>
    /// The numbers from 0 in the tree's order of their places. Searches in that order find it cached.
    /// </summary>
    public int[] InOrder(int count, Func<int, Point> placeOf)
    {
        var keyed = LargeArray.ToFill<long>(count);
        for (int item = 0; item < count; item++)
            keyed[item] = ((long)PlaceOnCurve(placeOf(item)) << 32) | (uint)item;
        Span<long> spare = LargeArray.ToFill<long>(count);
        var sorted = RadixSort.Sort<long, UpperHalf>(keyed, ref spare);
        var items = LargeArray.ToFill<int>(count);
        for (int at = 0; at < count; at++)
            items[at] = (int)sorted[at];
        return items;
    }

    /// <summary>
    /// Lists the items whose boxes overlap this one. False, with the list unfinished, if there are too many.
    /// </summary>
    public bool TryList(Box box, List<(int Item, Box Box)> items, int most)
    {
        items.Clear();
        return Add(_levels.Count - 1, first: 0);

        bool Add(int level, int first)
        {
            var boxes = _levels[level];
            for (int index = first; index < Math.Min(first + Fanout, boxes.Length); index++)
            {
                if (!boxes[index].Overlaps(box))
                    continue;
                if (level == 0)
                    items.Add((_items[index], boxes[index]));
                else if (!Add(level - 1, index * Fanout))
                    return false;
            }
            return items.Count <= most;
        }
    }

    private static Box[] Around(Box[] boxes)
    {
        var around = LargeArray.Filled((boxes.Length + Fanout - 1) / Fanout, Box.Empty);
        for (int at = 0; at < boxes.Length; at++)
            around[at / Fanout] = around[at / Fanout].With(boxes[at]);
        return around;
    }

    // Morton's order: the bits of the two coordinates, taken in turns.
    private uint PlaceOnCurve(Point place)
    {
        static uint Spread(double value, double least, double most)
        {
            uint bits = most > least ? ushort.CreateSaturating((value - least) / (most - least) * ushort.MaxValue) : 0u;
            bits = (bits | (bits << 8)) & 0x00FF00FF;
            bits = (bits | (bits << 4)) & 0x0F0F0F0F;
            bits = (bits | (bits << 2)) & 0x33333333;
            return (bits | (bits << 1)) & 0x55555555;
        }
        return Spread(place.X, Bounds.West, Bounds.East) | (Spread(place.Y, Bounds.South, Bounds.North) << 1);
    }

    private readonly struct UpperHalf : ISortKey<long>
    {
        public static long Of(in long item) => item >>> 32;
    }
}
