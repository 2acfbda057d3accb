using Byway.Graphs;
using Byway.Robust.Plans;
using Byway.ShortestPaths;

namespace Byway.Robust.ManyFailures;

/// <summary>The part of a trip between two failures.</summary>
/// <param name="Situation">What has failed before it.</param>
/// <param name="Crossed">The caller's edges that were crossed before it.</param>
/// <param name="Plan">The route to follow, and the worst case from its start.</param>
internal sealed record Leg(Situation Situation, int[] Crossed, Bounds<long> Plan)
{
    public Route Route => Plan.Route;

    /// <summary>
    /// By the position at which the route is found closed, the leg that follows; null if that strands.
    /// </summary>
    public Dictionary<int, Leg?> Next { get; } = [];
}

/// <summary>Unfolds a strategy, which is a tree of legs too large to list, along the failures that happen.</summary>
internal sealed class Legs(DamagedNetwork network, IPlanner planner)
{
    /// <summary>
    /// Improves the leg's plan, which starts as its shortest route, until it is the planner's choice.
    /// </summary>
    public void Solve(Workspace workspace, Leg leg)
    {
        network.Begin(workspace, leg.Crossed);
        if (leg.Situation.Left == 0)
            leg.Plan.Offer(leg.Route.Ticks, leg.Route);
        else
            planner.Solve(leg.Situation, leg.Plan);
    }

    /// <summary>A solved leg; null if no route remains.</summary>
    public Leg? From(Workspace workspace, int node, Situation situation, int[] crossed)
    {
        network.Begin(workspace, []);
        if (network.Shortest(node, situation.Failed) is not { } shortest)
            return null;
        var leg = new Leg(situation, crossed, new Bounds<long>(shortest.Ticks, Ticks.Infinite, shortest));
        Solve(workspace, leg);
        return leg;
    }

    public Leg? After(Workspace workspace, Leg leg, int position)
    {
        if (leg.Next.TryGetValue(position, out var next))
            return next;
        var situation = leg.Situation.After(network.EdgeOf(leg.Route.Edges[position]));
        next = From(workspace, network.Released(leg.Route.Nodes[position]), situation, CrossedBefore(leg, position));
        leg.Next[position] = next;
        return next;
    }

    /// <summary>Failures that bring a solved leg to its worst case.</summary>
    public List<EdgeFailure> WorstFailures(Workspace workspace, Leg first)
    {
        var failures = new List<EdgeFailure>();
        var leg = first;
        while (leg is not null && leg.Plan.Upper > leg.Route.Ticks)
        {
            int position = WorstPosition(workspace, leg);
            int edge = network.EdgeOf(leg.Route.Edges[position]);
            int[] crossed = CrossedBefore(leg, position);
            failures.Add(new EdgeFailure(edge, crossed.Contains(edge) ? crossed.Length : 0));
            leg = After(workspace, leg, position);
        }
        return failures;
    }

    /// <param name="workspace">For the legs that are not known yet.</param>
    /// <param name="first">Where the trip starts.</param>
    /// <param name="failsAfter">Per edge that fails, the number of steps after which it does.</param>
    /// <param name="timing">Whether an edge that has been crossed is open for good.</param>
    public Journey Play(Workspace workspace, Leg first, Dictionary<int, int> failsAfter, FailureTiming timing)
    {
        var walk = new List<int>();
        var met = new List<EdgeFailure>();
        var leg = first;
        int position = 0;
        while (leg is not null && position < leg.Route.Edges.Length)
        {
            int edge = network.EdgeOf(leg.Route.Edges[position]);
            bool hasFailed = failsAfter.TryGetValue(edge, out int steps) && steps <= walk.Count;
            var next = hasFailed ? After(workspace, leg, position) : null;
            if (hasFailed && (next is not null || !network.Context.AllowStranding))
            {
                met.Add(new EdgeFailure(edge, walk.Count));
                leg = next;
                position = 0;
                continue;
            }
            if (hasFailed && timing == FailureTiming.Fixed)
                failsAfter.Remove(edge);
            walk.Add(leg.Route.Edges[position++]);
        }
        return new Journey(network.Context.Legal.Lower(first.Route.Nodes[0], [.. walk]), leg is not null, met);
    }

    private int[] CrossedBefore(Leg leg, int position) =>
        [.. leg.Crossed, .. leg.Route.Edges[..position].Select(network.EdgeOf)];

    private int WorstPosition(Workspace workspace, Leg leg)
    {
        network.Begin(workspace, leg.Crossed);
        long rest = leg.Plan.Upper;
        for (int position = 0; ; position++)
        {
            int edge = network.EdgeOf(leg.Route.Edges[position]);
            int number = leg.Situation.Failed.Length;
            if (network.CanFail(edge, number) && planner.Costs(leg.Route.Nodes[position], edge, leg.Situation, rest))
                return position;
            rest = Ticks.Add(rest, -leg.Route.StepTicks(position));
            network.Cross(edge, number, 1);
        }
    }
}
