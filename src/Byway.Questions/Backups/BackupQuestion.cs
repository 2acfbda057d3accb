namespace Byway.Questions;

/// <summary>The question <c>backup</c>.</summary>
public static class BackupQuestion
{
    private static readonly Parameter[] Shared = [Trips.Failing, Trips.Groups, .. Trips.PlainClosures];

    /// <summary>A route and its backup, which share as little as possible.</summary>
    public static readonly Question Question = new(
        "backup",
        "The best two routes that share no edge, node or risk group, and what they must share."
    )
    {
        Takes = [Demands.Demand, Demands.Columns, .. Shared],
        Rules = [Trips.GroupsAreOfEdges, Demands.ColumnsNeedFile],
        Variants =
        [
            new("backup")
            {
                ChosenBy = Trips.Ends,
                Takes = Shared,
                Rules =
                [
                    Trips.GroupsAreOfEdges,
                    Rule.Needs(Trips.Source, Trips.Targets),
                    Rule.Needs(Trips.Targets, Trips.Source),
                ],
                Files = [".csv", ".json", ".geojson", ".html"],
                Solve = Solve,
            },
        ],
        Files = [".csv", ".json", ".html"],
        Solve = request => new DemandBackups(Protection.Of(request)).Answer(),
    };

    /// <summary>For one pair of routes.</summary>
    internal static Answer AnswerFor(Protection protection, DisjointRoutes pair)
    {
        var trip = protection.Trip;
        var request = trip.Request;
        bool isBounded = pair.Outcome == Outcome.TimeLimit;
        var rows = new Table<int>(request, Enumerable.Range(0, pair.Routes.Length))
            .Add("route", Holds.Count, i => i + 1)
            .Add("length", Holds.Number, i => pair.Routes[i].Length)
            .Add("edges", Holds.Edges, i => pair.Routes[i].Edges);
        return new Answer(request, pair.Outcome, () => new BackupReport(protection, pair)) { Sheet = () => rows }
            .Add("total_length", Holds.Number, pair.TotalLength)
            .Add("shared", protection.SharedKind, protection.Shared(pair))
            .Add("shared_edges", Holds.Edges, pair.SharedEdges)
            .Offer("shared_nodes", Holds.Nodes, pair.SharedNodes)
            .Offer("shared_groups", Holds.Texts, trip.GroupNames(pair.SharedGroups))
            .AddLazy("least_shared", Holds.Count, () => pair.LeastSharedCount, isWritten: isBounded)
            .AddBounds(pair.LeastTotalLength, pair.TotalLength)
            .Add("routes", Holds.Answers, Parts.Of(pair.Routes, trip.PartFor));
    }

    private static Answer Solve(Request request)
    {
        var protection = Protection.Of(request);
        var trip = protection.Trip;
        return AnswerFor(protection, protection.Between(trip.Source, trip.Targets, request.TimeLimit));
    }
}
