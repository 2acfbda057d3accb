using Byway.Primitives;
using Byway.Robust;
using Byway.ShortestPaths;

namespace Byway.Questions;

/// <summary>The question <c>table</c>.</summary>
public static class TableQuestion
{
    /// <summary>The nodes that get a row, in this order.</summary>
    public static readonly Parameter<int[]> Sources = new(
        "sources",
        NameSyntax.SomeNodes,
        "Give a row for each of these nodes or places, also if it is cut off, and for no other."
    );

    internal static readonly Question Strategy = Variant([Robustness.Failures], AgainstSeveral, Robustness.Timing);

    internal static readonly Question LookAhead = Variant([Robustness.Hops, Robustness.Radius], SeenAhead);

    /// <summary>The best worst case from every node.</summary>
    public static readonly Question Question = new(
        "table",
        "The best worst case from every node, with the edge to take and its backup."
    )
    {
        Needs = [Trips.Targets],
        Takes = [Sources, .. Robustness.Plain],
        Rules = Robustness.PlainRules,
        Variants = [Strategy, LookAhead],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = AgainstOne,
    };

    private static Question Variant(Parameter[] chosenBy, Func<Request, Answer> solve, params Parameter[] takes)
    {
        var isFixed = Robustness.Timing.Is(FailureTiming.Fixed);
        Message notFixed =
            $"{isFixed.Wording} is not offered for table: "
            + $"the best way on from a node then depends on the way there. Use route.";
        return new("table")
        {
            Needs = [Trips.Targets],
            ChosenBy = chosenBy,
            Takes = [Sources, .. takes, Robustness.Notice, .. Trips.Risks],
            Rules =
            [
                Rule.AtMostOne(chosenBy),
                Robustness.FoundOnArrivalWith(chosenBy),
                Rule.Never(isFixed.Holds, notFixed),
            ],
            Files = [".csv", ".json"],
            Solve = solve,
        };
    }

    private static Answer AgainstOne(Request request)
    {
        var solved = RobustAnswers.Solve(request);
        var (trip, routes) = solved;
        var starts = new Starts(trip, routes.Solution.Tree);
        var table = RobustTable(solved, starts);
        if (!request.Has(Sources))
            table.WriteCsvRows = (csv, stream) => new RobustCsv(routes, trip.Subject).WriteRows(csv, stream);
        var answer = new Answer(request, starts.Outcome, () => new TableReport(solved, starts, table))
        {
            Basis = solved,
        };
        Answer RouteFrom(int node) => solved.From(node).AnswerFor(routes.From(node), RouteGoal.Best);

        return answer
            .AddRows("rows", table)
            .Offer("routes", Holds.Answers, starts.Each(RouteFrom))
            .Offer("method", Holds.Text, solved.Method);
    }

    /// <summary>
    /// Not by way of <see cref="RobustRow"/>: the other columns must not wait for the backup's search.
    /// </summary>
    private static Table<Start> RobustTable(RobustAnswers solved, Starts starts)
    {
        var (trip, routes) = solved;
        var scenario = routes.Scenario;
        var labels = routes.Solution.Labels;
        var scale = trip.Graph.Scale;
        bool skips = !routes.CountsStranding;

        IEnumerable<Start> Rows()
        {
            using var workspace = Workspace.Rent(scenario.Searched);
            for (int row = 0; row < starts.Count; row++)
            {
                int node = starts.NodeOf(row);
                labels.Prefetch(starts.NodeOf(Math.Min(row + RobustLabels.PrefetchLead, starts.Count - 1)));
                yield return new Start(row, node, workspace);
            }
        }

        return starts.WithLabels(
            starts
                .Table(Rows())
                .AddTicks("distance", scale, start => scenario.Real(starts.Tree.Distance(start.Node)))
                .AddTicks("worst_case", scale, start => scenario.Real(labels.Best(start.Node, skips).Arrival))
                .AddIndices("guaranteed_edge", Holds.Edge, start =>
                    scenario.EdgeOrNone(labels.Best(start.Node, skips).Edge)
                )
                .AddTicks("worst_survivable", scale, start => scenario.Real(labels.Best(start.Node, true).Arrival))
                .AddIndices("next_edge", Holds.Edge, start => scenario.EdgeOrNone(labels.Best(start.Node, true).Edge))
                .AddIndices("backup_edge", Holds.Edge, start => routes.BackupEdge(start.Workspace!, start.Node) ?? -1)
        );
    }

    private static Answer AgainstSeveral(Request request)
    {
        var trip = Trip.Of(request);
        int failures = request.Get(Robustness.Failures);
        var table = FailureTable.ToAny(trip.Graph, trip.Targets, failures, trip.Timed);
        var starts = new Starts(trip, table.Tree);
        return VariantTable(
            starts,
            () => Strategies.Condition(failures, FailureTiming.Anytime),
            table.WorstCase,
            table.NextEdge
        );
    }

    private static Answer SeenAhead(Request request)
    {
        var trip = Trip.Of(request);
        var horizon = Robustness.HorizonOf(request);
        var routes = LookAheadRoutes.ToAny(trip.Graph, trip.Targets, horizon, trip.Timed);
        var starts = new Starts(trip, routes.Tree);
        return VariantTable(
                starts,
                () => LookAheadPlans.Condition(horizon, trip.Names),
                routes.WorstCase,
                routes.FirstEdge
            )
            .Offer("routes", Holds.Answers, starts.Each(node => trip.PartFor(routes.From(node))));
    }

    private static Answer VariantTable(
        Starts starts,
        Func<string> condition,
        Func<int, Length> worstCase,
        Func<int, int?> edge
    )
    {
        var rows = Enumerable.Range(0, starts.Count).Select(row => new Start(row, starts.NodeOf(row), null));
        var table = starts.WithLabels(
            starts
                .Table(rows)
                .AddTicks("distance", starts.Trip.Graph.Scale, start => starts.Tree.Distance(start.Node))
                .Add("worst_case", Holds.Number, start => worstCase(start.Node))
                .Add("guaranteed_edge", Holds.Edge, start => edge(start.Node))
                .Offer("next_edge", Holds.Edge, start => edge(start.Node))
        );
        Report Report() => new VariantTableReport(starts, table, condition(), worstCase);
        return new Answer(starts.Trip.Request, starts.Outcome, Report).AddRows("rows", table);
    }
}
