namespace Byway.Formats;

/// <summary>A line for each edge, with its columns. One kind of geometry makes one layer in a GIS.</summary>
internal static class MapWriter
{
    public static void Write(Export export, string extension, Stream stream, CancellationToken cancellation)
    {
        var network = export.Network;
        using var features = FeatureWriter.For(extension, network, stream);
        var fields = export.EdgeFields();
        var linked = new bool[network.NodeCount];
        for (int edge = 0; edge < network.EdgeCount; edge++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (from, to) = export.Ends(edge);
            linked[from] = linked[to] = true;
            features.WriteEdge(
                FeatureWriter.LinkLayer,
                edge,
                from,
                [
                    ("id", network.EdgeId(edge)),
                    ("source", network.NodeId(from)),
                    ("target", network.NodeId(to)),
                    ("directed", !export.IsTwoWay(edge)),
                    .. network.Data.NodeLabels is null
                        ? []
                        : ((string, object?)[])
                            [("source_label", network.NodeLabel(from)), ("target_label", network.NodeLabel(to))],
                    .. fields.Select(field => (field.Name, Typed(network, field, edge))),
                ]
            );
        }
        features.Finish(FeatureWriter.LinkLayer);

        export.Losses.AddRange(FeatureWriter.Caveats(network, extension));
        if (linked.AsSpan().Count(false) is > 0 and int lone)
            export.Losses.Add($"Nodes without edges ({lone}) were left out.");
        export.Lose(
            "columns of the nodes",
            [
                .. export
                    .EssentialNodeFields()
                    .Where(field => field.Name is "no_through" or "is_zone")
                    .Concat(export.OtherNodeFields())
                    .Select(field => field.Name),
            ]
        );
    }

    /// <summary>A layer's own columns keep their types.</summary>
    private static object? Typed(Network network, Field field, int edge)
    {
        string? text = field.Value(edge);
        if (network.Data.Layer is not { } layer || !layer.Fields.TryGetValue(field.Name, out var type))
            return field.IsNumeric && Length.TryParse(text, out var number) ? number : text;
        // The field spells digits as a number would, and a text must stay as it was.
        bool isRespelt = type == FieldType.Text && field.IsNumeric;
        return new TypedCell(
            type,
            isRespelt ? network.Data.Columns.Find(field.Name)!.Text(network.Edges.RowOf(edge)) : text
        );
    }
}
