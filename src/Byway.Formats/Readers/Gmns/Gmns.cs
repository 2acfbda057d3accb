namespace Byway.Formats;

/// <summary>
/// The General Modeling Network Specification: an edge table <c>link.csv</c>, and the tables beside it.
/// </summary>
internal static class Gmns
{
    private static readonly string[] Extensions = [".csv", ".csv.gz", ".csv.bz2", ".csv.xz", ".csv.zst", ".xlsx"];

    /// <summary>
    /// By the names of its ends. Where those were respelt, the tables beside it tell, so that its movements are not
    /// lost.
    /// </summary>
    public static bool IsLinkTable(Input links, string from, string to, NetworkOptions options) =>
        (ColumnNames.Key(from) == "fromnodeid" && ColumnNames.Key(to) == "tonodeid")
        || IsAskedFor(options)
        || TableBeside(links, "movement") is not null;

    /// <summary>Null unless the path is a folder with a link table.</summary>
    public static string? LinkTableIn(string path) => Directory.Exists(path) ? TableIn(path, "link") : null;

    public static void Complete(Input links, NetworkData data, NetworkOptions options)
    {
        SideTable? Read(string table, params string[] keys) =>
            TableBeside(links, table) is { } path
                ? Input.Read(path, file => ReadTable(file, keys), options.Cancellation)
                : null;

        string? nodes = TableBeside(links, "node");
        string? movements = TableBeside(links, "movement");
        bool hasOwnColumns = data.Direction != Direction.Unstated || data.Columns.Find("allowed_uses") is not null;
        if (nodes is null && movements is null && !hasOwnColumns && !IsAskedFor(options))
            return;
        data.Format = "gmns";
        if (data.Columns.Find("weight") is null && data.Columns.Find("length") is TextColumn { Count: > 0 } length)
            data.DefaultWeight ??= length;

        var config = Read("config", "datasetname", "longlength", "speed", "crs");
        if (nodes is not null)
        {
            bool? degrees = Coordinates.AreDegreesIn(config?.Find("crs")?.Text(0));
            Input.Read(nodes, file => NodeFile.Join(file, data, belongsToNetwork: true, degrees), options.Cancellation);
            GmnsCentroids.Mark(data);
        }
        if (data.Columns.Find("geometry_id") is TextColumn shapeIds && Read("geometry", "geometryid") is { } shapes)
            JoinShapes(data, shapeIds, shapes);

        var mode = new GmnsMode(options.Mode, Read("use_group", "usegroup"));
        mode.CloseLinks(data);
        if (movements is not null && !options.IgnoreRestrictions)
            Input.Read(movements, file => GmnsMovements.Join(file, data, mode), options.Cancellation);
        mode.Report(data);
        if (config is not null)
            GmnsUnits.Apply(config, data, withTime: mode.IsMotorised);

        bool weighsTime = data.Columns.Find(options.Weight ?? "")?.Unit is "s" or "min" or "h";
        if (data.Restrictions is { Penalties.Count: > 0 } && !weighsTime)
            data.Note($"The turn penalties count only if {LoadOption.Weight} names a time in a known unit.");
    }

    private static bool IsAskedFor(NetworkOptions options) =>
        string.Equals(options.Format, "gmns", StringComparison.OrdinalIgnoreCase);

    /// <summary>Its header is the first row with one of the keys.</summary>
    private static SideTable ReadTable(Input file, string[] keys) =>
        new(file, names => names.Select(ColumnNames.Key).Any(keys.Contains));

    /// <summary>Gives each link without a shape of its own the one that it refers to.</summary>
    private static void JoinShapes(NetworkData data, TextColumn ids, SideTable table)
    {
        if (table.Find("geometryid") is not { } keys || table.Find("geometry", "wkt") is not { } shapes)
            throw new NetworkFormatException(table.Name, "it needs the columns \"geometry_id\" and \"geometry\"");
        var known = new TextSet();
        for (int row = 0; row < table.RowCount; row++)
        {
            if (known.Add(keys[row]) != row)
                throw table.Error(row, $"geometry {keys[row].Quoted()} was listed before");
        }
        var own = data.Columns.Find("geometry") as TextColumn;
        if (own is not null)
            data.Columns.Remove(own);
        var joined = data.Columns.AddText("geometry");
        for (int link = 0; link < data.RowCount; link++)
        {
            if (own?.Has(link) == true)
            {
                joined.Set(link, own[link]);
                continue;
            }
            int row = ids.Has(link) ? WholeIds.Find(known, ids[link]) : -1;
            if (row >= 0)
                joined.Set(link, shapes[row]);
        }
    }

    /// <summary>The path of another table of the same network, or null.</summary>
    private static string? TableBeside(Input links, string table) =>
        links.Path is { } path && Path.GetFileName(path).StartsWith("link", StringComparison.OrdinalIgnoreCase)
            ? TableIn(Path.GetDirectoryName(path)!, table)
            : null;

    private static string? TableIn(string folder, string table) =>
        Extensions.Select(extension => Path.Combine(folder, table + extension)).FirstOrDefault(File.Exists);
}
