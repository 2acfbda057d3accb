using System.Numerics;
using System.Runtime.CompilerServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Replacements.Ranking;

/// <summary>
/// A band of one destination's tree with the demand on it, laid out by preorder position. It is filled again and again.
/// </summary>
/// <remarks>
/// A subtree is then one stretch of every array: its nodes, its origins, and the arcs that leave or enter its nodes.
/// Position 0 stands above the roots, of which traffic rules make several, and also for all nodes outside the band.
/// The arrays have room for the whole network, but pages that no band reaches take no memory.
/// </remarks>
internal sealed class LoadedTree(RankedNetwork network, DestinationTree paths)
{
    private const int Outside = 0;

    private readonly int[] _positionOf = new int[network.NodeCount];
    private readonly int[] _counts = new int[network.Positions];
    private readonly int[] _byHops = new int[network.Positions];
    private readonly Subtree[] _subtrees = new Subtree[network.Positions];
    private readonly int[] _parentByHops = new int[network.Positions];
    private readonly long[] _distanceAt = new long[network.Positions];
    private readonly int[] _arcList = new int[network.Arcs.Length + IndexList.Slack];

    /// <summary>How many positions there are.</summary>
    public int Count { get; private set; } = 1;

    /// <summary>The length of an array by position.</summary>
    public int Capacity => Places.Length;

    public int[] NodeAt { get; } = new int[network.Positions];

    /// <summary>Per position, and one more to end the last stretch.</summary>
    public Place[] Places { get; } = new Place[network.Positions];

    /// <summary>Per position, its rank in a rough order of distance that has parents before children.</summary>
    public int[] RankAt { get; } = new int[network.Positions];

    public int[] PositionOfRank { get; } = new int[network.Positions];

    /// <summary>By position, and one more to end the last stretch.</summary>
    public Load[] Loads { get; private set; } = [];

    /// <summary>By tail, without the tree's arcs.</summary>
    public Sidetrack[] Leaving { get; } = new Sidetrack[network.Arcs.Length];

    /// <summary>By head, the tree's arcs included.</summary>
    public Inlet[] Entering { get; } = new Inlet[network.Arcs.Length + network.NodeCount];

    /// <summary>Per position, where its stretch of <see cref="Entering"/> starts.</summary>
    public int[] FirstEntering { get; } = new int[network.Positions];

    public int PositionOf(int node) => _positionOf[node];

    /// <summary>The demand that starts in a stretch of positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long AmountIn(int start, int end) =>
        Loads[Places[end].FirstLoad].AmountBefore - Loads[Places[start].FirstLoad].AmountBefore;

    public ReadOnlySpan<Load> LoadsBelow(int top) =>
        Loads.AsSpan(Places[top].FirstLoad..Places[Places[top].End].FirstLoad);

    public void Fill(ReadOnlySpan<int> band, ReadOnlySpan<Origin> origins)
    {
        foreach (int node in NodeAt.AsSpan(1..Count))
            _positionOf[node] = Outside;
        Count = band.Length + 1;
        SortByHops(band);
        Number();
        Rank();
        ListLoads(origins);
        ListLeaving(ListArcs());
        ListEntering();
    }

    /// <summary>
    /// Lists the nodes from index 1. Until they are numbered, a node's index stands in for its position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByHops(ReadOnlySpan<int> band)
    {
        UncheckedSpan<TreeLabel> labels = paths.Labels;
        UncheckedSpan<int> next = _counts;
        UncheckedSpan<int> byHops = _byHops;
        UncheckedSpan<int> indexOf = _positionOf;
        _counts.AsSpan(0, Count).Clear();
        int deepest = 0;
        foreach (int node in band)
        {
            next[labels[node].Hops]++;
            deepest |= labels[node].Hops;
        }
        RadixSort.CountsToStarts(_counts.AsSpan(0, Math.Min(deepest + 1, Count)));
        foreach (int node in band)
        {
            int index = ++next[labels[node].Hops];
            byHops[index] = node;
            indexOf[node] = index;
        }
    }

    /// <summary>
    /// Going up, a subtree's start is its offset from the parent; going down, it becomes the position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Number()
    {
        UncheckedSpan<TreeLabel> labels = paths.Labels;
        UncheckedSpan<int> parentOf = paths.Parent;
        UncheckedSpan<int> byHops = _byHops;
        UncheckedSpan<int> parents = _parentByHops;
        UncheckedSpan<int> positionOf = _positionOf;
        UncheckedSpan<Subtree> subtrees = _subtrees;
        int count = Count;
        _subtrees.AsSpan(0, count).Fill(new Subtree { Size = 1 });
        for (int i = count - 1; i > 0; i--)
        {
            int node = byHops[i];
            parents[i] = labels[node].Edge < 0 ? Outside : positionOf[parentOf[node]];
            ref var above = ref subtrees[parents[i]];
            subtrees[i].Start = above.Size;
            above.Size += subtrees[i].Size;
        }

        UncheckedSpan<Place> places = Places;
        UncheckedSpan<int> nodeAt = NodeAt;
        UncheckedSpan<long> distanceAt = _distanceAt;
        places[Outside] = new Place { End = count };
        for (int i = 1; i < count; i++)
        {
            int node = byHops[i];
            int parent = subtrees[parents[i]].Start;
            int position = subtrees[i].Start += parent;
            positionOf[node] = position;
            nodeAt[position] = node;
            distanceAt[position] = network.Real(labels[node].Distance);
            places[position].Parent = parent;
            places[position].End = position + subtrees[i].Size;
        }
    }

    /// <summary>One pass of a counting sort, with about a position to a bucket. Ties stay in order of hops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rank()
    {
        int count = Count;
        long farthest = 1;
        foreach (long distance in _distanceAt.AsSpan(0, count))
            farthest |= distance;
        int bucketBits = BitOperations.Log2((uint)count);
        int shift = Math.Max(0, BitOperations.Log2((ulong)farthest) + 1 - bucketBits);

        UncheckedSpan<int> next = _counts;
        _counts.AsSpan(0, 1 << bucketBits).Clear();
        foreach (long distance in _distanceAt.AsSpan(0, count))
            next[(int)(distance >> shift)]++;
        RadixSort.CountsToStarts(_counts.AsSpan(0, 1 << bucketBits));
        UncheckedSpan<long> distanceAt = _distanceAt;
        UncheckedSpan<int> rankAt = RankAt;
        UncheckedSpan<int> positionOfRank = PositionOfRank;
        foreach (var subtree in _subtrees.AsSpan(0, count))
        {
            int rank = next[(int)(distanceAt[subtree.Start] >> shift)]++;
            rankAt[subtree.Start] = rank;
            positionOfRank[rank] = subtree.Start;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListLoads(ReadOnlySpan<Origin> origins)
    {
        if (Loads.Length <= origins.Length)
            Loads = new Load[origins.Length + (origins.Length / 2) + 1];
        UncheckedSpan<int> positionOf = _positionOf;
        UncheckedSpan<int> next = _counts;
        UncheckedSpan<Place> places = Places;
        UncheckedSpan<Load> loads = Loads;
        _counts.AsSpan(0, Count + 1).Clear();
        foreach (ref readonly var origin in origins)
            next[positionOf[origin.Start]]++;
        for (int position = 0, count = Count, sum = 0; position <= count; position++)
        {
            places[position].FirstLoad = sum;
            sum += next[position];
            next[position] = places[position].FirstLoad;
        }
        foreach (ref readonly var origin in origins)
        {
            int position = positionOf[origin.Start];
            ref var load = ref loads[next[position]++];
            load.Origin = origin;
            load.Position = position;
        }
        long amountBefore = 0;
        foreach (ref var load in Loads.AsSpan(0, origins.Length))
        {
            load.AmountBefore = amountBefore;
            amountBefore += load.Origin.Amount;
        }
        loads[origins.Length].AmountBefore = amountBefore;
    }

    /// <summary>Lists the network's arcs by the position of their tail, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListArcs()
    {
        UncheckedSpan<int> first = network.First;
        UncheckedSpan<int> arcEnd = paths.ArcEnd;
        UncheckedSpan<FailingArc> arcs = network.Arcs;
        int count = 0;
        foreach (int node in NodeAt.AsSpan(1..Count))
        {
            arcs.Prefetch(first[node]);
            arcs.Prefetch(first[node] + 2);
            count = IndexList.Append(_arcList, count, first[node], arcEnd[node]);
        }
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListLeaving(int arcCount)
    {
        UncheckedSpan<TreeLabel> labels = paths.Labels;
        UncheckedSpan<FailingArc> arcs = network.Arcs;
        UncheckedSpan<bool> isTerminal = network.IsTerminal;
        UncheckedSpan<int> positionOf = _positionOf;
        UncheckedSpan<Place> places = Places;
        UncheckedSpan<Sidetrack> leaving = Leaving;
        long horizon = paths.Horizon;
        int count = 0;
        foreach (int i in _arcList.AsSpan(0, arcCount))
        {
            ref var arc = ref arcs[i];
            long onward = DestinationTree.Onward(labels[arc.Head], isTerminal[arc.Head], horizon);
            if (onward == Ticks.Infinite)
                continue;
            ref var sidetrack = ref leaving[count];
            ref var label = ref labels[arc.Tail];
            int head = positionOf[arc.Head];
            int tail = positionOf[arc.Tail];
            // The way on from outside the band may be closed too, so an arc that leads there gives only a bound.
            sidetrack.Cost = (2 * (arc.Length + onward - label.Distance)) + Branchless.Bit(head == Outside);
            sidetrack.Tail = tail;
            sidetrack.Head = head;
            sidetrack.Part = arc.Part;

            // A tree arc is overwritten by the next arc. A sidetrack's part goes to position 0, which ignores it.
            int isSidetrack = Branchless.Bit(arc.Edge != label.Edge);
            count += isSidetrack;
            places[tail & (isSidetrack - 1)].Part = arc.Part;
            places[tail + 1].FirstLeaving = count;
        }

        // The loop has met every position but these, which have no arcs.
        places[Outside].Part = network.Units.NoPart;
        places[1].FirstLeaving = 0;
        for (int root = 1; root < Count; root = places[root].End)
        {
            places[root].Part = network.Units.NoPart;
            places[root + 1].FirstLeaving = places[root].FirstLeaving;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListEntering()
    {
        // Counts stand one place up, so that filling a position's list advances its slot to the next one's start.
        UncheckedSpan<int> next = FirstEntering.AsSpan(1);
        UncheckedSpan<Inlet> entering = Entering;
        var leaving = Leaving.AsSpan(0, Places[Count].FirstLeaving);
        var places = Places.AsSpan(0, Count);
        FirstEntering.AsSpan(0, Count + 1).Clear();
        foreach (ref var arc in leaving)
            next[arc.Head]++;
        foreach (ref var place in places[1..])
            next[place.Parent]++;
        RadixSort.CountsToStarts(FirstEntering.AsSpan(1, Count));
        for (int position = 1; position < places.Length; position++)
        {
            ref var arc = ref entering[next[places[position].Parent]++];
            arc.Cost = 0;
            arc.Tail = position;
            arc.Part = places[position].Part;
        }
        foreach (ref var arc in leaving)
        {
            ref var inlet = ref entering[next[arc.Head]++];
            inlet.Cost = arc.Cost;
            inlet.Tail = arc.Tail;
            inlet.Part = arc.Part;
        }
    }

    /// <summary>
    /// A position: its subtree, the part that its tree arc fails with, and where its stretches start.
    /// </summary>
    public struct Place
    {
        public int Parent;
        public int End;
        public int Part;
        public int FirstLoad;
        public int FirstLeaving;
    }

    /// <summary>Some demand at its position, and the sum of all that is listed before it.</summary>
    public struct Load
    {
        public Origin Origin;
        public int Position;
        public long AmountBefore;
    }

    /// <summary>
    /// An arc by the positions of its ends. Its cost is its excess, as <see cref="Lanes{T}"/> hold one.
    /// </summary>
    public struct Sidetrack
    {
        public long Cost;
        public int Tail;
        public int Head;
        public int Part;
    }

    /// <summary>An arc as it is listed at its head.</summary>
    public struct Inlet
    {
        public long Cost;
        public int Tail;
        public int Part;
    }
}
