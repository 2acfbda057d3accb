using Byway.Formats;

namespace Byway.Questions;

/// <summary>The closures on one street of a route, by the worst of them.</summary>
/// <param name="Name">The street's, or null.</param>
/// <param name="First">The position of the first edge whose closure brings the worst arrival by the same exit.</param>
/// <param name="Last">That of the last.</param>
/// <param name="Arrival">That arrival.</param>
internal sealed record StreetClosure(string? Name, int First, int Last, Length Arrival);

/// <summary>
/// A route's closures by street, the latest arrival first. Those that strand or cost nothing are left out.
/// </summary>
internal sealed class StreetClosures(RobustAnswers solved, RobustRoute route, Streets streets)
{
    private const int MostInSummary = 3;

    private Route Planned => route.Route!;

    private DisplayNames Names => solved.Trip.Names;

    private List<StreetClosure> Worst =>
        field ??= [
            .. streets
                .Along(Planned)
                .Select(WorstOn)
                .OfType<StreetClosure>()
                .OrderByDescending(closure => closure.Arrival)
                .DistinctBy(closure => (closure.Name, closure.Name is null ? closure.First : 0)),
        ];

    /// <summary>Null if the network's edges have no names.</summary>
    public static StreetClosures? Of(RobustAnswers solved, RobustRoute route) =>
        solved.Trip.Subject.Streets is { } streets ? new(solved, route, streets) : null;

    public Table ToTable() =>
        new Table<StreetClosure>(solved.Trip.Request, route.Route is null ? [] : Worst)
            .Add("name", Holds.Text, closure => closure.Name)
            .Add("edges", Holds.Edges, closure => Planned.Edges[closure.First..(closure.Last + 1)])
            .Add("at", Holds.Node, closure => route.ExitNode(closure.First))
            .Add("arrival", Holds.Number, closure => closure.Arrival);

    /// <param name="summary">Where they go.</param>
    /// <param name="directions">The words.</param>
    /// <param name="givesAll">False for only the worst few.</param>
    public void Summarise(Summary summary, Directions directions, bool givesAll)
    {
        // Streets that follow each other inside one trap share an exit and a detour, which is given once.
        var distinct = Worst.DistinctBy(closure => (route.ExitPosition(closure.First), closure.Arrival));
        foreach (var closure in givesAll ? Worst : distinct.Take(MostInSummary))
        {
            var detour = route.Detour(closure.First)!;
            string turn = directions.Turn(Planned, route.ExitPosition(closure.First), detour);
            summary.Line();
            summary.Line(
                $"If {Closed(closure, directions)}, {turn}; you arrive after {Names.Length(closure.Arrival)}."
            );
            foreach (string line in directions.Lines(detour, "  "))
                summary.Line(line);
        }
    }

    private string Closed(StreetClosure closure, Directions directions)
    {
        if (route.GroupAt(closure.First) is { } group)
            return $"{solved.Trip.Group(group)} is closed";
        if (solved.Routes.Failing == FailureKind.Node)
            return $"{solved.Wording.Closure(route, closure.First)} is closed";
        var (edge, node) = Step.On(Planned, closure.First);
        return $"{directions.Road(edge, node)} is closed {directions.Section(Planned, closure.First, closure.Last)}";
    }

    private StreetClosure? WorstOn(Stretch stretch)
    {
        int first = Enumerable
            .Range(stretch.First, stretch.End - stretch.First)
            .MaxBy(position => route.ArrivalIfClosed(position) is { IsFinite: true } arrival ? arrival : 0);
        var worst = route.ArrivalIfClosed(first);
        if (!worst.IsFinite || worst <= Planned.Length)
            return null;

        bool IsAlike(int position) =>
            route.ArrivalIfClosed(position) == worst && route.ExitPosition(position) == route.ExitPosition(first);

        int last = first;
        while (last + 1 < stretch.End && IsAlike(last + 1))
            last++;
        return new StreetClosure(Names.Network.EdgeName(Planned.Edges[first]), first, last, worst);
    }
}
