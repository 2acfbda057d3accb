namespace Byway.Questions;

/// <summary>Closures on a route, and the trip once they are learnt of.</summary>
/// <param name="Position">Where on the route the first lies.</param>
/// <param name="Closed">Edges or nodes.</param>
/// <param name="Arrival">Infinite if no way remains.</param>
/// <param name="Exit">The position at which they are learnt of; null if they are known before the start.</param>
/// <param name="Unfold">Finds the detour.</param>
internal sealed record Closure(int Position, Part[] Closed, Length Arrival, int? Exit, Func<Drawing> Unfold)
{
    /// <summary>The risk groups among them, whose edges are all closed.</summary>
    public IReadOnlyList<int> Groups { get; init; } = [];

    /// <summary>What fails at a position of a route: its own part, or all edges of a group.</summary>
    public static Part[] PartsAt(Trip trip, Route route, int position, FailureKind failing, int? group) =>
        group is { } known ? [.. trip.Groups!.Edges[known].Select(Part.Edge)] : [Part.On(route, position, failing)];
}

/// <summary>The table of a page whose rows are closures on one route.</summary>
internal sealed class ClosureRows(Scene scene, Route route)
{
    /// <summary>A detour that is found on arrival seldom takes more than this share of a whole search.</summary>
    public const int DetoursPerSearch = 10;

    private readonly Length[] _travelled = route.Travelled();

    private DisplayNames Names => scene.Trip.Names;

    /// <summary>Each that may be found on the route: the latest arrival first, and those that strand last.</summary>
    public static List<Closure> FoundOnArrival(Trip trip, RobustRoute route, FailureKind failing)
    {
        Closure Of(int position, int? group, Length arrival)
        {
            var closed = Closure.PartsAt(trip, route.Route!, position, failing, group);
            return new(position, closed, arrival, route.ExitPosition(position), () => Detour(route.Detour(position)))
            {
                Groups = group is { } known ? [known] : [],
            };
        }

        // An edge may be in one group that delays, and in another that strands.
        var delaying = route
            .Route.Positions()
            .Where(position => route.CanFail(position) && route.ArrivalIfClosed(position).IsFinite)
            .Select(position => Of(position, route.GroupAt(position), route.ArrivalIfClosed(position)));
        var stranding = route
            .StrandingPositions()
            .Select(position => Of(position, route.StrandingGroupAt(position), Length.Infinite));
        return
        [
            .. delaying
                .OrderByDescending(closure => closure.Arrival)
                .Concat(stranding)
                .DistinctBy(closure =>
                    (closure.Groups is [int group] ? ~group : closure.Position, closure.Arrival.IsFinite)
                ),
        ];
    }

    /// <summary>Sets of closures that are known before the start, in their order.</summary>
    public static IEnumerable<Closure> KnownBeforehand(
        ReplacementRoutes routes,
        IEnumerable<Replacement> failures,
        FailureKind failing
    )
    {
        var detours = new KnownDetours(routes, failing);
        return failures.Select(failure => new Closure(
            failure.Position,
            [.. failure.Failed.Select(part => new Part(failing, part))],
            failure.Length,
            Exit: null,
            () => Detour(detours.Of(failure)) with { IsFree = detours.WasReused }
        )
        {
            Groups = failure.Groups,
        });
    }

    public static Drawing Detour(Route? detour) =>
        new(("detour", detour)) { Way = detour is null ? null : new Way("Detour", detour) };

    /// <summary>
    /// Adds a table of closures, the worst first. On streets, a street has one row for its worst closure, and one if
    /// it can cut the trip off.
    /// </summary>
    /// <param name="title">Of the table.</param>
    /// <param name="closures">In the order of the rows.</param>
    /// <param name="count">How many there are, if these are only the worst.</param>
    public void Add(string title, IReadOnlyList<Closure> closures, long? count = null)
    {
        var rows = Names.Directions is { } directions ? ByStreet(directions, closures) : [.. closures.Select(Single)];
        var chart = new Chart("stems", "Arrival for each closure", "How far along the route it lies", "Arrival")
        {
            Base = route.Length,
        };
        SceneColumn[] columns =
        [
            SceneColumn.Text("If closed"),
            SceneColumn.Sequel("Where"),
            SceneColumn.Hidden("Ids"),
            SceneColumn.Length("Reached"),
            SceneColumn.Length("Arrival"),
            SceneColumn.Length("Delay"),
        ];
        var table = new SceneTable(title, columns)
        {
            Measure = "Delay",
            Chart = Names.Directions is null && rows.Count > 1 ? chart : null,
        };
        scene.Legend["detour"] = "Detour";
        scene.Legend["closure"] = "Closure";
        scene.Legend["section"] = "Same effect";
        scene.Add(table, rows, rows.Count + (count ?? closures.Count) - closures.Count);
    }

    /// <summary>Marks the edges of the route whose closure leaves no way on.</summary>
    public void MarkExposed(IEnumerable<Closure> closures)
    {
        int[] edges =
        [
            .. closures
                .Where(closure => !closure.Arrival.IsFinite && closure.Groups.Count + Lone(closure).Count() == 1)
                .Where(closure => closure.Closed[0].Kind == FailureKind.Edge)
                .Select(closure => route.Edges[closure.Position]),
        ];
        if (edges.Length == 0)
            return;
        scene.Marked.Add(("exposed", edges));
        scene.Legend["exposed"] = "Cut off if this closes";
    }

    private static string Lateness(DisplayNames names, Length delay)
    {
        if (delay > 0)
            return $"which is {names.Length(delay)} more than planned";
        return delay == 0 ? "no longer than planned" : "less than planned";
    }

    /// <summary>The parts that fail by themselves, and not with a group.</summary>
    private IEnumerable<Part> Lone(Closure closure) =>
        closure.Groups.Count == 0
            ? closure.Closed
            : scene.Trip.Outside(closure.Groups, closure.Closed.Select(part => part.Index)).Select(Part.Edge);

    private List<SceneRow> ByStreet(Directions directions, IReadOnlyList<Closure> closures)
    {
        var legs = directions.Legs(route);
        int[] legAt = [.. legs.SelectMany((leg, index) => Enumerable.Repeat(index, leg.End - leg.First))];
        bool IsOnStreet(Closure closure) =>
            closure is { Closed: [var only], Groups: [] } && only == Part.Edge(route.Edges[closure.Position]);

        // A road without a name goes by its leg. A closure that is not of one street keeps a row to itself.
        (string? Name, int Number) StreetOf(Closure closure, int index)
        {
            if (!IsOnStreet(closure))
                return (null, ~index);
            int leg = legAt[closure.Position];
            string? name = Names.Network.EdgeName(route.Edges[closure.Position]) ?? legs[leg].Name;
            return (name, name is null ? leg : 0);
        }

        return
        [
            .. closures
                .Index()
                .GroupBy(entry => (StreetOf(entry.Item, entry.Index), entry.Item.Arrival.IsFinite), entry => entry.Item)
                .Select(group => IsOnStreet(group.First()) ? Street(directions, [.. group]) : Single(group.First())),
        ];
    }

    /// <summary>The worst of a street's closures, along with the next ones that end the same way.</summary>
    private SceneRow Street(Directions directions, Closure[] closures)
    {
        var worst = closures.OrderBy(closure => closure.Position).MaxBy(closure => closure.Arrival)!;
        var alike = closures
            .Where(closure =>
                closure.Arrival == worst.Arrival && (closure.Exit == worst.Exit || !worst.Arrival.IsFinite)
            )
            .Select(closure => closure.Position)
            .ToHashSet();
        int first = worst.Position;
        int last = first;
        while (alike.Contains(last + 1))
            last++;

        string road = directions.Road(route.Edges[first], route.Nodes[first]);
        string where = directions.Section(route, first, last);
        string known = worst.Exit is null ? "known to be " : "";
        var row = Row(worst, road, where, $"If {road} is {known}closed {where}");
        int[] section = [.. route.Edges[first..(last + 1)]];
        Drawing WithTurn()
        {
            var drawing = worst.Unfold();
            return (worst.Exit, drawing.Way) is ({ } exit, { Route.Edges.Length: > 0 } way)
                ? drawing with
                {
                    Caption = $"{Prose.Capitalised(directions.Turn(route, exit, way.Route))}.",
                }
                : drawing;
        }

        return row with
        {
            Section = first < last ? section : [],
            Reach = [.. closures.Select(closure => closure.Closed[0].Index).Except(section)],
            Keys = Names.EdgeIds(closures.Select(closure => closure.Closed[0].Index)),
            Unfold = row.Unfold is null ? null : WithTurn,
        };
    }

    private SceneRow Single(Closure closure)
    {
        string when = closure.Exit switch
        {
            null => "known to be closed",
            { } exit when exit < closure.Position => $"announced as closed at {Names.Node(route.Nodes[exit])}",
            _ => "found closed on arrival",
        };
        List<string> groups = [.. closure.Groups.Select(scene.Trip.Group)];
        List<string> named = [.. groups, .. Lone(closure).Select(part => part.Name(Names, route))];
        string shortNames = string.Join(
            " and ",
            [.. groups, .. Lone(closure).Select(part => part.ShortName(Names, route))]
        );
        string condition = $"If {string.Join(" and ", named)} {(named.Count == 1 ? "is" : "are")} {when}";
        return Row(closure, shortNames, where: null, condition);
    }

    private SceneRow Row(Closure closure, string name, string? where, string condition)
    {
        var arrival = closure.Arrival;
        var reached = _travelled[closure.Position];
        var delay = arrival.IsFinite ? Names.Difference(arrival, route.Length) : arrival;
        string effect = closure.Exit is null ? "there is no route" : "there is no way on";
        if (arrival.IsFinite)
            effect = $"the trip takes {Names.Length(arrival)}, {Lateness(Names, delay)}";

        string[] ids = Names.Ids(closure.Closed[0].Kind, closure.Closed.Select(part => part.Index));
        Cell[] cells =
        [
            name,
            where,
            string.Join(", ", ids),
            reached,
            Scene.Or(arrival, "cut off"),
            Scene.Or(delay, "cut off"),
        ];
        return new SceneRow(cells, $"{condition}, {effect}.")
        {
            Closed = closure.Closed,
            Keys = ids,
            Point = (reached, arrival),
            Unfold = arrival.IsFinite ? closure.Unfold : null,
        };
    }
}
