namespace Byway.Formats;

/// <summary>A line for each edge, with its columns. One kind of geometry makes one layer in a GIS.</summary>
internal static class GeoJsonWriter
{
    public static void Write(Export export, Stream stream, CancellationToken cancellation)
    {
        var network = export.Network;
        using var features = new FeatureWriter(network, stream);
        var fields = export.EdgeFields();
        var linked = new bool[network.NodeCount];
        for (int edge = 0; edge < network.EdgeCount; edge++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (from, to) = export.Ends(edge);
            linked[from] = linked[to] = true;
            features.Write(
                features.Shapes.Of(edge, from),
                [
                    ("id", network.EdgeId(edge)),
                    ("source", network.NodeId(from)),
                    ("target", network.NodeId(to)),
                    ("directed", !export.IsTwoWay(edge)),
                    .. network.Data.NodeLabels is null
                        ? []
                        : ((string, object?)[])
                            [("source_label", network.NodeLabel(from)), ("target_label", network.NodeLabel(to))],
                    .. fields.Select(field => (field.Name, Typed(field, edge))),
                ]
            );
        }
        features.Finish();

        export.Losses.AddRange(FeatureWriter.Caveats(network));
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

    private static object? Typed(Field field, int edge) =>
        field.Value(edge) is var text && field.IsNumeric && Length.TryParse(text, out var number) ? number : text;
}
