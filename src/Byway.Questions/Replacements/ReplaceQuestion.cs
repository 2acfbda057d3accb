namespace Byway.Questions;

/// <summary>The question <c>replace</c>.</summary>
public static class ReplaceQuestion
{
    /// <summary>Writes each replacement route too. A library can read them without it.</summary>
    public static readonly Parameter<bool> Detours = new(
        "detours",
        Syntax.Flag,
        "Give each replacement route, not only its length."
    );

    /// <summary>The shortest route for each closure on it that is known beforehand.</summary>
    public static readonly Question Question = new(
        "replace",
        "The shortest route if a closure on it is known beforehand, for each closure."
    )
    {
        Needs = Trips.Ends,
        Takes = [Detours, .. Replacing.All],
        Rules = Replacing.Rules,
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        var trip = Trip.Of(request);
        var options = Replacing.OptionsOf(trip, trip.Timed);
        var routes = ReplacementRoutes.BetweenAny(trip.Graph, trip.Source, trip.Targets, options);
        var rows = new ReplacementRows(request, routes, options, request.Get(Detours));

        var answer = new Answer(request, rows.Outcome, () => new ReplaceReport(trip, rows))
        {
            Sheet = () => Sheet(trip, rows),
            IsStreamed = rows.IsStreamed,
            WasCutShort = () => rows.WasCutShort,
        };
        answer.AddRoute(trip, routes.Route).Add("replacements", Holds.Table, Listed(trip, rows));
        if (rows.Held is { } held)
        {
            answer
                .OfferLazy("failed", Replacing.ListOf(options.Failing), () => held.Failed)
                .Offer("group", Holds.Count, held.Groups, group => group)
                .Offer("group_name", Holds.Texts, trip.Groups?.Names.ToArray() ?? [])
                .Offer("replacement_length", Holds.Number, Enumerable.Range(0, held.Count), row => held.LengthOf(row))
                .Offer("price", Holds.Number, Enumerable.Range(0, held.Count), row => held.PriceOf(row))
                .Offer(
                    "replacements",
                    Holds.Answers,
                    new Parts(held.Count, row => trip.PartFor(routes.RouteOf(held[row])))
                );
        }
        return answer
            .Add("method", Holds.Text, Replacing.Method.WordFor(routes.Method))
            .Add("device", Holds.Text, routes.Device.Id)
            .AddBounds(routes.Route?.Length, null);
    }

    private static Table<ReplacementRow> Listed(Trip trip, ReplacementRows rows)
    {
        var table = new Table<ReplacementRow>(trip.Request, rows.Read(rows.WithRoutes))
            .Add("failed", Replacing.ListOf(rows.Options.Failing), row => row.Failure.Failed)
            .Add("groups", Holds.Texts, row => trip.GroupNames(row.Failure.Groups), trip.Groups is not null)
            .Add("length", Holds.Number, row => row.Failure.Length);
        if (rows.IsOneEdge)
            table.Add("price", Holds.Number, row => row.Failure.Price).AddEnds(trip, row => rows.StepOf(row.Failure));
        return rows.WithRoutes ? table.Add("route", Holds.Answer, row => trip.PartFor(row.Route)) : table;
    }

    private static Table<ReplacementRow> Sheet(Trip trip, ReplacementRows rows)
    {
        var table = new Table<ReplacementRow>(trip.Request, rows.Read(rows.WithRoutes));
        table.Add("groups", Holds.Texts, row => trip.GroupNames(row.Failure.Groups), trip.Groups is not null);
        if (rows.Options.Failures > 1 || trip.Groups is not null)
            table.Add("failed", Holds.Edges, row => row.Failure.Failed);
        else
            table.Add("failed", rows.IsOneEdge ? Holds.Edge : Holds.Node, row => row.Failure.Failed[0]);
        if (rows.IsOneEdge)
            table.AddEnds(trip, row => rows.StepOf(row.Failure));
        table.Add("length", Holds.Number, row => row.Failure.Length);
        if (rows.IsOneEdge)
            table.Add("price", Holds.Number, row => row.Failure.Price);
        return rows.WithRoutes ? table.Add("route", Holds.Edges, row => row.Route?.Edges ?? []) : table;
    }
}
