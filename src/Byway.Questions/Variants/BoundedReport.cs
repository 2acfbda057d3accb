using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// The answer of a search that may have been stopped at a limit, or have found no route that cannot strand.
/// </summary>
internal abstract class BoundedReport(Trip trip, Outcome outcome, Length lower, Length upper)
    : TripReport(trip, outcome)
{
    protected static Message PointToAllowStranding => $"{Trips.AllowStranding} leaves such closures out.";

    /// <summary>Null unless the search was stopped.</summary>
    /// <param name="figure">What is bounded: "the best worst case".</param>
    protected string? Bounds(string figure)
    {
        if (Outcome != Outcome.TimeLimit)
            return null;
        string range = upper.IsFinite
            ? $"from {Names.Length(lower)} to {Names.Length(upper)}"
            : $"at least {Names.Length(lower)}";
        return $"The search stopped at its time or memory limit: {figure} is {range}.";
    }

    protected void WriteBounds(Summary summary, string figure)
    {
        if (Bounds(figure) is { } bounds)
            summary.Line(bounds);
    }

    /// <summary>Gives a page the route, its two figures, and the bounds if there are any.</summary>
    protected void Present(Scene scene, Route route, string measure, string bounded)
    {
        scene.Present("route", "Route", route);
        scene.Figures.Add((Names.Measure, Names.Length(route.Length)));
        if (upper.IsFinite || Outcome != Outcome.TimeLimit)
            scene.Figures.Add((measure, upper.IsFinite ? Names.Length(upper) : "cut off"));
        if (Bounds(bounded) is { } bounds)
            scene.Remarks.Add(bounds);
    }

    /// <summary>The rest of a headline: "19 min, and at worst 25 min."</summary>
    protected string Figures(Route route, string measure)
    {
        if (upper.IsFinite)
            return $"{Names.Length(route)}, and {measure} {Names.Length(upper)}.";
        return Names.Length(route) + (Outcome == Outcome.TimeLimit ? "." : " unless stranded.");
    }
}
