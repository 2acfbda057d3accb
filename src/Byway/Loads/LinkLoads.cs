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
    private const int MostFailures = 20_000_000;

    private readonly FailureUnits _units;

    private LinkLoads(Graph graph, IReadOnlyList<Demand> demands, IReadOnlyList<double> capacities, LoadOptions options)
    {
        var scenario = new Scenario(graph, [], options);
        RefuseFaultyEdges(scenario, capacities);
        _units = new FailureUnits(
            graph,
            new CriticalityOptions
            {
                Failing = options.Failing,
                TwoWay = options.TwoWay,
                RiskGroups = options.RiskGroups,
                SafeEdges = options.SafeEdges,
                Candidates = options.Candidates,
            }
        );
        var failures = FailuresOf(scenario, options.Failures);
        var table = new DemandTable(graph, demands);
        var backbone = new Backbone(scenario, table);
        var utilisations = new Utilisations(backbone, capacities, table.Scale.Tick);

        var results = new (double Most, int Busiest, long CutOff)[failures.Count];
        var sweeps = new FailureSweep?[Math.Clamp(failures.Count, 1, options.Pool.Threads)];
        int done = 0;
        options.Pool.Share(failures.Count, (worker, i) =>
        {
            var sweep = sweeps[worker] ??= new FailureSweep(backbone, _units, utilisations);
            results[i] = sweep.Fail(i, PartsOf(failures[i]));
            options.Progress?.Report((double)Interlocked.Increment(ref done) / failures.Count);
        });

        UnservedDemand = table.Scale.ToLength(backbone.Unserved);
        Links = [.. Enumerable.Range(0, graph.EdgeCount).Select(edge => LinkOf(edge, utilisations, sweeps))];
        Failures = new LazyList<FailureLoad>(failures.Count, i => RowOf(failures[i], results[i], table.Scale));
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
        return new LinkLoads(graph, demands, capacities, options ?? new LoadOptions());
    }

    /// <summary>The edges that could carry traffic, and whose length is not above zero.</summary>
    internal static IEnumerable<int> Weightless(Scenario scenario) =>
        Usable(scenario).Where(edge => scenario.Graph.TicksOf(edge) is { Forward: <= 0 } or { Backward: <= 0 });

    /// <summary>Those whose capacity is not.</summary>
    internal static IEnumerable<int> WithoutCapacity(Scenario scenario, IReadOnlyList<double> capacities) =>
        Usable(scenario).Where(edge => !(capacities[edge] > 0));

    private static IEnumerable<int> Usable(Scenario scenario) =>
        from index in Enumerable.Range(0, scenario.Graph.EdgeCount).Except(scenario.ClosedEdges)
        let edge = scenario.Graph.GetEdge(index)
        where edge.From != edge.To && (edge.Forward.IsFinite || edge.Backward.IsFinite)
        where !scenario.IsClosedNode(edge.From) && !scenario.IsClosedNode(edge.To)
        select index;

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

    private static LinkLoad LinkOf(int edge, Utilisations utilisations, FailureSweep?[] sweeps)
    {
        var (worst, failure) = sweeps
            .OfType<FailureSweep>()
            .Select(sweep => sweep.Worst[edge])
            .Append((Utilisation: utilisations.Normal[edge], Failure: -1))
            .MinBy(each => (-each.Utilisation, each.Failure));
        return new LinkLoad
        {
            Load = Utilisations.Shown(utilisations.LoadOf(edge)),
            Utilisation = Utilisations.Shown(utilisations.Normal[edge]),
            WorstUtilisation = Utilisations.Shown(worst),
            WorstFailure = failure < 0 ? null : failure,
        };
    }

    /// <summary>A single failure is a unit paired with itself.</summary>
    private List<(int One, int Other)> FailuresOf(Scenario scenario, int most)
    {
        int[] closed = _units.AreNodes ? scenario.ClosedNodes : scenario.ClosedEdges;
        bool CanFail(int unit) => _units.PartsOf(unit).ToArray().Except(closed).Any();
        int[] units = most == 0 ? [] : [.. Enumerable.Range(0, _units.Count).Where(CanFail)];
        var failures = units.Select(unit => (unit, unit)).ToList();
        if (most < 2)
            return failures;
        long pairs = units.Length * (units.Length - 1L) / 2;
        if (pairs > MostFailures)
        {
            throw new BywayException(
                $"{units.Length:N0} failures make {pairs:N0} pairs, and the most is {MostFailures:N0}. "
                    + "Name fewer candidates."
            );
        }
        failures.AddRange(units.SelectMany((one, i) => units.Skip(i + 1).Select(other => (one, other))));
        return failures;
    }

    private int[] PartsOf((int One, int Other) failure) =>
        [.. _units.PartsOf(failure.One).ToArray().Union(_units.PartsOf(failure.Other).ToArray())];

    private FailureLoad RowOf((int One, int Other) failure, (double Most, int Busiest, long CutOff) result, Scale scale)
    {
        int[] units = failure.One == failure.Other ? [failure.One] : [failure.One, failure.Other];
        return new FailureLoad
        {
            Failed = [.. PartsOf(failure)],
            Heads = [.. units.Where(unit => unit < _units.PartCount).Select(unit => _units.PartsOf(unit)[0])],
            Groups = [.. units.Where(unit => unit >= _units.PartCount).Select(unit => unit - _units.PartCount)],
            MaxUtilisation = Utilisations.Shown(result.Most),
            Busiest = result.Busiest < 0 ? null : result.Busiest,
            CutOffDemand = scale.ToLength(result.CutOff),
        };
    }
}
