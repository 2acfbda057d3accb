using System.Collections.Immutable;

namespace Byway.Cli;

/// <summary>What <c>--changes</c> says. A range of one number is still answered as a range, so that scripts see one shape.</summary>
internal readonly record struct ChangeRange(int Fewest, int Most, bool IsRange);

/// <summary>The best plan for each number of changes. The last of them is the answer that is spelt out.</summary>
internal sealed class RecoverReport(Trip trip, StageGraphs graphs, ChangeRange range, IReadOnlyList<RecoveryPlan> plans) : TripReport(trip)
{
    public required string Method { get; init; }

    public required Neighbourhood Neighbourhood { get; init; }

    /// <summary>True if the first route is the user's own.</summary>
    public required bool IsRepair { get; init; }

    /// <summary>False if the second costs are those that came true.</summary>
    public required bool IsWorstCase { get; init; }

    public override Outcome Outcome => plans.Any(plan => plan.Outcome == Outcome.TimeLimit) ? Outcome.TimeLimit : Last.Outcome;

    public override Table Table => range.IsRange
        ? new(["changes", "status", "cost", "lower_bound", "first_edges", "second_edges", "added", "dropped"], Numbered.Select(row => new Cell[]
        {
            row.Changes, Words.Status(row.Plan.Outcome), row.Plan.Cost, row.Plan.LowerBound, Words.EdgeIds(row.Plan.First?.Edges ?? []),
            Words.EdgeIds(row.Plan.Second?.Edges ?? []), Words.EdgeIds(row.Plan.Added), Words.EdgeIds(row.Plan.Dropped),
        }))
        : new(["route", .. Words.EdgeColumns, "cost", "change"],
            Steps("first", graphs.First, Last.First, Last.Dropped, "dropped").Concat(Steps("second", graphs.Second, Last.Second, Last.Added, "added")));

    private RecoveryPlan Last => plans[^1];

    private IEnumerable<(int Changes, RecoveryPlan Plan)> Numbered => plans.Select((plan, index) => (range.Fewest + index, plan));

    public override void WriteJson(JsonOutput json)
    {
        WritePlan(json, range.Most, Last);
        json.Field("method", Method).Field("neighbourhood", RecoverCommand.Neighbourhoods.Single(choice => choice.Value == Neighbourhood).Word);
        if (range.IsRange)
            json.Objects("rows", Numbered, row => WritePlan(json.Field("status", Words.Status(row.Plan.Outcome)), row.Changes, row.Plan));
    }

    protected override void WriteAnswer(Page page)
    {
        string within = range.Most == 0 ? "with no change" : $"with at most {Words.Count(range.Most, "edge")} " + Neighbourhood switch
        {
            Neighbourhood.Inclusion => "added",
            Neighbourhood.Exclusion => "dropped",
            _ => "added or dropped",
        };
        string subject = $"{(IsRepair ? "repair of the given route" : "plan")} {Trip.FromTo} {within}";
        if (Last is { First: { } first, Second: { } second })
        {
            page.Line($"Best {subject}{(Last.Outcome == Outcome.TimeLimit ? " found in the time" : "")}: {Words.Length(Last.Cost)}{(IsWorstCase ? " in the worst case" : "")}.");
            WriteRoutes(page, first, second);
        }
        else
        {
            page.Line(Last.Outcome == Outcome.Infeasible
                ? $"There is no {subject}: more changes are needed to avoid the edges whose cost is infinite."
                : $"No {subject} was found in the time.");
        }
        if (Last.Outcome == Outcome.TimeLimit)
            page.Line($"None costs less than {Words.Length(Last.LowerBound)}{Gap(Last)}. A longer --time-limit may close the gap.");
        if (range.IsRange)
        {
            page.Line();
            page.Table(Comparison());
        }
        page.Line($"Method: {Method}.");
    }

    private static string Gap(RecoveryPlan plan) =>
        plan.Cost.IsFinite && plan.LowerBound > 0 ? $", a gap of {100 * (1 - (plan.LowerBound.ToDouble() / plan.Cost.ToDouble())):G3}%" : "";

    private void WritePlan(JsonOutput json, int changes, RecoveryPlan plan)
    {
        json.Field("changes", changes).Field("cost", plan.Cost).Field("lower_bound", plan.LowerBound).Field("upper_bound", plan.Cost);
        json.Route("first", Words, plan.First);
        json.Route("second", Words, plan.Second);
        json.Field("added", Words.EdgeIds(plan.Added)).Field("dropped", Words.EdgeIds(plan.Dropped));
    }

    private void WriteRoutes(Page page, Route first, Route second)
    {
        page.Line($"First route, {Words.Length(first.Length)}:");
        page.Line(Words.Route(first));
        string cost = $"{Words.Length(second.Length)} at the {(IsWorstCase ? "upper" : "actual")} costs";
        if (Last.Added.IsEmpty)
        {
            page.Line($"It is kept as it is, and takes {cost}.");
            return;
        }
        page.Line($"Second route, {cost}:");
        page.Line(Words.Route(second));
        page.Line($"Added: {Listed(second, Last.Added)}.");
        page.Line($"Dropped: {Listed(first, Last.Dropped)}.");
    }

    private string Listed(Route route, ImmutableArray<int> edges) =>
        Words.Some(edges.Select(edge => Words.Edge(edge, route.Nodes[route.Edges.IndexOf(edge)])), edges.Length, most: 6);

    /// <summary>What each number of changes saves over the fewest that have a plan.</summary>
    private Table Comparison()
    {
        var scale = graphs.First.Scale;
        long dearest = scale.Round(plans.FirstOrDefault(plan => plan.Cost.IsFinite, Last).Cost);
        return new(["changes", "cost", "saving", "at_least", "added", "dropped"], Numbered.Select(row =>
        {
            var (changes, plan) = row;
            Length? bound = plan.Outcome == Outcome.TimeLimit ? plan.LowerBound : null;
            return plan.Cost.IsFinite
                ? new Cell[] { changes, plan.Cost, scale.ToLength(dearest - scale.Round(plan.Cost)), bound, plan.Added.Length, plan.Dropped.Length }
                : [changes, plan.Cost, default, bound, default, default];
        }));
    }

    private IEnumerable<Cell[]> Steps(string stage, Graph graph, Route? route, ImmutableArray<int> changed, string change)
    {
        var isChanged = changed.ToHashSet();
        for (int i = 0; i < route?.Edges.Length; i++)
        {
            var (edge, node) = (route.Edges[i], route.Nodes[i]);
            yield return [stage, .. Words.EdgeCells(edge, node), graph.Scale.ToLength(graph.LengthFrom(edge, node)), isChanged.Contains(edge) ? change : null];
        }
    }
}
