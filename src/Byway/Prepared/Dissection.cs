using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>
/// The order in which an index eliminates the vertices: those that part a piece come after all of it.
/// </summary>
/// <remarks>
/// Nested dissection by inertial flow: Schild and Sommer, "On Balanced Separators in Road Networks". It needs no
/// coordinates, since the difference of the hops from two far-flung vertices serves as a direction. It reads no length.
/// Every order gives exact answers, and a good one gives fast ones. It does not depend on the threads.
/// </remarks>
internal static class Dissection
{
    /// <summary>
    /// Vertices of up to so many neighbours go first. That leaves little of a road network to be cut.
    /// </summary>
    private const int PeeledDegree = 4;

    private const double EndShare = 0.2;

    /// <summary>Null if the network has no small cuts, so that an index would be slower than searching.</summary>
    public static int[]? OrderOf(Graph graph, WorkerPool pool)
    {
        var whole = Piece.Of(graph);
        var order = new int[whole.Count];
        var core = Peel(whole, order, pool.Cancellation);
        // A square grid is cut by the root of its size, and its turns by about three times that.
        int widest = 200 + (int)(4 * Math.Sqrt(whole.Count));

        var pending = Placed(core.Components([]), whole.Count - core.Count);
        while (pending.Count > 0)
        {
            var parts = new List<(Piece Piece, int Start)>?[pending.Count];
            pool.Share(parts.Length, (_, i) =>
                parts[i] = Split(pending[i].Piece, pending[i].Start, order, widest, pool.Cancellation)
            );
            if (parts.Contains(null))
                return null;
            pending = [.. parts.SelectMany(part => part!)];
        }
        return order;
    }

    /// <summary>Puts the vertices with few neighbours at the start of the order, and returns the rest.</summary>
    /// <remarks>No two in a round are neighbours, so a long road becomes a shallow tree.</remarks>
    private static Piece Peel(Piece piece, int[] order, CancellationToken cancellation)
    {
        const double LeastShare = 0.02;
        int placed = 0;
        int limit = 2;
        while (limit <= PeeledDegree && piece.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var isGone = new bool[piece.Count];
            var mustStay = new bool[piece.Count];
            int before = placed;
            for (int vertex = 0; vertex < piece.Count; vertex++)
            {
                if (mustStay[vertex] || piece[vertex].Length > limit)
                    continue;
                isGone[vertex] = true;
                order[placed++] = piece.Names[vertex];
                foreach (int neighbour in piece[vertex])
                    mustStay[neighbour] = true;
            }
            if (placed - before < LeastShare * piece.Count)
                limit++;
            piece = piece.Bypassing(isGone);
        }
        return piece;
    }

    /// <summary>Puts a piece's cut at the end of its stretch of the order, and returns its parts with theirs.</summary>
    private static List<(Piece Piece, int Start)>? Split(
        Piece piece,
        int start,
        int[] order,
        int widest,
        CancellationToken cancellation
    )
    {
        bool isClique = piece.ArcCount == (long)piece.Count * (piece.Count - 1);
        if ((isClique ? [.. Enumerable.Range(0, piece.Count)] : BestCut(piece, widest, cancellation)) is not { } cut)
            return null;
        for (int i = 0; i < cut.Length; i++)
            order[start + piece.Count - cut.Length + i] = piece.Names[cut[i]];
        return Placed(piece.Components(cut), start);
    }

    private static List<(Piece Piece, int Start)> Placed(List<Piece> pieces, int start) =>
        pieces.ConvertAll(piece => (piece, (start += piece.Count) - piece.Count));

    /// <summary>Of the directions' cuts, the one that parts the most pairs for each of its vertices.</summary>
    private static int[]? BestCut(Piece piece, int widest, CancellationToken cancellation)
    {
        int[]? best = null;
        double bestYield = 0;
        double mostPairs = Math.Pow(1 + (piece.Count / 2.0), 2);
        foreach (int[] along in Directions(piece))
        {
            int most = best is null ? widest : (int)Math.Min(widest, mostPairs / bestYield);
            if (new VertexCut(piece, along, EndShare).Find(most, cancellation) is not var (cut, sourceSide))
                continue;
            double yield = (1.0 + sourceSide) * (1.0 + piece.Count - cut.Length - sourceSide) / cut.Length;
            if (yield > bestYield)
            {
                best = cut;
                bestYield = yield;
            }
        }
        return best;
    }

    /// <summary>One for each two landmarks. Each landmark is the vertex furthest from those before it.</summary>
    private static IEnumerable<int[]> Directions(Piece piece)
    {
        // Every query crosses the cuts of the large pieces, so those get the most effort.
        int landmarks = piece.Count switch
        {
            < 32 => 2,
            < 256 => 3,
            < 4096 => 4,
            _ => 5,
        };
        var earlier = new List<int[]>();
        int[]? nearest = null;
        while (earlier.Count < landmarks)
        {
            // A piece is numbered breadth first, so its last vertex is an outlying one.
            int[] hops = piece.HopsFrom(nearest is null ? piece.Count - 1 : Array.IndexOf(nearest, nearest.Max()));
            int furthest = hops.Max();
            foreach (int[] other in earlier)
            {
                int[] along = LargeArray.Uninitialized<int>(hops.Length);
                for (int vertex = 0; vertex < along.Length; vertex++)
                    along[vertex] = other[vertex] - hops[vertex] + furthest;
                yield return along;
            }
            earlier.Add(hops);
            nearest ??= [.. hops];
            for (int vertex = 0; vertex < hops.Length; vertex++)
                nearest[vertex] = Math.Min(nearest[vertex], hops[vertex]);
        }
    }
}
