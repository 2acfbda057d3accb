using System.Collections.Concurrent;
using Byway.Forbidden;
using Byway.Graphs;
using Byway.ShortestPaths;

namespace Byway.Robust;

/// <summary>
/// One source's failures, each searched when it is first asked about, on a tree that ends at the source.
/// </summary>
/// <remarks>
/// The cost follows the trip, and all that is kept is a length for each failure that was searched. Where the whole
/// network's solution would be cheaper after all, or is needed, it gives up.
/// </remarks>
internal sealed class TripSolution(LegalScenario scenario, int source, RobustOptions options, Risks risks)
{
    private readonly ConcurrentDictionary<(int Start, int Failure), long> _distances = new(concurrencyLevel: 1, 64);

    public int Source => source;

    /// <summary>On arrival, whether any route is sure to arrive is a question about the whole network.</summary>
    public static bool Applies(RobustOptions options) =>
        options.Method == DetourMethod.Auto && (options.Notice == ClosureNotice.LastExit || options.AllowStranding);

    /// <summary>False if it has given up.</summary>
    public bool TrySolve<T>(Func<Workspace, ISolution, T> solve, out T? answer)
    {
        using var workspace = Workspace.Rent(scenario.Searched);
        // Failures are searched in the middle of a search for a route, and so need a heap of their own.
        using var nested = Workspace.Rent(workspace.Scenario);
        var failures = new FailureArcs(TripTree.Of(workspace, source), scenario.States, options.Failing, risks);
        // Under traffic rules or groups the whole solution searches each failure by itself too, and is never cheaper.
        bool hasCheaperWhole = scenario.States is null && !risks.HasGroups;
        double budget = hasCheaperWhole ? options.Limits.TripSearches * workspace.Graph.Size : double.MaxValue;
        try
        {
            var searches = new Searches(scenario, options.Notice, failures, _distances, workspace, nested, budget);
            answer = solve(workspace, searches);
            return true;
        }
        catch (SearchLimitException)
        {
            answer = default;
            return false;
        }
    }

    private sealed class Searches(
        LegalScenario scenario,
        ClosureNotice notice,
        FailureArcs failures,
        ConcurrentDictionary<(int Start, int Failure), long> distances,
        Workspace outer,
        Workspace nested,
        double budget
    ) : FailureCosts(failures.Paths), ISolution
    {
        private readonly TripDetours _detours = new(nested, failures);
        private readonly long _workBefore = outer.Work + nested.Work;

        public LegalScenario Scenario => scenario;

        public ClosureNotice Notice => notice;

        public FailureCosts Costs => this;

        public bool PrefersLabels => false;

        public RobustLabels Labels => throw GivingUp;

        private static SearchLimitException GivingUp => new("failures of one trip");

        public ScoredRoute Score(Workspace workspace, Route route, bool mayRepeatNodes = false)
        {
            CheckBudget();
            bool closesManyArcs = scenario.States is not null || failures.Risks.HasGroups;
            bool mayBeTrapped = mayRepeatNodes || closesManyArcs || !workspace.Network.IsSymmetric();
            return ScoredRoute.Of(workspace, scenario, this, route, notice == ClosureNotice.LastExit && mayBeTrapped);
        }

        public override int FailureAt(int edge, int head) => failures.At(edge, head);

        public override int NextFailureAt(int edge, int failure) => failures.NextAt(edge, failure);

        public override bool Closes(int failure, int edge, int head) => failures.Closes(failure, edge, head);

        public override long Excess(Workspace workspace, int node, int failure)
        {
            int start = failures.StartOfDetour(workspace.Network.Out, node, failure);
            if (!distances.TryGetValue((start, failure), out long distance))
            {
                distance = Distance(start, failure);
                distances[(start, failure)] = distance;
            }
            return scenario.Real(Ticks.Add(distance, -Paths.Bound(node).Distance));
        }

        public override int[] Detour(Workspace workspace, int node, int failure) =>
            _detours.Edges(failures.StartOfDetour(workspace.Network.Out, node, failure), failure) ?? throw GivingUp;

        private long Distance(int start, int failure)
        {
            CheckBudget();
            long distance = _detours.Distance(start, failure);
            bool mayTurnElsewhere = scenario.States is not null && notice == ClosureNotice.LastExit;
            // A way on that turns round at the failure, having come at it from another side, takes a tree to find.
            if (distance == Ticks.Infinite && mayTurnElsewhere && _detours.Escapes(start, failure))
                throw GivingUp;
            return distance;
        }

        private void CheckBudget()
        {
            nested.Cancellation.ThrowIfCancellationRequested();
            if (outer.Work + nested.Work - _workBefore > budget)
                throw GivingUp;
        }
    }
}
