namespace Byway.Questions;

/// <summary>Which table of <c>access</c> goes into a file that holds only one.</summary>
public enum AccessRows
{
    /// <summary>A row for each place.</summary>
    Places,

    /// <summary>A row for each edge.</summary>
    Closures,
}

/// <summary>The question <c>access</c>.</summary>
public static class AccessQuestion
{
    /// <summary>The column of the places' populations.</summary>
    public static readonly Parameter<string?> Population = new(
        "population",
        Syntax.Text("COLUMN"),
        "The column with each place's people. Default: one called population, else 1 for each place."
    );

    /// <summary>The longest acceptable trip.</summary>
    public static readonly Parameter<Length> Limit = new(
        "limit",
        Syntax.Number("X"),
        "Count the people who are within this of a facility, and whom a closure takes beyond it or cuts off."
    );

    /// <summary>Measures from the facilities to the places.</summary>
    public static readonly Parameter<bool> Outbound = new(
        "outbound",
        Syntax.Flag,
        "Measure from the facilities to the places, as an ambulance goes."
    );

    /// <summary>Lets a scenario's polygons close bridges and tunnels.</summary>
    public static readonly Parameter<bool> CloseBridges = new(
        Trips.CloseBridges.Name,
        Syntax.Flag,
        Trips.CloseBridges.Help
    );

    /// <summary>The table of a CSV, GeoJSON or Parquet file.</summary>
    public static readonly Parameter<AccessRows> Rows = new(
        "rows",
        Syntax.Choice(("places", AccessRows.Places), ("closures", AccessRows.Closures)),
        "What a CSV, GeoJSON or Parquet file has a row for. A GeoPackage and JSON have both."
    )
    {
        DefaultText = "places",
    };

    internal static readonly Parameter<Sites> Places = new(
        "places",
        Sites.Syntax,
        "Where people live: a table or a layer of points, with name, node or coordinates, and population."
    )
    {
        Rank = ParameterRank.Ends,
    };

    internal static readonly Parameter<Sites> Facilities = new(
        "facilities",
        Sites.Syntax,
        "What they must reach, such as hospitals: a table or a layer of points. The nearest one is enough."
    )
    {
        Rank = ParameterRank.Ends,
    };

    internal static readonly Parameter<Disruption[]> Scenarios = new(
        "scenarios",
        new Syntax<Disruption[]>(ParameterKind.File, "FILE", "the path of a file")
        {
            None = [],
            Resolve = names => ScenarioFile.Read(names.Request, names.Texts[0], names.Network),
        },
        "Events that close or slow many edges at once: a table of scenario and edge, or a layer of polygons."
    );

    /// <summary>Who loses access to the nearest facility.</summary>
    public static readonly Question Question = new(
        "access",
        "Who loses access to the nearest facility when a road closes, or in a flood?"
    )
    {
        Needs = [Places, Facilities],
        Takes =
        [
            Population,
            Scenarios,
            Limit,
            Outbound,
            CloseBridges,
            Rows,
            Trips.SafeEdges,
            .. Trips.Closures.Except([Trips.CloseBridges]),
        ],
        Files = [".csv", ".json", ".geojson", ".html"],
        Solve = request => AnswerFor(new AccessStudy(request)),
    };

    private static Answer AnswerFor(AccessStudy study)
    {
        var request = study.Trip.Request;
        var tables = new AccessTables(study);
        var answer = new Answer(request, Outcome.Optimal, () => new AccessReport(study, tables))
        {
            Sheet = () => request.Get(Rows) == AccessRows.Places ? tables.WidePlaces() : tables.WideClosures(),
        };
        return answer
            .Add("served_population", Holds.Number, study.Served)
            .Add("unserved_population", Holds.Number, study.Unserved)
            .Add("beyond_limit_population", Holds.Number, study.HasLimit ? study.BeyondLimit : Cell.Absent)
            .Add("yearly", Holds.Answer, study.Yearly is { } yearly ? tables.Yearly(yearly) : Cell.Absent)
            .AddRows("rows", tables.Places())
            .Add("scenarios", Holds.Answers, Parts.Of(study.Outcomes, tables.Scenario))
            .Add("closures", Holds.Table, tables.Closures())
            .OfferLazy("own_notes", Holds.Texts, () => request.OwnNotes);
    }
}
