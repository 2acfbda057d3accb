namespace Byway.Questions;

/// <summary>A scenario, and access in it.</summary>
internal sealed record ScenarioOutcome(Disruption Scenario, AccessScenario Access);

/// <summary>A solved <c>access</c>: the user's places and facilities, single closures, and scenarios.</summary>
internal sealed class AccessStudy
{
    private readonly Length[]? _populations;

    public AccessStudy(Request request)
    {
        Trip = Trip.Of(request);
        Places = request.Get(AccessQuestion.Places);
        Facilities = request.Get(AccessQuestion.Facilities);
        _populations = Places.Populations(request);
        var options = new AccessOptions(Trip.Timed)
        {
            Populations = _populations,
            Outbound = IsOutbound,
            Limit = Limit,
            SafeEdges = Trip.Options.SafeEdges,
        };
        Access = Accessibility.Of(Trip.Graph, Places.Nodes, Facilities.Nodes, options);
        if (Access.PopulationScale.IsRounded)
        {
            request.Note(
                $"Populations were rounded to multiples of {Access.PopulationScale.Tick}, so that their sums are exact."
            );
        }

        var scenarios = request.Get(AccessQuestion.Scenarios);
        var outcomes = new ScenarioOutcome[scenarios.Length];
        options.Pool.Share(scenarios.Length, (_, i) =>
            outcomes[i] = new ScenarioOutcome(scenarios[i], Access.After(scenarios[i].Closed, scenarios[i].Factors))
        );
        Outcomes = outcomes;
        Yearly = YearlyLoss.For(outcomes, request.Note);
    }

    public Trip Trip { get; }

    public Sites Places { get; }

    public Sites Facilities { get; }

    public Accessibility Access { get; }

    public IReadOnlyList<ScenarioOutcome> Outcomes { get; }

    public YearlyLoss? Yearly { get; }

    public bool HasPopulations => _populations is not null;

    public bool HasLimit => Trip.Request.Has(AccessQuestion.Limit);

    public Length Limit => Trip.Request.Get(AccessQuestion.Limit);

    public bool IsOutbound => Trip.Request.Get(AccessQuestion.Outbound);

    public IEnumerable<int> AllPlaces => Enumerable.Range(0, Places.Count);

    /// <summary>The population that reaches a facility while nothing fails.</summary>
    public Length Served => Access.PopulationOf(AllPlaces.Where(IsServed));

    public Length Unserved => Access.PopulationOf(AllPlaces.Where(place => !IsServed(place)));

    /// <summary>The population that is served, but not within the limit.</summary>
    public Length BeyondLimit => Access.PopulationOf(AllPlaces.Where(IsBeyondLimit));

    public Length PopulationOf(int place) => _populations?[place] ?? 1;

    public bool IsServed(int place) => Access.Places[place].Distance.IsFinite;

    public bool IsBeyondLimit(int place) => IsServed(place) && Access.Places[place].Distance > Limit;

    /// <summary>True if the place had a route, and has none at this distance.</summary>
    public bool IsCutOff(int place, Length distance) => IsServed(place) && !distance.IsFinite;

    public bool IsDelayed(int place, Length distance) => distance.IsFinite && distance > Access.Places[place].Distance;

    /// <summary>Orders places: those cut off by their people, and the rest by people times delay.</summary>
    public (bool IsCutOff, double Amount) Loss(int place, Length distance)
    {
        if (!IsServed(place))
            return (false, double.MinValue);
        double people = PopulationOf(place).ToDouble();
        double delay = distance.ToDouble() - Access.Places[place].Distance.ToDouble();
        return double.IsFinite(delay) ? (false, people * delay) : (true, people);
    }

    /// <summary>That under the place's worst single closure.</summary>
    public (bool IsCutOff, double Amount) Exposure(int place) => Loss(place, Access.WorstClosures[place].Distance);

    public string? FacilityName(PlaceAccess access) => access.Facility is { } found ? Facilities.NameOf(found) : null;
}
