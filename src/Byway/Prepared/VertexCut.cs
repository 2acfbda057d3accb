using System.Runtime.CompilerServices;
using Byway.Primitives;

namespace Byway.Prepared;

/// <summary>The fewest vertices that part the two ends of a connected piece, as seen along one direction.</summary>
/// <remarks>
/// A maximum flow in which each vertex carries one unit, from its entrance to its exit. Vertices are renumbered by
/// their place along the direction and list their furthest neighbour first, so depth-first paths run nearly straight.
/// Each pass finds as many as it can without entering a vertex twice.
/// </remarks>
internal sealed class VertexCut
{
    private const int NoFlow = -1;
    private const int FromSources = -2;

    private readonly int[] _vertexAt;
    private readonly int[] _first;
    private readonly int[] _neighbours;

    // The places below the first are sources, and those from the second on are sinks.
    private readonly int _sourceEnd;
    private readonly int _sinkStart;
    private readonly Place[] _places;
    private readonly Step[] _path;
    private int _pass;

    /// <param name="piece">With two vertices or more.</param>
    /// <param name="along">Per vertex, a number that is not negative.</param>
    /// <param name="endShare">The share of the vertices at either end that count as that end.</param>
    public VertexCut(Piece piece, int[] along, double endShare)
    {
        int count = piece.Count;
        _sourceEnd = Math.Max(1, (int)(endShare * count));
        _sinkStart = count - _sourceEnd;
        _vertexAt = LargeArray.Uninitialized<int>(count);
        _first = new int[count + 1];
        _neighbours = LargeArray.Uninitialized<int>(piece.ArcCount);
        _places = LargeArray.Filled(count, new Place { Feeder = NoFlow });
        _path = LargeArray.Uninitialized<Step>(count + 1);

        var next = new int[along.Max() + 1];
        foreach (int key in along)
            next[key]++;
        RadixSort.CountsToStarts(next);
        int[] placeOf = LargeArray.Uninitialized<int>(count);
        for (int vertex = 0; vertex < count; vertex++)
        {
            int place = next[along[vertex]]++;
            placeOf[vertex] = place;
            _vertexAt[place] = vertex;
            _first[place + 1] = piece[vertex].Length;
        }

        // Counts are one place up, so that filling a list advances its slot to the next one's start.
        RadixSort.CountsToStarts(_first.AsSpan(1));
        for (int place = count - 1; place >= 0; place--)
        {
            foreach (int neighbour in piece[_vertexAt[place]])
                _neighbours[_first[placeOf[neighbour] + 1]++] = place;
        }
    }

    /// <summary>
    /// The cut's vertices, and how many others lie on the sources' side; null if it has more than so many.
    /// </summary>
    public (int[] Vertices, int SourceSide)? Find(int most, CancellationToken cancellation)
    {
        int[] border = [.. Enumerable.Range(0, _sourceEnd).Where(place => _neighbours[_first[place]] >= _sourceEnd)];
        int flow = 0;
        int before;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            before = flow;
            _pass++;
            foreach (int source in border)
            {
                if (_places[source].Feeder == NoFlow && Augment(source) && ++flow > most)
                    return null;
            }
        } while (flow > before);

        // The last pass reached all that it could. A source's entrance is always reached.
        var cut = new List<int>(flow);
        int sourceSide = 0;
        for (int place = 0; place < _places.Length; place++)
        {
            bool isEntered = place < _sourceEnd || _places[place].EnteredIn == _pass;
            if (isEntered && _places[place].LeftIn != _pass && _places[place].Feeder != NoFlow)
                cut.Add(_vertexAt[place]);
            else if (isEntered)
                sourceSide++;
        }
        return ([.. cut], sourceSide);
    }

    /// <summary>
    /// Sends a unit from an idle source to a sink, if the part that this pass has not seen allows it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Augment(int source)
    {
        UncheckedSpan<Place> places = _places;
        UncheckedSpan<Step> path = _path;
        UncheckedSpan<int> first = _first;
        UncheckedSpan<int> neighbours = _neighbours;
        int pass = _pass;
        int depth = 0;
        places[source].LeftIn = pass;
        path[0] = new Step { Exit = source, NextArc = first[source] };
        while (depth >= 0)
        {
            ref var step = ref path[depth];
            int end = first[step.Exit + 1];
            if (step.NextArc > end)
            {
                depth--;
                continue;
            }

            // After its neighbours, a vertex tries its own entrance, which takes its unit back.
            int entrance = step.NextArc < end ? neighbours[step.NextArc] : step.Exit;
            step.NextArc++;
            ref var entered = ref places[entrance];
            if (entrance < _sourceEnd || entered.EnteredIn == pass)
                continue;
            entered.EnteredIn = pass;
            // A busy vertex can only be taken over from its feeder, which must then find another way.
            int exit = entered.Feeder == NoFlow ? entrance : entered.Feeder;
            if (places[exit].LeftIn == pass)
                continue;
            places[exit].LeftIn = pass;
            step.Entrance = entrance;
            if (exit >= _sinkStart)
            {
                foreach (var taken in _path.AsSpan(0, depth + 1))
                    places[taken.Entrance].Feeder = taken.Entrance == taken.Exit ? NoFlow : taken.Exit;
                places[source].Feeder = FromSources;
                return true;
            }
            path[++depth] = new Step { Exit = exit, NextArc = first[exit] };
        }
        return false;
    }

    private struct Place
    {
        /// <summary>The place from which its unit comes.</summary>
        public int Feeder;

        // The last passes that reached its entrance and its exit.
        public int EnteredIn;
        public int LeftIn;
    }

    private struct Step
    {
        public int Exit;
        public int NextArc;
        public int Entrance;
    }
}
