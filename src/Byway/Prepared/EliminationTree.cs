using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>A vertex in the elimination tree. All else is by rank too.</summary>
internal struct Rank
{
    public int Parent;

    /// <summary>0 at a root.</summary>
    public int Depth;

    /// <summary>The first rank of its subtree.</summary>
    public int Lowest;
    public int FirstLink;
}

/// <summary>The tree in which a vertex's parent is the first neighbour that is left when it is eliminated.</summary>
/// <remarks>Liu, "The Role of Elimination Trees in Sparse Factorization".</remarks>
internal static class EliminationTree
{
    /// <summary>An order with the same tree and links in which every subtree is one stretch, and that tree.</summary>
    /// <returns>The ranks have one to spare, and no links yet.</returns>
    public static (int[] VertexAt, Rank[] Ranks) InPostorder(Piece piece, int[] order)
    {
        int count = order.Length;
        int[] parent = Parents(piece, order);
        int[] size = LargeArray.Filled(count, 1);
        for (int step = 0; step < count; step++)
        {
            if (parent[step] != Shortcuts.NoParent)
                size[parent[step]] += size[step];
        }

        // From the top down, each subtree takes the last ranks that are free below its parent.
        var vertexAt = new int[count];
        var ranks = new Rank[count + 1];
        var rankAt = new int[count];
        var freeEnd = new int[count];
        int rootsEnd = count;
        for (int step = count - 1; step >= 0; step--)
        {
            bool isRoot = parent[step] == Shortcuts.NoParent;
            ref int end = ref isRoot ? ref rootsEnd : ref freeEnd[parent[step]];
            int rank = end - 1;
            end -= size[step];
            rankAt[step] = rank;
            freeEnd[step] = rank;
            vertexAt[rank] = order[step];
            int above = isRoot ? Shortcuts.NoParent : rankAt[parent[step]];
            ranks[rank] = new Rank
            {
                Parent = above,
                Depth = isRoot ? 0 : ranks[above].Depth + 1,
                Lowest = end,
            };
        }
        return (vertexAt, ranks);
    }

    public static int[] Inverse(int[] permutation)
    {
        int[] inverse = LargeArray.ToFill<int>(permutation.Length);
        for (int i = 0; i < permutation.Length; i++)
            inverse[permutation[i]] = i;
        return inverse;
    }

    /// <summary>By step of the order. A vertex adopts the root of each tree that holds an earlier neighbour.</summary>
    private static int[] Parents(Piece piece, int[] order)
    {
        int[] stepOf = Inverse(order);
        int[] parent = LargeArray.Filled(order.Length, Shortcuts.NoParent);
        var trees = new UnionFind(new int[order.Length]);
        for (int step = 0; step < order.Length; step++)
        {
            foreach (int neighbour in piece[order[step]])
            {
                int root = stepOf[neighbour] < step ? trees.Find(stepOf[neighbour]) : step;
                if (root == step)
                    continue;
                parent[root] = step;
                trees.Attach(root, step);
            }
        }
        return parent;
    }
}
