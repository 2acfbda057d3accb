using System.Runtime.InteropServices;
using Byway.Graphs;
using Byway.Primitives;
using Byway.ShortestPaths;

namespace Byway.Forbidden;

/// <summary>The shortest walk under bans that arrive one at a time.</summary>
/// <remarks>
/// A* over pairs of a node and a history, made as they are met. One tree without the bans guides every search, and
/// never needs repair, since bans only lengthen walks. A new ban changes nothing that happened before the search first
/// offered a label to one of its nodes, so the search is wound back to that moment and goes on from there. It may run
/// from a source along the arcs, guided by a tree towards the targets, or from targets against the arcs,
/// guided by a tree from the source.
/// </remarks>
internal sealed class LearningSearch(Workspace workspace, LegalScenario scenario, PathTree guide, bool backwards)
{
    private const int Never = int.MaxValue;

    private readonly BanMatcher _matcher = new(scenario.Graph, backwards);
    private readonly List<Label> _labels = [];
    private readonly HashSet<(int Node, History History)> _settled = [];
    private readonly MinHeap _heap = new();
    private int[] _starts = [];
    private int _clock;

    private Adjacency Arcs => backwards ? workspace.Network.In : workspace.Network.Out;

    private Span<Label> Labels => CollectionsMarshal.AsSpan(_labels);

    /// <summary>Begins a new search, with the bans learnt so far.</summary>
    public void Start(int[] starts)
    {
        _starts = starts;
        WindBack(0);
    }

    public void Learn(Ban ban)
    {
        _matcher.Add(ban);
        int first = backwards ? ban.Items[^1] : ban.Items[0];
        int one = ban.OfEdges ? scenario.Graph.From[first] : first;
        int other = ban.OfEdges ? scenario.Graph.To[first] : first;
        bool IsWhereBanStarts(int node) => node == one || node == other;
        var earliest = _labels.First(label => label.Node >= 0 && IsWhereBanStarts(scenario.NodeOf(label.Node)));
        WindBack(earliest.MadeAt);
    }

    /// <summary>
    /// The shortest walk without a known ban, as a route of the searched graph; null if there is none.
    /// </summary>
    public Route? Next()
    {
        var queue = new Queue(this);
        var rule = new Rule(this);
        Search.Run(Arcs, ref queue, ref rule, workspace.Cancellation);
        if (rule.Found < 0)
            return null;
        var edges = new List<int>();
        int index = rule.Found;
        for (; _labels[index].Parent >= 0; index = _labels[index].Parent)
            edges.Add(_labels[index].Edge);
        if (!backwards)
            edges.Reverse();
        return new Route(workspace.Graph, _labels[backwards ? rule.Found : index].Node, [.. edges]);
    }

    /// <summary>Forgets the step at this time and all later ones. The starts are made at time 0.</summary>
    private void WindBack(int time)
    {
        _heap.Clear();
        _clock = Math.Max(0, time - 1);
        for (int index = 0; index < _labels.Count; index++)
        {
            ref var label = ref Labels[index];
            if (label.PoppedAt >= time)
            {
                if (label.Settled)
                    _settled.Remove((label.Node, label.History));
                label.PoppedAt = Never;
                label.Settled = false;
            }
            if (label.PoppedAt == Never && label.MadeAt < time && label.Node >= 0)
                Enqueue(index);
        }
        _labels.RemoveAll(label => label.MadeAt >= time);
        foreach (int start in time == 0 ? _starts : [])
            AddStart(start);
    }

    private void AddStart(int start)
    {
        if (!guide.Reaches(start) || scenario.NodeOf(start) < 0)
            return;
        var history = _matcher.At(scenario.NodeOf(start));
        if (history.IsDead)
            return;
        _labels.Add(Label.Blank with { Node = start, History = history, Parent = -1 });
        Enqueue(_labels.Count - 1);
    }

    // Of equal labels the latest leaves first, which follows one of many tied routes to its end instead of all of them.
    private void Enqueue(int index)
    {
        var label = _labels[index];
        var rest = guide.Labels[label.Node];
        _heap.Push(new QueueEntry(label.Length + rest.Distance, label.Hops + rest.Hops, int.MaxValue - index));
    }

    private NextStep Visit(int index)
    {
        ref var label = ref Labels[index];
        label.PoppedAt = ++_clock;
        label.Settled = _settled.Add((label.Node, label.History));
        if (!label.Settled)
            return NextStep.Skip;
        if (guide.Labels[label.Node].Hops == 0)
            return NextStep.Stop;
        if (label.Parent >= 0 && workspace.Graph.NoThrough?[label.Node] == true)
            return NextStep.Skip;
        // A slot for each arc, filled from the back, so that the earliest edge gets the latest label.
        _labels.AddRange(Enumerable.Repeat(Label.Blank with { MadeAt = _clock }, Arcs[label.Node].Length));
        return NextStep.Scan;
    }

    private bool Offer(int parentIndex, in Arc arc, int slot)
    {
        var parent = _labels[parentIndex];
        if (!guide.Reaches(arc.Node) || IsClosed(parent.Node, arc))
            return false;
        int node = scenario.NodeOf(parent.Node);
        int next = scenario.NodeOf(arc.Node);
        var history = _matcher.After(parent.History, node, scenario.EdgeOf(arc.Edge), next, out _);
        if (history.IsDead || _settled.Contains((arc.Node, history)))
            return false;
        if (Math.Abs(parent.Length + arc.Length) > 2 * Ticks.MaxTotal)
            throw new BywayException("The bans make the route so long that its length is beyond the limit.");
        _labels[slot] = _labels[slot] with
        {
            Node = arc.Node,
            History = history,
            Parent = parentIndex,
            Edge = arc.Edge,
            Length = parent.Length + arc.Length,
            Hops = parent.Hops + 1,
        };
        return true;
    }

    private bool IsClosed(int node, in Arc arc)
    {
        // A loop that is not one in the graph stands for a closed arc.
        if (workspace.Graph.Opposite(arc.Edge, node) != arc.Node)
            return true;
        if (arc.Node != node)
            return false;
        return Array.BinarySearch(workspace.Scenario.ClosedEdges, arc.Edge) >= 0
            || workspace.Graph.NoThrough?[node] == true;
    }

    private struct Label
    {
        /// <summary>-1 in a slot whose arc led nowhere.</summary>
        public int Node;

        public History History;
        public int Parent;
        public int Edge;
        public int Hops;
        public int MadeAt;
        public int PoppedAt;
        public long Length;
        public bool Settled;

        public static Label Blank => new() { Node = -1, PoppedAt = Never };
    }

    /// <summary>Between this queue and the rule, an entry's tie is its label.</summary>
    private readonly struct Queue(LearningSearch search) : IQueue
    {
        public void Push(QueueEntry entry) => search.Enqueue(entry.Tie);

        public bool TryPop(out QueueEntry entry)
        {
            entry = default;
            if (search._heap.Count == 0)
                return false;
            int index = int.MaxValue - search._heap.Pop().Node;
            entry = new QueueEntry(0, index, search._labels[index].Node);
            return true;
        }
    }

    private struct Rule(LearningSearch search) : ISearchRule
    {
        public int Found = -1;
        private int _slot;

        public NextStep Visit(QueueEntry entry)
        {
            var visit = search.Visit(entry.Tie);
            _slot = search._labels.Count;
            Found = visit == NextStep.Stop ? entry.Tie : -1;
            return visit;
        }

        public bool Relax(QueueEntry entry, in Arc arc, out QueueEntry next)
        {
            next = new QueueEntry(0, --_slot, arc.Node);
            return search.Offer(entry.Tie, arc, _slot);
        }
    }
}
