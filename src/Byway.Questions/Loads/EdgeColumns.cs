using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>Numbers for each edge, from a request or from the columns of its network.</summary>
internal static class EdgeColumns
{
    public static Formats.Column Named(NameList names) => WeightChoice.Named(names.Network.Data, names.Texts[0]);

    /// <summary>The column that holds capacities by default; null if there is none.</summary>
    public static Formats.Column? CapacityColumn(Network network) =>
        network.Data.Columns.FindAny("capacity", "capacity_ab", "bw", "bandwidth");

    /// <summary>A figure that each part of a road has whole, such as its capacity.</summary>
    /// <param name="network">The column's.</param>
    /// <param name="column">What to read.</param>
    /// <param name="filler">The number of an empty cell.</param>
    public static double[] Read(Network network, Formats.Column column, Length filler) =>
        Numbers(network, column.Unshared, filler);

    /// <summary>One that the parts share by length, such as its toll. An empty cell is 0.</summary>
    public static double[] ReadShares(Network network, Formats.Column column) =>
        Numbers(network, network.Data.Layer?.AsWeight(column) ?? column, filler: 0);

    public static double[] NumberOrColumn(NameList names) =>
        Length.TryParse(names.Texts[0], out var number)
            ? [.. Enumerable.Repeat(number.ToDouble(), names.Network.EdgeCount)]
            : Read(names.Network, Named(names), filler: Length.Infinite);

    /// <summary>An empty cell is 0. GMNS gives the capacity of one lane, and an edge without a count has one.</summary>
    public static double[] Capacities(Network network, Formats.Column column)
    {
        double[] capacities = Read(network, column, filler: 0);
        return LanesOf(network, column) is { } lanes
            ? [.. capacities.Zip(Read(network, lanes, filler: 1), (capacity, count) => capacity * count)]
            : capacities;
    }

    /// <summary>Null unless the column's capacities are for each lane.</summary>
    public static Formats.Column? LanesOf(Network network, Formats.Column column) =>
        network.Format == "gmns" && column == network.Data.Columns.Find("capacity")
            ? network.Data.Columns.Find("lanes")
            : null;

    /// <summary>The request's, or else the network's own.</summary>
    public static double[] CapacitiesOf(Trip trip) =>
        Given(trip, Traffic.Capacities)
        ?? Capacities(
            trip.Network,
            CapacityColumn(trip.Network)
                ?? throw new Refusal(
                    $"{trip.Request.Question} needs {Traffic.Capacities}, since the network has no column \"capacity\"."
                )
        );

    /// <summary>Null if the request has none.</summary>
    public static double[]? Given(Trip trip, Parameter<double[]> parameter) =>
        trip.Request.Get(parameter) is { } given && given.Length != trip.Graph.EdgeCount
            ? throw new Refusal($"{parameter} has {given.Length} entries for {trip.Graph.EdgeCount} edges.")
            : trip.Request.Get(parameter);

    /// <summary>Names the edges that break a rule, and the place of the first in the file.</summary>
    public static void RefuseAny(Trip trip, IEnumerable<int> faulty, Message rule)
    {
        if (faulty.ToList() is not [int first, ..] edges)
            return;
        string place = trip.Subject.HasFile ? $"{trip.Network.Locate(first)}: " : "";
        string named = Prose.Some(edges.Select(edge => trip.Names.Edge(edge)), edges.Count, most: 10);
        throw new Refusal($"{place}{rule}. {Prose.Count(edges.Count, "edge has", "edges have")} none: {named}.");
    }

    private static double[] Numbers(Network network, Formats.Column column, Length filler)
    {
        var values = ColumnValues.Read(network.Data, column, network.Edges.Rows, filler: filler);
        return [.. Enumerable.Range(0, values.Count).Select(edge => values[edge].ToDouble())];
    }
}
