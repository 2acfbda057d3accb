using Byway.Graphs;

namespace Byway.Formats;

// What the edges and nodes carry besides their ids.
public sealed partial class Network
{
    /// <summary>The column that <see cref="Graph"/> is weighted by; null if none can be chosen.</summary>
    public string? WeightName => Weight?.Name;

    /// <summary>Of the weight, such as <c>s</c> or <c>km</c>, where the file says so; else null.</summary>
    public string? Unit => Weight?.Unit;

    /// <summary>The edges' columns, in the file's order.</summary>
    public IReadOnlyList<NetworkColumn> EdgeColumns => [.. Data.Columns.Select(ByEdge)];

    /// <summary>The nodes' columns, in the file's order.</summary>
    public IReadOnlyList<NetworkColumn> NodeColumns => [.. Data.NodeColumns.Select(ByNode)];

    /// <summary>
    /// The edges' column of this name, whatever its letter case and punctuation; or <c>hops</c> or <c>geo</c>.
    /// </summary>
    /// <exception cref="BywayException">There is none. The message lists the columns.</exception>
    public NetworkColumn EdgeColumn(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return ByEdge(WeightChoice.Named(Data, name));
    }

    /// <summary>The nodes' column of this name, whatever its letter case and punctuation.</summary>
    /// <exception cref="BywayException">There is none. The message lists the columns.</exception>
    public NetworkColumn NodeColumn(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Data.NodeColumns.Find(name) is { } found)
            return ByNode(found);
        var names = Data.NodeColumns.Select(column => column.Name.Quoted());
        string known = Data.NodeColumns.Count == 0 ? "none" : names.Listed(30);
        throw new BywayException($"The nodes of {Name} have no column {name.Quoted()}. They have {known}.");
    }

    /// <summary>A node's name for people, such as a town's; null if it has none.</summary>
    public string? NodeLabel(int node)
    {
        CheckNode(node);
        return Data.NodeLabels?.Text(node);
    }

    /// <summary>An edge's name for people, such as a street's; null if it has none.</summary>
    public string? EdgeName(int edge)
    {
        CheckEdge(edge);
        return Data.EdgeNames?.Text(Edges.RowOf(edge));
    }

    internal bool HasColumn(string name) => Data.Columns.Find(name) is not null;

    /// <summary>A number per edge. It may be the network's own storage: only read it.</summary>
    internal LengthColumn Column(string name) => ColumnValues.Read(Data, WeightChoice.Named(Data, name), Edges.Rows);

    /// <summary>Per edge; null where it has no value.</summary>
    internal string?[] TextColumn(string name) =>
        [.. Enumerable.Range(0, EdgeCount).Select(ByEdge(WeightChoice.Named(Data, name).Unshared).Text)];

    private NetworkColumn ByEdge(Column column) => new(column, Data.RowCount, Edges);

    private NetworkColumn ByNode(Column column) => new(column, NodeCount);
}
