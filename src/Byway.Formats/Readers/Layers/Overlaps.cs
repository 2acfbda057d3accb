using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>Edges that are drawn on top of each other. Left apart, each would be the other's detour.</summary>
/// <remarks>Such lines share every vertex, so each of their edges is one segment.</remarks>
internal static class Overlaps
{
    /// <summary>Each edge with the first that has the same segment, in the order of their nodes.</summary>
    public static List<(int Earlier, int Later)> In(Noding edges)
    {
        var segments = new List<Segment>();
        for (int edge = 0; edge < edges.EdgeCount; edge++)
        {
            var (from, to) = (edges.From[edge], edges.To[edge]);
            if (from != to && edges.Last[edge] == edges.First[edge] + 1)
                segments.Add(new Segment(((long)Math.Min(from, to) * edges.Places.Length) + Math.Max(from, to), edge));
        }
        Span<Segment> spare = LargeArray.ToFill<Segment>(segments.Count);
        var sorted = RadixSort.Sort<Segment, Segment>(CollectionsMarshal.AsSpan(segments), ref spare);
        var pairs = new List<(int, int)>();
        for (int first = 0, at = 1; at < sorted.Length; at++)
        {
            if (sorted[at].Ends == sorted[first].Ends)
                pairs.Add((sorted[first].Edge, sorted[at].Edge));
            else
                first = at;
        }
        return pairs;
    }

    /// <summary>Makes one edge of two that are two-way, and returns the pairs that lead the same way.</summary>
    /// <param name="pairs">As <see cref="In"/> gives them.</param>
    /// <param name="data">Its rows are those edges. It receives its partners.</param>
    /// <param name="directed">What the user asked for.</param>
    public static List<(int Earlier, int Later)> Join(
        List<(int Earlier, int Later)> pairs,
        NetworkData data,
        bool? directed
    )
    {
        int[] partners = pairs.Count == 0 ? [] : LargeArray.Filled(data.RowCount, -1);
        var taken = new HashSet<int>();
        bool mayJoin = directed == false || (directed is null && !WeightChoice.HasWeightForEachWay(data));
        foreach (var (earlier, later) in pairs.Where(_ => mayJoin))
        {
            bool IsTwoWay(int row) =>
                data.WaysOf(row) == Ways.Both || (directed == false && data.WaysOf(row) != Ways.None);
            if (IsTwoWay(earlier) && IsTwoWay(later) && taken.Add(earlier))
                partners[later] = earlier;
        }
        data.KnownPartners = taken.Count == 0 ? [] : partners;
        if (taken.Count > 0)
        {
            data.Notes.Add(
                $"Two-way edges that lie on top of each other were joined in pairs ({taken.Count:N0}), "
                    + "each with the first one's id and the lesser weight."
            );
        }

        bool Leads(int row, int from) =>
            data.WaysOf(row).HasFlag(data.From[row] == from ? Ways.Forward : Ways.Backward);
        bool BothLead((int Earlier, int Later) pair, int from) => Leads(pair.Earlier, from) && Leads(pair.Later, from);
        return pairs.FindAll(pair => BothLead(pair, data.From[pair.Earlier]) || BothLead(pair, data.To[pair.Earlier]));
    }

    private readonly record struct Segment(long Ends, int Edge) : ISortKey<Segment>
    {
        public static long Of(in Segment item) => item.Ends;
    }
}
