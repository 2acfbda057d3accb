using System.Collections.Immutable;
using Byway.Formats;

namespace Byway.Questions;

/// <summary>An edge, and the node at which it is entered.</summary>
internal readonly record struct Step(int Edge, int From)
{
    public static Step On(Route route, int position) => new(route.Edges[position], route.Nodes[position]);

    /// <summary>The route's first crossing of the edge.</summary>
    public static Step Of(Route route, int edge) => On(route, route.Edges.IndexOf(edge));
}

/// <summary>The fields and columns by which every answer gives a route or an edge.</summary>
internal static class RouteFields
{
    /// <summary>The positions of a route's edges.</summary>
    public static IEnumerable<int> Positions(this Route? route) => Enumerable.Range(0, route?.Edges.Length ?? 0);

    /// <summary>
    /// Without a route, an infinite length and two empty lists. Its steps become the answer's CSV file.
    /// </summary>
    public static Answer AddRoute(this Answer answer, Trip trip, Route? route)
    {
        answer.Route = route;
        answer.Sheet ??= () => trip.Steps(route);
        return answer
            .Add("length", Holds.Number, route?.Length ?? Length.Infinite)
            .Add("nodes", Holds.Nodes, route?.Nodes ?? [])
            .Add("edges", Holds.Edges, route?.Edges ?? [])
            .AddLazy("stretches", Holds.Table, () => Stretches(trip, route));
    }

    /// <summary>A route, or the lack of one, as a part of an answer.</summary>
    public static Answer PartFor(this Trip trip, Route? route)
    {
        var outcome = route is null ? Outcome.Unreachable : Outcome.Optimal;
        var part = new Answer(trip.Request, outcome, () => new WalkReport(trip, route)) { IsEmpty = route is null };
        return part.AddRoute(trip, route);
    }

    /// <summary>A row for each edge of a route, with the length travelled at its end.</summary>
    public static Table<int> Steps(this Trip trip, Route? route)
    {
        var travelled = route?.Travelled() ?? [];
        return new Table<int>(trip.Request, route.Positions())
            .AddEdge(trip, position => Step.On(route!, position))
            .Add("length", Holds.Number, position => route!.LengthOf(position, position + 1))
            .Add("travelled", Holds.Number, position => travelled[position + 1]);
    }

    /// <summary>An edge as its file has it.</summary>
    public static Step AsListed(this Trip trip, int edge) => new(edge, trip.Graph.From[edge]);

    /// <summary>The columns edge, from, to and name.</summary>
    public static Table<TRow> AddEdge<TRow>(this Table<TRow> table, Trip trip, Func<TRow, Step> step) =>
        table.Add("edge", Holds.Edge, row => step(row).Edge).AddEnds(trip, step);

    /// <summary>The columns from, to and name.</summary>
    public static Table<TRow> AddEnds<TRow>(this Table<TRow> table, Trip trip, Func<TRow, Step> step) =>
        table
            .Add("from", Holds.Node, row => step(row).From)
            .Add("to", Holds.Node, row => trip.Graph.Opposite(step(row).Edge, step(row).From))
            .Add("name", Holds.Text, row => trip.Network.EdgeName(step(row).Edge));

    /// <summary>
    /// For libraries, which cannot tell the rows of a column of lists apart: the one or two things that fail in a row.
    /// Edges or nodes come before groups.
    /// </summary>
    public static Table<TRow> OfferFailures<TRow>(
        this Table<TRow> table,
        Func<TRow, (ImmutableArray<int> Heads, ImmutableArray<int> Groups)> failures
    )
    {
        static int? At(ImmutableArray<int> items, int place) => place < items.Length ? items[place] : null;
        return table
            .Offer("first_part", Holds.Count, row => At(failures(row).Heads, 0))
            .Offer("second_part", Holds.Count, row => At(failures(row).Heads, 1))
            .Offer("first_group", Holds.Count, row => At(failures(row).Groups, 0))
            .Offer("second_group", Holds.Count, row => At(failures(row).Groups, 1));
    }

    /// <summary>The route street by street, where edges have names.</summary>
    private static Cell Stretches(Trip trip, Route? route)
    {
        if (trip.Subject.Streets is not { } streets)
            return Cell.Absent;
        return new Table<Stretch>(trip.Request, route is null ? [] : streets.Along(route))
            .Add("name", Holds.Text, stretch => stretch.Name)
            .Add("length", Holds.Number, stretch => route!.LengthOf(stretch.First, stretch.End))
            .Add("metres", Holds.Number, stretch => streets.Metres(route!, stretch.First, stretch.End) ?? Cell.Absent)
            .Add("from", Holds.Node, stretch => route!.Nodes[stretch.First])
            .Add("to", Holds.Node, stretch => route!.Nodes[stretch.End])
            .Add("edge_count", Holds.Count, stretch => stretch.End - stretch.First);
    }
}
