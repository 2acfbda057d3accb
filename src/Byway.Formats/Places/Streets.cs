using Byway.Graphs;

namespace Byway.Formats;

/// <summary>A run of a route's edges along one street.</summary>
/// <param name="Name">Null for a road without one.</param>
/// <param name="First">The position of its first edge.</param>
/// <param name="End">The position after its last.</param>
internal readonly record struct Stretch(string? Name, int First, int End);

/// <summary>
/// The streets of a network whose edges have names: where a node is, and which streets a route follows.
/// </summary>
internal sealed class Streets(Network network)
{
    /// <summary>A street further from a node than so many other nodes does not say where that is.</summary>
    private const int MostNodesSearched = 200;

    private readonly Column? _junctions = network.Data.Columns.Find("junction");
    private readonly Column? _classes = network.Data.Columns.Find("highway");
    private readonly Column? _numbers = network.Data.Columns.Find("ref");
    private readonly Structures _structures = new(network.Data.Columns);
    private readonly Column? _lengths = network.Data.Columns.Find(network.Data.Layer is null ? "length" : "metres")
        is { Unit: "m" } metres
        ? metres
        : null;
    private readonly Lazy<Adjacency> _touching = new(() =>
    {
        var lengths = new long[network.EdgeCount];
        return Adjacency.Build(
            network.NodeCount,
            network.Edges.From.AsSpan(0, network.EdgeCount),
            network.Edges.To,
            lengths,
            lengths
        );
    });

    /// <summary>The different names of the roads at a node.</summary>
    public List<string> At(int node) =>
        [.. _touching.Value[node].ToArray().Select(arc => network.EdgeName(arc.Edge)).OfType<string>().Distinct()];

    /// <summary>The nearest named street, going by roads; null if there is none nearby.</summary>
    public string? Near(int node)
    {
        List<int> reached = [node];
        for (int next = 0; next < Math.Min(reached.Count, MostNodesSearched); next++)
        {
            if (At(reached[next]) is [var name, ..])
                return name;
            reached.AddRange([.. _touching.Value[reached[next]].ToArray().Select(arc => arc.Node).Except(reached)]);
        }
        return null;
    }

    /// <summary>What kind of road an edge is, for one without a name: "slip road".</summary>
    public string KindOf(int edge) =>
        _classes?.Text(network.Edges.RowOf(edge)) switch
        {
            _ when IsRoundabout(edge) => "roundabout",
            { } link when link.EndsWith("_link", StringComparison.Ordinal) => "slip road",
            _ when _structures.LevelOf(network.Edges.RowOf(edge)) > 0 => "bridge",
            _ when _structures.LevelOf(network.Edges.RowOf(edge)) < 0 => "tunnel",
            "service" => "service road",
            ("ferry" or "track" or "motorway") and var kind => kind,
            _ => "road",
        };

    /// <summary>The route street by street. A roundabout is part of the street that leads into it.</summary>
    public List<Stretch> Along(Route route)
    {
        var stretches = new List<Stretch>();
        for (int position = 0; position < route.Edges.Length; position++)
        {
            int edge = route.Edges[position];
            string? name = network.EdgeName(edge);
            if (stretches is [.., var last] && (last.Name == name || IsRoundabout(edge)))
                stretches[^1] = last with { End = position + 1 };
            else
                stretches.Add(new Stretch(name, position, position + 1));
        }
        return stretches;
    }

    /// <summary>Null if the network does not say how long its edges are in metres.</summary>
    public Length? Metres(Route route, int first, int end)
    {
        double metres = 0;
        for (int position = first; position < end; position++)
        {
            if (MetresOf(route.Edges[position]) is not { } length)
                return null;
            metres += length;
        }
        return _lengths is null ? null : (Length)Math.Round(metres, 2);
    }

    /// <summary>Null if the network does not say how long the edge is in metres.</summary>
    public double? MetresOf(int edge) =>
        _lengths is not null && _lengths.Read(network.Edges.RowOf(edge), out var length) == Reading.Number
            ? length.ToDouble()
            : null;

    /// <summary>The number of an edge's road, such as "A 5"; null if it has none.</summary>
    public string? NumberOf(int edge) => _numbers?.Text(network.Edges.RowOf(edge));

    /// <summary>Null if the network does not class its roads as OpenStreetMap does.</summary>
    public RoadClass? ClassOf(int edge) => RoadClass.Named(_classes?.Text(network.Edges.RowOf(edge)));

    public bool IsRoundabout(int edge) => _junctions?.Text(network.Edges.RowOf(edge)) is "roundabout" or "circular";
}
