using Byway.Formats;

namespace Byway.Questions;

/// <summary>
/// Routes, edges and nodes as GeoJSON. Each feature's <c>role</c> says what it is, and gives it a colour.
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

    /// <summary>Writes a whole file.</summary>
    public static void Write(DisplayNames names, Stream stream, Action<MapLayers> draw)
    {
        using var features = new FeatureWriter(names.Network, stream);
        draw(new MapLayers(names, features));
        features.Finish();
    }

    /// <param name="role">"route", "shortest" or "detour".</param>
    /// <param name="route">Null draws nothing.</param>
    /// <param name="figures">More properties.</param>
    public void Add(string role, Route? route, params (string Name, Cell Value)[] figures)
    {
        if (route is null)
            return;
        Write(
            _features.Shapes.Of(route),
            [
                ("role", role),
                ("from", Network.NodeId(route.Nodes[0])),
                ("to", Network.NodeId(route.Nodes[^1])),
                ("length", route.Length),
                .. figures,
                ("edges", _names.EdgeIds(route.Edges)),
                ("stroke", Colour(role)),
            ]
        );
    }

    /// <summary>The way round one closed edge.</summary>
    public void AddDetour(Route? detour, int edge, params (string Name, Cell Value)[] figures) =>
        Add("detour", detour, [("edge", Network.EdgeId(edge)), ("name", Network.EdgeName(edge)), .. figures]);

    /// <summary>An edge or a node, with a row of a table as its properties.</summary>
    public void AddRow(string role, Part part, string[] columns, Cell[] cells)
    {
        var shapes = _features.Shapes;
        var points =
            part.Kind == FailureKind.Node
                ? [shapes.Coordinates[part.Index]]
                : shapes.Of(part.Index, Network.Edges.From[part.Index]);
        Write(points, [("role", role), .. columns.Zip(cells)]);
    }

    /// <summary>One edge, in the direction of travel.</summary>
    public void AddEdge(string role, Step step) =>
        Write(
            _features.Shapes.Of(step.Edge, step.From),
            [
                ("role", role),
                ("edge", Network.EdgeId(step.Edge)),
                ("name", Network.EdgeName(step.Edge)),
                ("at", Network.NodeId(step.From)),
                ("stroke", Colour(role)),
            ]
        );

    // "stroke" is the simplestyle convention, which many viewers follow. The colours stay apart under colour blindness.
    private static string Colour(string role) =>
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

    private void Write(IReadOnlyList<Point>? points, (string Name, Cell Value)[] properties) =>
        _features.Write(points, properties.Select(property => (property.Name, PropertyOf(property.Value))));
}
