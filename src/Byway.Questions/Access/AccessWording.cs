namespace Byway.Questions;

/// <summary>The sentences and units that the summary and the page of <c>access</c> share.</summary>
internal sealed class AccessWording(AccessStudy study, DisplayNames names)
{
    public string People => study.HasPopulations ? "people" : "places";

    public string CutOffHeading => $"{Prose.Capitalised(People)} cut off";

    public string AddedHeading => $"Added {names.Measure.ToLowerInvariant()}";

    public string? CostUnit =>
        names.Unit switch
        {
            null => null,
            "s" => $"{Person}-min",
            "m" => $"{Person}-km",
            var unit => $"{Person}-{unit}",
        };

    /// <summary>Those of <see cref="DamageCells"/>.</summary>
    public SceneColumn[] DamageColumns =>
        [
            SceneColumn.Figure(CutOffHeading),
            SceneColumn.Figure("Over the limit"),
            SceneColumn.Figure(AddedHeading, CostUnit),
        ];

    private string Person => study.HasPopulations ? "person" : "place";

    private Accessibility Access => study.Access;

    /// <summary>Three digits, or all before the point.</summary>
    public static Length Short(double value)
    {
        if (value == 0 || Math.Abs(value) >= 1e15)
            return value;
        return Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15));
    }

    public double InCostUnit(double cost) =>
        names.Unit switch
        {
            "s" => cost / 60,
            "m" => cost / 1000,
            _ => cost,
        };

    public string Spoken(Length length) =>
        names.Length(names.Unit is "s" or "m" || !length.IsFinite ? length : Short(length.ToDouble()));

    public Cell[] DamageCells(AccessDamage damage) =>
        [
            damage.CutOffPopulation,
            Cell.If(study.HasLimit, damage.PopulationOverLimit),
            InCostUnit(damage.AddedCost.ToDouble()),
        ];

    /// <summary>"3 places (1,200 people)".</summary>
    public string Count(List<int> places)
    {
        string population = study.HasPopulations ? $" ({Population(Access.PopulationOf(places))})" : "";
        return $"{Prose.Count(places.Count, "place")}{population}";
    }

    /// <summary>The largest by name.</summary>
    public string? Some(List<int> places) =>
        places.Count == 0
            ? null
            : Prose.Some(places.OrderByDescending(study.PopulationOf).Select(study.Places.NameOf), places.Count);

    /// <summary>How far people are from a facility while nothing fails, and who is too far even so.</summary>
    public IEnumerable<string> Present()
    {
        var served = study.AllPlaces.Where(study.IsServed).ToList();
        if (served.Count == 0)
        {
            yield return $"No place has a route {(study.IsOutbound ? "from" : "to")} a facility.";
            yield break;
        }

        string facilities =
            study.Facilities.Count == 1
                ? study.Facilities.NameOf(0)
                : $"the nearest of {Prose.Count(study.Facilities.Count, "facility", "facilities")}";
        int farthest = served.MaxBy(place => Access.Places[place].Distance);
        double people = study.Served.ToDouble();
        double Weight(int place) => people > 0 ? study.PopulationOf(place).ToDouble() / people : 1.0 / served.Count;
        double mean = served.Sum(place => Weight(place) * Access.Places[place].Distance.ToDouble());
        string trips = study.IsOutbound ? $"{facilities} to {Count(served)}" : $"{Count(served)} to {facilities}";
        yield return $"From {trips} is {Spoken(mean)} on average. "
            + $"Farthest is {study.Places.NameOf(farthest)}, at {Spoken(Access.Places[farthest].Distance)}.";
        if (study.AllPlaces.Where(study.IsBeyondLimit).ToList() is [_, ..] beyond)
            yield return $"Over the limit of {names.Length(study.Limit)} even now: {Count(beyond)}: {Some(beyond)}.";
        if (study.AllPlaces.Except(served).ToList() is [_, ..] unserved)
            yield return $"With no route even now, and counted in no damage: {Count(unserved)}: {Some(unserved)}.";
    }

    /// <summary>The places that one closure can cut off, with the names of the largest if they are wanted.</summary>
    public string Exposure(List<int> exposed, bool isNamed = true)
    {
        if (exposed.Count == 0)
            return "No single closure cuts a place off.";
        string who = isNamed ? $": {Some(exposed)}" : "";
        return $"{Count(exposed)} can {(exposed.Count == 1 ? "" : "each ")}be cut off by a single closure{who}.";
    }

    /// <summary>Null if no scenario has a return period.</summary>
    public string? Yearly()
    {
        if (study.Yearly?.Overall is not { } year)
            return null;
        string overLimit = study.HasLimit ? $", {Grouped(year.PopulationOverLimit)} over the limit" : "";
        return $"In an average year: {Grouped(year.CutOffPopulation)} {People} cut off{overLimit}, "
            + $"and {Grouped(InCostUnit(year.AddedCost))} {CostUnit ?? "of cost"} added.";
    }

    /// <summary>"Fordside (600 people) is 2.5 min from Valley Clinic."</summary>
    public string Whereabouts(int place)
    {
        var now = Access.Places[place];
        string people = study.HasPopulations ? $" ({Population(study.PopulationOf(place))})" : "";
        string way = study.IsServed(place)
            ? $"is {Spoken(now.Distance)} from {study.FacilityName(now)}"
            : "has no route even now";
        return $"{study.Places.NameOf(place)}{people} {way}.";
    }

    /// <summary>"cuts off 950 people, and adds 6,272 person-min".</summary>
    public string Effect(AccessDamage damage)
    {
        string cut = $"cuts off {Population(damage.CutOffPopulation)}";
        string added = $"adds {Amounts.Grouped(InCostUnit(damage.AddedCost.ToDouble()))} {CostUnit ?? "to the cost"}";
        if (damage.CutOffPopulation == 0)
            return added;
        return damage.AddedCost > 0 ? $"{cut}, and {added} for the rest" : cut;
    }

    /// <summary>Whom a scenario cuts off, or else whom it delays.</summary>
    public string Outcome(ScenarioOutcome outcome)
    {
        var after = outcome.Access.Places;
        string subject = $"The scenario \u201c{outcome.Scenario.Name}\u201d";
        if (study.AllPlaces.Where(place => study.IsCutOff(place, after[place].Distance)).ToList() is [_, ..] cutOff)
            return $"{subject} cuts off {Count(cutOff)}: {Some(cutOff)}.";
        return study.AllPlaces.Where(place => study.IsDelayed(place, after[place].Distance)).ToList() is [_, ..] delayed
            ? $"{subject} cuts nobody off, and delays {Count(delayed)}: {Some(delayed)}."
            : $"{subject} cuts nobody off, and delays nobody.";
    }

    private static string Grouped(double value) => value >= 100 ? $"{value:N0}" : $"{Short(value)}";

    private string Population(Length count) => $"{Grouped(count.ToDouble())} {(count == 1 ? Person : People)}";
}
