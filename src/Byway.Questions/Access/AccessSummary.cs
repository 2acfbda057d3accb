namespace Byway.Questions;

/// <summary>
/// Access for a person: as it is, in each scenario, the roads that cut people off beside those that delay them, and
/// the places that stand to lose most.
/// </summary>
internal sealed class AccessSummary(AccessStudy study, Summary summary)
{
    private const int RankingRows = 10;

    private readonly AccessWording _words = new(study, study.Trip.Names);
    private readonly RoadSections? _sections = RoadSections.For(
        study.Trip,
        edge => study.Access.FlowOf(edge).ToDouble(),
        study.Places.Landmarks
    );

    private DisplayNames Names => study.Trip.Names;

    private Accessibility Access => study.Access;

    private string CostHeading => _words.CostUnit is null ? "added cost" : $"added ({_words.CostUnit})";

    private string People => _words.People;

    public void Write()
    {
        WritePresent();
        WriteScenarios();
        WriteRoads($"Roads that cut {People} off:", damage => damage.CutOffPopulation);
        WriteRoads($"Roads that delay {People}:", damage => damage.AddedCost);
        WriteRoads($"Roads that take {People} over the limit:", damage => damage.PopulationOverLimit);
        WritePlaces();
        if (!study.Trip.Network.DirectionWasAssumed)
            return;
        summary.Line();
        summary.Line(DisplayNames.OneWayHint);
    }

    private static Length Short(double value) => AccessWording.Short(value);

    private void WritePresent()
    {
        foreach (string sentence in _words.Present())
            summary.Line(sentence);
        var exposed = study.AllPlaces.Where(place => study.IsCutOff(place, Access.WorstClosures[place].Distance));
        if (study.AllPlaces.Any(study.IsServed))
            summary.Line(_words.Exposure([.. exposed], isNamed: false));
    }

    private void WriteScenarios()
    {
        if (study.Outcomes.Count == 0)
            return;
        Cell[] Row(ScenarioOutcome outcome)
        {
            var (scenario, access) = outcome;
            var cutOff = study.AllPlaces.Where(place => study.IsCutOff(place, access.Places[place].Distance)).ToList();
            return
            [
                scenario.Name,
                Cell.If(scenario.Closed.Count > 0, scenario.Closed.Count),
                Cell.If(scenario.Factors.Count > 0, scenario.Factors.Count),
                .. Figures(access.Damage),
                _words.Some(cutOff),
            ];
        }

        summary.Line();
        summary.Line("Scenarios:");
        string[] columns = ["scenario", "edges closed", "slowed", .. FigureHeadings, "who is cut off"];
        summary.Table(new Grid(columns, study.Outcomes.Select(Row)));
        if (_words.Yearly() is { } yearly)
            summary.Line(yearly);
    }

    private string[] FigureHeadings => [$"{People} cut off", "over limit", CostHeading];

    private Cell[] Figures(AccessDamage damage) =>
        [
            Short(damage.CutOffPopulation.ToDouble()),
            Cell.If(study.HasLimit, Short(damage.PopulationOverLimit.ToDouble())),
            Short(_words.InCostUnit(damage.AddedCost.ToDouble())),
        ];

    private void WriteRoads(string title, Func<AccessDamage, Length> figure)
    {
        double DamageOf(int edge) => figure(Access.Closures[edge]).ToDouble();
        var worstFirst = Access.UsedEdges.Where(edge => DamageOf(edge) > 0).OrderByDescending(DamageOf);
        var ranked = _sections?.Ranked(worstFirst, DamageOf).Select(section => (section.Worst, (string?)section.Name))
            ?? worstFirst.Select(edge => (edge, (string?)null));
        var roads = ranked.Take(RankingRows).ToList();
        if (roads.Count == 0)
            return;
        Cell[] Row((int Edge, string? Name) road) =>
            [
                road.Name ?? Names.Edge(road.Edge),
                .. Figures(Access.Closures[road.Edge]),
                Short(Access.FlowOf(road.Edge).ToDouble()),
                Cell.If(road.Name is not null, Names.EdgeId(road.Edge)),
            ];

        summary.Line();
        summary.Line(title);
        summary.Table(new Grid(["if closed", .. FigureHeadings, "used by", "worst edge"], roads.Select(Row)));
    }

    /// <summary>Those that can be cut off come first, and then those with the most people times delay.</summary>
    private void WritePlaces()
    {
        Cell[] Row(int place)
        {
            var worst = Access.WorstClosures[place];
            return
            [
                study.Places.NameOf(place),
                Cell.If(study.HasPopulations, Short(study.PopulationOf(place).ToDouble())),
                study.FacilityName(Access.Places[place]),
                _words.Spoken(Access.Places[place].Distance),
                worst.Distance.IsFinite ? _words.Spoken(worst.Distance) : "cut off",
                Names.Edge(worst.Edge!.Value),
            ];
        }

        var hit = study.AllPlaces.Where(place => Access.WorstClosures[place].Edge is not null).ToList();
        if (hit.Count == 0)
            return;
        summary.Line();
        summary.Line("Places that lose most by one closure:");
        string[] columns = ["place", "people", "facility", "now", "at worst", "if closed"];
        summary.Table(new Grid(columns, hit.OrderByDescending(study.Exposure).Select(Row)), RankingRows);
    }
}
