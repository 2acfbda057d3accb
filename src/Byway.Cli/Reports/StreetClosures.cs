using Byway.Formats;

namespace Byway.Cli;

/// <summary>The closures on one street of a route, by the worst of them.</summary>
/// <param name="Name">The street's, or null.</param>
/// <param name="First">The position of the first edge whose closure brings the worst arrival by the same exit.</param>
/// <param name="Last">That of the last.</param>
/// <param name="Arrival">That arrival.</param>
internal sealed record StreetClosure(string? Name, int First, int Last, Length Arrival);

/// <summary>A route's closures, grouped by street, with the latest arrival first. Those that strand or cost nothing are left out.</summary>
internal sealed class StreetClosures(RobustAnswer answer, RobustRoute route, Streets streets)
{
    private const int MostInSummary = 3;

    private Route Planned => route.Route!;

    private Words Words => answer.Trip.Words;

    private List<StreetClosure> Worst => field ??=
    [
        .. streets.Along(Planned).Select(WorstOn).OfType<StreetClosure>().OrderByDescending(closure => closure.Arrival)
            .DistinctBy(closure => (closure.Name, closure.Name is null ? closure.First : 0)),
    ];

    public void WriteJson(JsonOutput json) => json.Objects("streets", route.Route is null ? [] : Worst, closure => json
        .Field("name", closure.Name)
        .Field("edges", Words.EdgeIds(Planned.Edges[closure.First..(closure.Last + 1)]))
        .Field("at", Words.Network.NodeId(Planned.Nodes[route.ExitPosition(closure.First)]))
        .Field("arrival", closure.Arrival));

    /// <param name="page">The summary.</param>
    /// <param name="directions">The words.</param>
    /// <param name="givesAll">False for only the worst few.</param>
    public void WriteText(Page page, Directions directions, bool givesAll)
    {
        // Streets that follow each other inside one trap share an exit and a detour, which is given once.
        var distinct = Worst.DistinctBy(closure => (route.ExitPosition(closure.First), closure.Arrival));
        foreach (var closure in givesAll ? Worst : distinct.Take(MostInSummary))
        {
            var detour = route.Detour(closure.First)!;
            string closed = answer.Failing == FailureKind.Node
                ? $"{answer.Closure(route, closure.First)} is closed"
                : $"{directions.Road(Planned.Edges[closure.First], Planned.Nodes[closure.First])} is closed " +
                    directions.Section(Planned, closure.First, closure.Last);
            page.Line();
            page.Line($"If {closed}, {directions.Turn(Planned, route.ExitPosition(closure.First), detour)}; you arrive after {Words.Length(closure.Arrival)}.");
            foreach (string line in directions.Lines(detour, "  "))
                page.Line(line);
        }
    }

    private StreetClosure? WorstOn(Stretch stretch)
    {
        int first = Enumerable.Range(stretch.First, stretch.End - stretch.First)
            .MaxBy(position => route.ArrivalIfClosed(position) is { IsFinite: true } arrival ? arrival : 0);
        var worst = route.ArrivalIfClosed(first);
        if (!worst.IsFinite || worst <= Planned.Length)
            return null;
        int last = first;
        while (last + 1 < stretch.End && route.ArrivalIfClosed(last + 1) == worst && route.ExitPosition(last + 1) == route.ExitPosition(first))
            last++;
        return new StreetClosure(Words.Network.EdgeName(Planned.Edges[first]), first, last, worst);
    }
}
