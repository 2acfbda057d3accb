using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// An answer about one trip. It says why if there is no route, and if the edges' direction was assumed.
/// </summary>
internal abstract class TripReport(Trip trip, Outcome outcome) : DrawnReport(trip)
{
    protected Outcome Outcome { get; } = outcome;

    /// <inheritdoc cref="Obstacles.Before"/>
    protected virtual Message Obstacle => Obstacles.Before(Trip);

    private Message NoRoute => $"No route {Trip.FromTo}.{Obstacle}";

    public sealed override void Summarise(Summary summary)
    {
        if (Outcome == Outcome.Unreachable)
        {
            summary.Line(NoRoute);
            return;
        }
        WriteAnswer(summary);
        if (Trip.Network.DirectionWasAssumed)
            summary.Line(DisplayNames.OneWayHint);
    }

    /// <summary>The summary of a trip that has a route.</summary>
    protected abstract void WriteAnswer(Summary summary);

    /// <summary>The page of a trip that has a route.</summary>
    protected virtual void Describe(Scene scene) => throw Lacks("has no HTML page");

    protected sealed override Scene ToScene()
    {
        var scene = new Scene(Trip);
        if (Outcome == Outcome.Unreachable)
            scene.Answer = NoRoute;
        else
            Describe(scene);
        return scene;
    }
}
