using System.Collections.Immutable;

namespace Byway.Questions;

/// <summary>One plan, spelt out.</summary>
/// <param name="recoveries">All the plans.</param>
/// <param name="index">That of this one.</param>
/// <param name="comparesAll">Whether a table of them all follows.</param>
internal sealed class RecoverReport(Recoveries recoveries, int index, bool comparesAll)
    : TripReport(recoveries.Trip, recoveries.Plans[index].Outcome)
{
    private RecoveryPlan Plan => recoveries.Plans[index];

    /// <summary>False if the second costs are those that came true.</summary>
    private bool IsWorstCase => !Trip.Request.Has(RecoverQuestion.Actual);

    protected override void Draw(MapLayers map)
    {
        map.Add("detour", Plan.Second);
        map.Add("route", Plan.First);
    }

    protected override void WriteAnswer(Summary summary)
    {
        if (Plan is { First: { } first, Second: { } second })
        {
            string found = Outcome == Outcome.TimeLimit ? " found in the time" : "";
            summary.Line(
                $"Best {Sought()}{found}: {Names.Length(Plan.Cost)}{(IsWorstCase ? " in the worst case" : "")}."
            );
            WriteRoutes(summary, first, second);
        }
        else if (Outcome == Outcome.Infeasible)
        {
            summary.Line($"There is no {Sought()}: more changes are needed to avoid the edges whose cost is infinite.");
        }
        else
        {
            summary.Line($"No {Sought()} was found in the time.");
        }

        if (Outcome == Outcome.TimeLimit)
        {
            summary.Line(
                $"None costs less than {Names.Length(Plan.LowerBound)}{Gap()}. "
                    + $"A longer {Common.TimeLimit} may close the gap."
            );
        }

        if (comparesAll)
        {
            summary.Line();
            summary.Table(Comparison());
        }
        summary.Line($"Method: {recoveries.Method}.");
    }

    /// <summary>"plan from Mill to Hospital with at most 2 edges added".</summary>
    private string Sought()
    {
        int changes = recoveries.Range.Fewest + index;
        string how = Trip.Request.Get(RecoverQuestion.Neighbourhood) switch
        {
            Neighbourhood.Inclusion => "added",
            Neighbourhood.Exclusion => "dropped",
            _ => "added or dropped",
        };
        string what = Trip.Request.Has(RecoverQuestion.Along) ? "repair of the given route" : "plan";
        string within = changes == 0 ? "with no change" : $"with at most {Prose.Count(changes, "edge")} {how}";
        return $"{what} {Trip.FromTo} {within}";
    }

    private string Gap()
    {
        double share = 1 - (Plan.LowerBound.ToDouble() / Plan.Cost.ToDouble());
        return Plan.Cost.IsFinite && Plan.LowerBound > 0 ? $", a gap of {100 * share:G3}%" : "";
    }

    private void WriteRoutes(Summary summary, Route first, Route second)
    {
        summary.Line($"First route, {Names.Length(first.Length)}:");
        summary.Line(Names.Route(first));
        string cost = $"{Names.Length(second.Length)} at the {(IsWorstCase ? "upper" : "actual")} costs";
        if (Plan.Added.IsEmpty)
        {
            summary.Line($"It is kept as it is, and takes {cost}.");
            return;
        }
        summary.Line($"Second route, {cost}:");
        summary.Line(Names.Route(second));
        summary.Line($"Added: {Listed(second, Plan.Added)}.");
        summary.Line($"Dropped: {Listed(first, Plan.Dropped)}.");
    }

    private string Listed(Route route, ImmutableArray<int> edges) =>
        Prose.Some(edges.Select(edge => Names.Edge(edge, Step.Of(route, edge).From)), edges.Length, most: 6);

    /// <summary>What each number of changes saves over the fewest that have a plan.</summary>
    private Grid Comparison()
    {
        var scale = recoveries.Graphs.First.Scale;
        long dearest = scale.Round(recoveries.Plans.FirstOrDefault(plan => plan.Cost.IsFinite, Plan).Cost);
        Cell[] Row(RecoveryPlan plan, int position)
        {
            int changes = recoveries.Range.Fewest + position;
            var bound = Cell.If(plan.Outcome == Outcome.TimeLimit, plan.LowerBound);
            if (!plan.Cost.IsFinite)
                return [changes, plan.Cost, default, bound, default, default];
            var saving = scale.ToLength(dearest - scale.Round(plan.Cost));
            return [changes, plan.Cost, saving, bound, plan.Added.Length, plan.Dropped.Length];
        }

        return new(["changes", "cost", "saving", "at_least", "added", "dropped"], recoveries.Plans.Select(Row));
    }
}
