namespace Byway.Questions;

/// <summary>The closures that hurt a trip most, and the trip after them.</summary>
/// <param name="trip">The question.</param>
/// <param name="options">The rest of it.</param>
/// <param name="vital">The answer.</param>
/// <param name="singleClosures">Gives those that a page compares it with.</param>
internal sealed class VitalReport(
    Trip trip,
    VitalOptions options,
    VitalFailure vital,
    Func<IEnumerable<Closure>> singleClosures
) : TripReport(trip, vital.Outcome)
{
    private Route Shortest => vital.Shortest!;

    /// <summary>The failures that do the harm.</summary>
    private Part[] Closed => [.. vital.Failed.Take(vital.Needed).Select(part => new Part(options.Failing, part))];

    /// <summary>The same in words, in which a group is one.</summary>
    private List<string> Closures =>
        [
            .. vital.Groups.Select(Trip.Group),
            .. Trip.Outside(vital.Groups, vital.Failed.Take(vital.Needed))
                .Select(part => new Part(options.Failing, part).Name(Names, Shortest)),
        ];

    private bool IsFoundOnArrival => options.Scope == VitalScope.FoundOnArrival;

    private bool IsHarmless => vital.Length == Shortest.Length && Outcome == Outcome.Optimal;

    protected override void Draw(MapLayers map)
    {
        map.Add("shortest", vital.Shortest);
        map.Add("detour", vital.Replacement, ("failed", Names.Ids(options.Failing, vital.Failed)));
        foreach (var part in Closed)
        {
            if (part.Kind == FailureKind.Edge)
                map.AddEdge("closed", Trip.AsListed(part.Index));
            else
                map.AddRow("closed", part, ["node"], [Trip.Network.NodeId(part.Index)]);
        }
    }

    protected override void Describe(Scene scene)
    {
        scene.Title = options.Failures == 1 ? "Most vital closure" : "Most vital closures";
        scene.Answer = Headline();
        if (Caveat() is { } caveat)
            scene.Remarks.Add(caveat);
        scene.Figures.Add(("Nothing closed", Names.Length(Shortest.Length)));
        scene.Figures.Add(("At worst", vital.Length.IsFinite ? Names.Length(vital.Length) : "no route"));
        scene.Present("route", "Shortest route", Shortest);

        var table = new ClosureRows(scene, Shortest);
        var singles = singleClosures().ToList();
        table.MarkExposed(singles);
        if (Closed is [_, ..] closed)
        {
            int position = Shortest
                .Positions()
                .FirstOrDefault(i => closed.Contains(Part.On(Shortest, i, options.Failing)));
            int? exit = IsFoundOnArrival ? position : null;
            var worst = new Closure(position, closed, vital.Length, exit, () => ClosureRows.Detour(vital.Replacement));
            table.Add(scene.Title, [worst with { Groups = vital.Groups }]);
        }
        table.Add("Each closure on the route", singles);
    }

    protected override void WriteAnswer(Summary summary)
    {
        if (vital.Needed > 0 || IsHarmless)
            summary.Line(Headline());
        if (IsHarmless)
            return;
        if (vital.Replacement is { } route)
            summary.Line(Names.Route(route));
        else
            summary.Line($"With {Trips.AllowStranding} the answer is the worst closure that leaves a route.");
        if (Caveat() is { } caveat)
            summary.Line(caveat);
    }

    private string? Caveat()
    {
        if (Outcome == Outcome.TimeLimit)
            return "The time limit was reached, so worse closures may exist.";
        bool fewerWillDo = Closures.Count < options.Failures && !IsHarmless;
        return fewerWillDo ? $"{Prose.Count(options.Failures, "closure")} can do no worse." : null;
    }

    private string Headline()
    {
        string unclosed = Names.Length(Shortest.Length);
        if (IsHarmless)
            return $"No such closure lengthens the trip {Trip.FromTo}, which is {unclosed}.";
        if (vital.Needed == 0)
            return $"No such closure was found that lengthens the trip {Trip.FromTo}, which is {unclosed}.";

        string closures = string.Join(" and ", Closures);
        string cause = IsFoundOnArrival ? $"Finding {closures} closed on arrival" : $"Closing {closures}";
        return vital.Length.IsFinite
            ? $"{cause} makes the trip {Trip.FromTo} {Names.Length(vital.Length)} instead of {unclosed}."
            : $"{cause} leaves no route {Trip.FromTo}.";
    }
}
