using Byway.Formats;

namespace Byway.Cli;

/// <summary>Routes and their detours as GeoJSON. Each feature's <c>role</c> says what it is, and gives it a colour.</summary>
internal sealed class RouteMap(Words words, Stream stream) : IDisposable
{
    private readonly FeatureWriter _features = new(words.Network, stream);

    public static bool IsWanted(Invocation invocation) => invocation.OutFile?.EndsWith(".geojson", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>Refuses a map that cannot be drawn before anything is solved, and tells what one will lack.</summary>
    public static void Check(Invocation invocation, Network network)
    {
        if (!IsWanted(invocation))
            return;
        foreach (var caveat in FeatureWriter.Caveats(network))
            invocation.Note(caveat);
    }

    /// <summary>Writes a whole file.</summary>
    public static void Write(Words words, Stream stream, Action<RouteMap> draw)
    {
        using var map = new RouteMap(words, stream);
        draw(map);
        map._features.Finish();
    }

    /// <param name="role">"route", "shortest" or "detour".</param>
    /// <param name="route">Null draws nothing.</param>
    /// <param name="figures">See <see cref="FeatureWriter.Write"/>.</param>
    public void Add(string role, Route? route, params (string Name, object? Value)[] figures)
    {
        if (route is null)
            return;
        _features.Write(_features.Shapes.Of(route),
        [
            ("role", role), ("from", words.Network.NodeId(route.Nodes[0])), ("to", words.Network.NodeId(route.Nodes[^1])), ("length", route.Length),
            .. figures, ("edges", words.EdgeIds(route.Edges)), ("stroke", Colour(role)),
        ]);
    }

    /// <summary>An edge or a node, with a row of a table as its properties.</summary>
    public void AddRow(string role, Part part, string[] columns, Cell[] cells) => _features.Write(
        part.Kind == FailureKind.Node ? [_features.Shapes.Coordinates[part.Index]] : _features.Shapes.Of(part.Index, words.Network.Edges.From[part.Index]),
        columns.Zip(cells, (name, cell) => (name, cell.Kind switch
        {
            CellKind.Text => cell.Text,
            CellKind.Number => cell.Number,
            CellKind.Truth => cell.Number == 1,
            _ => (object?)null,
        })).Prepend(("role", role)));

    /// <summary>An edge whose closure leaves no way on.</summary>
    public void AddStranding(int edge, int enteredAt) => AddClosed(edge, enteredAt, "stranding");

    /// <summary>An edge that the answer closes.</summary>
    public void AddClosed(int edge, int enteredAt, string role = "closed") => AddEdge(role, edge, enteredAt);

    /// <summary>One edge, in the direction of travel.</summary>
    public void AddEdge(string role, int edge, int enteredAt) => _features.Write(_features.Shapes.Of(edge, enteredAt),
        ("role", role), ("edge", words.Network.EdgeId(edge)), ("name", words.Network.EdgeName(edge)), ("at", words.Network.NodeId(enteredAt)), ("stroke", Colour(role)));

    public void Dispose() => _features.Dispose();

    // "stroke" is the simplestyle convention, which many viewers follow. The colours stay apart under colour blindness.
    private static string Colour(string role) => role switch
    {
        "route" or "next" or "guaranteed" => "#0072b2",
        "detour" or "backup" => "#e69f00",
        "stranding" or "closed" => "#d55e00",
        _ => "#777777",
    };
}
