namespace Byway.Cli;

/// <summary>A plan, and then what happens when it meets the user's closures.</summary>
/// <param name="plan">The report without the simulation.</param>
/// <param name="trip">The question.</param>
/// <param name="journey">What happened.</param>
/// <param name="plannedFor">How many closures the plan's worst case covers.</param>
internal sealed class SimulationReport(Report plan, Trip trip, Journey journey, int plannedFor) : Report
{
    public override Outcome Outcome => plan.Outcome;

    public override Table Table => trip.Words.Steps(journey.Walk);

    public static void WriteJourney(Page page, Words words, Journey journey)
    {
        page.Line(words.Route(journey.Walk));
        foreach (var failure in journey.FailuresMet)
            page.Line($"  After {Words.Count(failure.AfterSteps, "step")}, edge {words.Edge(failure.Edge, EnteredAt(words, journey, failure))} is {(IsMet(words, journey, failure) ? "found" : "announced as")} closed.");
    }

    public static void Draw(RouteMap map, string role, Words words, Journey journey)
    {
        map.Add(role, journey.Walk, ("failures", words.EdgeIds(journey.FailuresMet.Select(failure => failure.Edge))));
        if (!journey.Arrived)
            map.AddStranding(journey.FailuresMet[^1].Edge, journey.Walk.Nodes[^1]);
    }

    public override void WriteFile(string extension, Stream stream)
    {
        if (extension == ".geojson")
            RouteMap.Write(trip.Words, stream, map => Draw(map, "route", trip.Words, journey));
        else
            base.WriteFile(extension, stream);
    }

    public override void WriteJson(JsonOutput json)
    {
        plan.WriteJson(json);
        json.Route("walk", trip.Words, journey.Walk);
        json.Field("arrived", journey.Arrived);
        json.Objects("failures_met", journey.FailuresMet, failure =>
        {
            json.Fields(Words.EdgeColumns, trip.Words.EdgeCells(failure.Edge, EnteredAt(trip.Words, journey, failure)));
            json.Field("step", failure.AfterSteps);
        });
    }

    public override void WriteText(Page page)
    {
        var words = trip.Words;
        page.Line(journey.Arrived
            ? $"Simulated trip {trip.FromTo}: {words.Length(journey.Walk.Length)}."
            : $"Simulated trip {trip.FromTo}: stranded at {words.Node(journey.Walk.Nodes[^1])} after {words.Length(journey.Walk.Length)}.");
        WriteJourney(page, words, journey);
        if (journey.FailuresMet.Length > plannedFor)
            page.Line($"The worst case below covers only {Words.Count(plannedFor, "closure")}.");
        page.Line();
        plan.WriteText(page);
    }

    /// <summary>False for a closure that was announced further back.</summary>
    private static bool IsMet(Words words, Journey journey, EdgeFailure failure) =>
        words.Graph.LengthFrom(failure.Edge, journey.Walk.Nodes[failure.AfterSteps]) < Ticks.Infinite;

    private static int EnteredAt(Words words, Journey journey, EdgeFailure failure) =>
        IsMet(words, journey, failure) ? journey.Walk.Nodes[failure.AfterSteps] : words.Graph.From[failure.Edge];
}
