using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>The links of a customizable contraction hierarchy: the graph's, and those that elimination adds.</summary>
/// <remarks>
/// Eliminating a vertex joins all its later neighbours. The first of them is its parent in the elimination tree, and
/// all are its ancestors. Every distance is then that of a route which climbs this tree and comes down again, whatever
/// the lengths are. Ranks are the tree's postorder, so a subtree is a stretch of them. A link is listed at its lower
/// end, in order of the upper. Dibbelt, Strasser and Wagner, "Customizable Contraction Hierarchies".
/// </remarks>
internal sealed class Shortcuts
{
    public const int NoParent = -1;

    /// <summary>How many links there may be for each of the graph's own. Roads need about 4.</summary>
    private const int MostGrowth = 64;

    private Shortcuts(int[] vertexAt, int[] rankOf, Rank[] ranks, int[] uppers)
    {
        VertexAt = vertexAt;
        RankOf = rankOf;
        Ranks = ranks;
        Uppers = uppers;
        UpperDepths = Array.ConvertAll(uppers, upper => (ushort)ranks[upper].Depth);
        foreach (var rank in ranks)
            Height = Math.Max(Height, rank.Depth + 1);
    }

    public int Count => RankOf.Length;

    /// <summary>Per rank.</summary>
    public int[] VertexAt { get; }

    /// <summary>Per vertex.</summary>
    public int[] RankOf { get; }

    /// <summary>With one more to end the last list.</summary>
    public Rank[] Ranks { get; }

    /// <summary>Per link, the rank of its upper end.</summary>
    public int[] Uppers { get; }

    /// <summary>Per link, the depth of that end.</summary>
    public ushort[] UpperDepths { get; }

    /// <summary>The most vertices on a way to a root.</summary>
    public int Height { get; }

    /// <summary>Made when it is first needed, which is only for repairs.</summary>
    public DownwardLinks Downward => field ??= new(this);

    /// <summary>Null if the order leads to too many links, or too deep a tree.</summary>
    public static Shortcuts? Of(Graph graph, int[] order, CancellationToken cancellation)
    {
        var piece = Piece.Of(graph);
        var (vertexAt, ranks) = EliminationTree.InPostorder(piece, order);
        if (Array.Exists(ranks, rank => rank.Depth > ushort.MaxValue))
            return null;
        int[] rankOf = EliminationTree.Inverse(vertexAt);
        long most = Math.Min(
            MostGrowth * (1000L + piece.ArcCount) / 2,
            (long)Math.Min(Array.MaxLength / 2, MemoryLimit.Bytes / 64)
        );
        var uppers = new List<int>(piece.ArcCount);
        int[] lastAddedTo = LargeArray.Filled(piece.Count, -1);
        for (int rank = 0; rank < piece.Count; rank++)
        {
            cancellation.ThrowIfCancellationRequested();
            int start = uppers.Count;
            ranks[rank].FirstLink = start;
            foreach (int neighbour in piece[vertexAt[rank]])
                Add(rank, rankOf[neighbour]);
            for (int child = rank - 1; child >= ranks[rank].Lowest; child = ranks[child].Lowest - 1)
            {
                for (int link = ranks[child].FirstLink; link < ranks[child + 1].FirstLink; link++)
                    Add(rank, uppers[link]);
            }
            CollectionsMarshal.AsSpan(uppers)[start..].Sort();
            if (uppers.Count > most)
                return null;
        }
        ranks[^1].FirstLink = uppers.Count;
        return new Shortcuts(vertexAt, rankOf, ranks, [.. uppers]);

        void Add(int rank, int upper)
        {
            if (upper <= rank || lastAddedTo[upper] == rank)
                return;
            lastAddedTo[upper] = rank;
            uppers.Add(upper);
        }
    }

    /// <summary>The links that lead up from a rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) LinksOf(int rank) => (Ranks[rank].FirstLink, Ranks[rank + 1].FirstLink);

    /// <summary>The link between two ranks that have one.</summary>
    public int LinkBetween(int one, int other)
    {
        var (start, end) = LinksOf(Math.Min(one, other));
        return start + Uppers.AsSpan(start..end).BinarySearch(Math.Max(one, other));
    }

    /// <summary>True if the rank is in the subtree of the top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBelow(int rank, int top) => rank <= top && rank >= Ranks[top].Lowest;
}
