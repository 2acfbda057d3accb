using System.Diagnostics.CodeAnalysis;

namespace Byway;

/// <summary>A scenario for a question that honours forbidden subpaths: where to search, and how to translate what is found.</summary>
/// <remarks>On a graph without any, both scenarios are one and nothing is translated. A source needs no translation.</remarks>
internal sealed class LegalScenario
{
    public LegalScenario(Graph graph, IEnumerable<int> targets, QueryOptions? options)
        : this(new Scenario(WithoutBans(graph), targets, options), graph.States)
    {
    }

    private LegalScenario(Scenario given, StateGraph? states)
    {
        (Given, Searched, States) = (given, given, states);
        if (states is not null)
        {
            Searched = new Scenario(states.Unrolled, Given.Targets.SelectMany(node => states.StatesOf[node]), new QueryOptions
            {
                ClosedEdges = [.. Given.ClosedEdges.SelectMany(edge => states.CopiesOf[edge])],
                ClosedNodes = [.. Given.ClosedNodes.SelectMany(node => states.StatesOf[node])],
                Cancellation = Given.Cancellation,
            });
        }
    }

    public StateGraph? States { get; }

    /// <summary>In the caller's nodes and edges.</summary>
    public Scenario Given { get; }

    /// <summary>In states and copies.</summary>
    public Scenario Searched { get; }

    /// <summary>The caller's graph, without its bans.</summary>
    public Graph Graph => Given.Graph;

    /// <inheritdoc cref="Scenario.Towards"/>
    public static LegalScenario Towards(Graph graph, IEnumerable<int> targets, QueryOptions? options) => new(Scenario.Towards(WithoutBans(graph), targets, options), graph.States);

    public int EdgeOf(int copy) => States?.EdgeOf[copy] ?? copy;

    public int NodeOf(int state) => States?.NodeOf[state] ?? state;

    [return: NotNullIfNotNull(nameof(walk))]
    public Route? Lower(Route? walk) => walk is null || States is null ? walk : States.Lower(walk);

    /// <summary>A caller's own route, checked, as a route of the searched graph.</summary>
    public Route Follow(int source, IEnumerable<int> edges) => States is null ? Given.Follow(source, edges) : States.Lift(Given.Follow(source, edges));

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

    private static Graph WithoutBans(Graph graph)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return graph.States?.Plain ?? graph;
    }
}
