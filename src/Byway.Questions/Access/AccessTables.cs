namespace Byway.Questions;

/// <summary>The tables of <c>access</c>. A wide one is for a file in which scenarios cannot be nested.</summary>
internal sealed class AccessTables(AccessStudy study)
{
    private Trip Trip => study.Trip;

    private Accessibility Access => study.Access;

    public Table<int> Places()
    {
        var table = new Table<int>(Trip.Request, study.AllPlaces)
            .Add("place", Holds.Text, place => study.Places.NameOf(place))
            .Add("population", Holds.Number, place => study.PopulationOf(place))
            .Add("node", Holds.Node, place => study.Places.Nodes[place])
            .Add("snapped_m", Holds.Number, place => study.Places.Metres[place] ?? double.NaN, IsAnySnapped);
        AddNearest(table, Access.Places)
            .Add("worst_distance", Holds.Number, place => Access.WorstClosures[place].Distance)
            .Add("worst_edge", Holds.Edge, place => Access.WorstClosures[place].Edge)
            .Add("worst_name", Holds.Text, WorstName, isWritten: Trip.Subject.Streets is not null)
            .Add("can_be_cut_off", Holds.Truth, place => study.IsCutOff(place, Access.WorstClosures[place].Distance));
        if (study.Yearly is not { } yearly)
            return table;
        var losses = new Lazy<YearlyDamage[]>(() => [.. study.AllPlaces.Select(yearly.OfPlace)]);
        return table
            .Add("yearly_added_cost", Holds.Number, place => losses.Value[place].AddedCost)
            .Add("yearly_cut_off_population", Holds.Number, place => losses.Value[place].CutOffPopulation)
            .Add(
                "yearly_population_over_limit",
                Holds.Number,
                place => losses.Value[place].PopulationOverLimit,
                study.HasLimit
            );
    }

    public Table<int> WidePlaces()
    {
        var table = Places();
        foreach (var (scenario, access) in study.Outcomes)
        {
            AddNearest(table, access.Places, $"_{scenario.Name}")
                .Add($"cut_off_{scenario.Name}", Holds.Truth, place =>
                    study.IsCutOff(place, access.Places[place].Distance)
                );
        }
        return table;
    }

    public Table<int> Closures() =>
        new Table<int>(Trip.Request, Enumerable.Range(0, Trip.Graph.EdgeCount))
            .AddEdge(Trip, Trip.AsListed)
            .Add("added_cost", Holds.Number, edge => Access.Closures[edge].AddedCost)
            .Add("cut_off_population", Holds.Number, edge => Access.Closures[edge].CutOffPopulation)
            .Add(
                "population_over_limit",
                Holds.Number,
                edge => Access.Closures[edge].PopulationOverLimit,
                study.HasLimit
            )
            .Add("flow", Holds.Number, edge => Access.FlowOf(edge));

    public Table<int> WideClosures()
    {
        var table = Closures();
        var scenarios = study.Outcomes.Select(outcome => outcome.Scenario).ToList();
        void AddNames(string column, Func<Disruption, IEnumerable<int>> edgesOf)
        {
            var names = scenarios
                .SelectMany(edgesOf, (scenario, edge) => (scenario.Name, Edge: edge))
                .ToLookup(pair => pair.Edge, pair => pair.Name);
            if (names.Count > 0)
                table.Add(column, Holds.Texts, edge => Cell.If(names.Contains(edge), names[edge].ToArray()));
        }

        AddNames("closed_in", scenario => scenario.Closed);
        AddNames("slowed_in", scenario => scenario.Factors.Keys);
        return table;
    }

    /// <summary>Whom each facility serves while nothing fails, and in each scenario.</summary>
    public Table<int> Facilities()
    {
        var table = new Table<int>(Trip.Request, Enumerable.Range(0, study.Facilities.Count))
            .Add("facility", Holds.Text, facility => study.Facilities.NameOf(facility))
            .Add("node", Holds.Node, facility => study.Facilities.Nodes[facility]);
        void AddServed(string column, IReadOnlyList<PlaceAccess> places)
        {
            var served = study.AllPlaces.ToLookup(place => places[place].Facility);
            table.Add(column, Holds.Number, facility => Access.PopulationOf(served[facility]));
        }

        AddServed("served_population", Access.Places);
        foreach (var (scenario, access) in study.Outcomes)
            AddServed($"served_population_{scenario.Name}", access.Places);
        return table;
    }

    public Answer Scenario(ScenarioOutcome outcome)
    {
        var (scenario, access) = outcome;
        var rows = new Table<int>(Trip.Request, study.AllPlaces).Add("place", Holds.Text, place =>
            study.Places.NameOf(place)
        );
        return new Answer(Trip.Request)
            .Add("name", Holds.Text, scenario.Name)
            .Add("return_period", Holds.Number, scenario.ReturnPeriod ?? double.NaN)
            .Add("added_cost", Holds.Number, access.Damage.AddedCost)
            .Add("cut_off_population", Holds.Number, access.Damage.CutOffPopulation)
            .AddLazy("population_over_limit", Holds.Number, () => access.Damage.PopulationOverLimit, study.HasLimit)
            .AddRows("rows", AddNearest(rows, access.Places))
            .AddLazy("closed_edges", Holds.Edges, () => scenario.Closed.Order().ToArray())
            .AddLazy("slow_edges", Holds.Edges, () => scenario.Factors.Keys.Order().ToArray());
    }

    public Answer Yearly(YearlyLoss yearly)
    {
        var loss = yearly.Overall;
        return new Answer(Trip.Request)
            .Add("added_cost", Holds.Number, loss.AddedCost)
            .Add("cut_off_population", Holds.Number, loss.CutOffPopulation)
            .AddLazy("population_over_limit", Holds.Number, () => loss.PopulationOverLimit, study.HasLimit);
    }

    private bool IsAnySnapped => study.Places.Metres.Any(metres => metres is not null);

    private Cell WorstName(int place) =>
        Access.WorstClosures[place].Edge is { } edge ? Trip.Network.EdgeName(edge) : null;

    private Table<int> AddNearest(Table<int> table, IReadOnlyList<PlaceAccess> places, string suffix = "") =>
        table
            .Add($"facility{suffix}", Holds.Text, place => study.FacilityName(places[place]))
            .Add($"distance{suffix}", Holds.Number, place => places[place].Distance);
}
