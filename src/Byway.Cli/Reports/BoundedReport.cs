namespace Byway.Cli;

/// <summary>The answer of a search that may have been stopped at a limit, and that may find no route safe from stranding.</summary>
internal abstract class BoundedReport(Trip trip) : TripReport(trip)
{
    protected const string PointToAllowStranding = "--allow-stranding leaves such closures out.";

    protected abstract Length Lower { get; }

    protected abstract Length Upper { get; }

    protected void WriteBounds(JsonOutput json)
    {
        if (Outcome == Outcome.TimeLimit)
            json.Field("lower_bound", Lower).Field("upper_bound", Upper);
    }

    /// <param name="page">The summary.</param>
    /// <param name="figure">What is bounded: "the best worst case".</param>
    protected void WriteBounds(Page page, string figure)
    {
        if (Outcome == Outcome.TimeLimit)
            page.Line($"The search stopped at its time or memory limit: {figure} is {(Upper.IsFinite ? $"from {Words.Length(Lower)} to {Words.Length(Upper)}" : $"at least {Words.Length(Lower)}")}.");
    }

    /// <summary>The rest of a headline: "19 min, and at worst 25 min."</summary>
    protected string Figures(Route route, string measure) =>
        Words.Length(route) + (Upper.IsFinite ? $", and {measure} {Words.Length(Upper)}." : Outcome == Outcome.TimeLimit ? "." : " unless stranded.");
}
