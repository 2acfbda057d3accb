using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>A part of a network as a simple undirected graph, with its own numbers for its vertices.</summary>
/// <param name="first">Vertex v's neighbours are those from first[v] up to first[v + 1].</param>
/// <param name="neighbours">It may be longer than they need.</param>
/// <param name="names">Each vertex's number in the whole.</param>
internal sealed class Piece(int[] first, int[] neighbours, int[] names)
{
    public int Count => names.Length;

    public int[] First => first;

    public int[] Names => names;

    /// <summary>Each link counts at both its ends.</summary>
    public int ArcCount => first[Count];

    public ReadOnlySpan<int> this[int vertex]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(neighbours, first[vertex], first[vertex + 1] - first[vertex]);
    }

    /// <summary>The whole graph, in the vertices that <see cref="Vertices"/> describes.</summary>
    public static Piece Of(Graph graph)
    {
        int count = Vertices.CountIn(graph);
        var builder = new Builder(count, 2L * graph.Out.Arcs.Length);
        for (int vertex = 0; vertex < count; vertex++)
        {
            int node = Vertices.NodeOf(graph, vertex);
            builder.Start(vertex);
            foreach (var arc in vertex == node ? graph.Out[node] : default)
                builder.Add(vertex, Vertices.Arriving(graph, arc.Node));
            foreach (var arc in vertex == Vertices.Arriving(graph, node) ? graph.In[node] : default)
                builder.Add(vertex, arc.Node);
        }
        return builder.Finish([.. Enumerable.Range(0, count)]);
    }

    /// <summary>Without some vertices, none next to another, and with the neighbours of each joined.</summary>
    public Piece Bypassing(bool[] isGone)
    {
        int[] kept = [.. Enumerable.Range(0, Count).Where(vertex => !isGone[vertex])];
        var numberOf = new int[Count];
        for (int number = 0; number < kept.Length; number++)
            numberOf[kept[number]] = number;

        var builder = new Builder(kept.Length, ArcCount);
        for (int number = 0; number < kept.Length; number++)
        {
            builder.Start(number);
            foreach (int neighbour in this[kept[number]])
            {
                foreach (int reached in isGone[neighbour] ? this[neighbour] : [neighbour])
                    builder.Add(number, numberOf[reached]);
            }
        }
        return builder.Finish(Array.ConvertAll(kept, vertex => names[vertex]));
    }

    /// <summary>The connected pieces that remain without some vertices, each numbered breadth first.</summary>
    public List<Piece> Components(ReadOnlySpan<int> removed)
    {
        const int Unseen = -1;
        const int Removed = -2;
        int[] numberOf = LargeArray.Filled(Count, Unseen);
        foreach (int vertex in removed)
            numberOf[vertex] = Removed;
        int[] queue = LargeArray.Uninitialized<int>(Count);
        int[] starts = LargeArray.Uninitialized<int>(Count + 1);
        int[] found = LargeArray.Uninitialized<int>(ArcCount);
        var pieces = new List<Piece>();
        for (int root = 0; root < Count; root++)
        {
            if (numberOf[root] != Unseen)
                continue;
            numberOf[root] = 0;
            queue[0] = root;
            int count = 1;
            int arcs = 0;
            for (int number = 0; number < count; number++)
            {
                starts[number] = arcs;
                foreach (int neighbour in this[queue[number]])
                {
                    if (numberOf[neighbour] == Unseen)
                    {
                        numberOf[neighbour] = count;
                        queue[count++] = neighbour;
                    }
                    if (numberOf[neighbour] != Removed)
                        found[arcs++] = numberOf[neighbour];
                }
                queue[number] = names[queue[number]];
            }
            starts[count] = arcs;
            pieces.Add(new Piece(starts[..(count + 1)], found[..arcs], queue[..count]));
        }
        return pieces;
    }

    /// <summary>Each vertex's count of links from the root. The piece must be connected.</summary>
    public int[] HopsFrom(int root)
    {
        int[] hops = LargeArray.Filled(Count, -1);
        using var buffer = Scratch.Rent<int>(Count);
        var queue = buffer.Span;
        hops[root] = 0;
        queue[0] = root;
        for (int read = 0, count = 1; read < count; read++)
        {
            int further = hops[queue[read]] + 1;
            foreach (int neighbour in this[queue[read]])
            {
                if (hops[neighbour] < 0)
                {
                    hops[neighbour] = further;
                    queue[count++] = neighbour;
                }
            }
        }
        return hops;
    }

    /// <summary>Collects each vertex's neighbours in turn, without loops or repeats.</summary>
    private sealed class Builder(int count, long likelyArcs)
    {
        private readonly int[] _first = new int[count + 1];
        private readonly int[] _lastAddedTo = LargeArray.Filled(count, -1);
        private int[] _neighbours = LargeArray.Uninitialized<int>((int)Math.Min(Array.MaxLength, likelyArcs));
        private int _arcs;

        public void Start(int vertex)
        {
            _first[vertex] = _arcs;
            _lastAddedTo[vertex] = vertex;
        }

        public void Add(int vertex, int neighbour)
        {
            if (_lastAddedTo[neighbour] == vertex)
                return;
            _lastAddedTo[neighbour] = vertex;
            if (_arcs == _neighbours.Length)
                LargeArray.Grow(ref _neighbours, _arcs + 1);
            _neighbours[_arcs++] = neighbour;
        }

        public Piece Finish(int[] names)
        {
            _first[count] = _arcs;
            return new Piece(_first, _neighbours, names);
        }
    }
}
