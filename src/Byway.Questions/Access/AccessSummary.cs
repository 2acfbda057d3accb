namespace Byway.Questions;

/// <summary>
/// Access for a person: as it is, in each scenario, the roads that cut people off beside those that delay them, and
/// the places that stand to lose most.
/// </summary>
internal sealed class AccessSummary(AccessStudy study, Summary summary)
{
    private const int RankingRows = 10;

    private readonly RoadSections? _sections = RoadSections.For(
        study.Trip,
        edge => study.Access.FlowOf(edge).ToDouble(),
        study.Places.Landmarks
    );

    private DisplayNames Names => study.Trip.Names;

    private Accessibility Access => study.Access;

    /// <summary>What a cost is divided by to be in <see cref="CostUnit"/>.</summary>
    private double CostDivisor =>
        Names.Unit switch
        {
            "s" => 60,
            "m" => 1000,
            _ => 1,
        };

    private string? CostUnit =>
        Names.Unit switch
        {
            null => null,
            "s" => $"{Person}-min",
            "m" => $"{Person}-km",
            var unit => $"{Person}-{unit}",
        };

    private string CostHeading => CostUnit is null ? "added cost" : $"added ({CostUnit})";

    private string Person => study.HasPopulations ? "person" : "place";

    private string People => study.HasPopulations ? "people" : "places";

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

    /// <summary>Three digits, or all before the point.</summary>
    private static Length Short(double value)
    {
        if (value == 0 || Math.Abs(value) >= 1e15)
            return value;
        return Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15));
    }

    private static string Grouped(double value) => value >= 100 ? $"{value:N0}" : $"{Short(value)}";

    private string Spoken(Length length) =>
        Names.Length(Names.Unit is "s" or "m" || !length.IsFinite ? length : Short(length.ToDouble()));

    private Length Cost(double cost) => Short(cost / CostDivisor);

    /// <summary>"3 places (1,200 people)".</summary>
    private string Count(List<int> places)
    {
        double people = Access.PopulationOf(places).ToDouble();
        string population = study.HasPopulations ? $" ({Grouped(people)} {(people == 1 ? "person" : "people")})" : "";
        return $"{Prose.Count(places.Count, "place")}{population}";
    }

    /// <summary>The largest by name.</summary>
    private string? Some(List<int> places) =>
        places.Count == 0
            ? null
            : Prose.Some(places.OrderByDescending(study.PopulationOf).Select(study.Places.NameOf), places.Count);

    private void WritePresent()
    {
        var served = study.AllPlaces.Where(study.IsServed).ToList();
        string facilities =
            study.Facilities.Count == 1
                ? study.Facilities.NameOf(0)
                : $"the nearest of {Prose.Count(study.Facilities.Count, "facility", "facilities")}";
        if (served.Count == 0)
        {
            summary.Line($"No place has a route {(study.IsOutbound ? "from" : "to")} a facility.");
            return;
        }

        int farthest = served.MaxBy(place => Access.Places[place].Distance);
        double people = study.Served.ToDouble();
        double Weight(int place) => people > 0 ? study.PopulationOf(place).ToDouble() / people : 1.0 / served.Count;
        double mean = served.Sum(place => Weight(place) * Access.Places[place].Distance.ToDouble());
        string trips = study.IsOutbound ? $"{facilities} to {Count(served)}" : $"{Count(served)} to {facilities}";
        summary.Line(
            $"From {trips} is {Spoken(mean)} on average. "
                + $"Farthest is {study.Places.NameOf(farthest)}, at {Spoken(Access.Places[farthest].Distance)}."
        );
        if (study.AllPlaces.Where(study.IsBeyondLimit).ToList() is [_, ..] beyond)
            summary.Line($"Over the limit of {Names.Length(study.Limit)} even now: {Count(beyond)}: {Some(beyond)}.");
        if (study.AllPlaces.Except(served).ToList() is [_, ..] unserved)
            summary.Line($"With no route even now, and counted in no damage: {Count(unserved)}: {Some(unserved)}.");
        var exposed = served.FindAll(place => !Access.WorstClosures[place].Distance.IsFinite);
        summary.Line(
            exposed.Count == 0
                ? "No single closure cuts a place off."
                : $"{Count(exposed)} can {(exposed.Count == 1 ? "" : "each ")}be cut off by a single closure."
        );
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
                Some(cutOff),
            ];
        }

        summary.Line();
        summary.Line("Scenarios:");
        string[] columns = ["scenario", "edges closed", "slowed", .. FigureHeadings, "who is cut off"];
        summary.Table(new Grid(columns, study.Outcomes.Select(Row)));
        if (study.Yearly?.Overall is not { } year)
            return;
        string overLimit = study.HasLimit ? $", {Grouped(year.PopulationOverLimit)} over the limit" : "";
        summary.Line(
            $"In an average year: {Grouped(year.CutOffPopulation)} {People} cut off{overLimit}, "
                + $"and {Grouped(year.AddedCost / CostDivisor)} {CostUnit ?? "of cost"} added."
        );
    }

    private string[] FigureHeadings => [$"{People} cut off", "over limit", CostHeading];

    private Cell[] Figures(AccessDamage damage) =>
        [
            Short(damage.CutOffPopulation.ToDouble()),
            Cell.If(study.HasLimit, Short(damage.PopulationOverLimit.ToDouble())),
            Cost(damage.AddedCost.ToDouble()),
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
        (bool IsCutOff, double Loss) Exposure(int place)
        {
            double people = study.PopulationOf(place).ToDouble();
            double delay = Access.WorstClosures[place].Distance.ToDouble() - Access.Places[place].Distance.ToDouble();
            return double.IsFinite(delay) ? (false, people * delay) : (true, people);
        }

        Cell[] Row(int place)
        {
            var worst = Access.WorstClosures[place];
            return
            [
                study.Places.NameOf(place),
                Cell.If(study.HasPopulations, Short(study.PopulationOf(place).ToDouble())),
                study.FacilityName(Access.Places[place]),
                Spoken(Access.Places[place].Distance),
                worst.Distance.IsFinite ? Spoken(worst.Distance) : "cut off",
                Names.Edge(worst.Edge!.Value),
            ];
        }

        var hit = study.AllPlaces.Where(place => Access.WorstClosures[place].Edge is not null).ToList();
        if (hit.Count == 0)
            return;
        summary.Line();
        summary.Line("Places that lose most by one closure:");
        string[] columns = ["place", "people", "facility", "now", "at worst", "if closed"];
        summary.Table(new Grid(columns, hit.OrderByDescending(Exposure).Select(Row)), RankingRows);
    }
}
