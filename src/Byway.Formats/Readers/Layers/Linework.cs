using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>A layer's lines in one array, and which of their points are the same vertex.</summary>
/// <remarks>Every line has two points or more, and no point follows its equal.</remarks>
internal sealed class Linework
{
    // Unknown to the file's author, so no file can be made to collide. Nothing that is reported depends on it.
    private static readonly ulong Seed = (ulong)Random.Shared.NextInt64();

    private Linework(Point[] points, double[]? heights, List<int> starts, List<int> features, int[] vertexOf)
    {
        Points = points;
        Heights = heights;
        Starts = starts;
        Features = features;
        VertexOf = vertexOf;
    }

    /// <summary>Of one line after another. It may be longer than they are.</summary>
    public Point[] Points { get; }

    /// <summary>Per point; null if the layer has none.</summary>
    public double[]? Heights { get; }

    /// <summary>Where each line starts among the points, and last their number.</summary>
    public List<int> Starts { get; }

    /// <summary>Per line, in rising order.</summary>
    public List<int> Features { get; }

    /// <summary>Per point, the one that stands for all that are joined with it.</summary>
    public int[] VertexOf { get; }

    /// <summary>The parts that are lines of some length. Points are joined where their x and y are equal.</summary>
    public static Linework Of(Shapes shapes, CancellationToken cancellation)
    {
        var given = shapes.Points;
        var points = shapes.Storage;
        var heights = shapes.Heights.IsEmpty ? null : new double[given.Length];
        var starts = new List<int>(shapes.PartCount + 1) { 0 };
        var features = new List<int>(shapes.PartCount);
        for (int feature = 0, part = 0; part < shapes.PartCount; part++)
        {
            while (shapes.FirstPart(feature + 1) <= part)
                feature++;
            if (shapes.KindOf(part) != PartKind.Line)
                continue;
            var range = shapes.RangeOf(part);
            int count = starts[^1];
            for (int at = range.Start.Value; at < range.End.Value; at++)
            {
                if (at > range.Start.Value && AreEqual(given[at], given[at - 1]))
                    continue;
                heights?[count] = shapes.Heights[at];
                // Most layers have no point to leave out, and need no copy.
                if (count != at && points == shapes.Storage)
                    points = given.ToArray();
                points[count++] = given[at];
            }
            if (count - starts[^1] < 2)
                continue;
            starts.Add(count);
            features.Add(feature);
        }
        return new Linework(points, heights, starts, features, FirstEquals(points.AsSpan(0, starts[^1]), cancellation));
    }

    /// <summary>The same lines with each end joined to the place where it lands, which becomes a vertex.</summary>
    public Linework Joined(IReadOnlyList<Gap> gaps)
    {
        var added = gaps.Select(gap => gap.Landing).Where(spot => spot.Share > 0).Distinct().Order().ToList();
        int count = VertexOf.Length;
        var points = LargeArray.ToFill<Point>(count + added.Count);
        var heights = Heights is null ? null : new double[points.Length];
        var movedTo = LargeArray.ToFill<int>(count + 1);
        var vertexOf = LargeArray.ToFill<int>(points.Length);
        for (int point = 0, next = 0; point < count; point++)
        {
            movedTo[point] = point + next;
            points[point + next] = Points[point];
            heights?[point + next] = Heights![point];
            for (; next < added.Count && added[next].Point == point; next++)
            {
                int at = point + next + 1;
                points[at] = PlaceOf(added[next]);
                heights?[at] = double.Lerp(Heights![point], Heights[point + 1], added[next].Share);
            }
        }
        movedTo[count] = points.Length;

        var vertices = new UnionFind(vertexOf);
        for (int point = 0; point < count; point++)
            vertices.Attach(movedTo[point], movedTo[VertexOf[point]]);
        var joined = new List<int>();
        foreach (var (end, landing, _) in gaps)
        {
            int target = landing.Share > 0 ? landing.Point + added.BinarySearch(landing) + 1 : movedTo[landing.Point];
            joined.Add(vertices.Find(movedTo[end]));
            vertices.Attach(joined[^1], vertices.Find(target));
        }
        // Only the few vertices that were joined are more than one step from their root.
        foreach (int moved in joined)
            vertexOf[moved] = vertices.Find(moved);
        for (int point = 0; point < points.Length; point++)
            vertexOf[point] = vertexOf[vertexOf[point]];
        return new Linework(points, heights, Starts.ConvertAll(start => movedTo[start]), Features, vertexOf);
    }

    public Point PlaceOf(Spot spot)
    {
        if (spot.Share == 0)
            return Points[spot.Point];
        var (from, to) = (Points[spot.Point], Points[spot.Point + 1]);
        return new Point(double.Lerp(from.X, to.X, spot.Share), double.Lerp(from.Y, to.Y, spot.Share));
    }

    /// <summary>The feature that a point belongs to.</summary>
    public int FeatureAt(int point) => Features[Starts.BinarySearch(point) is var line && line < 0 ? ~line - 1 : line];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreEqual(Point one, Point other) => one.X == other.X && one.Y == other.Y;

    /// <summary>Per point, the first that equals it.</summary>
    private static int[] FirstEquals(Span<Point> points, CancellationToken cancellation)
    {
        // The table and the points are far larger than any cache, so a slot and then its point are fetched ahead.
        const int Lead = 16;
        const int CheckEvery = 1 << 16;

        // Open addressing. A slot holds a point's number plus one, and 0 is free.
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(3L * points.Length / 2, 2, 1 << 30));
        UncheckedSpan<int> slots = LargeArray.Filled(size, 0).AsSpan();
        UncheckedSpan<Point> fetched = points;
        var first = LargeArray.ToFill<int>(points.Length);
        for (int point = 0; point < points.Length; point++)
        {
            if (point % CheckEvery == 0)
                cancellation.ThrowIfCancellationRequested();
            if (point + Lead < points.Length)
                slots.Prefetch(Hash(points[point + Lead]) & (size - 1));
            if (point + (Lead / 2) < points.Length)
                fetched.Prefetch(Math.Max(0, slots[Hash(points[point + (Lead / 2)]) & (size - 1)] - 1));
            int slot = Hash(points[point]) & (size - 1);
            while (slots[slot] != 0 && !AreEqual(points[slots[slot] - 1], points[point]))
                slot = (slot + 1) & (size - 1);
            if (slots[slot] == 0)
                slots[slot] = point + 1;
            first[point] = slots[slot] - 1;
        }
        return first;
    }

    // Adding zero makes -0 the 0 that it equals.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Hash(Point point)
    {
        static ulong Mix(ulong value) => Math.BigMul(value, 0x9E3779B97F4A7C15, out ulong low) ^ low;
        ulong hash = Mix(Seed ^ BitConverter.DoubleToUInt64Bits(point.X + 0.0));
        return (int)Mix(Mix(hash ^ BitConverter.DoubleToUInt64Bits(point.Y + 0.0)));
    }
}

/// <summary>A place on a line.</summary>
/// <param name="Point">The last point that is not beyond it.</param>
/// <param name="Share">Of the way from there to the next point. It is below 1.</param>
internal readonly record struct Spot(int Point, double Share) : IComparable<Spot>
{
    public int CompareTo(Spot other) => (Point, Share).CompareTo((other.Point, other.Share));
}

/// <summary>The end of a line, and the place on another that it comes close to.</summary>
internal readonly record struct Gap(int End, Spot Landing, double Metres);
