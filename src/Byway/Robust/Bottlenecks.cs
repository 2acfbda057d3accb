using System.Runtime.CompilerServices;

namespace Byway;

/// <summary>For each node, the failures that leave it no route, in the order in which every route meets them.</summary>
/// <remarks>
/// Past a bottleneck, all routes face the same later ones. So the chains form a tree, whose root is the empty chain,
/// and a node needs only its first. That tree is the dominator tree, cut down to what can fail.
/// </remarks>
internal sealed class Bottlenecks
{
    public const int None = 0;

    private readonly int[] _firstOf;
    private readonly Link[] _links;
    private int _count = 1;

    /// <param name="dominators">Of the open network.</param>
    /// <param name="nodeCount">Of the graph.</param>
    /// <param name="failureOf">The failure that strands a node and all that it dominates, or a negative number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Bottlenecks(Dominators dominators, int nodeCount, Func<int, int> failureOf)
    {
        using var inPreorder = Scratch.Rent<(int Node, int Failure, int End)>(dominators.Count + 1);
        var at = inPreorder.Span;
        int failures = 0;
        for (int node = 0; node < nodeCount; node++)
        {
            var dominated = dominators.Dominated(node);
            int failure = failureOf(node);
            at[Math.Max(0, dominated.Start)] = (node, failure, dominated.End);
            failures += failure >= 0 ? 1 : 0;
        }
        _firstOf = LargeArray.Filled(nodeCount, None);
        _links = LargeArray.ToFill<Link>(failures + 1);
        _links[None] = new Link { End = int.MaxValue };
        int chain = None;
        for (int position = 1; position < at.Length; position++)
        {
            var (node, failure, end) = at[position];
            while (_links[chain].End <= position)
                chain = _links[chain].Next;
            if (failure >= 0)
                chain = Add(failure, chain, end);
            _firstOf[node] = chain;
        }
    }

    /// <summary>The node's chain, with the node's own failure if it has one.</summary>
    public int Of(int node) => _firstOf[node];

    /// <summary>The chain without its first failure.</summary>
    public int Rest(int chain) => _links[chain].Next;

    /// <summary>The last failure of a chain that is not in a shorter one with which it ends; negative if there is none.</summary>
    public int LastBefore(int chain, int ending)
    {
        int length = _links[ending].Length + 1;
        if (_links[chain].Length < length)
            return -1;
        while (_links[chain].Length > length)
            chain = _links[_links[chain].Skip].Length >= length ? _links[chain].Skip : _links[chain].Next;
        return _links[chain].Failure;
    }

    // Skips of lengths 2^k - 1 reach any link in logarithmic time: Myers, "An Applicative Random-Access Stack".
    private int Add(int failure, int next, int end)
    {
        var rest = _links[next];
        var skipped = _links[rest.Skip];
        bool joinsSkips = rest.Length - skipped.Length == skipped.Length - _links[skipped.Skip].Length;
        _links[_count] = new Link { Failure = failure, Next = next, Skip = joinsSkips ? skipped.Skip : next, Length = rest.Length + 1, End = end };
        return _count++;
    }

    private struct Link
    {
        public int Failure, Next, Skip, Length;

        /// <summary>The first position of the dominator tree whose chain lacks this link.</summary>
        public int End;
    }
}
