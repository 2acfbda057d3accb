using System.Diagnostics;
using Byway.Congestion;
using Byway.Graphs;
using Byway.Primitives;

namespace Byway;

/// <summary>Traffic that causes delay, at user equilibrium: no trip can be made cheaper by another route.</summary>
/// <remarks>
/// The graph's lengths are the free-flow times. Zones are never passed, and forbidden subpaths and the penalties of
/// turns hold. Figures have 12 digits, and are the same for any number of threads.
/// </remarks>
public sealed class Equilibrium
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lazy<Assignment> _restartable;

    private Equilibrium(
        Graph graph,
        IReadOnlyList<Demand> demands,
        IReadOnlyList<VolumeDelay> delays,
        CongestionOptions options
    )
    {
        Graph = graph;
        Options = options;
        Scenario = new LegalScenario(graph, [], options);
        RefuseFaultyEdges(Scenario.Given, delays);
        Network = new TrafficNetwork(Scenario, new TripTable(graph, demands), delays);
        if (Bytes > MemoryLimit.Bytes)
        {
            throw new BywayException(
                $"An equilibrium keeps the flow of each of {Network.Trips.Origins.Length:N0} origins on each link. "
                    + $"That takes {MemoryLimit.Describe(Bytes)}, "
                    + $"and there are {MemoryLimit.Describe(MemoryLimit.Bytes)}."
            );
        }
        Traffic = new Assignment(Network, options.Pool);
        Traffic.LoadAll();
        bool isSolved = Traffic.Solve(WantedGap, options.Gap is null, GoesOn);
        while (isSolved && Traffic.Tidy())
            isSolved = Traffic.Solve(WantedGap, options.Gap is null, GoesOn);
        _restartable = new(() =>
        {
            Traffic.SortOrders();
            return Traffic;
        });

        Outcome = isSolved ? Outcome.Optimal : Outcome.TimeLimit;
        var flows = Traffic.Flows;
        double turns = TurnCost();
        TotalCost = Shown(Network.Trips.Unit * (turns + flows.LinkCost()));
        Objective = Shown(
            Network.Trips.Unit * (turns + Network.Curves.Zip(flows.OnLink, (curve, flow) => curve.Integral(flow)).Sum())
        );
        Gap = Significant.Round(Traffic.Gap, 2);
        Unserved = Network
            .Trips.Trips.Where((_, trip) => double.IsInfinity(Traffic.TripCosts[trip]))
            .Sum(trip => trip.Amount);
        Links = [.. Enumerable.Range(0, graph.EdgeCount).Select(LinkOf)];
    }

    /// <summary><see cref="Outcome.TimeLimit"/> if the time ran out before the gap was reached.</summary>
    public Outcome Outcome { get; }

    /// <summary>The <see cref="CongestionOptions.Gap"/> that was reached. Rounding stops it near 1e-15.</summary>
    public double Gap { get; }

    /// <summary>Demand times cost, over all trips.</summary>
    public double TotalCost { get; }

    /// <summary>Beckmann's: the sum of the integrals of the costs, which the equilibrium makes least.</summary>
    public double Objective { get; }

    /// <summary>The demand that has no route. It is in no other figure.</summary>
    public Length UnservedDemand => Network.Trips.Scale.ToLength(Unserved);

    /// <summary>By edge.</summary>
    public IReadOnlyList<LinkTraffic> Links { get; }

    internal Graph Graph { get; }

    internal CongestionOptions Options { get; }

    internal LegalScenario Scenario { get; }

    internal TrafficNetwork Network { get; }

    internal Assignment Traffic { get; }

    /// <summary>The same, made ready for restarts.</summary>
    internal Assignment Restartable => _restartable.Value;

    /// <summary>In ticks.</summary>
    internal long Unserved { get; }

    /// <summary>The most that one assignment takes.</summary>
    internal double Bytes => Network.Trips.Origins.Length * ((8.0 * Network.ArcCount) + (4.0 * Network.NodeCount));

    internal bool HasTimeLeft => !(TimeLeft <= TimeSpan.Zero);

    /// <summary>Null if there is no limit.</summary>
    internal TimeSpan? TimeLeft => Options.TimeLimit - Stopwatch.GetElapsedTime(_started);

    private double WantedGap => Options.Gap ?? CongestionOptions.DefaultGap;

    /// <summary>Routes the demand until it is at equilibrium.</summary>
    /// <param name="graph">The network.</param>
    /// <param name="demands">Who travels where, in the period that the capacities are for.</param>
    /// <param name="delays">By edge.</param>
    /// <param name="options">What is closed, how far to go, and what may fail later.</param>
    /// <exception cref="EdgeException">An open edge's length is negative, or its delay is not sound.</exception>
    /// <exception cref="BywayException">The flows would not fit in memory.</exception>
    public static Equilibrium Of(
        Graph graph,
        IReadOnlyList<Demand> demands,
        IReadOnlyList<VolumeDelay> delays,
        CongestionOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(demands);
        ArgumentNullException.ThrowIfNull(delays);
        return new Equilibrium(graph, demands, delays, options ?? new CongestionOptions());
    }

    /// <summary>Finds the equilibrium after each single failure, and what that adds to the cost.</summary>
    /// <remarks>
    /// An added cost may be negative, and has its noise among its <see cref="CriticalityRow.Errors"/>. A trip is hit if
    /// its cost rises by more than a thousandth. A group's flow is that of its busiest edge.
    /// </remarks>
    public Criticality RankFailures() => RankFailures(progress: null);

    /// <summary>Finds the equilibrium after each set of <see cref="LoadOptions.Failures"/>, and its loads.</summary>
    public LinkLoads LoadsUnderFailures() => LoadsUnderFailures(progress: null);

    /// <summary>Solves a restart, which need not come closer than this has.</summary>
    internal bool SolveAgain(Assignment restarted, Func<bool> goesOn) =>
        restarted.Solve(Math.Max(WantedGap, Traffic.Gap), Options.Gap is null, goesOn);

    internal Criticality RankFailures(IProgress<double>? progress) =>
        CongestedRanking.Of(new FailureRestarts(this, most: 1, progress));

    internal LinkLoads LoadsUnderFailures(IProgress<double>? progress)
    {
        var restarts = new FailureRestarts(this, Options.Failures, progress);
        var normal = Links.Select(
            (link, edge) => (Math.Max(link.Flow, link.BackwardFlow), Traffic.Flows.Utilisation(edge))
        );
        return new LinkLoads(normal, restarts.Sets, restarts.Result, Network.Trips.Scale, Unserved);
    }

    /// <summary>The open edges whose delay is not sound, with what is wrong.</summary>
    internal static IEnumerable<(int Edge, DelayFault Fault)> FaultyEdges(
        Scenario scenario,
        IReadOnlyList<VolumeDelay> delays
    ) =>
        from edge in scenario.UsableEdges()
        let fault = delays[edge].FaultOn(scenario.Graph.GetEdge(edge))
        where fault != DelayFault.None
        select (edge, fault);

    private static double Shown(double value) => Significant.Round(value, 12);

    private static void RefuseFaultyEdges(Scenario scenario, IReadOnlyList<VolumeDelay> delays)
    {
        int count = scenario.Graph.EdgeCount;
        if (delays.Count != count)
            throw new ArgumentException($"There must be a delay for each of the {count} edges.", nameof(delays));
        scenario.Graph.RefuseNegativeLengths("equilibria");
        foreach (var (edge, fault) in FaultyEdges(scenario, delays))
        {
            string reason = fault switch
            {
                DelayFault.Capacity => "its capacity must be above 0",
                DelayFault.Power => "its power must be 1 or more, or 0 for a cost that does not grow",
                _ => "its b, power and fixed cost must be numbers of 0 or more",
            };
            throw new EdgeException(edge, reason);
        }
    }

    /// <summary>Each digit of the gap takes about as long as the last.</summary>
    private bool GoesOn()
    {
        Options.Progress?.Report(Math.Clamp(Math.Log(Traffic.Gap) / Math.Log(WantedGap), 0, 1));
        return HasTimeLeft;
    }

    private double TurnCost()
    {
        var origins = Enumerable.Range(0, Network.Trips.Origins.Length);
        var penalised = Enumerable.Range(0, Network.ArcCount).Where(arc => Network.Penalty[arc] != 0);
        return penalised.Sum(arc => Network.Penalty[arc] * origins.Sum(origin => Traffic.Flows.Of(origin)[arc]));
    }

    private LinkTraffic LinkOf(int edge)
    {
        var flows = Traffic.Flows;
        double Flow(int link) => Shown(flows.OnLink[link] * Network.Trips.Unit);
        double Cost(int link) => Network.IsOpen(link) ? Shown(flows.Costs[link].Cost) : double.PositiveInfinity;
        return new LinkTraffic
        {
            Flow = Flow(2 * edge),
            BackwardFlow = Flow((2 * edge) + 1),
            Cost = Cost(2 * edge),
            BackwardCost = Cost((2 * edge) + 1),
            Utilisation = Shown(flows.Utilisation(edge)),
        };
    }
}
