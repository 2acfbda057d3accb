namespace Byway.Questions;

/// <summary>The question <c>pareto</c>.</summary>
public static class ParetoQuestion
{
    /// <summary>Every best trade of length against worst case.</summary>
    public static readonly Question Question = new("pareto", "Every best trade of length against worst case.")
    {
        Needs = Trips.Ends,
        Takes = Robustness.Plain,
        Rules = Robustness.PlainRules,
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = request => FrontOf(RobustAnswers.Solve(request)),
    };

    internal static Answer FrontOf(RobustAnswers solved)
    {
        var request = solved.Trip.Request;
        var front = solved.Routes.ParetoFront(solved.Trip.Source);
        var outcome = front.Count == 0 ? Outcome.Unreachable : front[^1].Outcome;
        var answer = new Answer(request, outcome, () => new ParetoReport(solved, outcome, front))
        {
            Sheet = () =>
                new Table<RobustRoute>(request, front)
                    .Add("length", Holds.Number, route => route.Route!.Length)
                    .Add("worst_case", Holds.Number, route => route.WorstCase)
                    .Add("worst_survivable", Holds.Number, route => route.WorstSurvivable)
                    .Add("edges", Holds.Edges, route => route.Route!.Edges),
        };
        return answer.Add(
            "front",
            Holds.Answers,
            new Parts(front.Count, i => solved.PartFor(front[i], $"Route {i + 1}"))
        );
    }
}
