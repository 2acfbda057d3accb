using Byway.Recoverable;

namespace Byway.Questions;

/// <summary>The best plan for each number of changes. The last of them is the one that is spelt out.</summary>
internal sealed record Recoveries(Trip Trip, StageGraphs Graphs, IReadOnlyList<RecoveryPlan> Plans, string Method)
{
    public ChangeRange Range => Trip.Request.Get(RecoverQuestion.Changes);

    public Outcome Outcome =>
        Plans.Any(plan => plan.Outcome == Outcome.TimeLimit) ? Outcome.TimeLimit : Plans[^1].Outcome;

    public Answer ToAnswer()
    {
        var request = Trip.Request;
        var answer = new Answer(request, Outcome, () =>
            new RecoverReport(this, Plans.Count - 1, comparesAll: Range.IsRange)
        )
        {
            Sheet = () => Range.IsRange ? PlanTable() : StepTable(Plans[^1]),
        };
        var parts = new Parts(Plans.Count, PartFor);
        return AddPlan(answer, Plans.Count - 1)
            .Add("method", Holds.Text, Method)
            .Add(
                "neighbourhood",
                Holds.Text,
                RecoverQuestion.Neighbourhood.WordFor(request.Get(RecoverQuestion.Neighbourhood))
            )
            .Add("rows", Holds.Answers, Range.IsRange ? parts : Cell.Absent)
            .Offer("plans", Holds.Answers, parts)
            .Offer("cost", Holds.Number, Plans, plan => plan.Cost);
    }

    private Answer PartFor(int index)
    {
        var plan = Plans[index];
        var part = new Answer(Trip.Request, plan.Outcome, () => new RecoverReport(this, index, comparesAll: false))
        {
            Sheet = () => StepTable(plan),
        };
        return AddPlan(part.Add("status", Holds.Text, Prose.Status(plan.Outcome)), index);
    }

    private Answer AddPlan(Answer answer, int index)
    {
        var plan = Plans[index];
        return answer
            .Add("changes", Holds.Count, Range.Fewest + index)
            .Add("cost", Holds.Number, plan.Cost)
            .Add("lower_bound", Holds.Number, plan.LowerBound)
            .Add("upper_bound", Holds.Number, plan.Cost)
            .AddLazy("first", Holds.Answer, () => Trip.PartFor(plan.First))
            .AddLazy("second", Holds.Answer, () => Trip.PartFor(plan.Second))
            .Add("added", Holds.Edges, plan.Added)
            .Add("dropped", Holds.Edges, plan.Dropped);
    }

    private Table<int> PlanTable() =>
        new Table<int>(Trip.Request, Enumerable.Range(0, Plans.Count))
            .Add("changes", Holds.Count, index => Range.Fewest + index)
            .Add("status", Holds.Text, index => Prose.Status(Plans[index].Outcome))
            .Add("cost", Holds.Number, index => Plans[index].Cost)
            .Add("lower_bound", Holds.Number, index => Plans[index].LowerBound)
            .Add("first_edges", Holds.Edges, index => Plans[index].First?.Edges ?? [])
            .Add("second_edges", Holds.Edges, index => Plans[index].Second?.Edges ?? [])
            .Add("added", Holds.Edges, index => Plans[index].Added)
            .Add("dropped", Holds.Edges, index => Plans[index].Dropped);

    private Table<StageStep> StepTable(RecoveryPlan plan)
    {
        static IEnumerable<StageStep> Steps(string stage, Route? route, HashSet<int> changed, string change) =>
            from position in route.Positions()
            let step = Step.On(route!, position)
            select new StageStep(
                stage,
                step,
                route!.LengthOf(position, position + 1),
                changed.Contains(step.Edge) ? change : null
            );

        var steps = Steps("first", plan.First, [.. plan.Dropped], "dropped")
            .Concat(Steps("second", plan.Second, [.. plan.Added], "added"));
        return new Table<StageStep>(Trip.Request, steps)
            .Add("route", Holds.Text, row => row.Stage)
            .AddEdge(Trip, row => row.Step)
            .Add("cost", Holds.Number, row => row.Cost)
            .Add("change", Holds.Text, row => row.Change);
    }

    private sealed record StageStep(string Stage, Step Step, Length Cost, string? Change);
}
