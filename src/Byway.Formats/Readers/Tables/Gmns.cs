namespace Byway.Formats;

/// <summary>The General Modeling Network Specification: an edge table <c>link.csv</c>, with <c>node.csv</c> and <c>movement.csv</c> beside it.</summary>
internal static class Gmns
{
    /// <summary>By the names of its ends. Where those were respelt, the tables beside it tell, so that its movements are not lost.</summary>
    public static bool IsLinkTable(Input links, string from, string to) =>
        (from.Equals("from_node_id", StringComparison.OrdinalIgnoreCase) && to.Equals("to_node_id", StringComparison.OrdinalIgnoreCase))
        || (ColumnNames.Key(from) == "fromnodeid" && TableBeside(links, "node") is not null)
        || TableBeside(links, "movement") is not null;

    /// <summary>Null unless the path is a folder with a link table.</summary>
    public static string? LinkTableIn(string path) => Directory.Exists(path) ? TableIn(path, "link") : null;

    /// <summary>The path of another table of the same network, or null.</summary>
    public static string? TableBeside(Input links, string table) =>
        links.Path is { } path && Path.GetFileName(path).StartsWith("link", StringComparison.OrdinalIgnoreCase) ? TableIn(Path.GetDirectoryName(path)!, table) : null;

    public static void Complete(Input links, NetworkData data, NetworkOptions options)
    {
        var cancellation = options.Cancellation;
        var (nodes, movements) = (TableBeside(links, "node"), TableBeside(links, "movement"));
        if (nodes is null && movements is null && data.Direction == Direction.Unstated)
            return;
        data.Format = "gmns";
        if (data.Columns.Find("weight") is null && data.Columns.Find("length") is TextColumn { Count: > 0 } length)
            data.DefaultWeight ??= length;
        string? system = TableBeside(links, "config") is { } config ? Input.Read(config, ReferenceSystem, cancellation) : null;
        if (nodes is not null)
            Input.Read(nodes, file => NodeFile.Join(file, data, belongsToNetwork: true, Coordinates.AreDegreesIn(system)), cancellation);
        if (movements is not null && !options.IgnoreRestrictions)
            Input.Read(movements, file => GmnsMovements.Join(file, data), cancellation);
    }

    private static string? ReferenceSystem(Input config) => new SideTable(config, names => names.Length > 1).Find("crs")?.Text(0);

    private static string? TableIn(string folder, string table) =>
        Array.Find([Path.Combine(folder, table + ".csv"), Path.Combine(folder, table + ".csv.gz")], File.Exists);
}
