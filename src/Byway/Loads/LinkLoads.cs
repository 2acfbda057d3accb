using Byway.Graphs;
using Byway.Loads;
using Byway.Primitives;
using Byway.Replacements.Ranking;

namespace Byway;

/// <summary>The traffic on each link, as routers carry it, while nothing fails and under every failure.</summary>
/// <remarks>
/// Each node splits its traffic for a destination equally among the edges that lie on a shortest route to it (ECMP).
/// Routes are compared exactly. Loads and utilisations have 11 digits, which are the same for any number of threads.
/// </remarks>
public sealed class LinkLoads
{
    /// <param name="normal">By edge, while nothing fails.</param>
    /// <param name="sets">What fails.</param>
    /// <param name="sweep">What comes of that.</param>
    /// <param name="scale">That of the demand.</param>
    /// <param name="unserved">Ticks of it that have no route even while nothing fails.</param>
    internal LinkLoads(
        IEnumerable<(double Load, double Utilisation)> normal,
        FailureSets sets,
        SweepResult sweep,
        Scale scale,
        long unserved
    )
    {
        Sweep = sweep;
        UnservedDemand = scale.ToLength(unserved);
        Links = [.. normal.Zip(sweep.Worst, LinkOf)];
        Failures = new LazyList<FailureLoad>(sets.Count, set => RowOf(sets, set, sweep.Figures[set], scale));
    }

    /// <summary>By edge.</summary>
    public IReadOnlyList<LinkLoad> Links { get; }

    /// <summary>
    /// Each single failure, the groups last; and then each pair of those. What is closed already has none.
    /// </summary>
    public IReadOnlyList<FailureLoad> Failures { get; }

    /// <summary>While nothing fails.</summary>
    public double MaxUtilisation => Links.Select(link => link.Utilisation).DefaultIfEmpty().Max();

    /// <summary>The demand that has no route even then. It counts in no failure.</summary>
    public Length UnservedDemand { get; }

    internal SweepResult Sweep { get; }

    /// <summary>Routes the demand, and then again under each failure.</summary>
    /// <param name="graph">The network.</param>
    /// <param name="demands">Who sends how much to whom.</param>
    /// <param name="capacities">By edge, in the unit of the demand.</param>
    /// <param name="options">What fails, and what is closed already.</param>
    /// <exception cref="EdgeException">An open edge has a length or a capacity that is not above zero.</exception>
    /// <exception cref="BywayException">The graph has forbidden subpaths, or the question is too large.</exception>
    public static LinkLoads Of(
        Graph graph,
        IReadOnlyList<Demand> demands,
        IReadOnlyList<double> capacities,
        LoadOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(demands);
        ArgumentNullException.ThrowIfNull(capacities);
        options ??= new LoadOptions();
        var scenario = new Scenario(graph, [], options);
        RefuseFaultyEdges(scenario, capacities);
        var sets = options.SetsIn(scenario, options.Failures);
        var table = new DemandTable(graph, demands);
        var backbone = new Backbone(scenario, table);
        var utilisations = new Utilisations(backbone, capacities, table.Scale.Tick);
        var sweep = FailureSweep.Run(backbone, utilisations, sets, options);
        var normal = utilisations.Normal.Select((utilisation, edge) => (utilisations.LoadOf(edge), utilisation));
        return new LinkLoads(normal, sets, sweep, table.Scale, backbone.Unserved);
    }

    /// <summary>The edges that could carry traffic, and whose length is not above zero.</summary>
    internal static IEnumerable<int> Weightless(Scenario scenario) =>
        scenario.UsableEdges().Where(edge => scenario.Graph.TicksOf(edge) is { Forward: <= 0 } or { Backward: <= 0 });

    /// <summary>Those whose capacity is not.</summary>
    internal static IEnumerable<int> WithoutCapacity(Scenario scenario, IReadOnlyList<double> capacities) =>
        scenario.UsableEdges().Where(edge => !(capacities[edge] > 0));

    private static void RefuseFaultyEdges(Scenario scenario, IReadOnlyList<double> capacities)
    {
        int count = scenario.Graph.EdgeCount;
        if (capacities.Count != count)
            throw new ArgumentException($"There must be a capacity for each of the {count} edges.", nameof(capacities));
        scenario.Graph.RefuseNegativeLengths("loads");
        foreach (int edge in Weightless(scenario))
            throw new EdgeException(edge, "its weight is 0, with which traffic could go round in a circle");
        foreach (int edge in WithoutCapacity(scenario, capacities))
            throw new EdgeException(edge, "its capacity must be above 0");
    }

    private static LinkLoad LinkOf((double Load, double Utilisation) normal, WorstLoad worst) =>
        new()
        {
            Load = Utilisations.Shown(normal.Load),
            Utilisation = Utilisations.Shown(normal.Utilisation),
            WorstUtilisation = Utilisations.Shown(worst.Utilisation),
            WorstFailure = worst.Failure < 0 ? null : worst.Failure,
        };

    private static FailureLoad RowOf(FailureSets sets, int set, FailureFigures figures, Scale scale) =>
        new()
        {
            Failed = [.. sets.PartsOf(set)],
            Heads = sets.HeadsOf(set),
            Groups = sets.GroupsOf(set),
            IsLeft = !figures.IsSolved,
            MaxUtilisation = Utilisations.Shown(figures.Most),
            Busiest = figures is { IsSolved: true, Busiest: >= 0 } ? figures.Busiest : null,
            CutOffDemand = scale.ToLength(figures.CutOff),
        };
}
