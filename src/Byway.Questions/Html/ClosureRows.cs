namespace Byway.Questions;

/// <summary>The table and chart of the pages whose rows are closures on one trip.</summary>
internal static class ClosureRows
{
    /// <summary>A detour that is found on arrival seldom takes more than this share of a whole search.</summary>
    public const int DetoursPerSearch = 10;

    /// <summary>The columns and axes for <see cref="Row"/>.</summary>
    /// <param name="scene">Where they go.</param>
    /// <param name="unclosed">The length of the trip while nothing is closed.</param>
    public static void Start(Scene scene, Length unclosed)
    {
        string arrival = scene.WithUnit("Arrival");
        string distance = scene.WithUnit("How far along the route it lies");
        scene.Columns = ["If closed", "Reached at", arrival, "Delay"];
        scene.Chart = new Chart("stems", "Arrival for each closure", distance, arrival) { Base = unclosed };
        scene.Legend["detour"] = "Detour";
    }

    /// <summary>The row for closures on a route, the first of which is reached after the given length.</summary>
    public static SceneRow Row(
        Scene scene,
        Route route,
        Part[] closed,
        Length reached,
        Length arrival,
        bool isFoundOnArrival,
        int? announcedAt = null
    )
    {
        var names = scene.Trip.Names;
        var delay = arrival.IsFinite ? names.Difference(arrival, route.Length) : arrival;
        string none = isFoundOnArrival ? "stranded" : "no route";
        string shortNames = string.Join(" and ", closed.Select(part => part.ShortName(names, route)));
        Cell[] cells = [shortNames, reached, Scene.Or(arrival, none), Scene.Or(delay, none)];

        string what = string.Join(" and ", closed.Select(part => part.Name(names, route)));
        string when = isFoundOnArrival ? "found closed on arrival" : "known to be closed";
        if (announcedAt is { } exit)
            when = $"announced as closed at {names.Node(exit)}";
        string effect = isFoundOnArrival ? "there is no way on" : "there is no route";
        if (arrival.IsFinite)
            effect = $"the trip takes {names.Length(arrival)}, {Lateness(names, delay)}";

        string caption = $"If {what} {(closed.Length == 1 ? "is" : "are")} {when}, {effect}.";
        return new SceneRow(cells, caption) { Closed = closed, Point = (reached, arrival) };
    }

    /// <summary>
    /// A row for each closure that a traveller may find on the route, the longest delay first. Those that strand have
    /// no detour to draw, and come last.
    /// </summary>
    public static List<SceneRow> FoundOnArrival(Scene scene, RobustRoute route, FailureKind failing)
    {
        var planned = route.Route!;
        var travelled = planned.Travelled();
        SceneRow RowAt(int position)
        {
            var arrival = route.ArrivalIfClosed(position);
            int? exit = route.ExitPosition(position) < position ? route.ExitNode(position) : null;
            var row = Row(
                scene,
                planned,
                [Part.On(planned, position, failing)],
                travelled[position],
                arrival,
                true,
                exit
            );
            return arrival.IsFinite ? row with { Unfold = () => new Drawing(("detour", route.Detour(position))) } : row;
        }

        var positions = planned
            .Positions()
            .Where(route.CanFail)
            .OrderByDescending(position => route.ArrivalIfClosed(position).IsFinite)
            .ThenByDescending(route.ArrivalIfClosed);
        return [.. positions.Select(RowAt)];
    }

    /// <summary>A row for each set of closures that is known before the start.</summary>
    public static IEnumerable<SceneRow> KnownBeforehand(
        Scene scene,
        ReplacementRoutes routes,
        IEnumerable<Replacement> failures,
        FailureKind failing
    )
    {
        var travelled = routes.Route!.Travelled();
        var detours = new KnownDetours(routes, failing);
        SceneRow RowOf(Replacement failure)
        {
            Drawing Detour() => new(("detour", detours.Of(failure))) { IsFree = detours.WasReused };

            Part[] closed = [.. failure.Failed.Select(part => new Part(failing, part))];
            var row = Row(
                scene,
                routes.Route!,
                closed,
                travelled[failure.Position],
                failure.Length,
                isFoundOnArrival: false
            );
            return failure.Length.IsFinite ? row with { Unfold = Detour } : row;
        }

        return failures.Select(RowOf);
    }

    /// <summary>A route with the closure that delays it most, and the detour for that.</summary>
    public static Drawing WithWorstClosure(Scene scene, RobustRoute route, FailureKind failing)
    {
        if (route.WorstPosition() is not { } position)
            return new Drawing(("route", route.Route));
        var closed = Part.On(route.Route!, position, failing);
        return new Drawing(("route", route.Route), ("detour", route.Detour(position)))
        {
            Closed = [closed],
            Caption = $"The longest delay comes if {closed.Name(scene.Trip.Names, route.Route)} is closed.",
        };
    }

    private static string Lateness(DisplayNames names, Length delay)
    {
        if (delay > 0)
            return $"which is {names.Length(delay)} more than planned";
        return delay == 0 ? "no longer than planned" : "less than planned";
    }
}
