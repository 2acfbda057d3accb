using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>
/// Routes, edges and nodes as a map. Each feature's <c>role</c> says what it is, and gives it a colour.
/// </summary>
internal sealed class MapLayers
{
    private readonly DisplayNames _names;
    private readonly FeatureWriter _features;

    private MapLayers(DisplayNames names, FeatureWriter features)
    {
        _names = names;
        _features = features;
    }

    private Network Network => _names.Network;

    /// <summary>False for a format that puts routes, edges and nodes into one layer.</summary>
    public bool AreSeparate => _features.HasLayers;

    /// <summary>Writes a whole file, and returns its notes.</summary>
    public static IReadOnlyList<Message> Write(
        DisplayNames names,
        string extension,
        Stream stream,
        Action<MapLayers> draw
    )
    {
        using var features = FeatureWriter.For(extension, names.Network, stream);
        draw(new MapLayers(names, features));
        features.Finish(FeatureWriter.RouteLayer);
        return features.Notes;
    }

    /// <param name="role">"route", "shortest" or "detour".</param>
    /// <param name="route">Null draws nothing.</param>
    /// <param name="figures">More properties.</param>
    public void Add(string role, Route? route, params (string Name, Cell Value)[] figures)
    {
        if (route is null)
            return;
        _features.Write(
            FeatureWriter.RouteLayer,
            _features.Shapes.Of(route),
            Properties([
                ("role", role),
                ("from", Network.NodeId(route.Nodes[0])),
                ("to", Network.NodeId(route.Nodes[^1])),
                ("length", route.Length),
                .. figures,
                ("edges", _names.EdgeIds(route.Edges)),
                ("stroke", Colour(role)),
            ])
        );
    }

    /// <summary>The way round one closed edge.</summary>
    public void AddDetour(Route? detour, int edge, params (string Name, Cell Value)[] figures) =>
        Add("detour", detour, [("edge", Network.EdgeId(edge)), ("name", Network.EdgeName(edge)), .. figures]);

    /// <summary>An edge or a node, with a row of a table as its properties.</summary>
    public void AddRow(string role, Part part, string[] columns, Cell[] cells)
    {
        (string, Cell)[] row = [("role", role), .. columns.Zip(cells)];
        if (part.Kind == FailureKind.Node)
            _features.Write(FeatureWriter.NodeLayer, [_features.Shapes.Coordinates[part.Index]], Properties(row));
        else
            WriteEdge(new Step(part.Index, Network.Edges.From[part.Index]), row);
    }

    /// <summary>A layer of the user's points, with their own columns and a row of results for each.</summary>
    /// <param name="layer">Its name.</param>
    /// <param name="points">As they were read.</param>
    /// <param name="nodes">Where each joins the network, which stands in for a point that is not given.</param>
    /// <param name="results">In the same order. Its first column is for points without names of their own.</param>
    /// <param name="repeats">See <see cref="OwnColumns"/>.</param>
    public void AddPoints(string layer, PointLayer points, int[] nodes, Grid results, params string[] repeats)
    {
        var own = _features.ColumnsOf(points.File, repeats);
        var places = points.PointsIn(Network);
        // Read again as places, a column "node" would hold each point where it was, even after it has been moved.
        string[] columns = Array.ConvertAll(results.Columns, column => column == "node" ? "at_node" : column);
        int first = points.HasNames ? 1 : 0;
        foreach (var (place, cells) in results.Rows.Index())
        {
            var point = places[place] ?? _features.Shapes.Coordinates[nodes[place]];
            _features.Write(layer, [point], own.Before(place, Properties([.. columns.Zip(cells).Skip(first)])));
        }
    }

    /// <summary>One edge, in the direction of travel.</summary>
    public void AddEdge(string role, Step step) =>
        WriteEdge(
            step,
            [
                ("role", role),
                ("edge", Network.EdgeId(step.Edge)),
                ("name", Network.EdgeName(step.Edge)),
                ("at", Network.NodeId(step.From)),
                ("stroke", Colour(role)),
            ]
        );

    // "stroke" is the simplestyle convention, which many viewers follow. The colours stay apart under colour blindness.
    public static string Colour(string role) =>
        role switch
        {
            "route" or "next" or "guaranteed" => "#0072b2",
            "detour" or "backup" => "#e69f00",
            "stranding" or "closed" => "#d55e00",
            _ => "#777777",
        };

    private static object? PropertyOf(Cell cell) =>
        cell switch
        {
            { IsNumber: true } => cell.Number,
            { IsTruth: true } => cell.Index == 1,
            _ => cell.Value,
        };

    public static IEnumerable<(string, object?)> Properties((string Name, Cell Value)[] cells) =>
        cells.Select(cell => (cell.Name, PropertyOf(cell.Value)));

    private void WriteEdge(Step step, (string Name, Cell Value)[] results) =>
        _features.WriteEdge(
            FeatureWriter.LinkLayer,
            step.Edge,
            step.From,
            _features.OnFeature(step.Edge, Properties(results))
        );
}
