namespace Byway.Robust.ManyFailures;

/// <summary>Plays a robust route against failures.</summary>
/// <remarks>
/// The first one is learnt of where the route's figures have it. Any further ones are found on arrival.
/// </remarks>
internal static class RobustTrip
{
    public static Journey Play(
        Graph graph,
        RobustRoute robust,
        int[] targets,
        EdgeFailure[] failures,
        FailureOptions options
    )
    {
        var route = robust.Route ?? throw new BywayException("There is no route, so there is no trip to simulate.");
        var unannounced = RoutingStrategy.Simulate(graph, route, targets, failures, options);
        int undisturbed = unannounced.FailuresMet is [var first, ..] ? first.AfterSteps : route.Edges.Length;

        // Under traffic rules the only way on may be to turn round at the closure's far side,
        // which only the route's own detour does.
        bool IsAnnounced(int position)
        {
            int exit = robust.ExitPosition(position);
            if (exit > undisturbed || (exit >= position && unannounced.Arrived))
                return false;
            return robust.ArrivalIfClosed(position).IsFinite
                && failures.Any(failure => failure.Edge == route.Edges[position] && failure.AfterSteps <= exit);
        }

        // Of the failures that share an exit, whatever avoids the last avoids all.
        var announced = Enumerable
            .Range(0, route.Edges.Length)
            .Where(IsAnnounced)
            .OrderBy(robust.ExitPosition)
            .ThenByDescending(position => position);
        foreach (int position in announced)
        {
            int edge = route.Edges[position];
            int exit = robust.ExitPosition(position);
            var diverted = Diverted(graph.States?.Plain ?? graph, route, exit, robust.Detour(position)!);
            if (!failures.Any(failure => failure.Edge != edge && diverted.Edges.Contains(failure.Edge)))
                return new Journey(diverted, arrived: true, [new EdgeFailure(edge, exit)]);
            if (graph.States?.Allows(diverted) == false)
                continue;
            var knowing = diverted.Edges.Contains(edge)
                ? options
                : new FailureOptions(options) { ClosedEdges = [.. options.ClosedEdges, edge] };
            var journey = RoutingStrategy.Simulate(graph, diverted, targets, failures, knowing);
            return new Journey(journey.Walk, journey.Arrived, [new EdgeFailure(edge, exit), .. journey.FailuresMet]);
        }
        return unannounced;
    }

    private static Route Diverted(Graph plain, Route route, int exit, Route detour)
    {
        var before = Enumerable.Range(0, exit).Select(route.StepTicks);
        var after = Enumerable.Range(0, detour.Edges.Length).Select(detour.StepTicks);
        return new Route(plain, route.Nodes[0], [.. route.Edges[..exit], .. detour.Edges], [.. before, .. after]);
    }
}
