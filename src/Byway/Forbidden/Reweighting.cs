using System.Runtime.CompilerServices;
using Byway.Forbidden;
using Byway.Graphs;
using Byway.Prepared;

namespace Byway;

/// <summary>Graphs that differ from another in some lengths, and have its forbidden subpaths and its index.</summary>
/// <remarks>
/// The new graph shares the other's memory, so the cost follows the edges that change. A length with up to three more
/// decimals than the graph has needs a finer copy of it, which is made once and kept. Anything else, such as a
/// direction that opens or closes, builds a whole graph.
/// </remarks>
public static class Reweighting
{
    private const int SpareDecimals = 3;

    private static readonly ConditionalWeakTable<Graph, Graph> Finer = [];
    private static readonly ConditionalWeakTable<Graph, StrongBox<long>> Totals = [];

    /// <summary>The graph with the lengths of these edges multiplied, in both directions.</summary>
    /// <exception cref="EdgeException">One length is so large that the others would lose their digits.</exception>
    public static Graph WithFactor(this Graph graph, IEnumerable<int> edges, Length factor)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(edges);
        CheckFactor(factor);
        return graph.WithFactors(edges.Distinct().ToDictionary(edge => edge, _ => factor));
    }

    /// <summary>The same with a factor for each edge.</summary>
    internal static Graph WithFactors(this Graph graph, IReadOnlyDictionary<int, Length> factors)
    {
        // Digits that the graph's own lengths have lost would only make every other length change with them.
        Length Kept(Length length) =>
            graph.Scale.IsRounded && graph.Scale.ToLength(graph.Scale.Round(length)) is { IsFinite: true } rounded
                ? rounded
                : length;

        var changes = new Dictionary<int, (Length Forward, Length Backward)>(factors.Count);
        foreach (var (index, factor) in factors)
        {
            CheckFactor(factor);
            var edge = graph.GetEdge(index);
            changes[index] = (Kept(edge.Forward.Times(factor)), Kept(edge.Backward.Times(factor)));
        }
        return Changed(graph, changes);
    }

    /// <summary>
    /// The graph with other lengths for these edges. A direction that cannot be travelled is infinite.
    /// </summary>
    /// <inheritdoc cref="WithFactor" path="/exception"/>
    public static Graph WithLengths(
        this Graph graph,
        params IEnumerable<(int Edge, Length Forward, Length Backward)> lengths
    )
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(lengths);
        var changes = new Dictionary<int, (Length Forward, Length Backward)>();
        foreach (var (edge, forward, backward) in lengths)
        {
            graph.CheckEdge(edge, nameof(lengths));
            changes[edge] = (forward, backward);
        }
        return Changed(graph, changes);
    }

    private static void CheckFactor(Length factor)
    {
        if (factor <= 0 || !factor.IsFinite)
            throw new ArgumentOutOfRangeException(nameof(factor), "A factor must be finite and above 0.");
    }

    private static Graph Changed(Graph graph, Dictionary<int, (Length Forward, Length Backward)> changes)
    {
        return Sharing(graph, changes)
            ?? SharingFiner(graph, changes)
            ?? GraphIndex.Inherit(graph, WithRulesOf(graph, graph.Rebuilt(changes)));
    }

    private static Graph? SharingFiner(Graph graph, Dictionary<int, (Length Forward, Length Backward)> changes)
    {
        var scale = graph.Scale with { Decimals = graph.Scale.Decimals + SpareDecimals };
        if (InTicks(graph, changes, scale) is null)
            return null;
        if (TotalOf(graph) >= Ticks.MaxTotal / Scale.PowerOfTen(SpareDecimals))
            return null;
        var finer = Finer.GetValue(graph, coarse => WithRulesOf(coarse, coarse.WithScale(scale)));
        return Sharing(GraphIndex.Inherit(graph, finer), changes);
    }

    /// <summary>Null if the lengths do not fit.</summary>
    private static Graph? Sharing(Graph graph, Dictionary<int, (Length Forward, Length Backward)> changes)
    {
        if (InTicks(graph, changes, graph.Scale) is not { } ticks)
            return null;
        Int128 total = TotalOf(graph);
        foreach (var change in ticks)
            total += SizeOf(change);
        if (total >= Ticks.MaxTotal)
            return null;
        if (graph.States is null)
            return graph.With(ticks);
        return graph.States.With(ticks) is { } states ? states.Plain.With(states) : null;
    }

    /// <summary>Null unless all are exact at the scale, none is negative, and the same directions are open.</summary>
    private static List<LengthChange>? InTicks(
        Graph graph,
        Dictionary<int, (Length Forward, Length Backward)> changes,
        Scale scale
    )
    {
        bool Suits(Length length, Length before) =>
            length >= 0 && length.IsFinite == before.IsFinite && scale.ToLength(scale.Round(length)) == length;
        var ticks = new List<LengthChange>(changes.Count);
        foreach (var (edge, (forward, backward)) in changes)
        {
            var before = graph.GetEdge(edge);
            if (!Suits(forward, before.Forward) || !Suits(backward, before.Backward))
                return null;
            ticks.Add(new LengthChange(edge, scale.Round(forward), scale.Round(backward)));
        }
        return graph.FirstNegativeEdge < 0 ? ticks : null;
    }

    /// <summary>At least the sum of the graph's ticks.</summary>
    private static long TotalOf(Graph graph)
    {
        static long Sum(Graph graph, IEnumerable<int> edges) => edges.Sum(edge => SizeOf(graph.TicksOf(edge)));
        var whole = Totals.GetValue(graph.Original, static original =>
            new(Sum(original, Enumerable.Range(0, original.EdgeCount)))
        );
        return whole.Value + Sum(graph, graph.Changes?.Edges ?? []);
    }

    private static long SizeOf(LengthChange lengths) =>
        (lengths.Forward < Ticks.Infinite ? lengths.Forward : 0)
        + (lengths.Backward < Ticks.Infinite ? lengths.Backward : 0);

    private static Graph WithRulesOf(Graph earlier, Graph plain) =>
        Unrolling.Apply(plain, earlier.States?.Rules ?? new());
}
