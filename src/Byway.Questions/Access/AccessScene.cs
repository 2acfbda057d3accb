using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The page of <c>access</c>: whom one closure can cut off and by which road, and the scenarios.</summary>
internal sealed class AccessScene(Scene scene, AccessStudy study)
{
    private const int MaxScenarios = 40;

    /// <summary>A road that hits more places does not mark them one by one.</summary>
    private const int MaxHit = 300;

    private readonly AccessWording _words = new(study, scene.Trip.Names);
    private readonly AccessRoutes _routes = new(study);
    private readonly RoadSections? _sections = RoadSections.For(
        scene.Trip,
        edge => study.Access.FlowOf(edge).ToDouble(),
        study.Places.Landmarks
    );

    // The section that each edge has in the first ranking that holds it.
    private readonly Dictionary<int, RoadSection> _sectionOf = [];

    private DisplayNames Names => scene.Trip.Names;

    private Accessibility Access => study.Access;

    public void Describe()
    {
        var exposed = study
            .AllPlaces.Where(place => study.IsCutOff(place, Access.WorstClosures[place].Distance))
            .ToList();
        scene.Title = "Who loses access";
        scene.Case = "One road closed";
        scene.StartsChosen = false;
        scene.Answer = _words.Exposure(exposed);
        scene.Remarks.AddRange(_words.Present().Select(sentence => (Message)sentence));
        scene.Figures.Add(($"{Prose.Capitalised(_words.People)} served", Amounts.Grouped(study.Served.ToDouble())));
        scene.Figures.Add(("Can be cut off", Amounts.Grouped(Access.PopulationOf(exposed).ToDouble())));
        scene.Notes.Add("People know of a closure beforehand, and go to whichever facility is nearest then.");
        scene.MaxUnfolded /= AccessRoutes.SearchesPerRow;
        AccessSpots.Add(
            scene,
            study,
            place => Access.WorstClosures[place].Distance,
            "Can be cut off",
            "Can be delayed"
        );
        scene.Legend["closure"] = "Closure";
        scene.Legend["section"] = "Its section";

        AddRoads("Roads that cut off", _words.CutOffHeading, damage => damage.CutOffPopulation.ToDouble());
        AddRoads("Roads that delay", _words.AddedHeading, damage => _words.InCostUnit(damage.AddedCost.ToDouble()));
        AddRoads("Over the limit", "Over the limit", damage => damage.PopulationOverLimit.ToDouble());
        if (Access.PopulationOf(exposed) > 0)
        {
            int worst = Access.UsedEdges.MaxBy(edge => Access.Closures[edge].CutOffPopulation);
            string effect = _words.Effect(Access.Closures[worst]);
            scene.Remarks.Insert(0, $"The worst is {RoadName(worst)}: closing it {effect}.");
        }

        // The roads come first, to give their names, but the page opens on the people.
        List<SceneTable> roads = [.. scene.Tables];
        scene.Tables.Clear();
        AddPlaces();
        scene.Tables.AddRange(roads);
        AddScenarios();
    }

    private string RoadName(int edge) =>
        _sectionOf.TryGetValue(edge, out var section) ? section.Name : $"edge {Names.Edge(edge)}";

    private void AddPlaces()
    {
        SceneColumn[] columns =
        [
            SceneColumn.Rank,
            SceneColumn.Text("Place"),
            SceneColumn.Note("Worst closure"),
            SceneColumn.Hidden("Nearest facility"),
            SceneColumn.Figure("People"),
            SceneColumn.Length("Now"),
            SceneColumn.Length("At worst"),
        ];
        var table = new SceneTable("Places", columns)
        {
            Measure = study.HasPopulations ? "People" : null,
            Hint = "Choose a place, in the table or on the map, to see its way and the closure that hurts it most.",
        };
        scene.Add(table, study.AllPlaces.OrderByDescending(study.Exposure).Select(PlaceRow), study.Places.Count);
    }

    private SceneRow PlaceRow(int place, int index)
    {
        var now = Access.Places[place];
        var worst = Access.WorstClosures[place];
        string? road = worst.Edge is { } closed ? RoadName(closed) : null;
        string none = study.IsServed(place) ? "cut off" : "no route";
        Cell[] cells =
        [
            Cell.If(road is not null, index + 1),
            study.Places.NameOf(place),
            road,
            study.FacilityName(now),
            Cell.If(study.HasPopulations, study.PopulationOf(place)),
            Scene.Or(now.Distance, none),
            Scene.Or(worst.Distance, none),
        ];
        string fate = worst.Distance.IsFinite ? $"the nearest is {Names.Length(worst.Distance)} away" : "it is cut off";
        string risk = road is null ? " No single closure delays it." : $" If {road} is closed, {fate}.";
        int[] edges = worst.Edge is { } edge ? [edge] : [];
        return new SceneRow(cells, _words.Whereabouts(place) + (study.IsServed(place) ? risk : ""))
        {
            Place = [Part.Node(study.Places.Nodes[place])],
            Closed = Array.ConvertAll(edges, Part.Edge),
            Unfold = study.IsServed(place) ? () => _routes.BeforeAndAfter(place, edges) : null,
        };
    }

    private void AddRoads(string title, string measure, Func<AccessDamage, double> figure)
    {
        double DamageOf(int edge) => figure(Access.Closures[edge]);
        List<int> worstFirst = [.. Access.UsedEdges.Where(edge => DamageOf(edge) > 0).OrderByDescending(DamageOf)];
        if (worstFirst.Count == 0)
            return;
        List<RoadSection> sections =
        [
            .. _sections?.Ranked(worstFirst, DamageOf)
                ?? worstFirst.Select(edge => new RoadSection(edge, [edge], $"edge {Names.Edge(edge)}")),
        ];
        foreach (var section in sections)
        {
            foreach (int edge in section.Edges)
                _sectionOf.TryAdd(edge, section);
        }

        SceneColumn[] columns =
        [
            SceneColumn.Rank,
            SceneColumn.Text("If closed"),
            SceneColumn.Hidden("Worst edge"),
            .. _words.DamageColumns,
            SceneColumn.Figure("Used by"),
        ];
        var table = new SceneTable(title, columns)
        {
            Measure = measure,
            Shading = measure,
            Hint = "Choose a road, in the table or on the map, to see whom its closure hurts.",
        };
        scene.Add(table, sections.Select(RoadRow), sections.Count);
        var values = worstFirst.ConvertAll(edge => (Part.Edge(edge), DamageOf(edge)));
        string? unit = measure == _words.AddedHeading ? _words.CostUnit : null;
        scene.Shadings.Add(new Shading(measure, values, Beyond: "", IsSkewed: true) { Unit = unit });
    }

    private SceneRow RoadRow(RoadSection section, int index)
    {
        int edge = section.Worst;
        var damage = Access.Closures[edge];
        Cell[] cells =
        [
            index + 1,
            section.Name,
            Names.EdgeId(edge),
            .. _words.DamageCells(damage),
            Access.FlowOf(edge),
        ];
        return new SceneRow(cells, $"Closing {section.Name} {_words.Effect(damage)}.")
        {
            Closed = [Part.Edge(edge)],
            Section = section.Edges.Length > 1 ? section.Edges : [],
            Keys = Names.EdgeIds(section.Edges),
            Unfold = () => Victims(edge),
        };
    }

    /// <summary>Whom an edge's closure hits, and the way of the hardest hit before and after.</summary>
    private Drawing Victims(int edge)
    {
        var after = Access.After([edge]).Places;
        List<int> cutOff = [.. study.AllPlaces.Where(place => study.IsCutOff(place, after[place].Distance))];
        List<int> delayed = [.. study.AllPlaces.Where(place => study.IsDelayed(place, after[place].Distance))];
        List<int> hit = [.. cutOff, .. delayed];
        if (hit.Count == 0)
            return new Drawing();

        string Named(string fate, List<int> places) => places.Count == 0 ? "" : $" {fate}: {_words.Some(places)}.";
        (string, int) Marked(int place) =>
            (after[place].Distance.IsFinite ? "delayed" : "cut", study.Places.Nodes[place]);
        return _routes.BeforeAndAfter(hit.MaxBy(place => study.Loss(place, after[place].Distance)), [edge]) with
        {
            Caption = (Named("Cut off", cutOff) + Named("Delayed", delayed)).TrimStart(),
            Hit = hit.Count <= MaxHit ? [.. hit.Select(Marked)] : [],
            Way = null,
        };
    }

    private void AddScenarios()
    {
        if (study.Outcomes.Count == 0)
            return;
        var worst = study
            .Outcomes.OrderByDescending(outcome =>
                (outcome.Access.Damage.CutOffPopulation, outcome.Access.Damage.AddedCost)
            )
            .ToList();
        var shown = study.Outcomes.Intersect(worst.Take(MaxScenarios)).ToList();
        scene.Scenarios.AddRange(
            shown.Select(outcome => new ScenarioScene(scene.Trip, study, outcome).Describe(shown.Count))
        );
        if (worst.Count > shown.Count)
            scene.Notes.Add($"The worst {shown.Count} of {worst.Count:N0} scenarios have a map of their own.");
        if (_words.Yearly() is { } yearly)
            scene.Remarks.Add(yearly);

        SceneRow Row(ScenarioOutcome outcome)
        {
            var (scenario, access) = outcome;
            Cell[] cells = [scenario.Name, .. _words.DamageCells(access.Damage), scenario.Closed.Count];
            return new SceneRow(cells, _words.Outcome(outcome)) { Section = [.. scenario.Closed.Order()] };
        }

        SceneColumn[] columns =
        [
            SceneColumn.Text("Scenario"),
            .. _words.DamageColumns,
            SceneColumn.Figure("Edges closed"),
        ];
        var table = new SceneTable("Scenarios", columns)
        {
            Measure = _words.CutOffHeading,
            Hint = "Choose a scenario to see what it closes. The buttons above the answer give each in full.",
        };
        scene.Add(table, worst.Select(Row), worst.Count);
    }
}
