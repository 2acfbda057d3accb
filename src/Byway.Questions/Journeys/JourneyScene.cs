using Byway.Journeys;

namespace Byway.Questions;

/// <summary>The page of a journey: its legs, what to do at each miss, and the trade-off.</summary>
internal sealed class JourneyScene
{
    private readonly JourneyPlan _plan;
    private readonly JourneyWording _wording;
    private readonly TransitMap _map;

    public JourneyScene(JourneyPlan plan)
    {
        _plan = plan;
        _wording = new JourneyWording(plan);
        var legs = plan.Front.SelectMany(LegsOf).SelectMany(leg => plan.FallbackOf(leg).Prepend(leg));
        _map = new TransitMap(plan.Travel, legs);
    }

    private Travel Travel => _plan.Travel;

    public Scene Build()
    {
        var scene = _map.NewScene();
        var journey = _plan.Journey;
        scene.Title = _wording.Heading;
        scene.Answer = _wording.Headline;
        scene.StartsChosen = false;
        scene.Remarks.AddRange(_wording.Remarks);
        scene.Figures.Add(("Leave", Travel.Clock(journey.Departure)));
        scene.Figures.Add(("Arrive", _wording.Arrival(journey.Arrival)));
        scene.Figures.Add(("At worst", _wording.Arrival(journey.WorstArrival)));
        scene.Figures.Add(("Changes", $"{journey.Changes}"));
        scene.Legend["detour"] = "If it is missed";

        if (_plan.Front.Count > 1)
            Draw(scene, "shortest", "Fastest journey", _plan.Fastest);
        Draw(scene, "route", "Journey", journey);
        AddLegs(scene, "This journey", journey);
        if (_plan.Front.Count > 1)
        {
            AddLegs(scene, "The fastest", _plan.Fastest);
            AddFront(scene);
        }
        return scene;
    }

    private List<Leg> LegsOf(Itinerary journey) => Leg.Of(Travel, journey);

    private void Draw(Scene scene, string role, string name, Itinerary journey)
    {
        var legs = LegsOf(journey);
        if (_map.RouteOf(legs) is not { } route)
            return;
        scene.Routes.Add((role, route));
        scene.Legend[role] = name;
        foreach (var leg in legs.Where(leg => JourneyWording.Slack(leg) is not null))
        {
            scene.Spots.Add(new Spot("facility", _map.NodeOf(leg.Stops[0]), _plan.NameOfStart(leg)));
            scene.Legend["facility"] = "Change";
        }
    }

    private void AddLegs(Scene scene, string title, Itinerary journey)
    {
        SceneRow Row(Leg leg)
        {
            string action = Prose.Capitalised(JourneyWording.Action(leg));
            string? fallback = _wording.IfMissed(leg);
            Cell[] cells =
            [
                Travel.Clock(leg.Departure),
                $"{_wording.Boarding(leg)} \u2192 {_plan.NameOfEnd(leg)}",
                JourneyWording.Slack(leg) is { } slack ? $"{action}; {slack}" : action,
                fallback,
                _wording.Arrival(leg.Arrival),
            ];
            return new SceneRow(cells, fallback is null ? $"{action}." : $"{action}. If it is missed: {fallback}.")
            {
                Place = leg.Stops[0] < 0 ? [] : [Part.Node(_map.NodeOf(leg.Stops[0]))],
                Unfold = () => new Drawing(("detour", _map.RouteOf(_plan.FallbackOf(leg)))) { IsFree = true },
            };
        }

        SceneColumn[] columns =
        [
            SceneColumn.Text("Leave"),
            SceneColumn.Text("Leg"),
            SceneColumn.Sequel("How"),
            SceneColumn.Note("If missed"),
            SceneColumn.Text("Arrive"),
        ];
        var table = new SceneTable(title, columns) { Hint = "Choose a leg to see what to do if it is missed." };
        scene.Add(table, LegsOf(journey).ConvertAll(Row));
    }

    private void AddFront(Scene scene)
    {
        SceneRow Row(Itinerary journey)
        {
            var (arrival, atWorst) = (_wording.Arrival(journey.Arrival), _wording.Arrival(journey.WorstArrival));
            Cell[] cells = [Travel.Clock(journey.Departure), _wording.Brief(journey), arrival, atWorst];
            return new SceneRow(cells, $"Planned arrival: {arrival}. At worst: {atWorst}.")
            {
                Unfold = () => new Drawing(("route", _map.RouteOf(LegsOf(journey)))) { IsFree = true },
            };
        }

        SceneColumn[] columns = [.. ((string[])["Leave", "By", "Arrive", "At worst"]).Select(SceneColumn.Text)];
        var table = new SceneTable("Fastest to safest", columns) { Hint = "Choose a journey to see it on the map." };
        scene.Add(table, _plan.Front.ConvertAll(Row));
    }
}
