namespace Byway.Questions;

/// <summary>A trip that was played against closures, and then its plan.</summary>
internal sealed class SimulationReport(Trip trip, Journey journey) : DrawnReport(trip)
{
    /// <summary>The report without the simulation, if that is part of the answer.</summary>
    public Report? Plan { get; init; }

    /// <summary>How many closures the plan's worst case covers.</summary>
    public int PlannedFor { get; init; }

    private string Headline
    {
        get
        {
            string end = journey.Arrived ? "" : $"stranded at {Names.Node(journey.Walk.Nodes[^1])} after ";
            return $"Simulated trip {Trip.FromTo}: {end}{Names.Length(journey.Walk.Length)}.";
        }
    }

    public static void WriteJourney(Summary summary, Trip trip, Journey journey)
    {
        summary.Line(trip.Names.Route(journey.Walk));
        foreach (var failure in journey.FailuresMet)
        {
            string edge = trip.Names.Edge(failure.Edge, Simulations.StepOf(trip, journey, failure).From);
            string how = Simulations.IsMet(trip, journey, failure) ? "found" : "announced as";
            summary.Line($"  After {Prose.Count(failure.AfterSteps, "step")}, edge {edge} is {how} closed.");
        }
    }

    public static void Draw(MapLayers map, string role, DisplayNames names, Journey journey)
    {
        map.Add(role, journey.Walk, ("failures", names.EdgeIds(journey.FailuresMet.Select(failure => failure.Edge))));
        if (!journey.Arrived)
            map.AddEdge("stranding", new Step(journey.FailuresMet[^1].Edge, journey.Walk.Nodes[^1]));
    }

    public override void Summarise(Summary summary)
    {
        summary.Line(Headline);
        WriteJourney(summary, Trip, journey);
        if (Plan is null)
            return;
        if (journey.FailuresMet.Length > PlannedFor)
            summary.Line($"The worst case below covers only {Prose.Count(PlannedFor, "closure")}.");
        summary.Line();
        Plan.Summarise(summary);
    }

    protected override void Draw(MapLayers map) => Draw(map, "route", Names, journey);

    protected override Scene ToScene()
    {
        var scene = new Scene(Trip) { Title = "Simulated trip", Answer = Headline };
        scene.Figures.Add((journey.Arrived ? Names.Measure : "Cut off after", Names.Length(journey.Walk.Length)));
        scene.Figures.Add(("Closures met", $"{journey.FailuresMet.Length:N0}"));
        scene.Present("route", "The trip", journey.Walk);
        JourneyRows.Add(scene, "Closures met", journey);
        return scene;
    }
}
