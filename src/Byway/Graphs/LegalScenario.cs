using System.Diagnostics.CodeAnalysis;

namespace Byway.Graphs;

/// <summary>
/// A scenario for a question that honours traffic rules: where to search, and how to translate what is found.
/// </summary>
/// <remarks>
/// On a graph without any, both scenarios are one and nothing is translated. A source needs no translation.
/// </remarks>
internal sealed class LegalScenario
{
    public LegalScenario(Graph graph, IEnumerable<int> targets, QueryOptions? options)
        : this(new Scenario(WithoutRules(graph), targets, options), graph.States) { }

    /// <summary>For a graph that has no rules.</summary>
    public LegalScenario(Scenario plain)
        : this(plain, states: null) { }

    private LegalScenario(
        Scenario given,
        StateGraph? states,
        Graph? unrolled = null,
        IEnumerable<int>? closedCopies = null
    )
    {
        Given = given;
        States = states;
        Searched = given;
        if (states is null)
            return;
        var closures = new QueryOptions
        {
            ClosedEdges = [.. given.ClosedEdges.SelectMany(CopiesOf), .. closedCopies ?? []],
            ClosedNodes = [.. given.ClosedNodes.SelectMany(StatesOf)],
            Cancellation = given.Cancellation,
        };
        Searched = new Scenario(unrolled ?? states.Unrolled, given.Targets.SelectMany(StatesOf), closures);
    }

    public StateGraph? States { get; }

    /// <summary>In the caller's nodes and edges.</summary>
    public Scenario Given { get; }

    /// <summary>In states and copies.</summary>
    public Scenario Searched { get; }

    /// <summary>The caller's graph, without its rules.</summary>
    public Graph Graph => Given.Graph;

    /// <summary>An excess from here up means that a route takes more last resorts than it must.</summary>
    public long LastResortExcess => States is { Surcharge: > 0 } ? States.Surcharge / 2 : Ticks.Infinite;

    /// <inheritdoc cref="Scenario.Towards"/>
    public static LegalScenario Towards(Graph graph, IEnumerable<int> targets, QueryOptions? options) =>
        new(Scenario.Towards(WithoutRules(graph), targets, options), graph.States);

    /// <inheritdoc cref="Scenario.With"/>
    public LegalScenario With(CancellationToken cancellation) => new(Given.With(cancellation), States);

    /// <summary>The same question with these copies closed too, and no surcharge on the others.</summary>
    public LegalScenario WithoutSurcharges(IEnumerable<int> closedCopies) =>
        new(Given, States, States!.WithoutSurcharges, closedCopies);

    public int EdgeOf(int copy) => States is null ? copy : States.EdgeOf[copy];

    public int NodeOf(int state) => States is null ? state : States.NodeOf[state];

    public IReadOnlyList<int> CopiesOf(int edge) => States?.CopiesOf[edge] ?? new[] { edge };

    public IReadOnlyList<int> StatesOf(int node) => States?.StatesOf[node] ?? new[] { node };

    /// <inheritdoc cref="StateGraph.Released"/>
    public int Released(int state) => States is null ? state : States.Released[state];

    /// <inheritdoc cref="StateGraph.Real"/>
    public long Real(long ticks) => States is null ? ticks : States.Real(ticks);

    /// <summary>A length of the searched graph, as the caller sees it.</summary>
    public Length ToLength(long ticks) => Graph.Scale.ToLength(Real(ticks));

    [return: NotNullIfNotNull(nameof(walk))]
    public Route? Lower(Route? walk) => walk is null || States is null ? walk : States.Lower(walk);

    /// <inheritdoc cref="StateGraph.Lower(int, ReadOnlySpan{int})"/>
    public Route Lower(int start, int[] copies) => States?.Lower(start, copies) ?? new Route(Graph, start, copies);

    /// <summary>A caller's own route, checked, as a route of the searched graph.</summary>
    public Route Follow(int source, IEnumerable<int> edges) =>
        States is null ? Given.Follow(source, edges) : States.Lift(Given.Follow(source, edges));

    /// <summary>Runs a search that may meet a negative cycle, and reports that in the caller's edges.</summary>
    public T Solve<T>(Func<T> search)
    {
        try
        {
            return search();
        }
        catch (NegativeCycleException failure) when (States is not null)
        {
            throw new NegativeCycleException(States.Lower(failure.Cycle));
        }
    }

    private static Graph WithoutRules(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return graph.States?.Plain ?? graph;
    }
}
