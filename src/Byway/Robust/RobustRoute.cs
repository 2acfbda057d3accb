using System.Collections.Immutable;
using Byway.Robust;

namespace Byway;

/// <summary>A route, and what each failure on it would cost a traveller who learns of it only on the way.</summary>
public sealed class RobustRoute
{
    private readonly RobustRoutes? _routes;
    private readonly ScoredRoute? _scored;

    internal RobustRoute(Outcome withoutRoute) => Outcome = withoutRoute;

    internal RobustRoute(RobustRoutes routes, ScoredRoute scored)
    {
        _routes = routes;
        _scored = scored;
        Route = routes.Scenario.Lower(scored.Route);
        WorstCase = routes.Scenario.ToLength(scored.Worst(allowStranding: !routes.CountsStranding));
        WorstSurvivable = routes.Scenario.ToLength(scored.Worst(allowStranding: true));
        StrandingEdges = [.. Route.Edges.Where((_, position) => scored.Strands(position))];
        Outcome = WorstCase.IsFinite ? Outcome.Optimal : Outcome.NoGuarantee;
    }

    /// <summary><see cref="Outcome.NoGuarantee"/> if some failure on the route strands the traveller.</summary>
    public Outcome Outcome { get; }

    /// <summary>The route to follow while nothing fails. Null if the outcome is unreachable or infeasible.</summary>
    public Route? Route { get; }

    /// <summary>The latest arrival, whichever failure happens. Infinite if one strands, or there is no route.</summary>
    /// <remarks>
    /// With failing nodes and <see cref="FailureOptions.AllowStranding"/>, those that strand never fail.
    /// </remarks>
    public Length WorstCase { get; } = Length.Infinite;

    /// <summary>The latest arrival, leaving out the failures that strand.</summary>
    public Length WorstSurvivable { get; } = Length.Infinite;

    /// <summary>
    /// The edges at which a failure would strand the traveller, in the route's order.
    /// With notice at the last exit, every route needs them.
    /// </summary>
    public ImmutableArray<int> StrandingEdges { get; } = [];

    /// <summary>
    /// The arrival if the way is found closed at the route's edge in this position; the route's length if it cannot be.
    /// Of an edge's several groups, the worst that leaves a way on counts.
    /// </summary>
    public Length ArrivalIfClosed(int position) => Checked(position).Scenario.ToLength(_scored!.Arrivals[position]);

    /// <summary>
    /// The position among the route's nodes at which the closure of the edge in this position is learnt of:
    /// the same, or that of the last exit.
    /// </summary>
    public int ExitPosition(int position)
    {
        _ = Checked(position);
        return _scored!.Exits[position];
    }

    /// <summary>
    /// The way on from <see cref="ExitPosition"/>, once the edge in this position is known to be closed.
    /// Null if that strands, or cannot happen.
    /// </summary>
    public Route? Detour(int position) => Checked(position).Detour(_scored!, position);

    /// <summary>The position of the risk group that these figures are for; null if the edge is in none.</summary>
    public int? GroupAt(int position) => GroupOf(Checked(position), _scored!.Failures[position]);

    internal bool CanFail(int position) => _scored!.Failures[position] != FailureCosts.None;

    internal bool Strands(int position) => _scored!.Strands(position);

    /// <summary>Likewise, a group of the edge's whose failure strands.</summary>
    internal int? StrandingGroupAt(int position) => GroupOf(Checked(position), _scored!.Stranding[position]);

    private static int? GroupOf(RobustRoutes routes, int failure) =>
        routes.Failing == FailureKind.Edge ? routes.Risks.GroupOf(failure) : null;

    private RobustRoutes Checked(int position)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(position, _scored?.Arrivals.Length ?? 0);
        return _routes!;
    }
}
