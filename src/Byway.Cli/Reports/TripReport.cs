namespace Byway.Cli;

/// <summary>An answer about one trip. It says why if there is no route, and says so if the edges' direction was assumed.</summary>
internal abstract class TripReport(Trip trip) : DrawnReport(trip)
{
    /// <summary>See <see cref="WhyUnreachable"/>.</summary>
    protected virtual string Obstacle => WhyUnreachable(Trip);

    private string NoRoute => $"No route {Trip.FromTo}.{Obstacle}";

    public sealed override void WriteText(Page page)
    {
        if (Outcome == Outcome.Unreachable)
            page.Line(NoRoute);
        else
            WriteAnswer(page);
        if (Trip.Network.DirectionWasAssumed && Outcome != Outcome.Unreachable)
            page.Line(Words.OneWayHint);
    }

    /// <summary>A sentence, after a space, that names what stands in the way; empty if nothing simple does.</summary>
    public static string WhyUnreachable(Trip trip)
    {
        if (trip.Source < 0 || trip.Options.ClosedNodes.Contains(trip.Source) || trip.Targets.All(trip.Options.ClosedNodes.Contains))
            return " An end of the trip is closed.";
        if (trip.Network.Snaps.Find(snap => snap.IsCutOff && (snap.Node == trip.Source || trip.Targets.Contains(snap.Node))) is { } place)
            return $" The road at {place.Place} is cut off from the main network.";
        if (trip.Graph is { States: { } states, FirstNegativeEdge: < 0 } && ShortestRoutes.BetweenAny(states.Plain, trip.Source, trip.Targets, Closures(trip)) is not null)
            return " Every way there has a forbidden manoeuvre.";
        if (trip.Network.DirectionWasAssumed && AreJoined(trip))
            return $" {Words.ReadAsOneWay}; with --undirected there is a route.";
        return "";
    }

    protected abstract void WriteAnswer(Page page);

    /// <summary>The answer as a page, for a command that offers <c>.html</c>. The trip has a route.</summary>
    protected virtual void Describe(Scene scene) => throw new UsageException("This answer has no HTML report. Write a .csv or .json file.");

    protected sealed override Scene ToScene()
    {
        var scene = new Scene(Trip);
        if (Outcome == Outcome.Unreachable)
            scene.Answer = NoRoute;
        else
            Describe(scene);
        return scene;
    }

    private static QueryOptions Closures(Trip trip) => new(trip.Options) { Cancellation = default };

    private static bool AreJoined(Trip trip)
    {
        using var workspace = Workspace.Rent(new Scenario(trip.Graph.States?.Plain ?? trip.Graph, [], Closures(trip)));
        var parts = new UnionFind(new int[trip.Graph.NodeCount]);
        for (int node = 0; node < trip.Graph.NodeCount; node++)
        {
            foreach (var arc in workspace.Network.Out[node])
                parts.Attach(parts.Find(arc.Node), parts.Find(node));
        }
        foreach (int target in trip.Targets)
        {
            if (parts.Find(target) == parts.Find(trip.Source))
                return true;
        }
        return false;
    }
}
