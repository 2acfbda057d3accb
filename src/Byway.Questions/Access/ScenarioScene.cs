namespace Byway.Questions;

/// <summary>One scenario on the page of <c>access</c>: what it closes, and the places that it hits.</summary>
internal sealed class ScenarioScene(Trip trip, AccessStudy study, ScenarioOutcome outcome)
{
    private readonly AccessWording _words = new(study, trip.Names);
    private readonly AccessRoutes _routes = new(study, outcome.Scenario.Factors);

    /// <param name="sharing">How many scenarios share the page's room and time.</param>
    public Scene Describe(int sharing)
    {
        var (scenario, access) = outcome;
        var scene = new Scene(trip)
        {
            Case = scenario.Name,
            Answer = _words.Outcome(outcome),
            StartsChosen = false,
            MaxUnfolded = Scene.Searches(trip.Graph) / (AccessRoutes.SearchesPerRow * sharing),
        };
        string period = scenario.ReturnPeriod is { } years ? $" Its return period is {years:#,0.##} years." : "";
        string slows = scenario.Factors.Count > 0 ? $", and slows {scenario.Factors.Count:N0}" : "";
        scene.Remarks.Add($"It closes {Prose.Count(scenario.Closed.Count, "edge")}{slows}.{period}");
        foreach (var (column, cell) in _words.DamageColumns.Zip(_words.DamageCells(access.Damage)))
        {
            if (cell.IsNumber)
                scene.Figures.Add((Prose.WithUnit(column.Name, column.Unit), Amounts.Grouped(cell.Number.ToDouble())));
        }

        Mark(scene, "closed", "Closed", scenario.Closed);
        Mark(scene, "slowed", "Slowed", scenario.Factors.Keys);
        AccessSpots.Add(scene, study, After, "Cut off", "Delayed");
        SceneColumn[] columns =
        [
            SceneColumn.Rank,
            SceneColumn.Text("Place"),
            SceneColumn.Note("Now nearest"),
            SceneColumn.Figure("People"),
            SceneColumn.Length("Before"),
            SceneColumn.Length("After"),
        ];
        var table = new SceneTable("Places that are hit", columns)
        {
            Measure = study.HasPopulations ? "People" : null,
            Hint = "Choose a place, in the table or on the map, to see its way before and after.",
        };
        var hit = study.AllPlaces.Where(place => After(place) > study.Access.Places[place].Distance).ToList();
        var worstFirst = hit.OrderByDescending(place => study.Loss(place, After(place)));
        scene.Add(table, worstFirst.Select(Row), hit.Count, Scene.MaxRows / sharing);
        return scene;
    }

    private static void Mark(Scene scene, string role, string name, IReadOnlyCollection<int> edges)
    {
        if (edges.Count == 0)
            return;
        scene.Marked.Add((role, [.. edges.Order()]));
        scene.Legend[role] = name;
    }

    private Length After(int place) => outcome.Access.Places[place].Distance;

    private SceneRow Row(int place, int index)
    {
        var before = study.Access.Places[place];
        var after = outcome.Access.Places[place];
        Cell[] cells =
        [
            index + 1,
            study.Places.NameOf(place),
            after.Facility == before.Facility ? null : study.FacilityName(after),
            Cell.If(study.HasPopulations, study.PopulationOf(place)),
            before.Distance,
            Scene.Or(after.Distance, "cut off"),
        ];
        string fate = after.Distance.IsFinite
            ? $"is {trip.Names.Length(after.Distance)} from {study.FacilityName(after)}"
            : "is cut off";
        return new SceneRow(cells, $"{_words.Whereabouts(place)} In this scenario it {fate}.")
        {
            Place = [Part.Node(study.Places.Nodes[place])],
            Unfold = () => _routes.BeforeAndAfter(place, [.. outcome.Scenario.Closed]),
        };
    }
}
