using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// The answer of a search that may have been stopped at a limit, or have found no route that cannot strand.
/// </summary>
internal abstract class BoundedReport(Trip trip, Outcome outcome, Length lower, Length upper)
    : TripReport(trip, outcome)
{
    protected static Message PointToAllowStranding => $"{Trips.AllowStranding} leaves such closures out.";

    /// <param name="summary">Where they go.</param>
    /// <param name="figure">What is bounded: "the best worst case".</param>
    protected void WriteBounds(Summary summary, string figure)
    {
        if (Outcome != Outcome.TimeLimit)
            return;
        string range = upper.IsFinite
            ? $"from {Names.Length(lower)} to {Names.Length(upper)}"
            : $"at least {Names.Length(lower)}";
        summary.Line($"The search stopped at its time or memory limit: {figure} is {range}.");
    }

    /// <summary>The rest of a headline: "19 min, and at worst 25 min."</summary>
    protected string Figures(Route route, string measure)
    {
        if (upper.IsFinite)
            return $"{Names.Length(route)}, and {measure} {Names.Length(upper)}.";
        return Names.Length(route) + (Outcome == Outcome.TimeLimit ? "." : " unless stranded.");
    }
}
