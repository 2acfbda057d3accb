namespace Byway.Cli;

/// <summary>The table and chart of the reports whose rows are closures on one trip.</summary>
internal static class ClosureRows
{
    /// <summary>A detour that is found on arrival seldom takes more than this share of a whole search.</summary>
    public const int DetoursPerSearch = 10;

    /// <summary>The columns and axes for <see cref="Row"/>.</summary>
    /// <param name="scene">Where they go.</param>
    /// <param name="unclosed">The length of the trip while nothing is closed.</param>
    /// <param name="kinds">The name of a first column that tells kinds of rows apart, if there is one.</param>
    public static void Start(Scene scene, Length unclosed, string? kinds = null)
    {
        scene.Columns = [.. kinds is null ? [] : (string[])[kinds], "If closed", "Reached at", scene.WithUnit("Arrival"), "Delay"];
        scene.Chart = new Chart("stems", "Arrival for each closure", scene.WithUnit("How far along the route it lies"), scene.WithUnit("Arrival")) { Base = unclosed };
        scene.Legend["detour"] = "Detour";
    }

    /// <summary>The row for closures on a route, the first of which is reached after the given length.</summary>
    public static SceneRow Row(Scene scene, Route route, Part[] closed, Length reached, Length arrival, bool isFoundOnArrival, int? announcedAt = null)
    {
        var words = scene.Trip.Words;
        Length? delay = arrival.IsFinite ? words.Difference(arrival, route.Length) : (Length?)null;
        string names = string.Join(" and ", closed.Select(part => scene.Name(part, route))), none = isFoundOnArrival ? "stranded" : "no route";
        string effect = delay is not { } later ? isFoundOnArrival ? "there is no way on" : "there is no route"
            : $"the trip takes {words.Length(arrival)}, {(later == 0 ? "no longer than planned" : later > 0 ? $"which is {words.Length(later)} more than planned" : "less than planned")}";
        string when = announcedAt is { } exit ? $"announced as closed at {words.Node(exit)}" : isFoundOnArrival ? "found closed on arrival" : "known to be closed";
        return new SceneRow(
            [string.Join(" and ", closed.Select(part => scene.ShortName(part, route))), reached, Scene.Or(arrival, none), Scene.Or(delay ?? arrival, none)],
            $"If {names} {(closed.Length == 1 ? "is" : "are")} {when}, {effect}.")
        { Closed = closed, Point = (reached, arrival) };
    }

    /// <summary>A row for each closure that a traveller may find on the route, the longest delay first. Those that strand have no detour to draw, and come last.</summary>
    public static List<SceneRow> FoundOnArrival(Scene scene, RobustRoute route, FailureKind failing)
    {
        var planned = route.Route!;
        var travelled = scene.Travelled(planned);
        int? Exit(int position) => route.ExitPosition(position) < position ? planned.Nodes[route.ExitPosition(position)] : null;
        return [.. RobustAnswer.Positions(route).Where(route.CanFail).OrderByDescending(position => (route.ArrivalIfClosed(position).IsFinite, route.ArrivalIfClosed(position))).Select(position =>
            Row(scene, planned, [Part.On(planned, position, failing)], travelled[position], route.ArrivalIfClosed(position), isFoundOnArrival: true, Exit(position)) with
            {
                Unfold = route.ArrivalIfClosed(position).IsFinite ? () => new Drawing(("detour", route.Detour(position))) : null,
            })];
    }

    /// <summary>A row for each set of closures that is known before the start.</summary>
    public static IEnumerable<SceneRow> KnownBeforehand(Scene scene, ReplacementRoutes routes, IEnumerable<Replacement> failures, FailureKind failing)
    {
        var travelled = scene.Travelled(routes.Route!);
        var detours = new KnownDetours(routes, failing);
        return failures.Select(failure =>
            Row(scene, routes.Route!, [.. failure.Failed.Select(part => new Part(failing, part))], travelled[failure.Position], failure.Length, isFoundOnArrival: false) with
            {
                Unfold = failure.Length.IsFinite ? () => new Drawing(("detour", detours.Of(failure))) { IsFree = detours.WasReused } : null,
            });
    }

    /// <summary>The row with a cell before the others, for the column of kinds.</summary>
    public static SceneRow OfKind(this SceneRow row, string kind, string series) => row with { Cells = [kind, .. row.Cells], Series = series };

    /// <summary>A route with the closure that delays it most, and the detour for that.</summary>
    public static Drawing WithWorstClosure(Scene scene, RobustAnswer answer, RobustRoute route)
    {
        if (RobustAnswer.WorstPosition(route) is not { } position)
            return new Drawing(("route", route.Route));
        return new Drawing(("route", route.Route), ("detour", route.Detour(position)))
        {
            Closed = [Part.On(route.Route!, position, answer.Failing)],
            Caption = $"The longest delay comes if {scene.Name(Part.On(route.Route!, position, answer.Failing), route.Route)} is closed.",
        };
    }
}
