using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// Which rows are the two directions of one road. Left apart as two-way edges, each is the other's detour.
/// </summary>
internal static class RowJoining
{
    /// <summary>For each row the earlier one that it joins, or -1. Null if none does.</summary>
    /// <param name="data">The rows.</param>
    /// <param name="directed">What the user asked for.</param>
    /// <param name="weights">Per row, or null if there is no telling.</param>
    /// <param name="notes">Receives what was assumed.</param>
    public static int[]? Partners(NetworkData data, bool? directed, Func<LengthColumn?> weights, List<Message> notes)
    {
        if (data.KnownPartners is { } known)
            return known.Length == 0 ? null : [.. known];
        if (directed == true)
            return null;
        int[]? partner = null;
        Join(data.ReturnArcs);
        bool isPlainTable = data.Direction == Direction.Unstated;
        if (directed == false && data.Direction is Direction.Directed or Direction.PerEdge)
        {
            HashSet<int> taken = [.. data.ReturnArcs.SelectMany(pair => (int[])[pair.Earlier, pair.Later])];
            bool IsArc(int row) =>
                data.WaysOf(row) is Ways.Forward or Ways.Backward && (taken.Count == 0 || !taken.Contains(row));
            JoinWithNote(new OppositeArcs(data, IsArc, weights), "arcs");
        }
        if (isPlainTable ? directed == false : MayListRoadsTwice(data))
        {
            var ways = isPlainTable ? Ways.Forward : Ways.Both;
            var opposites = new OppositeArcs(data, row => data.WaysOf(row) == ways, weights);
            if (opposites.AreTheRule)
                JoinWithNote(opposites, isPlainTable ? "rows" : "edges");
            else if (opposites.Count > 0)
                notes.Add(KeptApart(opposites, isPlainTable));
        }
        return partner;

        void Join(IEnumerable<(int Earlier, int Later)> pairs)
        {
            foreach (var (earlier, later) in pairs)
                (partner ??= LargeArray.Filled(data.RowCount, -1))[later] = earlier;
        }

        void JoinWithNote(OppositeArcs opposites, string what)
        {
            if (opposites.Count == 0)
                return;
            Join(opposites.Pairs);
            notes.Add(
                $"Opposite {what} were joined into two-way edges ({Pairs(opposites)}), "
                    + "each with the first one's id and the lesser weight."
            );
        }
    }

    // A map has each road once, and so has a table with a weight for each way.
    private static bool MayListRoadsTwice(NetworkData data) =>
        data.Direction != Direction.Directed && data.Map is null && !WeightChoice.HasWeightForEachWay(data);

    private static string KeptApart(OppositeArcs opposites, bool isPlainTable) =>
        $"Some edges are opposites ({Pairs(opposites)}), but most are not, so they were kept as parallel roads. "
        + "If each pair is one road, "
        + (isPlainTable ? "add a column \"directed\" with 1 in every row to join them." : "list it once.");

    private static string Pairs(OppositeArcs opposites) => opposites.Count == 1 ? "1 pair" : $"{opposites.Count} pairs";
}
