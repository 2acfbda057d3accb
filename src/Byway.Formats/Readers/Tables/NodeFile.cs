using Byway.Graphs;
using Byway.Primitives;

namespace Byway.Formats;

/// <summary>
/// Coordinates in a second file: DIMACS <c>.co</c>, or a table of nodes, whose other columns are kept too.
/// </summary>
internal static class NodeFile
{
    private static readonly string[] IdNames =
    [
        "nodeid",
        "id",
        "node",
        "osmid",
        "vertex",
        "vertexid",
        "nodeno",
        "n",
        "name",
        "label",
    ];

    /// <param name="input">The second file.</param>
    /// <param name="data">The network.</param>
    /// <param name="belongsToNetwork">
    /// True if the file is part of the network, so that it may add nodes and need not have coordinates.
    /// </param>
    /// <param name="degrees">Whether x and y are longitude and latitude, if that is known.</param>
    public static void Join(Input input, NetworkData data, bool belongsToNetwork = false, bool? degrees = null)
    {
        int strangers = IsDimacs(input) ? ReadDimacs(input, data) : ReadTable(input, data, belongsToNetwork, degrees);
        int missing = data.Nodes.Count - (data.Coordinates?.KnownCount ?? 0);
        if (missing == data.Nodes.Count && !belongsToNetwork)
            throw input.Error($"it gives coordinates to no node of {data.Name}");
        if (missing > 0)
            data.Notes.Add($"{input.Name} has no coordinates for {missing} of the {data.Nodes.Count} nodes.");
        if (strangers > 0)
            data.Notes.Add($"{strangers} of the nodes in {input.Name} are not in the network, and were left out.");
    }

    private static bool IsDimacs(Input input)
    {
        var words = new WordReader(input.FirstLine("c"u8));
        var first = words.Next();
        var second = words.Next();
        return (first.Is("p") && second.Is("aux")) || (first.Is("v") && second.TryCount(out _));
    }

    private static int ReadDimacs(Input input, NetworkData data)
    {
        var lines = input.Lines;
        var points = LargeArray.Filled(data.Nodes.Count, Point.Unknown);
        int strangers = 0;
        bool whole = true;
        while (lines.TryReadContent("cp"u8, out var line))
        {
            var words = new WordReader(line);
            bool isNode = words.Next().Is("v");
            var id = words.Next();
            bool hasX = LengthText.TryParse(words.Next(), out var x);
            bool hasY = LengthText.TryParse(words.Next(), out var y);
            if (!isNode || !hasX || !hasY)
                throw lines.Error($"{line.Quoted()} is not of the form \"v NODE X Y\"");

            whole &= x.Exponent == 0 && y.Exponent == 0;
            int node = data.Nodes.Find(id);
            if (node < 0)
                strangers++;
            else if (points[node].IsKnown)
                throw lines.Error($"node {id.Quoted()} was placed before");
            else
                points[node] = new Point(x.ToDouble(), y.ToDouble());
        }

        // The format's road networks are in millionths of a degree. Small whole numbers are a drawing's.
        static Point InDegrees(Point point) => new(point.X / 1e6, point.Y / 1e6);
        bool millionths =
            whole
            && points.All(point => !point.IsKnown || InDegrees(point).CouldBeDegrees)
            && points.Any(point => point.IsKnown && !point.CouldBeDegrees);
        for (int node = 0; millionths && node < points.Length; node++)
            points[node] = InDegrees(points[node]);
        data.Coordinates = new Coordinates(points, degrees: whole ? millionths : null);
        return strangers;
    }

    private static int ReadTable(Input input, NetworkData data, bool belongsToNetwork, bool? degrees)
    {
        var table = new SideTable(input, names =>
            names.Length > 1
            && names.Select(ColumnNames.Key).Any(key => key is "y" or "ycoord" or "lat" or "latitude" or "nodeid")
        );
        var ids = IdsIn(input, table);
        if (belongsToNetwork)
            AddUnlinkedNodes(table, ids, data);
        int[] rows = LargeArray.Filled(data.Nodes.Count, -1);
        int strangers = 0;
        for (int row = 0; row < table.RowCount; row++)
        {
            int node = data.Nodes.Find(ids[row]);
            if (node < 0)
                strangers++;
            else if (rows[node] >= 0)
                throw table.Error(row, $"node {ids[row].Quoted()} was listed before, at {table.Locate(rows[node])}");
            else
                rows[node] = row;
        }

        // The file's own coordinates are looked for among its columns alone, so that they replace any that the network
        // has.
        var own = new ColumnSet();
        if (table.Names is null && table.Columns is [_, var x, var y])
        {
            own.Add(new JoinedColumn("x", x, rows, table.Locate));
            own.Add(new JoinedColumn("y", y, rows, table.Locate));
        }
        else
        {
            table.Join(table.Columns.Where(column => column != ids), own, rows);
        }
        if (Coordinates.ColumnsIn(own) is var (east, north))
        {
            RefuseText((JoinedColumn)east, data.Nodes.Count);
            RefuseText((JoinedColumn)north, data.Nodes.Count);
        }
        else if (!belongsToNetwork && rows.Any(row => row >= 0))
        {
            throw input.Error($"no columns are named x and y, or lon and lat. The columns are {ColumnList(table)}");
        }
        table.Join(table.Columns.Where(column => column != ids && table.Names is not null), data.NodeColumns, rows);
        data.InterpretNodeColumns();
        data.Coordinates = Coordinates.FromColumns(own, data.Nodes.Count, degrees);
        return strangers;
    }

    private static void AddUnlinkedNodes(SideTable table, TextColumn ids, NetworkData data)
    {
        int linked = data.Nodes.Count;
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!ids.Has(row))
                throw table.Error(row, $"the node has no id (column {ids.Name.Quoted()})");
            if (data.Nodes.Find(ids[row]) < 0 && !table.IsTotals(row))
                data.Nodes.Add(WholeIds.WithoutDecimals(ids[row]));
        }
        if (data.Nodes.Count > linked)
            data.Notes.Add($"{data.Nodes.Count - linked} of the nodes in {table.Name} have no link.");
    }

    private static TextColumn IdsIn(Input input, SideTable table)
    {
        if (table.Names is null)
            return table.Columns[0];
        if (table.Find(IdNames) is { } ids)
            return ids;
        if (Array.Find(table.Columns, column => ColumnNames.IsOfNodes(column.Name)) is { } named)
            return named;

        var others = Array.FindAll(table.Columns, column => column.Count > 0 && !Coordinates.IsName(column.Name));
        if (others.Length == 1)
            return others[0];

        // pandas leaves its index unnamed.
        if (table.Names[0].Length == 0)
            return table.Columns[0];
        throw input.Error(
            $"no column is named like the nodes' ids. Call it \"id\". The columns are {ColumnList(table)}"
        );
    }

    private static string ColumnList(SideTable table) => table.Columns.Select(column => column.Name.Quoted()).Listed();

    private static void RefuseText(JoinedColumn column, int nodeCount)
    {
        for (int node = 0; node < nodeCount; node++)
        {
            if (column.Read(node, out _) is Reading.NotANumber or Reading.Ambiguous)
            {
                throw new NetworkFormatException(
                    column.Locate(node)!,
                    ColumnValues.WhyNoNumber("coordinate", column, node)
                );
            }
        }
    }
}
