using System.Collections.Immutable;
using Byway.Graphs;
using Byway.Primitives;
using Byway.Replacements;
using Byway.Robust;
using Byway.ShortestPaths;

namespace Byway;

/// <summary>The failures that hurt a trip most: its most vital edge or node, or k edges or risk groups.</summary>
/// <remarks>Of equally bad failures, the first along the route is taken.</remarks>
public sealed class VitalFailure
{
    private VitalFailure(Route? shortest)
    {
        Shortest = shortest;
        Outcome = shortest is null ? Outcome.Unreachable : Outcome.Optimal;
    }

    /// <summary>After <see cref="Outcome.TimeLimit"/>, worse failures than these may exist.</summary>
    public Outcome Outcome { get; private init; }

    /// <summary>The shortest route while nothing fails; null if there is none.</summary>
    public Route? Shortest { get; }

    /// <summary>
    /// The failed edges or node. As many as were asked for, unless fewer can fail. With risk groups, all the edges of
    /// the failures that do the harm.
    /// </summary>
    public ImmutableArray<int> Failed { get; private init; } = [];

    /// <summary>The positions of the risk groups that fail.</summary>
    public ImmutableArray<int> Groups { get; private init; } = [];

    /// <summary>The length of the trip after them; infinite if no route remains.</summary>
    public Length Length { get; private init; } = Length.Infinite;

    /// <summary>That trip, from the source; null if no route remains.</summary>
    public Route? Replacement { get; private init; }

    /// <summary>
    /// How many of <see cref="Failed"/>, from the first, do the harm. The others only make up the number.
    /// </summary>
    internal int Needed { get; private init; }

    /// <summary>Finds the worst failures for the trip from the source to the target.</summary>
    /// <exception cref="BywayException">There is a negative cycle, or the options do not apply together.</exception>
    public static VitalFailure Between(Graph graph, int source, int target, VitalOptions? options = null) =>
        BetweenAny(graph, source, [target], options);

    /// <summary>Like <see cref="Between"/>, where reaching any one of the targets is enough.</summary>
    public static VitalFailure BetweenAny(
        Graph graph,
        int source,
        IEnumerable<int> targets,
        VitalOptions? options = null
    )
    {
        options ??= new VitalOptions();
        var scenario = LegalScenario.Towards(graph, targets, options);
        ReplacementRoutes.Check(scenario, options);
        bool isOneInNetwork = options is { Scope: VitalScope.Network, Failures: 1 };
        // One failure off the route changes nothing.
        if (options.Scope == VitalScope.Route || isOneInNetwork)
            return OnRoute(scenario, source, options);
        if (options.Method != ReplacementMethod.Auto)
        {
            throw new BywayException(
                "A method applies to one failure that is known beforehand, or to those on the route."
            );
        }

        if (options is { Scope: VitalScope.FoundOnArrival, Failures: > 1 })
            throw new BywayException("The detour-critical question is about one failure.");
        return options.Scope switch
        {
            VitalScope.FoundOnArrival => FoundOnArrival(scenario, source, options),
            VitalScope.Network => InNetwork(scenario, source, options),
            _ => throw new ArgumentOutOfRangeException(nameof(options)),
        };
    }

    private static VitalFailure Harmless(Route? shortest) =>
        new(shortest) { Length = shortest?.Length ?? Length.Infinite, Replacement = shortest };

    private static VitalFailure OnRoute(LegalScenario scenario, int source, VitalOptions options)
    {
        ReplacementRoutes SetsOf(int count) =>
            new(scenario, source, new ReplacementOptions(options) { Failures = count, AllowStranding = false });
        var routes = SetsOf(options.Failures);
        int size = Math.Min(options.Failures, routes.Candidates);
        if (size > 0 && size < options.Failures)
            routes = SetsOf(size);
        Replacement? worst = null;
        while (true)
        {
            bool anyLeftOut = false;
            foreach (var replacement in routes.Replacements.TakeWhile(_ => worst?.Length != Length.Infinite))
            {
                if (options.AllowStranding && !replacement.Length.IsFinite)
                    anyLeftOut = true;
                else if (worst is null || replacement.Length > worst.Value.Length)
                    worst = replacement;
            }
            // A smaller set can be the worst only if every way to enlarge it leaves no route.
            size--;
            if (!anyLeftOut || size == 0)
                break;
            routes = SetsOf(size);
        }
        if (worst is not { } found)
            return Harmless(routes.Route);
        return new VitalFailure(routes.Route)
        {
            Failed = found.Failed,
            Groups = found.Groups,
            Needed = found.Failed.Length,
            Length = found.Length,
            Replacement = routes.RouteOf(found),
        };
    }

    private static VitalFailure InNetwork(LegalScenario scenario, int source, VitalOptions options)
    {
        var trip = new KnownFailures(scenario, source, options.Along);
        if (trip.Route is not { Edges.IsEmpty: false } shortest)
            return Harmless(trip.Route);
        var risks = options.RisksIn(scenario.Graph, options.Failing, options.RiskGroups);
        using var timer = new Alarm(options.Cancellation);
        timer.Start(options.TimeLimit);
        var timed = new QueryOptions(options) { Cancellation = timer.Token };
        var search = new VitalSearch(scenario.With(timer.Token), source, risks, options.AllowStranding);
        var outcome = Outcome.Optimal;
        try
        {
            search.Run(shortest, options.Failures, timed.Pool, options.Progress);
        }
        catch (OperationCanceledException) when (!options.Cancellation.IsCancellationRequested)
        {
            outcome = Outcome.TimeLimit;
        }

        var (length, worst) = search.Best;
        int[] failed = risks.EdgesOf(worst);
        var replacement = length == Ticks.Infinite ? null : trip.RouteWithout(FailureKind.Edge, failed);
        var taken = failed.Concat(replacement?.Edges ?? []).Concat(scenario.Given.ClosedEdges);
        var spare = Enumerable.Range(0, scenario.Graph.EdgeCount).Where(risks.CanFail).Except(taken);
        return new VitalFailure(shortest)
        {
            Outcome = outcome,
            Failed = [.. failed, .. options.RiskGroups is null ? spare.Take(options.Failures - failed.Length) : []],
            Groups = [.. risks.GroupsAmong(worst)],
            Needed = failed.Length,
            Length = scenario.Graph.Scale.ToLength(length),
            Replacement = replacement,
        };
    }

    private static VitalFailure FoundOnArrival(LegalScenario scenario, int source, VitalOptions options)
    {
        var trip = new KnownFailures(scenario, source, options.Along);
        if (trip.Walk is not { } walk)
            return Harmless(null);
        var risks = options.RisksIn(scenario.Graph, options.Failing, options.RiskGroups);
        using var workspace = Workspace.Rent(scenario.Searched);
        var failures = FailureModel.OnArrival(workspace, scenario, trip.NumberedTree, options.Failing, risks);

        (long Excess, int Position, int Failure) worst = (long.MinValue, -1, FailureModel.None);
        for (int i = 0; i < walk.Edges.Length; i++)
        {
            int first = failures.FailureAt(walk.Edges[i], walk.Nodes[i + 1]);
            for (
                int failure = first;
                failure != FailureModel.None;
                failure = failures.NextFailureAt(walk.Edges[i], failure)
            )
            {
                long excess = failures.Excess(workspace, walk.Nodes[i], failure);
                if (excess > worst.Excess && (excess < Ticks.Infinite || !options.AllowStranding))
                    worst = (excess, i, failure);
            }
        }
        if (worst.Position < 0)
            return Harmless(trip.Route);

        Route? replacement = null;
        if (worst.Excess != Ticks.Infinite)
        {
            int[] detour = failures.Detour(workspace, walk.Nodes[worst.Position], worst.Failure);
            replacement = scenario.Lower(source, [.. walk.Edges[..worst.Position], .. detour]);
        }
        int[] failed = risks.EdgesOf([worst.Failure]);
        return new VitalFailure(trip.Route)
        {
            Failed = [.. failed],
            Groups = risks.HasGroups ? [.. risks.GroupsAmong([worst.Failure])] : [],
            Needed = failed.Length,
            Length = scenario.ToLength(Ticks.Add(walk.Ticks, worst.Excess)),
            Replacement = replacement,
        };
    }
}
