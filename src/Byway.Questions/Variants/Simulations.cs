using Byway.Graphs;

namespace Byway.Questions;

/// <summary>What happens when a plan meets the user's closures.</summary>
internal static class Simulations
{
    /// <summary>The trip by itself.</summary>
    public static Answer AnswerFor(Trip trip, Journey journey) =>
        new Answer(trip.Request, Outcome.Optimal, () => new SimulationReport(trip, journey))
            .AddRoute(trip, journey.Walk)
            .AddJourney(trip, journey)
            .OfferFailures(journey.FailuresMet);

    /// <summary>Adds the trip to the answer that has its plan, whose worst case covers so many closures.</summary>
    public static Answer AddTo(Answer plan, Trip trip, Journey journey, int plannedFor)
    {
        plan.Sheet = () => trip.Steps(journey.Walk);
        plan.WrapReport(planned => new SimulationReport(trip, journey) { Plan = planned, PlannedFor = plannedFor });
        return plan.Add("walk", Holds.Answer, trip.PartFor(journey.Walk)).AddJourney(trip, journey);
    }

    public static Answer OfferFailures(this Answer answer, IReadOnlyList<EdgeFailure> failures) =>
        answer
            .Offer("failed", Holds.Edge, failures, failure => failure.Edge)
            .Offer("after_steps", Holds.Count, failures, failure => failure.AfterSteps);

    /// <summary>False for a closure that was announced further back.</summary>
    public static bool IsMet(Trip trip, Journey journey, EdgeFailure failure) =>
        trip.Graph.LengthFrom(failure.Edge, journey.Walk.Nodes[failure.AfterSteps]) < Ticks.Infinite;

    public static Step StepOf(Trip trip, Journey journey, EdgeFailure failure) =>
        IsMet(trip, journey, failure)
            ? new Step(failure.Edge, journey.Walk.Nodes[failure.AfterSteps])
            : trip.AsListed(failure.Edge);

    private static Answer AddJourney(this Answer answer, Trip trip, Journey journey)
    {
        var met = new Table<EdgeFailure>(trip.Request, journey.FailuresMet)
            .AddEdge(trip, failure => StepOf(trip, journey, failure))
            .Add("step", Holds.Count, failure => failure.AfterSteps);
        return answer.Add("arrived", Holds.Truth, journey.Arrived).Add("failures_met", Holds.Table, met);
    }
}
