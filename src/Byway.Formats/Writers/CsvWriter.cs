namespace Byway.Formats;

/// <summary>One edge a row, with what is known of its ends. A node without edges gets a row of its own.</summary>
internal static class CsvWriter
{
    /// <summary>CSV has no comments, so whoever must be credited stands in the first row of this column.</summary>
    public const string AttributionColumn = "attribution";

    public static void Write(Export export, TextWriter writer, CancellationToken cancellation)
    {
        var network = export.Network;
        var fields = export.EdgeFields();
        var nodeFields = export.EssentialNodeFields();
        if (network.Attribution is { } credit && !network.HasColumn(AttributionColumn))
            fields.Add(new Field(AttributionColumn, false, edge => edge == 0 ? credit : null));
        export.Lose("columns of the nodes", export.OtherNodeFields().ConvertAll(field => field.Name));

        // Without a column of ids, another column might be taken for it.
        bool withIds = export.NeedsEdgeIds || ColumnNames.FindEdgeId(fields.ConvertAll(field => field.Name)) >= 0;
        Row([
            .. Id("id"),
            "source",
            "target",
            "directed",
            .. fields.Select(field => field.Name),
            .. nodeFields.Select(field => "source_" + field.Name),
            .. nodeFields.Select(field => "target_" + field.Name),
        ]);
        var linked = new bool[network.NodeCount];
        for (int edge = 0; edge < network.EdgeCount; edge++)
        {
            var (from, to) = export.Ends(edge);
            linked[from] = linked[to] = true;
            Row([
                .. Id(network.EdgeId(edge)),
                network.NodeId(from),
                network.NodeId(to),
                export.IsTwoWay(edge) ? "0" : "1",
                .. Values(fields, edge),
                .. Values(nodeFields, from),
                .. Values(nodeFields, to),
            ]);
        }
        for (int node = 0; node < network.NodeCount; node++)
        {
            if (!linked[node])
            {
                Row([
                    .. Id(null),
                    network.NodeId(node),
                    null,
                    EdgeTableReader.LoneNode,
                    .. new string?[fields.Count],
                    .. Values(nodeFields, node),
                    .. new string?[nodeFields.Count],
                ]);
            }
        }

        string?[] Id(string? id) => withIds ? [id] : [];

        void Row(string?[] cells)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < cells.Length; i++)
            {
                writer.Write(CsvText.Cell(cells[i] ?? ""));
                writer.Write(i == cells.Length - 1 ? '\n' : ',');
            }
        }
    }

    private static IEnumerable<string?> Values(List<Field> fields, int index) =>
        fields.Select(field => field.Value(index));
}
